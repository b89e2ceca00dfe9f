//! The `duct` case against theory.

use crate::support::{Results, assert_near, assert_refused, run};

#[test]
fn without_fluctuations_particles_reach_only_the_floor_at_their_settling_velocity() {
    // Over a short time the concentration is still even.
    let settings = "models=[mean-drag] particles.diameter=2e-5 particles.count=20000 \
        time.average_from=0.01 time.end=0.21 time.dt=0.005 model.brownian_temperature= model.mean_free_path=";
    let square = Results::of("duct", settings);
    let speed = square.number("/still_settling_velocity_si");
    assert_near(speed, 829.0 * 9.81 * 4e-10 / (18.0 * 1.5e-5), 0.01);
    assert_near(square.number("/floor_deposition_si"), speed, 0.05);
    assert_eq!(["/wall_deposition", "/ceiling_deposition"].map(|it| square.number(it)), [0.0; 2]);
    let mean = square.number("/deposition_velocity_si");
    assert_near(square.number("/penetration"), (-4.0 * mean * 3.0 / (8.0 * 0.05)).exp(), 1e-4);
    assert!(square.table.contains("floor_deposition [m/s]"));

    // A circle catches what falls through its diameter, and its lowest quarter 1/√2 of that.
    let round = Results::of("duct", &format!("{settings} flow.shape=round"));
    let mean = speed / std::f64::consts::PI;
    assert_near(round.number("/deposition_velocity_si"), mean, 0.05);
    assert_near(round.number("/floor_deposition_si"), 8f64.sqrt() * mean, 0.05);
}

#[test]
fn the_flow_has_prandtls_friction_and_the_sizes_make_one_curve() {
    let settings = "flow.shape=round flow.orientation=downward particles.diameter=[2e-5,1e-5] \
        particles.count=16 time.steps=2 model.preset= models=[paper,crw]";
    let results = Results::of("duct", settings);
    // Prandtl's law at a Reynolds number of 26,700.
    let friction: f64 = 0.02416;
    assert_near(results.number("/velocity_unit_si"), 8.0 * (friction / 8.0).sqrt(), 0.03);
    assert_eq!(
        results.column("deposition-continuous-random-walk.csv", "diameter_si"),
        [1e-5, 2e-5]
    );
    let stokes = results.number("/stokes");
    assert_near(
        results.number("/correlation/deposition_velocity"),
        3.5e-4 * stokes * stokes,
        1e-12,
    );
    assert!(
        results.summary.get("floor_deposition").is_none() && results.warns("particles deposited")
    );
    assert!(results.text("deposition.svg").contains("measured correlation"));
}

#[test]
fn a_fault_names_its_key() {
    for (setting, parts) in [
        ("flow.width=", &["flow.width is missing"][..]),
        ("flow.friction_velocity=0.4", &["flow.velocity", "beside flow.friction_velocity"]),
        ("flow.velocity=0.1", &["Re_τ", "100"]),
        ("flow.orientation=vertical", &["horizontal or upward or downward"]),
        ("particles.diameter=0.03", &["half as wide"]),
        ("particles.diameter=3e-3 flow.orientation=upward", &["against the flow"]),
    ] {
        assert_refused(&mut run("duct", setting), parts);
    }
}

#[test]
fn under_general_deposition_rises_with_size_as_measured() {
    // Liu and Agarwal's pipe, at τ+ 1, 10 and 50.
    let settings = "flow.shape=round flow.orientation=downward flow.width=0.0127 flow.velocity= \
        flow.friction_velocity=0.75 particles.density_ratio=770 particles.count=600 time.dt=2.7e-4 \
        particles.diameter=[3.06e-6,9.67e-6,2.16e-5]";
    let results = Results::of("duct", settings);
    let [light, middling, heavy] =
        [0, 1, 2].map(|run| results.number(&format!("/runs/{run}/deposition_velocity")));
    assert!(light < 1e-3, "{light}");
    assert!((0.046 / 2.0..0.046 * 2.0).contains(&middling), "{middling}");
    assert!((0.17 / 1.5..0.17 * 1.5).contains(&heavy), "{heavy}");
}
