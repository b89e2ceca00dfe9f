//! Past each limit in `docs/reference.md` the command refuses at once, under a cap on its memory.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{assert_refused, printed, run, set_path, turbforce};

/// Past the first the process cannot allocate, and past the second it is killed.
const CAPS: [(libc::__rlimit_resource_t, u64); 2] =
    [(libc::RLIMIT_AS, 300 << 20), (libc::RLIMIT_CPU, 20)];

fn capped(command: &mut Command) -> &mut Command {
    let cap = || {
        for (resource, most) in CAPS {
            // SAFETY: the limit is a whole struct.
            unsafe { libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most }) };
        }
        Ok(())
    };
    // SAFETY: between fork and exec it makes system calls alone.
    unsafe { command.pre_exec(cap) }
}

#[test]
fn too_many_particles_or_cells_are_refused() {
    let here = tempfile::tempdir().unwrap();
    let list = format!("particles.stokes=[{}]", "1,".repeat(101));
    let cases = [
        ("channel", "particles.count=10000001", "particles.count"),
        ("channel", "particles.count=10000000", "memory"),
        ("free-particle", "particles.count=10000000", "memory"),
        ("channel", &list, "100"),
        ("channel", "particles.bins=1000000000", "particles.bins"),
        ("point-particles", "particles.count=10000001", "particles.count"),
        ("point-particles", "particles.count=9000000", "memory"),
        ("channel-dns-particles", "particles.count=4000000", "10000000"),
        ("taylor-green", "grid.cells=[32769,4,4]", "32768"),
        ("taylor-green", "grid.cells=32768", "memory"),
        ("taylor-green", "grid.cells=256", "memory"),
        ("isotropic", "grid.cells=128 forcing.band=60", "from 1 to 16"),
        ("sphere-turbulent-paper", "", "memory"),
        ("sphere-uniform", "grid.size=[1e300,10,10]", "grid.size"),
    ];
    for (case, settings, cause) in cases {
        assert_refused(capped(run(case, settings).current_dir(&here)), &[cause]);
    }
    printed(capped(run("taylor-green", "grid.cells=32 time.steps=2 threads=2").current_dir(&here)));
}

#[test]
fn a_huge_or_endless_file_is_refused_by_every_reader() {
    let here = tempfile::tempdir().unwrap();
    let huge = here.path().join("checkpoint.tbf");
    File::create(&huge).unwrap().set_len(1 << 33).unwrap();
    for file in [huge.as_path(), "/dev/zero".as_ref()] {
        let refused = |command: &mut Command, limit| {
            assert_refused(capped(command.current_dir(&here)), &[limit])
        };
        refused(&mut run(file, ""), "1 MiB");
        refused(run("channel", "").args(set_path("flow.profile", file)), "16 MiB");
        refused(run("channel", "").args(set_path("reference.table", file)), "16 MiB");
        refused(
            run("isotropic", "initial.spectrum=table").args(set_path("initial.table", file)),
            "16 MiB",
        );
        refused(run("channel", "").args(set_path("model.coefficient_file", file)), "1 MiB");
        refused(turbforce("fit").arg(file), "16 MiB");
    }
    let mut resume = run("taylor-green", "grid.cells=8");
    assert_refused(
        capped(resume.args(["--resume", "--out"]).arg(here.path())),
        &["not a turbforce checkpoint"],
    );
}

#[test]
fn the_most_wasteful_file_within_a_limit_is_refused_too() {
    let here = tempfile::tempdir().unwrap();
    let path = here.path().join("file");
    let keys: String = (0..90_000).map(|key| format!("k{key}=1\n")).collect();
    let nested = format!("a={}", "[".repeat(1_000_000));
    for text in
        [keys, nested, format!("a=[{}]", "{},".repeat(340_000)), "a.".repeat(500_000) + "a=1"]
    {
        fs::write(&path, format!("case='channel'\n{text}")).unwrap();
        assert_refused(capped(run(&path, "").current_dir(&here)), &["memory"]);
        assert_refused(run(&path, "").current_dir(&here), &["file"]);
    }
    for piece in ["1,", "1\n", "1 1\n", "a,", "a\n", "\"", "\n", "(a) "] {
        fs::write(&path, piece.repeat((16 << 20) / piece.len())).unwrap();
        let mut command = run("channel", "");
        assert_refused(
            capped(command.args(set_path("flow.profile", &path)).current_dir(&here)),
            &["file"],
        );
    }
}
