//! What a run returns: plain data, for the command to save, draw and print.

use serde_json::{Map, Value};

use crate::statistics::{Estimate, curve};

/// The results of a case.
#[derive(Debug, Clone, Default)]
pub struct Report {
    /// The contents of `summary.json`.
    pub summary: Map<String, Value>,
    /// Each with the name of its file, less `.csv`.
    pub tables: Vec<(String, Table)>,
    /// The plots.
    pub figures: Vec<Figure>,
    /// The closing table.
    pub rows: Vec<Row>,
    /// What the user should know before trusting the results.
    pub warnings: Vec<String>,
    /// Why it holds only the first of the case's runs.
    pub shortfall: Option<String>,
}

impl Report {
    /// Adds the report of a part of the run, with `tag` after its files' names and `label` before
    /// its warnings. Gives back its summary.
    pub(crate) fn take_in(&mut self, part: Self, label: &str, tag: &str) -> Map<String, Value> {
        let tagged = |name: &str| format!("{name}-{tag}");
        self.tables.extend(part.tables.into_iter().map(|(name, table)| (tagged(&name), table)));
        self.figures
            .extend(part.figures.into_iter().map(|it| Figure { name: tagged(&it.name), ..it }));
        self.rows.extend(part.rows);
        self.warnings.extend(part.warnings.iter().map(|warning| format!("{label}: {warning}")));
        part.summary
    }
}

/// The main figures of one run, or of a reference.
#[derive(Debug, Clone)]
pub struct Row {
    /// The flow or particle, where a case has several.
    pub condition: String,
    /// The model, or the reference's label.
    pub model: String,
    /// Each under its column's name. Rows with the same names follow each other.
    pub results: Vec<(&'static str, Estimate)>,
}

/// Named columns of one length. NaN is a value that is not known.
#[derive(Debug, Clone, Default)]
pub struct Table(pub Vec<(String, Vec<f64>)>);

impl Table {
    /// A table from its rows.
    pub fn from_rows<const N: usize>(names: [&str; N], rows: &[[f64; N]]) -> Self {
        let column = |index: usize| rows.iter().map(|row| row[index]).collect();
        Self((0..N).map(|index| (names[index].to_string(), column(index))).collect())
    }

    /// A table of a coordinate, then the values in `rows`, then their errors as `NAME_error`.
    pub fn with_errors(
        names: &[&str],
        coordinate: Vec<f64>,
        rows: &[impl AsRef<[Estimate]>],
    ) -> Self {
        let mut table = Self(vec![(names[0].into(), coordinate)]);
        for (suffix, is_error) in [("", false), ("_error", true)] {
            for (column, name) in names[1..].iter().enumerate() {
                let estimates = rows.iter().map(|row| row.as_ref()[column]);
                let parts = estimates.map(|it| if is_error { it.error } else { it.value });
                table.0.push((format!("{name}{suffix}"), parts.collect()));
            }
        }
        table
    }

    /// The bytes of its numbers.
    pub fn bytes(&self) -> u64 {
        self.0.iter().map(|column| size_of_val(&column.1[..]) as u64).sum()
    }

    /// The column of this name.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.0.iter().find(|column| column.0 == name).map(|column| column.1.as_slice())
    }

    /// The rows that have a number in both columns, in rising order of the first.
    pub fn points(&self, x: &str, y: &str) -> Vec<[f64; 2]> {
        let [x, y] = [x, y].map(|name| self.column(name).unwrap_or_default());
        curve(x.iter().zip(y).map(|(&x, &y)| [x, y]))
    }

    /// Adds a column `NAME_si`: the column `from`, multiplied by its unit.
    pub fn add_si(&mut self, name: &str, from: &str, unit: f64) {
        let values = self.column(from).unwrap_or_default().iter().map(|value| value * unit);
        self.0.push((format!("{name}_si"), values.collect()));
    }
}

/// One picture, with one legend for all its panels.
#[derive(Debug, Clone)]
pub struct Figure {
    /// The name of its file, less `.svg`.
    pub name: String,
    /// The line above it.
    pub title: String,
    /// From left to right, then downwards.
    pub panels: Vec<Panel>,
}

/// One pair of axes.
#[derive(Debug, Clone)]
pub struct Panel {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// Curves of one label share a colour.
    pub curves: Vec<Curve>,
}

/// A column, as a plot shows it.
#[derive(Debug, Clone, Copy)]
pub struct Axis {
    /// The column's name in a table.
    pub column: &'static str,
    /// The words beside the axis.
    pub label: &'static str,
    /// Such an axis leaves out values that are not positive.
    pub logarithmic: bool,
}

impl Axis {
    /// An evenly divided axis.
    pub const fn linear(column: &'static str, label: &'static str) -> Self {
        Self { column, label, logarithmic: false }
    }

    /// An axis divided by factors.
    pub const fn logarithmic(column: &'static str, label: &'static str) -> Self {
        Self { column, label, logarithmic: true }
    }
}

/// One line of a plot.
#[derive(Debug, Clone)]
pub struct Curve {
    /// Its entry in the legend.
    pub label: String,
    /// The line breaks at a point that is not finite.
    pub points: Vec<(f64, f64)>,
    /// Whether it is the user's reference, which is drawn as symbols.
    pub is_reference: bool,
}
