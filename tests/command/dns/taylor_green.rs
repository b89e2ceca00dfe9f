//! The Taylor–Green vortex.

use std::fs;

use crate::shared::shared;
use crate::support::{Results, assert_near, run, set_path};

#[test]
fn a_slow_vortex_decays_as_the_heat_equation_has_it() {
    let results = Results::of("taylor-green", "grid.cells=32 flow.reynolds=0.1 time.end=0.02");
    // Each of the three wavenumbers is 1, and second-order differences see it as this.
    let half_cell = std::f64::consts::PI / 32.0;
    let rate = 2.0 * 10.0 * 3.0 * (half_cell.sin() / half_cell).powi(2);
    let [time, energy, dissipation] =
        ["time", "kinetic_energy", "dissipation"].map(|name| results.column("history.csv", name));
    assert_eq!(time.len(), 21);
    for row in 0..time.len() {
        assert_near(energy[row], 0.125 * (-rate * time[row]).exp(), 2e-4);
        assert_near(dissipation[row], rate * energy[row], 1e-4);
    }
    assert_eq!(results.number("/peak_time"), 0.0);
    let length = (1000.0 / dissipation[20]).powf(0.25);
    assert_near(results.number("/spacing_over_kolmogorov"), 2.0 * half_cell / length, 1e-12);
    assert!(!results.warns("h/eta") && results.number("/divergence") < 1e-13);
}

#[test]
fn the_run_stops_at_the_first_step_that_reaches_the_end() {
    for (settings, steps) in
        [("time.end=0.9", 30.0), ("time.end=0.91", 31.0), ("time.end=0.9 time.steps=7", 7.0)]
    {
        let results = Results::of("taylor-green", &format!("grid.cells=8 time.dt=0.03 {settings}"));
        assert_eq!((results.number("/steps"), results.number("/time")), (steps, steps * 0.03));
    }
}

#[test]
fn the_peak_of_a_reference_is_found_between_its_rows() {
    let file = tempfile::NamedTempFile::new().unwrap();
    // 0.02 − (t − 2.25)² / 1000
    fs::write(&file, "t;epsilon\r\n0;0,0149375\r\n2;0,0199375\r\n3;0,0194375\r\n").unwrap();
    let mut command = run("taylor-green", "grid.cells=16 flow.reynolds=100 time.end=10");
    let results = Results::of_command(command.args(set_path("reference.table", file.path())));
    let peak = results.number("/peak_dissipation");
    assert_near(results.number("/peak_dissipation_gap"), peak / 0.02 - 1.0, 1e-12);
    let rates = results.column("history.csv", "dissipation");
    assert_near(peak, rates.into_iter().fold(0.0, f64::max), 1e-3);
    assert!(results.table.contains("2.25") && results.warns("h/eta") && !results.warns("rising"));
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn the_early_dissipation_is_the_spectral_runs() {
    let path = shared("taylor-green/spectral_Re1600_512.gdiag");
    let mut command = run("taylor-green", "grid.cells=64 time.dt=0.02 time.end=2");
    let results = Results::of_command(command.args(set_path("reference.table", &path)));
    let text = fs::read_to_string(&path).unwrap();
    let row = text.lines().find(|line| line.starts_with("2.0 ")).unwrap();
    let expected: Vec<f64> = row.split(' ').map(|cell| cell.parse().unwrap()).collect();
    assert_near(results.number("/kinetic_energy"), expected[1], 1e-4);
    assert_near(results.number("/dissipation"), expected[2], 0.02);
    assert!(
        results.table.contains("0.0129") && results.table.contains("8.97"),
        "{}",
        results.table
    );
    assert!(results.warns("still rising"));
}
