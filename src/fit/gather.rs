//! Choosing the runs that a fit uses.

use std::path::{Path, PathBuf};

use super::folders::{self, Found};
use super::run::{Measure, SphereRun};
use super::table;
use crate::io::output::SUMMARY;
use crate::io::{Error, Result};

const MOST_RUNS: usize = 10_000;
/// How many runs one warning names.
const MOST_NAMED: usize = 5;

/// What some folders and tables hold.
#[derive(Debug, Clone, Default)]
pub struct Runs {
    /// In the order that they were given.
    pub used: Vec<SphereRun>,
    /// The name of each other one, and why it is left out.
    pub skipped: Vec<(String, String)>,
    /// About both.
    pub warnings: Vec<String>,
}

impl Runs {
    /// Each path is a run's folder, a folder of them, or a table.
    pub fn gather(paths: &[PathBuf], include_short: bool) -> Result<Self> {
        let mut runs = Self::default();
        for path in paths {
            let found = read(path)?;
            if found.is_empty() {
                let cause = "it holds no run; a table of runs is read only by its own path";
                runs.skipped.push((path.display().to_string(), cause.into()));
            }
            if runs.used.len() + found.len() > MOST_RUNS {
                return Err(Error::in_file(path, format!("a fit takes at most {MOST_RUNS} runs")));
            }
            for found in found {
                match found.and_then(|run| runs.admit(run, include_short)) {
                    Ok(run) => runs.used.push(run),
                    Err(skipped) => runs.skipped.push(skipped),
                }
            }
        }
        let skipped = by_cause(runs.skipped.iter().map(|(name, cause)| (name, cause)));
        runs.warnings = skipped.iter().map(|line| format!("skipped {line}")).collect();
        if runs.used.is_empty() {
            let lines = runs.warnings.join("\n");
            let wanted = "finished runs of sphere-turbulent or point-particles";
            return Err(Error::case(format!(
                "there is nothing to fit; it takes {wanted}\n{lines}"
            )));
        }
        let own = runs.used.iter().flat_map(|run| run.warnings.iter().map(|it| (&run.name, it)));
        runs.warnings.extend(by_cause(own));
        runs.warnings.extend(runs.mixed_increments());
        Ok(runs)
    }

    fn admit(&self, run: SphereRun, include_short: bool) -> Found {
        let cause = if Measure::ALL.iter().all(|&measure| run.result(measure).is_none()) {
            "without a result that can be fitted".into()
        } else if run.is_short && !include_short {
            "too short for its intervals to hold; run it longer, or add --include-short".into()
        } else if let Some(first) = self.used.iter().find(|other| run.is_copy_of(other)) {
            format!("the same run as {}", first.name)
        } else {
            return Ok(run);
        };
        Err((run.name, cause))
    }

    fn mixed_increments(&self) -> Option<String> {
        let counted = self.used.iter().filter(|run| run.result(Measure::Increment).is_some());
        let (same, other): (Vec<_>, Vec<_>) = counted.partition(|run| run.is_against_same_grid);
        (!same.is_empty() && !other.is_empty()).then(|| {
            format!(
                "{}: the increment is against Schiller–Naumann, and so includes the grid's error; \
                 the other runs have drag_increment_same_grid",
                listed(&other.iter().map(|run| run.name.as_str()).collect::<Vec<_>>())
            )
        })
    }
}

fn read(path: &Path) -> Result<Vec<Found>> {
    if path.is_dir() {
        return Ok(folders::search(path));
    }
    // A run's own files stand for its folder, which tells the method and the record's length.
    let is_of_run = path.is_file() && (path.ends_with(SUMMARY) || path.ends_with("statistics.csv"));
    let folder = path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."));
    match is_of_run.then(|| folders::read(folder)).flatten() {
        Some(found) => Ok(vec![found]),
        None => Ok(table::read(path)?.into_iter().map(Ok).collect()),
    }
}

/// A line for each cause, with the names that have it.
fn by_cause<'a>(named: impl Iterator<Item = (&'a String, &'a String)>) -> Vec<String> {
    let mut causes: Vec<(&String, Vec<&str>)> = Vec::new();
    for (name, cause) in named {
        match causes.iter_mut().find(|known| known.0 == cause) {
            Some((_, names)) => names.push(name),
            None => causes.push((cause, vec![name])),
        }
    }
    causes.iter().map(|(cause, names)| format!("{}: {cause}", listed(names))).collect()
}

fn listed(names: &[&str]) -> String {
    match names.split_at_checked(MOST_NAMED) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join("; "), rest.len()),
        _ => names.join("; "),
    }
}
