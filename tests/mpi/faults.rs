//! An error ends every rank, with one message.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::ranks::{names, on, on_each, turn, without_mpi};
use crate::support::{Results, printed, run, turbforce};

const SMALL: &str = "grid.cells=[8,7,8] time.steps=3 output.pictures=false";

/// mpirun's own exit code for a job that hangs is neither of these.
fn assert_one_error(job: &mut Command, words: &str) {
    let output = job.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(1 | 2)), "{}: {messages}", output.status);
    let errors: Vec<_> = messages.lines().filter(|line| line.starts_with("error: ")).collect();
    assert!(matches!(errors[..], [error] if error.contains(words)), "no {words:?}: {messages}");
}

fn within(folder: impl AsRef<Path>, mut command: Command) -> Command {
    command.current_dir(folder);
    command
}

#[test]
fn an_error_that_every_rank_has_is_told_once() {
    let (_turn, folder) = (turn(), TempDir::new().unwrap());
    let faults = [
        (run("taylor-green", SMALL), "4 ranks are too many: a grid with 7 cells along y takes 3"),
        (run("taylor-green", "grid.cell=8"), "grid.cell"),
        (turbforce("run taylor-green --thread 2"), "--thread"),
        (turbforce("run taylor-green --resume"), "there is no checkpoint"),
        (run("isotropic", "grid.cells=12 time.dt=1"), "diverged"),
        (run("free-particle", ""), "only a DNS"),
        (turbforce("fit results"), "only a DNS"),
    ];
    for (command, words) in faults {
        assert_one_error(&mut on(4, &within(&folder, command)), words);
        assert_eq!(names(folder.path()), [""; 0]);
    }
}

#[test]
fn an_error_of_one_rank_ends_them_all() {
    let _turn = turn();
    let [here, there] = [(); 2].map(|()| TempDir::new().unwrap());
    let apart = |case: &str| {
        let [first, last] = [&here, &there].map(|folder| within(folder, run(case, SMALL)));
        on_each(&[(2, &first), (1, &last)])
    };
    fs::write(here.path().join("case.toml"), "case = 'taylor-green'").unwrap();
    assert_one_error(&mut apart("case.toml"), "on rank 2: case.toml: No such file");

    // A folder of the same name on another machine's own disk.
    fs::create_dir_all(there.path().join("results/taylor-green")).unwrap();
    assert_one_error(&mut apart("taylor-green"), "a folder that every rank shares");
    assert_eq!(names(here.path()), ["case.toml"]);

    let [first, last] = ["taylor-green", "isotropic"].map(|case| within(&here, run(case, SMALL)));
    assert_one_error(&mut on_each(&[(1, &first), (1, &last)]), "different cases");
}

#[test]
fn damage_to_one_ranks_planes_ends_them_all() {
    let _turn = turn();
    let earlier = Results::of("taylor-green", SMALL);
    let mut job = on(3, run("taylor-green", SMALL).arg("--out").arg(earlier.folder.path()));
    assert_one_error(&mut job, "another run's checkpoint");

    let mut bytes = fs::read(earlier.path("checkpoint.tbf")).unwrap();
    *bytes.iter_mut().nth_back(100).unwrap() ^= 1;
    fs::write(earlier.path("checkpoint.tbf"), bytes).unwrap();
    assert_one_error(job.arg("--resume"), "on rank 2: cannot load the checkpoint");
}

#[test]
fn a_build_without_mpi_says_so_and_writes_nothing() {
    let (_turn, folder) = (turn(), TempDir::new().unwrap());
    let command = within(&folder, without_mpi(&run("taylor-green", SMALL)));
    assert_one_error(&mut on(3, &command), "3 processes, but this turbforce was built without MPI");
    assert_eq!(names(folder.path()), [""; 0]);
    printed(&mut on(1, &command));
    assert_eq!(names(&folder.path().join("results")), ["taylor-green"]);
}

#[test]
fn a_launcher_of_another_mpi_is_noticed() {
    let (_turn, folder) = (turn(), TempDir::new().unwrap());
    let mut command = within(&folder, run("taylor-green", SMALL));
    // Open MPI then starts as a world of one, as it does under MPICH's mpiexec.
    command.envs([("PMI_RANK", "0"), ("PMI_SIZE", "4"), ("OMPI_MCA_ess_singleton_isolated", "1")]);
    command.envs([("OMPI_MCA_pml", "ob1"), ("OMPI_MCA_btl", "self")]);
    assert_one_error(&mut command, "MPI has not connected them");
    assert_eq!(names(folder.path()), [""; 0]);
}

#[test]
fn no_mpi_gives_each_process_a_run_of_its_own() {
    let _turn = turn();
    let folders = [(); 2].map(|()| TempDir::new().unwrap());
    let [first, second] = folders.each_ref().map(|folder| {
        let mut command = run("taylor-green", SMALL);
        command.args(["--no-mpi", "--out"]).arg(folder.path());
        command
    });
    printed(&mut on_each(&[(1, &first), (1, &second)]));
    for folder in folders {
        let summary = fs::read_to_string(folder.path().join("summary.json")).unwrap();
        assert!(summary.contains("\"ranks\": 1"));
    }
}

#[test]
fn ranks_divide_the_cores_that_they_share() {
    let _turn = turn();
    let cores = std::thread::available_parallelism().unwrap().get();
    let results = Results::of_command(&mut on(2, &run("taylor-green", SMALL)));
    assert_eq!(results.number("/threads"), (cores / 2).max(1) as f64);
}
