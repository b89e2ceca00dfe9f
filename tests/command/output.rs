//! The folder that a run writes.

use std::fs;

use turbforce::io::output::Folder;

use crate::support::{Results, assert_refused, printed, run, set_path, turbforce};

const BRIEF: &str = "time.steps=20 particles.count=40";

#[test]
fn earlier_results_are_replaced_only_on_request() {
    let first = Results::of("channel", BRIEF);
    let (before, folder) = (first.text("summary.json"), first.path(""));
    fs::write(first.path("notes.txt"), "mine").unwrap();
    assert_refused(run("free-particle", BRIEF).arg("--out").arg(&folder), &["--overwrite"]);
    assert_refused(run("channel", "a=1").args(["--overwrite", "--out"]).arg(&folder), &["unknown"]);
    assert_eq!(first.text("summary.json"), before);

    printed(run("free-particle", BRIEF).args(["--overwrite", "--out"]).arg(&folder));
    assert!(first.text("summary.json").contains("free-particle"));
    assert!(!first.path("profiles.csv").exists());
    assert_eq!(first.text("notes.txt"), "mine");
}

#[test]
fn the_default_folder_is_a_new_one_each_time() {
    let here = tempfile::tempdir().unwrap();
    for name in ["results/channel", "results/channel-2"] {
        assert!(printed(run("channel", BRIEF).current_dir(&here)).trim_end().ends_with(name));
        assert!(here.path().join(name).join("summary.json").exists());
    }
}

#[test]
fn a_users_file_in_the_way_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("profiles.csv"), "mine").unwrap();
    printed(run("channel", BRIEF).arg("--out").arg(folder.path()));
    assert_eq!(fs::read(folder.path().join("profiles.csv.1.bak")).unwrap(), b"mine");
}

#[test]
fn a_folder_in_use_or_a_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let _claimed = Folder::claim(folder.path(), false).unwrap();
    assert_refused(
        run("channel", BRIEF).arg("--out").arg(folder.path()),
        &["another run is writing"],
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    assert_refused(run("channel", BRIEF).arg("--out").arg(file.path()), &["cannot write there"]);
}

#[test]
fn a_write_that_fails_leaves_the_earlier_results_whole() {
    let first = Results::of("channel", BRIEF);
    let before = ["summary.json", "results.csv"].map(|file| first.text(file));
    fs::create_dir(first.path(".history.csv.partial")).unwrap();
    let mut again = run("channel", &format!("{BRIEF} particles.stokes=5"));
    assert_refused(again.args(["--overwrite", "--out"]).arg(first.path("")), &["cannot write"]);
    assert_eq!(["summary.json", "results.csv"].map(|file| first.text(file)), before);
    assert!(!first.path(".results.csv.partial").exists());
}

#[test]
fn a_reference_is_tabled_and_drawn_and_its_label_stays_text() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "y+ Concentration (%) v_rms\n10 300 0.2\n100 50 0.7\n170 50 0.5\n").unwrap();
    let mut command = run("channel", &format!("{BRIEF} reference.label==<b>&,"));
    let results = Results::of_command(command.args(set_path("reference.table", file.path())));
    assert!(results.text("results.csv").contains("St 25,\"'=<b>&,\",0.5,NaN,NaN,NaN,0.7,"));
    let plot = results.text("concentration.svg");
    assert!(plot.contains("=&lt;b&gt;&amp;,") && plot.contains("wall distance y+"));
    // One for each row, and one in the legend.
    assert_eq!(plot.matches("<circle").count(), 4);
}

const SMALL_DNS: &str = "grid.cells=8 time.steps=2 output.pictures=false";

#[test]
fn a_run_never_removes_a_file_that_it_reads() {
    let first = Results::of("channel", BRIEF);
    let link = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(first.path("profiles.csv"), link.path().join("mine.csv")).unwrap();
    let before = first.text("summary.json");
    for (case, settings, key, file) in [
        ("channel", BRIEF, "flow.profile", first.path("./flow-profile.csv")),
        ("channel", BRIEF, "reference.table", link.path().join("mine.csv")),
        (
            "channel-dns",
            "grid.cells=16 time.steps=1",
            "reference.table",
            first.path("profiles.csv"),
        ),
    ] {
        let mut again = run(case, settings);
        again.args(set_path(key, &file)).args(["--overwrite", "--out"]).arg(first.path(""));
        assert_refused(&mut again, &["this run reads", "--out"]);
        assert!(file.exists() && first.text("summary.json") == before);
    }

    // A case file is replaced by its like, and otherwise kept.
    let (case, resolved) = (first.path("resolved.toml"), first.text("resolved.toml"));
    for (settings, has_copy) in [("", false), ("particles.stokes=5", true)] {
        printed(run(&case, settings).args(["--overwrite", "--out"]).arg(first.path("")));
        assert_eq!(first.path("resolved.toml.1.bak").exists(), has_copy);
    }
    assert_eq!(first.text("resolved.toml.1.bak"), resolved);
}

#[test]
fn a_fit_keeps_its_table_and_a_run_its_coefficients() {
    let fit = Results::of_command(&mut turbforce("fit tests/data/runs.csv"));
    let mut command = run("channel", BRIEF);
    command.args(set_path("model.coefficient_file", &fit.path("coefficients.toml")));
    assert_refused(
        command.args(["--overwrite", "--out"]).arg(fit.path("")),
        &["coefficients.toml"],
    );

    let edited = format!("# Mine.\n{}", fit.text("runs.csv"));
    fs::write(fit.path("runs.csv"), &edited).unwrap();
    printed(turbforce("fit runs.csv --overwrite --out .").current_dir(fit.path("")));
    assert_eq!(fit.text("runs.csv.1.bak"), edited);
}

#[test]
fn overwriting_keeps_the_checkpoint_of_another_kind_of_case() {
    let first = Results::of("taylor-green", SMALL_DNS);
    let overwrite = |case: &str, settings: &str| {
        printed(run(case, settings).args(["--overwrite", "--out"]).arg(first.path("")));
        ["checkpoint.tbf", "checkpoint.tbf.1.bak"].map(|name| fs::read(first.path(name)).ok())
    };
    let saved = fs::read(first.path("checkpoint.tbf")).ok();
    assert!(overwrite("channel", BRIEF) == [saved.clone(), None]);
    let [own, aside] = overwrite("isotropic", SMALL_DNS);
    assert!(own != saved && aside == saved);
    let [replaced, _] = overwrite("isotropic", &format!("{SMALL_DNS} time.steps=3"));
    assert!(replaced != own && !first.path("checkpoint.tbf.2.bak").exists());
}
