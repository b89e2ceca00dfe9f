//! Checkpoints that pass between counts of ranks.

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use tempfile::TempDir;

use crate::ranks::{assert_agree, names, on, turn, without_mpi};
use crate::support::{Results, run};

const FREE: &str = "grid.cells_per_diameter=5 grid.size=[7,5,4] flow.gravity=[0,-6,0] \
                    sphere.insertion_time=0.1 output.pictures=false";

#[test]
fn a_checkpoint_resumes_on_any_ranks_or_without_mpi() {
    let _turn = turn();
    let until = |steps: u32| run("sphere-free", &format!("{FREE} time.steps={steps}"));
    let jobs = [on(3, &until(10)), on(4, &until(20)), without_mpi(&until(30)), on(2, &until(40))];
    let mut results = None::<Results>;
    for mut job in jobs {
        job.args(results.is_some().then_some("--resume"));
        let folder = results.map_or_else(|| TempDir::new().unwrap(), |earlier| earlier.folder);
        results = Some(Results::in_folder(folder, &mut job));
    }
    assert_agree(&Results::of_command(&mut without_mpi(&until(40))), &results.unwrap());
}

#[test]
fn a_signal_saves_and_the_same_ranks_go_on_to_the_same_bits() {
    let _turn = turn();
    let endless = "grid.cells=[12,13,10] time.end=1e9 output.pictures=false";
    let folder = TempDir::new().unwrap();
    let mut job = on(3, run("isotropic", endless).arg("--out").arg(folder.path()));
    let mut mpirun = job.stderr(Stdio::piped()).spawn().unwrap();
    let (mut messages, mut rest) = (BufReader::new(mpirun.stderr.take().unwrap()), String::new());
    assert!((&mut messages).lines().any(|line| line.unwrap().contains("steps will take")));
    // SAFETY: the child has not been waited for, so the id is still its own.
    assert_eq!(unsafe { libc::kill(mpirun.id() as i32, libc::SIGUSR1) }, 0);
    messages.read_to_string(&mut rest).unwrap();
    assert_eq!(mpirun.wait().unwrap().code(), Some(128 + libc::SIGUSR1), "{rest}");
    assert_eq!(rest.matches("  mpirun -n 3 ").count(), 1, "{rest}");
    assert_eq!(names(folder.path()), ["checkpoint.tbf"]);

    let saved = turbforce::Dns::load(folder.path().join("checkpoint.tbf")).unwrap();
    let steps = saved.quantity("steps").unwrap() + 7.0;
    let command = run("isotropic", &format!("{endless} time.steps={steps}"));
    let resumed = Results::in_folder(folder, on(3, &command).args(["--resume", "--threads", "2"]));
    let unbroken = Results::of_command(&mut on(3, &command));
    let bytes = |results: &Results| std::fs::read(results.path("checkpoint.tbf")).unwrap();
    assert!(bytes(&resumed) == bytes(&unbroken));
}
