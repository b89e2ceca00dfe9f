//! The keys and the table of a flow that the built-in turbulence models solve.

use super::units::SiUnits;
use crate::io::case_file::{Keys, Number, OneOf};
use crate::io::report::Table;
use crate::tracker::rans::{RansProblem, RansSolution, Section, TurbulenceModel};

pub const KEYS: [&str; 2] = ["flow.turbulence_model", "flow.first_cell_y_plus"];

/// With a smooth wall.
pub fn read(keys: &mut Keys, section: Section) -> RansProblem {
    let model = match keys.or(KEYS[0], OneOf(&["k-epsilon", "k-omega-sst"]), "k-epsilon") {
        "k-omega-sst" => TurbulenceModel::KOmegaSst,
        _ => TurbulenceModel::KEpsilon,
    };
    let first_cell = keys.optional(KEYS[1], Number(0.1, 1e6));
    RansProblem { section, model, first_cell, roughness: 0.0 }
}

/// `flow.csv`, with a row for each cell.
pub fn table(flow: &RansSolution, units: Option<SiUnits>) -> (String, Table) {
    let row = |&y: &f64| {
        let station = flow.at(y);
        [y, station.velocity, 1.5 * station.rms[0].powi(2), station.epsilon]
    };
    let rows: Vec<_> = flow.centres().iter().map(row).collect();
    let mut table = Table::from_rows(["y_plus", "u", "k", "epsilon"], &rows);
    units.inspect(|units| units.add_columns(&mut table));
    ("flow".into(), table)
}
