//! Closed pipes, read-only folders and awkward names, for every command.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{Results, assert_refused, printed, run, set_path, turbforce};

const RUNS: &str = include_str!("../data/runs.csv");
/// Each command that writes a folder, and a file that it writes last.
const WRITERS: [(&str, &str); 4] = [
    ("run channel --set time.steps=20 --set particles.count=40", "summary.json"),
    (
        "run taylor-green --set grid.cells=8 --set time.steps=2 --set output.fields=true",
        "summary.json",
    ),
    ("reproduce 38 --set time.steps=2", "rows.csv"),
    ("fit runs.csv", "summary.json"),
];
const AWKWARD: &str = "Zoë's \"résultats\" & 粒子";

fn workplace() -> tempfile::TempDir {
    let folder = tempfile::Builder::new().prefix(AWKWARD).tempdir().unwrap();
    fs::write(folder.path().join("runs.csv"), RUNS).unwrap();
    folder
}

#[test]
fn a_closed_pipe_is_no_error_and_costs_no_results() {
    let readers = [
        "--help",
        "options",
        "cases",
        "cases channel",
        "reproduce",
        "eval --reynolds 1 --intensity 1 --size-ratio 1",
    ];
    for (arguments, file) in WRITERS.into_iter().chain(readers.map(|it| (it, ""))) {
        let (here, (reader, writer)) = (workplace(), std::io::pipe().unwrap());
        drop(reader);
        let mut command = turbforce(arguments);
        command.args(["--out", "out"].into_iter().filter(|_| !file.is_empty())).current_dir(&here);
        let status = command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert!(status.success(), "{arguments}: {status}");
        assert!(file.is_empty() || here.path().join("out").join(file).exists(), "{arguments}");
    }
}

#[test]
fn a_read_only_folder_is_named_before_the_work_starts() {
    const NOBODY: u32 = 65534;
    let here = workplace();
    // Root may write anywhere, so another user runs a copy that they can reach.
    printed(Command::new("cp").arg(turbforce("").get_program()).arg(here.path()));
    fs::set_permissions(&here, Permissions::from_mode(0o555)).unwrap();
    for (arguments, _) in WRITERS {
        for (out, named) in [("", "results"), ("--out .", "."), ("--out new/deeper", "new/deeper")]
        {
            let mut command = Command::new(here.path().join("turbforce"));
            // A run that started would never end.
            let endless =
                arguments.replace("time.steps=2", "time.end=1e8 --set time.steps=1000000000");
            command.args(endless.split(' ').chain(out.split_whitespace())).current_dir(&here);
            // SAFETY: it takes no argument, and cannot fail.
            if unsafe { libc::geteuid() } == 0 {
                command.uid(NOBODY).gid(NOBODY);
            }
            assert_refused(&mut command, &[named, "Permission denied"]);
        }
    }
    fs::set_permissions(&here, Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn paths_with_spaces_quotes_and_accents_are_read_written_and_resolved() {
    let here = workplace();
    let inside = |name: &str| here.path().join(AWKWARD).join(name);
    for (place, (arguments, file)) in WRITERS.into_iter().enumerate() {
        let out = inside(&place.to_string());
        printed(turbforce(arguments).arg("--out").arg(&out).current_dir(&here));
        assert!(out.join(file).exists());
    }
    printed(
        run(inside("1/resolved.toml"), "time.steps=4").args(["--resume", "--out"]).arg(inside("1")),
    );

    fs::copy(
        concat!(env!("CARGO_MANIFEST_DIR"), "/cases/channel-180.csv"),
        inside("écoulement 1.csv"),
    )
    .unwrap();
    let mut command = turbforce(WRITERS[0].0);
    command.args(set_path("flow.profile", &inside("écoulement 1.csv")));
    let first = Results::of_command(
        command.args(set_path("model.coefficient_file", &inside("3/coefficients.toml"))),
    );
    let again = Results::of_command(&mut run(first.path("resolved.toml"), ""));
    assert_eq!(first.text("profiles.csv"), again.text("profiles.csv"));
}

#[test]
fn a_name_or_label_stays_text_or_is_refused() {
    const NAME: &str = "=1+<a b=\"c\">&amp;,]]>";
    const IN_CSV: &str = "\"'=1+<a b=\"\"c\"\">&amp;,]]>\"";
    let here = workplace();
    let models = format!("models=[{{name='{NAME}'}}, 'crw']");
    assert_refused(
        turbforce(WRITERS[0].0).args(["--set", &models]).current_dir(&here),
        &["letters"],
    );
    let table = here.path().join("table");
    fs::write(&table, "time dissipation\n0 1e-3\n1 2e-3\n").unwrap();
    let mut command = turbforce(WRITERS[1].0);
    command
        .args(set_path("reference.table", &table))
        .args(["--set", &format!("reference.label={NAME}")]);
    let vortex = Results::of_command(&mut command);
    let plots = fs::read_dir(vortex.path("")).unwrap().map(|entry| entry.unwrap().path());
    let plots: String = plots
        .filter(|path| path.extension() == Some("svg".as_ref()))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    assert!(
        plots.contains("=1+&lt;a b=&quot;c&quot;&gt;&amp;amp;,]]&gt;") && !plots.contains("<a b")
    );

    let first =
        RUNS.lines().find(|line| line.contains(",resolved,")).unwrap().split(',').next().unwrap();
    fs::write(here.path().join("runs.csv"), RUNS.replacen(first, &IN_CSV.replace('\'', ""), 1))
        .unwrap();
    let fit = Results::of_command(turbforce("fit runs.csv").current_dir(&here));
    assert!(fit.text("runs.csv").contains(IN_CSV) && !fit.text("parity.svg").contains("<a b"));
    let refit = Results::of_command(turbforce("fit").arg(fit.path("runs.csv")));
    assert!(refit.text("runs.csv").contains(IN_CSV));
}
