//! The `grid-turbulence` case against theory.

use crate::support::{Results, assert_near, assert_refused, run};

const TRACERS: &str = "particles.diameter=1e-7 particles.density_ratio=1000 flow.gravity=";

#[test]
fn tracers_spread_as_taylors_theory_says_for_a_self_similar_decay() {
    let settings =
        format!("{TRACERS} particles.count=8000 particles.release_distance=0.2 models=[crw]");
    let results = Results::of("grid-turbulence", &settings);
    // With σ² ∝ 1/t and T_L = 0.14 t, the velocities at s < t have the covariance
    // σ(s) σ(t) (s/t)^(1/0.14), whose double integral is elementary.
    let (start, power) = (0.02896 / 0.1358, 1.0 / 0.14 - 0.5);
    let (end, scale): (f64, f64) = (start + 0.45, 0.02896 / 1.5 * start);
    let integral = end - start - start * (1.0 - (start / end).powf(power)) / power;
    assert_near(results.number("/y_variance_si"), 2.0 * scale * integral / (power + 1.0), 0.05);
    assert_near(results.number("/v_rms_si"), (scale / end).sqrt(), 0.03);
    let times = results.column("history.csv", "time");
    assert_eq!((times[0], results.column("history.csv", "y_variance")[0]), (0.0, 0.0));
    assert_near(times[times.len() - 1], 0.45, 1e-9);
    assert!(results.table.contains("y_variance [m²]"));
}

#[test]
fn a_fault_names_its_key() {
    for (setting, parts) in [
        ("flow.k=", &["flow.k is missing"][..]),
        ("particles.release_distance=2", &["particles.release_distance", "1.397e0 m"]),
        ("particles.density_ratio=[1,2]", &["particles.density_ratio", "4"]),
        ("particles.diameter=5e-3", &["against a slower stream"]),
        ("time.average_from=0.1", &["time.average_from", "against time"]),
    ] {
        assert_refused(&mut run("grid-turbulence", setting), parts);
    }
}
