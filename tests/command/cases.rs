//! Case files, built-in cases and `--set`.

use std::fs;

use turbforce::io::case_file::BUILT_IN;

use crate::support::{Results, assert_near, assert_refused, printed, run, turbforce};

const BRIEF: &str = "time.steps=20 particles.count=40";

#[test]
fn every_built_in_case_is_listed_printed_and_runs_again_as_resolved() {
    let listing = printed(&mut turbforce("cases"));
    for case in BUILT_IN {
        assert!(listing.contains(case.about()));
        assert_eq!(printed(turbforce("cases").arg(case.name)), case.text);
        let is_dns = ["[grid]", "[probes]"].iter().any(|table| case.text.contains(table));
        let brief = match is_dns {
            _ if case.text.contains("cells_per_diameter") => {
                "time.steps=20 grid.cells_per_diameter=4 grid.size=[8,4,4]"
            }
            true => "time.steps=20 grid.cells=20",
            false => BRIEF,
        };
        let first = Results::of(case.name, brief);
        assert_eq!((first.number("/steps"), first.number("/format")), (20.0, 1.0));
        assert!(first.number("/seconds_per_step") > 0.0);
        let again = Results::of_command(&mut run(first.path("resolved.toml"), ""));
        for file in [
            "resolved.toml",
            "results.csv",
            if is_dns { "history.csv" } else { "trajectories.csv" },
        ] {
            assert_eq!(first.text(file), again.text(file), "{}", case.name);
        }
    }
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/cases")).unwrap();
    let is_case = |path: &std::path::PathBuf| path.extension().is_some_and(|end| end == "toml");
    assert_eq!(files.map(|file| file.unwrap().path()).filter(is_case).count(), BUILT_IN.len());
}

#[test]
fn a_run_stops_at_the_end_or_the_step_that_comes_first() {
    let by_time = Results::of("channel", "particles.count=8 time.end=5 time.steps=100");
    assert_eq!(by_time.number("/steps"), 3.0);
    assert_near(by_time.number("/time"), 5.0, 1e-12);
    let by_steps = Results::of("channel", "particles.count=8 time.end=100 time.steps=1");
    assert_eq!(by_steps.number("/time"), 2.0);
}

#[test]
fn a_fault_names_its_key_and_the_way_out() {
    for (case, setting, parts) in [
        ("chanel", "", &["nearest is channel"][..]),
        ("absent.toml", "", &["absent.toml", "No such file"]),
        ("channel", "particles.stoks=5", &["particles.stoks", "is particles.stokes"]),
        ("channel", "stokes=5", &["is particles.stokes"]),
        ("channel", "flow.count=5", &["is particles.count"]),
        ("channel", "model.presett=paper", &["is model.preset"]),
        ("channel", "model.preset=best", &["best", "wall-corrected"]),
        ("channel", "model.threads=2", &["--threads"]),
        ("channel", "models=[paper,best]", &["best", "wall-corrected", "crw"]),
        ("channel", "models=[crw,continuous-random-walk]", &["twice"]),
        ("channel", "models=[{name='../up'}]", &["../up", "letters"]),
        ("channel", "particles.count=0", &["particles.count", "from 1 to 10000000"]),
        ("channel", "particles.count=1e12", &["particles.count", "whole number"]),
        ("channel", "particles.stokes=0,5", &["0,5", "[brackets]"]),
        ("channel", "particles.stokes=nan", &["particles.stokes cannot be nan"]),
        ("channel", "particles.stokes=1e8", &["does not fit"]),
        ("channel", "particles.diameter=1e-5", &["units = \"si\""]),
        ("channel", "flow.walls=sticky", &["reflecting or absorbing"]),
        ("channel", "flow.friction_reynolds=2000", &["factor of 2"]),
        ("channel", "time.average_from=3e4", &["less than time.end"]),
        ("channel", "format=2", &["newer turbforce"]),
        ("channel", "case=pipe", &["free-particle or channel"]),
        ("channel-si", "flow.friction_velocity=", &["needs", "flow.friction_velocity"]),
        ("free-particle-si", "flow.k=", &["flow.k is missing"]),
        ("free-particle-paper", "flow.intensity=[1,2]", &["flow.intensity", "8"]),
    ] {
        assert_refused(&mut run(case, setting), parts);
    }
}

#[test]
fn a_case_file_finds_its_tables_beside_it_however_it_was_saved() {
    let folder = tempfile::Builder::new().prefix("mes données ").tempdir().unwrap();
    let profile = "y+;U;k;eps\n0;0;0;0,2\n10;8,5;3;0,1\n50;14,5;2,5;0,03\n120;16,5;1;0,01\n";
    fs::write(folder.path().join("débit.csv"), profile).unwrap();
    let text = "\u{feff}case = 'channel'\r\n[flow]\r\nprofile = 'débit.csv'\r\n";
    let path = folder.path().join("my case.toml");
    fs::write(&path, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    assert_eq!(Results::of_command(&mut run(&path, BRIEF)).number("/friction_reynolds"), 120.0);

    fs::write(&path, "case = 'channel'\n\n[flow]\nwalls = absorbing\n").unwrap();
    assert_refused(&mut run(&path, ""), &["my case.toml, line 4", "walls = absorbing"]);
}

#[test]
fn models_run_side_by_side_as_they_do_alone() {
    let both =
        Results::of("free-particle", &format!("{BRIEF} models=['paper',{{name='mine',axes='y'}}]"));
    let alone = Results::of("free-particle", &format!("{BRIEF} model.axes=y"));
    assert_eq!(both.text("history-mine.csv"), alone.text("history.csv"));
    assert_eq!(both.text("history-paper.csv"), both.text("history.csv"));
    assert_eq!(both.summary["runs"][1]["velocity_rms"], alone.summary["velocity_rms"]);
    assert!(both.table.contains("mine") && both.text("dispersion.svg").contains("mine"));
}
