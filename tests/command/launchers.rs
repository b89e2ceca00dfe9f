//! The default build under mpirun and srun, by the variables that they set.

#![cfg(not(feature = "mpi"))]

use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::support::{Results, assert_refused, printed, run, turbforce};

fn small(variables: &str) -> Command {
    let mut command = run("taylor-green", "grid.cells=8 time.steps=1 output.pictures=false");
    command.envs(variables.split(' ').map(|variable| variable.split_once('=').unwrap()));
    command
}

#[test]
fn one_of_several_copies_refuses_aloud_and_the_others_in_silence() {
    let folder = TempDir::new().unwrap();
    let launchers = [
        ("OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_RANK=", 0),
        ("SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 PMI_SIZE=4 PMI_RANK=", 0),
        ("SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=", 0),
        ("PMIX_RANK=", 1),
    ];
    let others = launchers.map(|(variables, speaker)| {
        let mut command = small(&format!("{variables}{speaker}"));
        assert_refused(command.current_dir(&folder), &["without MPI", "--no-mpi"]);
        let mut other = small(&format!("{variables}3"));
        other.current_dir(&folder).stderr(Stdio::piped()).spawn().unwrap()
    });
    for other in others {
        let output = other.wait_with_output().unwrap();
        assert!(output.status.code() == Some(1) && output.stderr.is_empty());
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_process_that_is_alone_runs() {
    let batch_script = "SLURM_NTASKS=64 SLURM_PROCID=0";
    let one_task = "SLURM_NTASKS=64 SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 PMIX_RANK=0";
    for variables in [batch_script, one_task, "PMI_SIZE=1 PMI_RANK=0"] {
        assert_eq!(Results::of_command(&mut small(variables)).number("/ranks"), 1.0);
    }
}

const TERMINAL: &str = "SLURM_PTY_PORT=40001 SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0";

#[test]
fn the_shell_of_srun_pty_is_one_process_but_may_start_more() {
    for more in ["SLURM_NTASKS=4", "PMI_SIZE=4 PMI_RANK=0", "PMIX_RANK=0"] {
        let results = Results::of_command(&mut small(&format!("{TERMINAL} {more}")));
        assert_eq!(results.number("/ranks"), 1.0);
    }
    let folder = TempDir::new().unwrap();
    for launcher in [
        "OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_RANK=0",
        "PMI_SIZE=2 PMI_RANK=0",
        "PMI_SIZE=4 PMI_RANK=0 MPI_LOCALRANKID=0",
    ] {
        let mut command = small(&format!("{TERMINAL} {launcher}"));
        assert_refused(command.current_dir(&folder), &["processes"]);
    }
    // The task of a second srun is the command itself, or a script that has no terminal.
    for start in ["exec \"$@\"", "\"$@\"; exit $?"] {
        let (task, mut command) = (small(TERMINAL), Command::new("setsid"));
        command.args(["--wait", "sh", "-c", &format!("export SLURM_TASK_PID=$$; {start}"), "sh"]);
        command.arg(task.get_program()).args(task.get_args()).current_dir(&folder);
        command.envs(task.get_envs().map(|(name, value)| (name, value.unwrap())));
        assert_refused(&mut command, &["4 processes"]);
    }
}

#[test]
fn copies_run_if_they_only_print_or_are_told_to() {
    let results = Results::of_command(small("PMI_SIZE=4 PMI_RANK=2").arg("--no-mpi"));
    assert!(results.table.contains("summary.json"));
    let listing = printed(turbforce("cases").envs([("PMI_SIZE", "4"), ("PMI_RANK", "2")]));
    assert!(listing.contains("taylor-green"));
}
