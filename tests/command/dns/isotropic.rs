//! Forced and decaying turbulence.

use std::fs;

use crate::shared::shared;
use crate::support::{Results, assert_near, run, set_path};

#[test]
fn forcing_holds_the_energy_and_the_budget_closes() {
    let results =
        Results::of("isotropic", "grid.cells=32 flow.reynolds=22 flow.velocity=2 time.end=24");
    assert_near(results.number("/kinetic_energy"), 1.5, 1e-3);
    assert!(results.number("/kinetic_energy_departure") < 0.01);
    let dissipation = results.number("/dissipation");
    assert_near(results.number("/budget/forcing_power"), dissipation, 5e-3);
    assert!(results.number("/budget/imbalance").abs() < 5e-3);
    assert!((1e-3..0.2).contains(&(results.number("/dissipation_error") / dissipation)));
    assert_near(results.number("/taylor_reynolds"), (15.0 * 22.0 / dissipation).sqrt(), 1e-3);
    assert!((12.0..12.5).contains(&results.number("/average_from")) && !results.warns("h/eta"));

    // Parseval, also in units of the Kolmogorov velocity squared.
    assert_near(results.column("spectrum.csv", "energy").iter().sum(), 1.5, 2e-3);
    let [waves, energies] = ["wavenumber_kolmogorov", "energy_kolmogorov"]
        .map(|name| results.column("spectrum.csv", name));
    assert_near(waves[0], results.number("/kolmogorov_length"), 0.01);
    assert_near(waves[0] * energies.iter().sum::<f64>(), 1.5 / (dissipation / 22.0).sqrt(), 0.02);
}

#[test]
fn the_papers_forcing_settles_below_its_target() {
    let paper =
        "grid.cells=16 flow.reynolds=20 time.end=10 forcing.scheme=total-energy forcing.gain=2";
    assert!((1.2..1.49).contains(&Results::of("isotropic", paper).number("/kinetic_energy")));
}

#[test]
fn the_same_flow_in_other_units_gives_the_same_numbers() {
    let plain = Results::of("isotropic", "grid.cells=12 time.steps=40");
    let scaled = "grid.cells=12 time.steps=40 grid.size=0.03 flow.k=6e-4";
    let scaled = Results::of("isotropic", scaled);
    for name in ["/taylor_reynolds", "/spacing_over_kolmogorov"] {
        assert_near(scaled.number(name), plain.number(name), 1e-9);
    }
    assert!(plain.warns("h/eta") && plain.warns("turnovers"));
}

#[test]
fn a_decay_starts_from_a_table_and_resumes_without_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "\u{feff}kappa [1/m]\tE(k)\r\n8\t0.015625\r\n0\t0\r\n1\t1\r\n").unwrap();
    let table = set_path("initial.table", file.path());
    let decay = "grid.cells=16 flow.reynolds=20 forcing.scheme=none initial.spectrum=table";
    let start = Results::of_command(
        run("isotropic", &format!("{decay} time.dt=1e-9 time.steps=1")).args(&table),
    );
    let energies = start.column("spectrum.csv", "energy");
    assert_near(energies.iter().sum(), 1.5, 1e-6);
    assert_near(energies[0] / energies[4], 25.0, 1e-6);

    drop(file);
    let mut later = run("isotropic", &format!("{decay} time.end=3"));
    let later = Results::in_folder(start.folder, later.args(&table).arg("--resume"));
    let lost = later.number("/budget/dissipation") * later.number("/time");
    assert_near(lost, 1.5 - later.number("/kinetic_energy"), 0.01);
    assert_eq!(later.number("/budget/forcing_power"), 0.0);
}

#[test]
fn a_reference_in_other_units_has_the_same_spectrum_in_kolmogorovs() {
    let settings = "grid.cells=32 flow.reynolds=8 time.end=2";
    let first = Results::of("isotropic", settings);
    // Lengths are ten times as long and velocities twice as fast.
    let [waves, energies] = ["wavenumber", "energy"].map(|name| first.column("spectrum.csv", name));
    let rows = waves
        .iter()
        .zip(energies)
        .map(|(wave, energy)| format!("{} {}\n", wave / 10.0, energy * 40.0));
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, rows.collect::<String>()).unwrap();
    let dissipation =
        0.8 * first.column("spectrum.csv", "wavenumber_kolmogorov")[0].powi(-4) / 512.0;
    let scales = format!("reference.kinematic_viscosity=2.5 reference.dissipation={dissipation}");
    let mut command = run("isotropic", &format!("{settings} {scales}"));
    command.args(set_path("reference.table", file.path())).arg("--resume");
    let results = Results::in_folder(first.folder, &mut command);
    for ratio in ["", "_range/0", "_range/1"] {
        assert_near(results.number(&format!("/spectrum_ratio{ratio}")), 1.0, 1e-9);
    }
    assert_eq!(results.summary["spectrum_ratio_wavenumbers"].to_string(), "[3.0,8.0]");
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn the_spectrum_lies_near_jhtdbs() {
    let path = shared("isotropic/JHTDB_isotropic1024_spectrum.txt");
    let settings =
        "grid.cells=32 flow.reynolds=25 time.end=30 reference.kinematic_viscosity=1.85e-4";
    let results =
        Results::of_command(run("isotropic", settings).args(set_path("reference.table", &path)));
    assert_near(results.number("/spectrum_ratio"), 1.0, 0.2);
    assert!(results.text("spectrum.svg").contains("reference"));
}
