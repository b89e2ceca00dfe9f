//! Starting commands on several ranks, and comparing their results.

use std::path::Path;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

use turbforce::Dns;

use crate::support::Results;

/// Results may differ by this share of their scale.
const TOLERANCE: f64 = 1e-11;

/// One test at a time: two mpiruns that start together race to make the same folder.
pub fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn on(ranks: usize, command: &Command) -> Command {
    on_each(&[(ranks, command)])
}

/// One job whose ranks run different commands, or in different folders.
pub fn on_each(parts: &[(usize, &Command)]) -> Command {
    let mut mpirun = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/mpirun-here.sh"));
    for (index, (ranks, command)) in parts.iter().enumerate() {
        mpirun.args((index > 0).then_some(":")).args(["-n", &ranks.to_string()]);
        if let Some(folder) = command.get_current_dir() {
            mpirun.arg("-wdir").arg(folder);
        }
        mpirun.arg(command.get_program()).args(command.get_args());
    }
    mpirun
}

/// The same command line for the default build.
pub fn without_mpi(command: &Command) -> Command {
    let program = std::env::var_os("TURBFORCE_WITHOUT_MPI");
    let mut serial =
        Command::new(program.expect("`make test-mpi-command` names the default build"));
    serial.args(command.get_args());
    serial
}

pub fn names(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// Checks every cell's velocity and pressure, and every number of every table. Gives the largest
/// difference, over the largest magnitude in its field or table.
pub fn assert_agree(first: &Results, second: &Results) -> f64 {
    let files = names(first.folder.path());
    assert_eq!(files, names(second.folder.path()));
    assert_eq!(first.number("/steps"), second.number("/steps"));
    let tables = files.iter().filter(|name| name.ends_with(".csv")).map(String::as_str);
    let gap = |name: &str| {
        let [first, second] = [first, second].map(|results| numbers(results, name));
        assert!(first.len() == second.len(), "{name} differs in length");
        let finite = first.iter().filter(|value| value.is_finite());
        let scale = finite.fold(f64::MIN_POSITIVE, |scale, value| value.abs().max(scale));
        let unequal = first.iter().zip(&second).filter(|(one, other)| one.total_cmp(other).is_ne());
        unequal.map(|(one, other)| (one - other).abs() / scale).fold(0.0, |largest, gap| {
            assert!(gap < TOLERANCE, "{name} differs by {gap:e}");
            gap.max(largest)
        })
    };
    ["velocity", "pressure"].into_iter().chain(tables).map(gap).fold(0.0, f64::max)
}

fn numbers(results: &Results, name: &str) -> Vec<f64> {
    if name.ends_with(".csv") {
        return results
            .text(name)
            .split([',', '\n'])
            .filter_map(|cell| cell.parse().ok())
            .collect();
    }
    let (dns, mut values) = (Dns::load(results.path("checkpoint.tbf")).unwrap(), Vec::new());
    dns.get_field(dns.field(name).unwrap(), |_, _, value| values.push(value));
    values
}
