//! Checkpoints, and going on from them.

use std::fs;

use super::{SMALL, assert_same, files};
use crate::support::{Results, assert_refused, printed, run};

const BRIEF: &str = "grid.cells=8 time.steps=4";

fn resumed(earlier: Results, case: &str, settings: &str) -> Results {
    Results::in_folder(earlier.folder, run(case, settings).arg("--resume"))
}

#[test]
fn an_extended_run_on_other_threads_equals_an_unbroken_one() {
    for (case, small) in SMALL {
        let until = |steps: u32| {
            format!(
                "{small} output.fields=true output.fields_interval=0.3 time.end=1e4 time.steps={steps}"
            )
        };
        let whole = Results::of_command(run(case, &until(301)).arg("--threads=1"));
        let start = Results::of_command(run(case, &until(37)).arg("--threads=2"));
        assert_eq!((whole.number("/threads"), start.number("/threads")), (1.0, 2.0));
        assert_same(&whole, &resumed(resumed(start, case, &until(120)), case, &until(301)));

        let mut listed: Vec<_> = whole.summary["files"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|name| name.as_str())
            .collect();
        listed.push("summary.json");
        listed.sort_unstable();
        assert!(files(whole.folder.path()).keys().eq(&listed));
        for name in ["checkpoint.tbf", "fields.vtr", "fields-00000000.vtr", "slice-u.svg"] {
            assert!(listed.contains(&name), "{listed:?}");
        }
    }
}

#[test]
fn a_long_history_is_thinned_evenly_wherever_the_run_was_cut() {
    let until = |end: &str| format!("grid.cells=4 threads=1 time.dt=0.001 time.end={end}");
    let whole = Results::of("taylor-green", &until("8.5"));
    let times = whole.column("history.csv", "time");
    assert_eq!(times.len(), 8500 / 4 + 1);
    assert!(times.windows(2).all(|pair| (pair[1] - pair[0] - 0.004).abs() < 1e-12));
    let start = Results::of("taylor-green", &until("4.097"));
    assert_same(&whole, &resumed(start, "taylor-green", &until("8.5")));
}

#[test]
fn a_finished_run_is_averaged_again_without_a_step() {
    let from = |time: u32| format!("grid.cells=8 time.end=8 time.average_from={time}");
    let first = Results::of("isotropic", &from(6));
    let speed = first.number("/seconds_per_step");
    let again = resumed(first, "isotropic", &from(1));
    assert_eq!(again.number("/seconds_per_step"), speed);
    assert_eq!(again.text("results.csv"), Results::of("isotropic", &from(1)).text("results.csv"));
}

#[test]
fn another_flow_or_grid_is_refused_by_its_key() {
    let first = Results::of("isotropic", BRIEF);
    let before = files(first.folder.path());
    for (case, change, parts) in [
        ("isotropic", "grid.cells=10", &["grid.cells is [8, 8, 8] there and [10, 10, 10] now"][..]),
        ("isotropic", "flow.reynolds=71", &["flow.reynolds"]),
        ("isotropic", "initial.seed=2", &["initial.seed"]),
        ("isotropic", "forcing.gain=3", &["forcing.gain is not given there"]),
        ("taylor-green", "", &["case is \"isotropic\""]),
    ] {
        let mut command = run(case, &format!("{BRIEF} {change}"));
        assert_refused(command.args(["--resume", "--out"]).arg(first.path("")), parts);
    }
    assert_refused(run("isotropic", BRIEF).arg("--out").arg(first.path("")), &["--resume"]);
    assert_refused(run("channel", "").args(["--resume", "--out"]).arg(first.path("")), &["DNS"]);
    assert!(files(first.folder.path()) == before);
}

#[test]
fn the_default_folder_to_resume_is_the_latest() {
    let here = tempfile::tempdir().unwrap();
    let command = |steps: u32, flags: &str| {
        let mut command = run("taylor-green", &format!("grid.cells=8 time.steps={steps}"));
        command.args(flags.split_whitespace()).current_dir(&here);
        command
    };
    assert_refused(&mut command(2, "--resume"), &["no checkpoint in results/taylor-green"]);
    assert_refused(&mut command(2, "--resume --out a/b"), &["in a/b", "--resume-or-start"]);
    assert!(files(here.path()).is_empty());
    assert!(printed(&mut command(2, "--resume-or-start")).ends_with("taylor-green\n"));
    // Without its summary, the first is an unfinished run.
    fs::remove_file(here.path().join("results/taylor-green/summary.json")).unwrap();
    assert!(printed(&mut command(3, "")).ends_with("taylor-green-2\n"));
    for flag in ["--resume", "--resume-or-start"] {
        assert!(printed(&mut command(5, flag)).ends_with("taylor-green-2\n"));
    }
}

#[test]
fn overwriting_leaves_nothing_of_the_earlier_run() {
    let first = Results::of("taylor-green", "grid.cells=8 time.steps=9 output.fields_interval=0.1");
    let bare = format!("{BRIEF} output.checkpoint=false output.pictures=false");
    let second = Results::in_folder(first.folder, run("taylor-green", &bare).arg("--overwrite"));
    let names = ["history.csv", "history.svg", "resolved.toml", "results.csv", "summary.json"];
    assert!(files(second.folder.path()).keys().eq(names));
}

#[test]
fn a_damaged_checkpoint_is_refused_by_name_and_left_alone() {
    let first = Results::of("taylor-green", BRIEF);
    let (path, mut flipped) =
        (first.path("checkpoint.tbf"), files(first.folder.path())["checkpoint.tbf"].clone());
    let (middle, short) = (flipped.len() / 2, flipped[..flipped.len() - 9].to_vec());
    flipped[middle] ^= 1;
    for bytes in [flipped, short, Vec::new()] {
        fs::write(&path, &bytes).unwrap();
        for flag in ["--resume", "--resume-or-start"] {
            let mut command = run("taylor-green", BRIEF);
            command.args([flag, "--out"]).arg(first.path(""));
            assert_refused(&mut command, &["checkpoint.tbf", "damaged"]);
        }
        assert!(fs::read(&path).unwrap() == bytes);
    }
}
