//! Point particles in the `isotropic` case.

use crate::support::*;

/// So dense that their drag is Stokes's.
const SMALL: &str = "grid.cells=16 flow.reynolds=25 time.courant=0.8 time.sample_steps=3 \
                     particles.density_ratio=1e12 particles.count=300";

/// The mean of a result along gravity and twice across.
fn pooled(results: &Results, class: usize, name: &str, power: i32) -> f64 {
    let part =
        |part: &str| results.number(&format!("/particles/{class}/{name}_{part}")).powi(power);
    (part("along") + 2.0 * part("across")) / 3.0
}

#[test]
fn particles_filter_the_velocity_that_they_see_and_spread_as_taylor_says() {
    let classes = "particles.stokes=[0.01,3] particles.settling_velocity=0";
    let results = Results::of("isotropic-particles", &format!("{SMALL} {classes} time.end=130"));
    let variance = |class: usize, name: &str| pooled(&results, class, &format!("{name}_rms"), 2);
    assert_near(variance(0, "velocity"), 1.0, 0.03);
    assert!(variance(0, "slip") < 1e-3);

    // Tchen's relation, from the autocorrelation of the fluid's velocity at the particles.
    let response = results.number("/particles/1/response_time");
    let [class, lag, along, across] =
        ["class", "lag", "along", "across"].map(|name| results.column("autocorrelation.csv", name));
    let weight = |row: usize| (if lag[row] == 0.0 { 0.5 } else { 1.0 }) * lag[1] / response;
    let term = |row: usize| {
        weight(row) * (-lag[row] / response).exp() * (along[row] + 2.0 * across[row]) / 3.0
    };
    let filtered: f64 = (0..lag.len()).filter(|&row| class[row] == 2.0).map(term).sum();
    assert_near(variance(1, "velocity"), filtered * variance(1, "seen"), 0.03);
    assert_near(variance(1, "velocity") + variance(1, "slip"), variance(1, "seen"), 0.02);

    for class in [0, 1] {
        let taylor = variance(class, "seen") * pooled(&results, class, "seen_time", 1);
        assert_near(pooled(&results, class, "diffusivity", 1), taylor, 0.12);
    }
    let kolmogorov_time = (0.04 / results.number("/dissipation")).sqrt();
    assert_near(results.number("/particles/1/stokes"), response / kolmogorov_time, 1e-9);
}

#[test]
fn a_fast_particle_settles_as_in_still_fluid_and_crosses_the_eddies() {
    let settings = "particles.density_ratio=50 particles.stokes=1 flow.velocity=1 time.end=40";
    let falling = |gravity: &str| {
        Results::of("isotropic-particles", &format!("{SMALL} {settings} {gravity}"))
    };
    let results = falling("particles.settling_velocity=[0,6]");
    let number = |name: &str| results.number(&format!("/particles/{name}"));
    assert_near(number("1/settling_velocity"), 6.0, 0.02);
    assert!(number("0/settling_velocity").abs() < 0.15);
    // Csanady's limit: the longitudinal correlation is longer than the lateral one.
    assert!(number("1/seen_time_across") < 0.75 * number("1/seen_time_along"));
    assert!(number("1/seen_time_along") < 0.5 * number("0/seen_time_along"));

    let gravity =
        format!("particles.settling_velocity= flow.gravity=[{},0,0]", number("1/gravity"));
    assert_near(falling(&gravity).number("/particles/0/settling_velocity"), 6.0, 0.05);
}

#[test]
fn one_shell_of_waves_has_its_own_integral_length() {
    // All the energy is in the first shell, for which the definition gives 3π/4.
    let results =
        Results::of("isotropic", "grid.cells=12 flow.reynolds=0.1 forcing.band=1 time.steps=600");
    assert_near(results.number("/integral_length"), 0.75 * std::f64::consts::PI, 0.01);
}

#[test]
fn a_fault_names_its_key() {
    let many = "particles.settling_velocity=[0,1,2,3,4,5,6,7,8,9,10]";
    for (case, setting, parts) in [
        ("isotropic", "flow.gravity=[0,0,1]", &["flow.gravity", "without particles.stokes"]),
        ("isotropic-particles", "flow.gravity=[0,0,1]", &["flow.gravity", "settling_velocity"]),
        ("isotropic-particles", "forcing.scheme=none", &["particles.stokes", "without forcing"]),
        ("isotropic-particles", "particles.density_ratio=1", &["settling_velocity", "above 1"]),
        ("isotropic-particles", many, &["settling_velocity", "33 classes"]),
    ] {
        assert_refused(&mut run(case, setting), parts);
    }
}
