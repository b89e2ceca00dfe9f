//! Cases that are refused, and runs that diverge.

use std::fs;

use tempfile::TempDir;

use super::files;
use crate::support::{Results, assert_refused, run, set_path};

#[test]
fn a_refused_case_names_its_fault_and_leaves_no_folder() {
    let here = TempDir::new().unwrap();
    let too_large = cfg!(target_os = "linux").then_some((
        "isotropic",
        "grid.cells=30000",
        &["PB of memory"][..],
    ));
    let faults = [
        ("taylor-green", "grid.cell=8", &["is grid.cells"][..]),
        ("taylor-green", "grid.cells=[8,8]", &["grid.cells", "[x, y, z]"]),
        ("taylor-green", "grid.cells=0", &["grid.cells", "from 4"]),
        ("taylor-green", "flow.reynolds=-1", &["flow.reynolds cannot be -1"]),
        ("taylor-green", "time.dt=0.1 time.courant=0.3", &["time.courant", "with time.dt"]),
        ("taylor-green", "time.viscous_scheme=euler", &["crank-nicolson or explicit"]),
        ("taylor-green", "output.fields=maybe", &["true or false"]),
        ("taylor-green", "threads=0", &["threads"]),
        ("taylor-green", "reference.table=absent.csv", &["absent.csv"]),
        ("isotropic", "flow.kinematic_viscosity=0.01", &["--set flow.reynolds="]),
        ("isotropic", "initial.spectrum=table", &["initial.table is missing"]),
        ("isotropic", "initial.spectrum=table initial.table=absent.csv", &["absent.csv"]),
        ("isotropic", "forcing.scheme=none forcing.band=3", &["forcing.band", "without forcing"]),
        ("isotropic", "grid.cells=4", &["forced modes need"]),
        ("channel-dns", "flow.reynolds=180", &["is flow.friction_reynolds"]),
        ("channel-dns", "grid.size=[6,1,3]", &["[length, 2, width]"]),
        ("channel-dns", "grid.cells=8", &["grid.cells are too few", "initial.k"]),
        ("channel-dns", "flow.bulk_velocity=15", &["flow-rate"]),
    ];
    for (case, settings, parts) in faults.into_iter().chain(too_large) {
        assert_refused(run(case, settings).current_dir(&here), parts);
        assert!(fs::read_dir(&here).unwrap().next().is_none(), "{settings}");
    }
}

#[test]
fn a_bad_spectrum_table_names_its_fault() {
    let here = TempDir::new().unwrap();
    let path = here.path().join("spectrum.csv");
    for (table, part) in [
        ("k,E\n1,1\n2,-1\n", "negative"),
        ("k,E\n1,1\n2,1\n2,3\n", "wavenumber 2 twice"),
        ("k,E\n0,0\n1,1\n", "two rows"),
        ("k,power\n1,1\n2,1\n", "the columns are k, power"),
        ("k,E\n1,1\n2,1x\n3,1\n", "line 3"),
        ("k,E\n1,1\nn/a,1\n3,1\n", "line 3"),
        ("k,E\n100,1\n200,1\n", "no energy at the wavenumbers"),
    ] {
        fs::write(&path, table).unwrap();
        let mut command = run("isotropic", "grid.cells=8 initial.spectrum=table");
        assert_refused(command.args(set_path("initial.table", &path)).current_dir(&here), &[part]);
    }
}

#[test]
fn a_diverged_run_keeps_its_checkpoint_and_goes_on_with_a_shorter_step() {
    let here = TempDir::new().unwrap();
    let too_long = "grid.cells=16 time.dt=0.8 time.end=1000";
    let parts = ["diverged at step", "time.dt", "no checkpoint"];
    assert_refused(run("taylor-green", too_long).current_dir(&here), &parts);
    assert!(files(here.path()).is_empty());

    let first = Results::of("taylor-green", "grid.cells=16 time.steps=3");
    let before = files(first.folder.path());
    let mut command = run("taylor-green", too_long);
    command.args(["--resume", "--out"]).arg(first.path(""));
    assert_refused(&mut command, &["diverged at step", "checkpoint of step 3 is kept"]);
    assert!(files(first.folder.path()) == before);
    let mut shorter = run("taylor-green", "grid.cells=16 time.dt=0.05 time.end=2");
    assert!(Results::in_folder(first.folder, shorter.arg("--resume")).number("/time") >= 2.0);
}

#[test]
fn a_slow_size_is_warned_of_with_the_good_ones_beside_it() {
    let warns =
        |cells: &str| Results::of("taylor-green", &format!("grid.cells={cells} time.steps=1"));
    assert!(warns("[34,4,4]").warns("prime factor 17; 32 or 36"));
    assert!(!warns("[28,17,4]").warns("prime"));
}
