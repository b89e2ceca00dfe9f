//! Past each limit in `docs/reference.md` the command refuses at once, under a cap on its memory.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{Results, assert_refused, printed, run, set_path, turbforce};

fn capped(command: &mut Command) -> &mut Command {
    capped_at(300, command)
}

/// Past this many MiB the process cannot allocate, and after 20 s of work it is killed.
fn capped_at(mebibytes: u64, command: &mut Command) -> &mut Command {
    let cap = move || {
        for (resource, most) in [(libc::RLIMIT_AS, mebibytes << 20), (libc::RLIMIT_CPU, 20)] {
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

/// The least cap, to 2 MiB, under which a command succeeds. It depends on the build.
fn least_cap(command: impl Fn() -> Command) -> u64 {
    let succeeds = |cap: &u64| {
        let here = tempfile::tempdir().unwrap();
        let output = capped_at(*cap, command().current_dir(&here)).output();
        output.is_ok_and(|output| output.status.success())
    };
    let caps: Vec<u64> = (4..100).map(|half| 2 * half).collect();
    caps[caps.partition_point(|cap| !succeeds(cap))]
}

#[test]
fn statistics_that_outgrow_a_cap_are_announced_and_then_saved() {
    let probes = |steps: u32| {
        let settings = "grid.cells=[10,6,6] probes.count=1000 particles.count=0 threads=1 \
                        particles.release_time=0 output.pictures=false time.end=1e9";
        run("point-particles", &format!("{settings} time.steps={steps}"))
    };
    let (least, folder) = (least_cap(|| probes(2)), tempfile::tempdir().unwrap());
    let parts = ["may need more memory", "refuses", "The checkpoint of step", "--resume"];
    assert_refused(capped_at(least + 6, probes(300).arg("--out").arg(folder.path())), &parts);
    let resumed = Results::in_folder(folder, probes(300).arg("--resume"));

    // Its own estimate is enough, and at least holds 300 steps of three forces on each probe.
    let estimate = resumed.number("/memory_bytes") as u64;
    assert!((7_200_000..60_000_000).contains(&estimate), "{estimate}");
    let unbroken = Results::of_command(capped_at(least + (estimate >> 20), &mut probes(300)));
    assert_eq!(unbroken.text("results.csv"), resumed.text("results.csv"));
}

#[test]
fn under_any_cap_the_runs_that_were_made_are_written() {
    let models = |count: usize| {
        let models: Vec<_> = (0..count).map(|at| format!("{{name='m{at}'}}")).collect();
        let settings = "particles.count=4 time.steps=1000 threads=1";
        run("channel", &format!("{settings} models=[{}]", models.join(",")))
    };
    let least = least_cap(|| models(1));
    let mut outcomes = Vec::new();
    for more in [0, 4, 8, 12, 16, 32] {
        let folder = tempfile::tempdir().unwrap();
        let output = capped_at(least + more, models(30).arg("--out").arg(folder.path())).output();
        let (code, said) = output.map(|it| (it.status.code(), it.stderr)).unwrap();
        let has = |file: &str| folder.path().join(file).exists();
        let said = String::from_utf8(said).unwrap();
        assert!(has("summary.json") && has("profiles-m0.csv"), "{said}");
        assert_eq!(code, Some(if has("profiles-m29.csv") { 0 } else { 1 }), "{said}");
        assert_eq!(code == Some(1), said.contains("runs were not made"), "{said}");
        assert!(has("trajectories.svg") || said.contains("trajectories.svg is not drawn"));
        outcomes.push(code);
    }
    assert_eq!([outcomes[0], outcomes[5]], [Some(1), Some(0)]);
}
