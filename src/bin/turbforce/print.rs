//! Numbers and tables as text.

use std::io::{self, Write};

use crate::job;

/// A line on standard error, from one rank. Nobody can be told if that fails.
pub fn note(line: &str) {
    if !job::is_silent() {
        let _ = writeln!(io::stderr(), "{line}");
    }
}

/// A number to this many significant digits.
pub fn significant(number: f64, digits: usize) -> String {
    if number == 0.0 {
        "0".into()
    } else if (1e-4..1e6).contains(&number.abs()) {
        let decimals = digits as f64 - 1.0 - number.abs().log10().floor();
        format!("{number:.*}", decimals.max(0.0) as usize)
    } else {
        format!("{number:.*e}", digits - 1)
    }
}

/// A span of wall-clock time, to two digits or so.
pub fn duration(seconds: f64) -> String {
    let units = [("days", 86_400.0), ("h", 3600.0), ("min", 60.0)];
    match units.into_iter().find(|unit| seconds >= 2.0 * unit.1) {
        Some((name, unit)) => format!("{} {name}", significant(seconds / unit, 2)),
        None => format!("{seconds:.0} s"),
    }
}

/// Rows of cells in columns that line up.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
