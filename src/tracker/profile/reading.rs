//! What was understood of a profile's tables.

use super::columns::{Axes, USUAL_AXES};
use super::gather::{Origin, Tables};
use super::geometry::Extent;
use super::mapping::powers;
use super::reducer::Reducer;
use super::units::{System, si_unit};
use crate::io::rounded_text;

/// More columns than this are counted, and not named.
const MOST_NAMED: usize = 12;

/// The column that gave a quantity.
#[derive(Debug, Clone)]
pub struct SourceColumn {
    /// Its key under `flow.columns`.
    pub quantity: &'static str,
    /// Its table's path.
    pub file: String,
    /// Its number and its heading.
    pub column: String,
    /// What its numbers were taken to be in.
    pub unit: String,
}

/// How the tables were read.
#[derive(Debug, Clone)]
pub struct Reading {
    /// The columns that were used.
    pub sources: Vec<SourceColumn>,
    /// Those that look like stresses or rms velocities, and were not.
    pub unused: Vec<String>,
    /// Whole sentences on the rows and the axes.
    pub notes: Vec<String>,
}

impl Reading {
    pub(super) fn new(tables: &Tables, reducer: &Reducer) -> Self {
        let is_used = |table, index| reducer.used.iter().any(|used| used.is_at(table, index));
        let unused = tables.fluctuation_columns().filter(|&(table, index)| !is_used(table, index));
        let unused = unused.map(|(table, index)| match tables.tables.len() {
            1 => table.describe(index),
            _ => format!("{} of {}", table.describe(index), file_name(&table.path)),
        });
        let mut notes = Vec::from_iter(note_on_axes(tables.axes));
        for table in tables.tables.iter().map(|table| &table.text).filter(|it| it.masked_rows > 0) {
            let (file, count) = (file_name(&table.path), table.masked_rows);
            notes.push(format!(
                "Rows of {file} that are masked or undefined, and left out: {count}."
            ));
        }
        notes.extend(notes_on_geometry(reducer));
        let sources = reducer.used.iter().map(|&origin| source(reducer, origin)).collect();
        Self { sources, unused: unused.collect(), notes }
    }

    /// All of it, for people.
    pub(super) fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let mut sources: Vec<_> = self.sources.iter().collect();
        sources.sort_by_key(|source| &source.file);
        for of_file in sources.chunk_by(|first, second| first.file == second.file) {
            lines.push(format!("From {}:", of_file[0].file));
            lines.extend(of_file.iter().map(|source| {
                format!("  {:8} {}, in {}", source.quantity, source.column, source.unit)
            }));
        }
        lines.extend(self.unused_list().map(|list| format!("Stresses not used: {list}.")));
        [lines, self.notes.clone()].concat()
    }

    /// The column of the first of these quantities that was used, as a message names it.
    pub(super) fn column(&self, keys: &[&str]) -> Option<String> {
        let source = self.sources.iter().find(|source| keys.contains(&source.quantity))?;
        Some(format!("{} of {}", source.column, file_name(source.file.as_ref())))
    }

    pub(super) fn unused_list(&self) -> Option<String> {
        let named = self.unused[..self.unused.len().min(MOST_NAMED)].join(", ");
        match self.unused.len() {
            0 => None,
            1..=MOST_NAMED => Some(named),
            count => Some(format!("{named} and {} more", count - MOST_NAMED)),
        }
    }
}

fn source(reducer: &Reducer, origin: Origin) -> SourceColumn {
    let unit = match reducer.system_of(origin) {
        System::Wall => "wall units".into(),
        System::Si if origin.factor == 1.0 => si_unit(powers(origin.key)).into(),
        System::Si => {
            format!("units of {} {}", rounded_text(origin.factor, 4), si_unit(powers(origin.key)))
        }
    };
    SourceColumn {
        quantity: origin.key,
        file: origin.table.path.display().to_string(),
        column: origin.describe(),
        unit,
    }
}

fn file_name(path: &std::path::Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

fn note_on_axes(axes: Axes) -> Option<String> {
    let [along, normal, _] = axes.map(|axis| ["x", "y", "z"][axis]);
    (axes != USUAL_AXES).then(|| {
        format!("In the tables the flow is along {along}, and {normal} is normal to the wall.")
    })
}

fn notes_on_geometry(reducer: &Reducer) -> Vec<String> {
    let geometry = reducer.geometry;
    let rows = match geometry.extent {
        Extent::Half => "the rows end at",
        Extent::PastCentre => "U is symmetric about",
        Extent::Whole => "the two halves are averaged about",
    };
    let [wall, centre] = [geometry.wall, geometry.centre].map(|y| rounded_text(y, 5));
    let mut notes = vec![format!("The wall is at y = {wall}, and {rows} {centre}.")];
    if geometry.ignored > 0.0 {
        notes.push(format!(
            "Below y+ {:.1}, U is a straight line from the wall to a wall function's first cell, \
             so those rows are left out.",
            geometry.ignored / reducer.length
        ));
    }
    notes
}
