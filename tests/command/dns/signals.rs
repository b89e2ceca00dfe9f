//! Runs that are stopped from outside.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;
use turbforce::Dns;

use super::{assert_same, files};
use crate::support::{Results, assert_refused, printed, run, turbforce};

const ENDLESS: &str = "grid.cells=16 threads=1 time.end=1e9 time.sample_steps=1";

/// A run that has taken its first steps. It is killed if a test fails.
struct Running(Child, BufReader<ChildStderr>);

impl Running {
    fn new(settings: &str, folder: &Path) -> Self {
        Self::of(run("isotropic", settings), folder)
    }

    fn of(mut command: Command, folder: &Path) -> Self {
        let mut child = command.arg("--out").arg(folder).stderr(Stdio::piped()).spawn().unwrap();
        let messages = BufReader::new(child.stderr.take().unwrap());
        let mut running = Self(child, messages);
        running.wait_for("steps will take");
        running
    }

    fn wait_for(&mut self, part: &str) {
        assert!((&mut self.1).lines().any(|line| line.unwrap().contains(part)), "no {part:?}");
    }

    fn send(&self, signal: i32) {
        // SAFETY: the child has not been waited for, so the id is still its own.
        assert_eq!(unsafe { libc::kill(self.0.id() as i32, signal) }, 0);
    }

    /// Its exit code, and the rest of its messages.
    fn end(mut self) -> (Option<i32>, String) {
        let mut messages = String::new();
        self.1.read_to_string(&mut messages).unwrap();
        (self.0.wait().unwrap().code(), messages)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// Resumes for a few steps, and compares with a run that was never stopped.
fn assert_resumes(folder: TempDir, settings: &str) {
    let saved = Dns::load(folder.path().join("checkpoint.tbf")).unwrap().quantity("steps").unwrap();
    let settings = format!("{settings} time.steps={}", saved + 7.0);
    let resumed = Results::in_folder(folder, run("isotropic", &settings).arg("--resume"));
    assert_same(&Results::of("isotropic", &settings), &resumed);
}

#[test]
fn each_signal_saves_first_and_says_how_to_resume() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGXCPU] {
        let folder = tempfile::Builder::new().prefix("Ann's runs ").tempdir().unwrap();
        let running = Running::new(ENDLESS, folder.path());
        running.send(signal);
        let (code, messages) = running.end();
        assert_eq!(code, Some(128 + signal), "{messages}");
        assert!(files(folder.path()).keys().eq(["checkpoint.tbf"]));
        assert_refused(run("isotropic", ENDLESS).arg("--out").arg(folder.path()), &["--resume"]);

        let advice = format!("{} --set time.steps=1", messages.lines().last().unwrap());
        assert!(printed(Command::new("sh").args(["-c", &advice])).contains("Ann's runs"));
        assert_resumes(folder, ENDLESS);
    }
}

#[test]
fn a_file_called_stop_does_the_same_and_a_hang_up_under_nohup_does_not() {
    let (folder, endless) = (TempDir::new().unwrap(), run("isotropic", ENDLESS));
    let mut nohup = Command::new("nohup");
    nohup.arg(endless.get_program()).args(endless.get_args()).stdout(Stdio::null());
    let running = Running::of(nohup, folder.path());
    running.send(libc::SIGHUP);
    fs::write(folder.path().join("stop"), "").unwrap();
    assert_eq!(running.end().0, Some(128 + libc::SIGUSR1));
    assert!(files(folder.path()).keys().eq(["checkpoint.tbf"]));
}

#[test]
fn a_hard_limit_on_processor_time_leaves_time_to_save() {
    let (folder, endless) = (TempDir::new().unwrap(), run("isotropic", ENDLESS));
    let mut limited = Command::new("sh");
    limited.args(["-c", "ulimit -t 3 && exec \"$@\"", "sh"]).arg(endless.get_program());
    limited.args(endless.get_args());
    assert_eq!(Running::of(limited, folder.path()).end().0, Some(128 + libc::SIGXCPU));
    assert!(Dns::load(folder.path().join("checkpoint.tbf")).is_ok());
}

#[test]
fn a_stopped_reproduction_says_how_to_go_on() {
    let folder = TempDir::new().unwrap();
    let endless = turbforce("reproduce 38 --set grid.cells=[16,8,8] --set time.end=1e9");
    let running = Running::of(endless, folder.path());
    running.send(libc::SIGUSR1);
    let (code, messages) = running.end();
    assert_eq!(code, Some(128 + libc::SIGUSR1), "{messages}");
    let advice = format!("{} --set time.steps=1 2>&1", messages.lines().last().unwrap());
    assert!(printed(Command::new("sh").args(["-c", &advice])).contains("resuming"));
}

#[test]
fn a_second_signal_ends_a_save_that_hangs() {
    let folder = TempDir::new().unwrap();
    // Opening a pipe to write waits for a reader.
    printed(Command::new("mkfifo").arg(folder.path().join(".checkpoint.tbf.partial")));
    let mut running = Running::new(ENDLESS, folder.path());
    running.send(libc::SIGTERM);
    running.wait_for("stopping");
    // The system repeats these, which would end it with their own numbers.
    running.send(libc::SIGHUP);
    running.send(libc::SIGXCPU);
    std::thread::sleep(Duration::from_millis(50));
    running.send(libc::SIGINT);
    assert_eq!(running.end().0, Some(130));
}

#[test]
fn a_kill_during_a_save_leaves_the_last_checkpoint_good() {
    let folder = TempDir::new().unwrap();
    let settings = format!("{ENDLESS} output.checkpoint_minutes=0");
    let running = Running::new(&settings, folder.path());
    let (partial, start) = (folder.path().join(".checkpoint.tbf.partial"), Instant::now());
    loop {
        running.send(libc::SIGSTOP);
        // SAFETY: a null status is allowed, and a child that only stops keeps its id.
        unsafe { libc::waitpid(running.0.id() as i32, std::ptr::null_mut(), libc::WUNTRACED) };
        if fs::metadata(&partial).is_ok_and(|file| file.len() > 0) {
            break;
        }
        assert!(start.elapsed() < Duration::from_secs(60), "no save was caught");
        running.send(libc::SIGCONT);
        std::thread::sleep(Duration::from_micros(300));
    }
    running.send(libc::SIGKILL);
    assert_eq!(running.end().0, None);
    assert!(partial.exists());
    assert_resumes(folder, &settings);
}

#[test]
fn a_full_disk_costs_neither_the_last_checkpoint_nor_the_results() {
    let first = Results::of("isotropic", &format!("{ENDLESS} time.steps=5"));
    let before = fs::read(first.path("checkpoint.tbf")).unwrap();
    let limit = libc::rlimit { rlim_cur: before.len() as u64 / 2, rlim_max: before.len() as u64 };
    let often = "time.steps=9 output.checkpoint_minutes=0 output.pictures=false output.fields=true";
    let mut command = run("isotropic", &format!("{ENDLESS} {often}"));
    // SAFETY: `setrlimit` is a plain system call, which a forked child may make.
    unsafe {
        command.pre_exec(move || match libc::setrlimit(libc::RLIMIT_FSIZE, &limit) {
            0 => Ok(()),
            _ => Err(std::io::Error::last_os_error()),
        })
    };
    let parts = ["warning: cannot save", "error: cannot save", "too large", "The results are in"];
    assert_refused(command.args(["--resume", "--out"]).arg(first.path("")), &parts);
    let after = files(first.folder.path());
    assert!(after["checkpoint.tbf"] == before && after.keys().all(|name| !name.starts_with('.')));
    assert_eq!(first.column("history.csv", "time").len(), 10);
    assert_resumes(first.folder, ENDLESS);
}
