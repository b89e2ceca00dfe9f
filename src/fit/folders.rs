//! Finding and reading the folders of finished runs.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::run::{GROUPS, Method, SphereRun};
use crate::cases::Groups;
use crate::io::case_file::FORMAT;
use crate::io::output::{Folder, SUMMARY};
use crate::io::text;
use crate::statistics::Interval;

/// What a fit's `summary.json` has in place of a kind of case.
pub const KIND: &str = "fit";
const KINDS: [(&str, Method); 2] =
    [("sphere-turbulent", Method::Resolved), ("point-particles", Method::Point)];
/// How many levels of folders are searched.
const DEEPEST: usize = 6;

/// A `summary.json`, or why it cannot be read.
pub type Summary = Result<Value, String>;
/// A run, or a folder's name and why it is left out.
pub type Found = Result<SphereRun, (String, String)>;

/// The runs in `folder` and below it. A link that leads back is followed once.
pub fn search(folder: &Path) -> Vec<Found> {
    let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
    let mut waiting = vec![(folder.to_path_buf(), 0)];
    while let Some((folder, depth)) = waiting.pop() {
        if !seen.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())) {
            continue;
        }
        found.extend(read(&folder));
        match inner_folders(&folder) {
            Ok(inner) if depth < DEEPEST => {
                waiting.extend(inner.into_iter().rev().map(|inner| (inner, depth + 1)))
            }
            Ok(_) => {}
            Err(error) => found.push(Err((folder.display().to_string(), error.to_string()))),
        }
    }
    found
}

fn inner_folders(folder: &Path) -> std::io::Result<BTreeSet<PathBuf>> {
    let entries = fs::read_dir(folder)?.flatten();
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    Ok(shown.map(|entry| entry.path()).filter(|path| path.is_dir()).collect())
}

/// `None` if the folder has none.
pub fn summary(folder: &Path) -> Option<Summary> {
    let path = Some(folder.join(SUMMARY)).filter(|path| path.is_file())?;
    let text = text::read(&path).map_err(|error| error.to_string());
    let damaged = |error| format!("its {SUMMARY} is damaged: {error}");
    Some(text.and_then(|text| serde_json::from_str(&text).map_err(damaged)))
}

/// `None` for a folder that is no run's.
pub fn read(folder: &Path) -> Option<Found> {
    let name = folder.display().to_string();
    let run = match summary(folder) {
        Some(Ok(summary)) if summary["case"] == KIND => return None,
        Some(summary) => summary.and_then(|summary| run(name.clone(), &summary)),
        None if Folder::checkpoint_in(folder).exists() => Err("not finished".into()),
        None => return None,
    };
    Some(run.map_err(|cause| (name, cause)))
}

fn run(name: String, summary: &Value) -> Result<SphereRun, String> {
    let kind = summary["case"].as_str().ok_or(format!("its {SUMMARY} names no case"))?;
    let method = KINDS.iter().find(|known| known.0 == kind).map(|known| known.1);
    let method = method.ok_or(format!("a run of {}", kind.escape_debug()))?;
    if summary["format"].as_u64().is_some_and(|format| format > FORMAT) {
        return Err("written by a newer turbforce".into());
    }
    let number = |value: &Value| value.as_f64().unwrap_or(f64::NAN);
    let point = Groups::from_any_three(GROUPS.map(|group| number(&summary[group])));
    let point = point.ok_or("without a fixed particle's reynolds, intensity and size_ratio")?;
    let result = |name: &str| {
        let ends = &summary[format!("{name}_interval")];
        Interval { value: number(&summary[name]), low: number(&ends[0]), high: number(&ends[1]) }
    };
    let warnings = summary["warnings"].as_array().into_iter().flatten();
    Ok(SphereRun {
        is_short: summary["is_long_enough"] == false,
        warnings: warnings.filter_map(Value::as_str).map(String::from).collect(),
        ..SphereRun::new(name, method, point, result)
    })
}
