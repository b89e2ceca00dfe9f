//! The `free-particle` case against theory.

use crate::support::{Results, assert_near, assert_refused, run};

/// So slow that drag is Stokes's, with coefficients that make the force's time scale τ_η = 100 D/U.
/// The response time is the same, so the velocity's variance is half the fluid's.
const LINEAR: &str = "flow.reynolds=1e-4 flow.intensity=1 flow.size_ratio=1e-3 \
    particles.density_ratio=1.8e7 model.mean_drag=schiller-naumann \
    model.coefficients.drag_time_scale.factor=1 model.coefficients.drag_time_scale.amplitude=0 \
    model.coefficients.drag_time_scale.taylor_exponent=0 time.dt=25";

#[test]
fn a_linear_particle_has_the_variance_and_diffusivity_of_theory() {
    let results =
        Results::of("free-particle", &format!("{LINEAR} time.end=4000 particles.count=20000"));
    for axis in 0..3 {
        assert_near(results.number(&format!("/velocity_rms/{axis}")), 0.5f64.sqrt(), 0.01);
        assert_near(results.number(&format!("/diffusivity/{axis}")), 100.0, 0.07);
    }
    assert_near(results.number("/velocity_mean/0"), 1.0, 0.01);
    assert!(results.warns("100.0% of evaluations left the fitted range"));
}

/// The rms, over seeds and axes, of the true errors over the stated ones.
fn scatter_over_error(settings: &str) -> f64 {
    let squares = (0..20).flat_map(|seed| {
        let results =
            Results::of("free-particle", &format!("{LINEAR} {settings} model.seed={seed}"));
        [0, 1, 2].map(|axis| {
            let miss = results.number(&format!("/velocity_rms/{axis}")) - 0.5f64.sqrt();
            (miss / results.number(&format!("/velocity_rms_error/{axis}"))).powi(2)
        })
    });
    (squares.sum::<f64>() / 60.0).sqrt()
}

#[test]
fn stated_errors_are_the_true_ones_for_many_particles_and_for_one() {
    assert_near(scatter_over_error("time.end=4000 particles.count=64"), 1.0, 0.3);
    assert_near(scatter_over_error("time.end=2e5 particles.count=1"), 1.0, 0.3);
    let short = Results::of("free-particle", &format!("{LINEAR} time.end=1000 particles.count=1"));
    assert!(short.warns("too short") && short.summary["velocity_rms_error"][0].is_null());
}

#[test]
fn the_reduced_models_move_only_their_own_axes() {
    let results = Results::of(
        "free-particle",
        "models=[mean-drag,sdm,slm] particles.count=16 time.steps=500",
    );
    let moves = |run: usize| {
        [0, 1, 2].map(|axis| results.number(&format!("/runs/{run}/velocity_rms/{axis}")) > 1e-9)
    };
    assert_eq!([0, 1, 2].map(moves), [[false; 3], [true, false, false], [false, true, true]]);
}

#[test]
fn a_grain_in_si_settles_at_its_terminal_velocity() {
    let settings = "model.dispersion=mean-drag model.mean_drag=schiller-naumann particles.count=1";
    let results = Results::of("free-particle-si", settings);
    let speed = -results.number("/velocity_mean_si/2");
    let drag = 18e-6 / 1e-6 * speed * (1.0 + 0.15 * (speed * 1e3).powf(0.687));
    assert_near(drag, 1.65 * 9.81, 1e-6);
    assert_near(results.number("/size_ratio"), 1e-3 * (0.03f64 / 1e-18).powf(0.25), 1e-12);
    assert_near(*results.column("history.csv", "time_si").last().unwrap(), 10.0, 1e-12);
}

#[test]
fn sand_prints_its_settling_in_si_and_only_the_published_model_warns() {
    let settings = "particles.diameter=5e-4 particles.count=400 time.dt=0.2";
    let general = Results::of("settling", settings);
    assert!(general.table.contains(" settling_velocity [m/s]"));
    let still = general.number("/still_settling_velocity_si");
    assert_near(general.number("/settling_velocity_si"), still, 0.1);
    assert_eq!(general.summary["warnings"].to_string(), "[]");
    assert!(Results::of("settling", &format!("{settings} model.preset=paper")).warns("general"));
}

#[test]
fn options_with_units_are_taken_in_si() {
    let settings = "flow.k=1e-12 flow.epsilon=1e-10 flow.kinematic_viscosity=1.5e-5 \
        particles.diameter=1e-7 particles.density_ratio=1000 time.end=10 time.dt=1 \
        particles.count=8000 model.mean_free_path=6.7e-8 model.brownian_temperature=293";
    let results = Results::of("settling", &format!("{settings} flow.density=1.2"));
    // Stokes and Einstein's, with Cunningham's correction at a Knudsen number of 1.34.
    let mobility = 2.92 / (3.0 * std::f64::consts::PI * 1.2 * 1.5e-5 * 1e-7);
    assert_near(results.number("/diffusivity_si/1"), 1.380649e-23 * 293.0 * mobility, 0.08);
    assert_refused(&mut run("settling", settings), &["flow.density is missing"]);
    assert_refused(&mut run("free-particle", "model.mean_free_path=1e-7"), &["must be \"si\""]);
}

#[test]
fn the_turbulence_may_be_as_faint_as_a_rans_code_leaves_it() {
    let settings = "flow.k=1e-15 flow.epsilon=1e-20 particles.count=16 time.steps=20";
    let results = Results::of("free-particle-si", settings);
    // The grain falls straight, and moves along x with the stream.
    assert!(results.column("trajectories.csv", "v_si").iter().all(|v| v.abs() < 1e-5));
    assert_near(results.number("/velocity_mean/0"), 1.0, 1e-6);
}
