//! The table and the plot of the force and the torque on a sphere.

use std::path::Path;

use super::force_curves::force_panels;
use crate::io::Result;
use crate::io::case_file::load_columns;
use crate::io::report::{Plot, Run, Table};
use crate::recording::Loads;

const COLUMNS: [&str; 8] = [
    "time",
    "drag_coefficient",
    "force_x",
    "force_y",
    "force_z",
    "torque_x",
    "torque_y",
    "torque_z",
];
/// The plot leaves out this share of the record, for the blow of the start would dwarf the rest.
const UNSHOWN_START: f64 = 0.03;
const MOST_SHOWN: usize = 4000;

pub const FORCES: Plot =
    Plot { name: "forces", title: "Force on the sphere", panels: &force_panels("shown") };

/// A table with the time and any other column of `forces.csv`.
pub fn read_reference(path: &Path) -> Result<Table> {
    load_columns(path, &COLUMNS.map(|name| (name, &[][..])), 0)
}

/// Adds `forces.csv`, and the curves of its plot.
pub fn put(run: &mut Run, loads: &Loads) {
    run.tables.push(("forces", Table::from_rows(COLUMNS, &loads.rows().collect::<Vec<_>>())));
    let [from, to] = loads.span();
    let later = loads.since(from + UNSHOWN_START * (to - from));
    let shown: Vec<_> = later.rows().step_by(1 + (later.rows().len() + 1) / MOST_SHOWN).collect();
    run.draw("DNS", "shown", Table::from_rows(COLUMNS, &shown));
}
