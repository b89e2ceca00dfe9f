//! `rows.csv`: every finished row in a folder, beside the paper's figures and the model's.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::appendix::AppendixRow;
use crate::failure::Result;
use crate::print::{aligned, significant};

/// A row's folder is this, its number, and its resolution.
pub const PREFIX: &str = "row-";
const FILE: &str = "rows.csv";

/// How a run was made, by the names of its summary.
const METHOD: [&str; 7] = [
    "reynolds",
    "cells_per_diameter",
    "steps",
    "average_from",
    "time",
    "integral_times_held",
    "is_long_enough",
];
const SHOWN: [&str; 7] = [
    "size_ratio",
    "taylor_reynolds",
    "drag_increment",
    "drag_rms",
    "lateral_rms",
    "drag_time_scale",
    "lateral_time_scale",
];

/// The name of each column that a run has, and its cell.
type Cells = Vec<(String, Value)>;

fn summary(folder: &Path) -> Option<Value> {
    serde_json::from_slice(&fs::read(folder.join("summary.json")).ok()?).ok()
}

/// That of a finished run.
pub fn drag(folder: &Path) -> Result<f64> {
    let drag = summary(folder).and_then(|summary| summary["drag_coefficient"].as_f64());
    Ok(drag.ok_or_else(|| format!("{} has no drag coefficient", folder.display()))?)
}

fn finished(out: &Path) -> Result<Vec<Cells>> {
    let entries = fs::read_dir(out).map_err(|error| format!("{}: {error}", out.display()))?;
    let mut names: Vec<_> =
        entries.filter_map(|it| it.ok()?.file_name().into_string().ok()).collect();
    names.sort();
    let read = |name: &String| {
        let number: usize = name.strip_prefix(PREFIX)?.split('-').next()?.parse().ok()?;
        Some(cells(
            name,
            AppendixRow::all().find(|row| row.number == number)?,
            &summary(&out.join(name))?,
        ))
    };
    Ok(names.iter().filter_map(read).collect())
}

fn cells(name: &str, row: AppendixRow, summary: &Value) -> Cells {
    let grid = [0, 1, 2].map(|axis| summary["cells"][axis].to_string()).join("x");
    let own: [(&str, Value); 6] = [
        ("name", name.into()),
        ("row", row.number.into()),
        ("method", row.method().into()),
        ("grid", grid.into()),
        ("size_ratio_paper", row.size_ratio.into()),
        ("taylor_reynolds_paper", row.taylor_reynolds.into()),
    ];
    let method = METHOD.map(|name| (name, summary[name].clone()));
    let mut cells: Cells =
        own.into_iter().chain(method).map(|(name, it)| (name.into(), it)).collect();
    for (key, ends) in summary.as_object().into_iter().flatten() {
        let Some(name) = key.strip_suffix("_interval") else { continue };
        let parts = [("", &summary[name]), ("_low", &ends[0]), ("_high", &ends[1])];
        let model = summary["model"].get(name).map(|value| ("_model", value));
        let parts = parts.into_iter().chain(model);
        cells.extend(parts.map(|(suffix, value)| (format!("{name}{suffix}"), value.clone())));
    }
    cells
}

fn cell<'a>(run: &'a Cells, column: &str) -> &'a Value {
    run.iter().find(|cell| cell.0 == column).map_or(&Value::Null, |cell| &cell.1)
}

/// The earlier file stays until the new one is whole.
pub fn write(out: &Path) -> Result<()> {
    let (runs, mut columns) = (finished(out)?, Vec::new());
    for (column, _) in runs.iter().flatten() {
        if !columns.contains(column) {
            columns.push(column.clone());
        }
    }
    let text = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        _ => value.to_string(),
    };
    let line = |run| columns.iter().map(|column| text(cell(run, column))).collect();
    let bytes = crate::tables::write(columns.clone(), runs.iter().map(line))?;
    let (path, partial) = (out.join(FILE), out.join(format!(".{FILE}.{}", std::process::id())));
    let written = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, &path));
    Ok(written.map_err(|error| {
        fs::remove_file(&partial).ok();
        format!("cannot write {}: {error}", path.display())
    })?)
}

/// Each result, and in brackets what the paper has for it.
pub fn text(out: &Path) -> Result<String> {
    let line = |run: &Cells| {
        let number = |column: &str| cell(run, column).as_f64().map(|value| significant(value, 3));
        let pair = |name: &str| {
            // A resolved sphere's laminar drag has the grid's error too.
            let same_grid = format!("{name}_same_grid");
            let name = if number(&same_grid).is_some() { &same_grid } else { name };
            let theirs =
                number(&format!("{name}_paper")).or_else(|| number(&format!("{name}_model")));
            let [ours, theirs] = [number(name), theirs].map(|text| text.unwrap_or("-".into()));
            format!("{ours} ({theirs})")
        };
        let name = cell(run, "name").as_str().unwrap_or_default().to_string();
        [name].into_iter().chain(SHOWN.map(pair)).collect()
    };
    let header = ["run"].into_iter().chain(SHOWN).map(String::from).collect();
    let lines: Vec<_> = [header].into_iter().chain(finished(out)?.iter().map(line)).collect();
    let path = out.join(FILE);
    Ok(format!(
        "{}\nThe paper's values are in brackets. A resolved sphere's drag_increment is over the \
         laminar drag on the same grid. The intervals are in {}\n",
        aligned(&lines),
        path.display()
    ))
}
