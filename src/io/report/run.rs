//! The results of one run, and the rows and figures that set them beside a reference.

use serde_json::{Map, Value, json};

use super::data::{Axis, Curve, Figure, Panel, Report, Row, Table};
use crate::statistics::Estimate;

/// The results of one model under one condition.
#[derive(Debug, Default)]
pub struct Run {
    pub summary: Map<String, Value>,
    /// Its row of the closing table.
    pub results: Vec<(&'static str, Estimate)>,
    pub tables: Vec<(&'static str, Table)>,
    pub warnings: Vec<String>,
    /// What the run is set against: more rows of the closing table, and more curves.
    pub beside: Vec<(&'static str, Run)>,
}

impl Run {
    pub fn put(&mut self, name: &str, value: Value) {
        self.summary.insert(name.into(), value);
    }

    /// Adds `NAME` and `NAME_error` to the summary: a number each, or a list for several estimates.
    pub fn put_estimates(&mut self, name: &str, estimates: &[Estimate]) {
        let part = |pick: fn(&Estimate) -> f64| match estimates {
            [one] => json!(pick(one)),
            _ => estimates.iter().map(pick).collect(),
        };
        self.put(name, part(|estimate| estimate.value));
        self.put(&format!("{name}_error"), part(|estimate| estimate.error));
    }

    /// Adds a number to the summary and to the closing table.
    pub fn show(&mut self, name: &'static str, value: f64) {
        self.put(name, json!(value));
        self.results.push((name, Estimate::without_error(value)));
    }

    /// The same, with its error.
    pub fn show_estimate(&mut self, name: &'static str, estimate: Estimate) {
        self.put_estimates(name, &[estimate]);
        self.results.push((name, estimate));
    }

    /// Adds a table that the plots show under this label, and that is not saved.
    pub fn draw(&mut self, label: &'static str, name: &'static str, table: Table) {
        self.beside.push((label, Self { tables: vec![(name, table)], ..Self::default() }));
    }

    /// Adds a row of published or standard values to the closing table.
    pub fn quote(&mut self, label: &'static str, values: &[(&'static str, f64)]) {
        let results = values.iter().map(|&(name, value)| (name, Estimate::without_error(value)));
        self.beside.push((label, Self { results: results.collect(), ..Self::default() }));
    }

    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.0 == name).map(|table| &table.1)
    }
}

/// The user's own data for one condition.
#[derive(Debug, Clone)]
pub struct Reference {
    pub label: String,
    /// With the names of the case's own columns.
    pub table: Table,
    /// What the case makes of it for the closing table.
    pub results: Vec<(&'static str, Estimate)>,
}

/// One flow with one kind of particle.
pub struct Condition {
    /// For people: `St 25`.
    pub label: String,
    /// For the names of files: `st25`.
    pub tag: String,
    /// Its steps, for the estimate of the time left.
    pub work: f64,
    pub reference: Option<Reference>,
}

/// A figure that is drawn for each condition.
pub struct Plot {
    pub name: &'static str,
    pub title: &'static str,
    /// For each panel, the table that it shows and two of its columns.
    pub panels: &'static [(&'static str, Axis, Axis)],
}

/// The report of a case that is one run, under this name.
pub fn alone(condition: &Condition, name: &str, mut run: Run, plots: &[Plot]) -> Report {
    let beside = std::mem::take(&mut run.beside);
    let mut rows = vec![condition.row(name, &run.results)];
    rows.extend(condition.rows_beside(&run, &beside));
    let mut runs = vec![(name, run)];
    runs.extend(beside);
    let figures = plots.iter().map(|plot| plot.figure(condition, "", &runs)).collect();
    let (_, Run { summary, tables, warnings, .. }) = runs.swap_remove(0);
    let tables = tables.into_iter().map(|(name, table)| (name.into(), table)).collect();
    Report { summary, tables, figures, rows, warnings, shortfall: None }
}

impl Condition {
    /// What the runs `beside` it, and then the reference, have of a run's results.
    pub fn rows_beside(&self, run: &Run, beside: &[(&str, Run)]) -> Vec<Row> {
        let quoted = beside.iter().map(|(label, other)| (*label, &other.results));
        let given = self.reference.iter().map(|given| (given.label.as_str(), &given.results));
        quoted
            .chain(given)
            .filter_map(|(label, results)| self.row_like(run, label, results))
            .collect()
    }

    /// A row of those of a run's results that are among the `given`, if any are given.
    fn row_like(&self, run: &Run, label: &str, given: &[(&'static str, Estimate)]) -> Option<Row> {
        let known = |name: &str| given.iter().find(|result| result.0 == name);
        let results = run
            .results
            .iter()
            .map(|&(name, _)| known(name).copied().unwrap_or((name, Estimate::UNKNOWN)));
        (!given.is_empty()).then(|| self.row(label, &results.collect::<Vec<_>>()))
    }

    pub fn row(&self, model: &str, results: &[(&'static str, Estimate)]) -> Row {
        Row { condition: self.label.clone(), model: model.into(), results: results.to_vec() }
    }
}

impl Plot {
    pub fn figure(&self, condition: &Condition, suffix: &str, runs: &[(&str, Run)]) -> Figure {
        let panel = |&(table, x, y): &(&str, Axis, Axis)| {
            let models =
                runs.iter().filter_map(|(name, run)| Some((*name, run.table(table)?, false)));
            let reference =
                condition.reference.iter().map(|given| (&*given.label, &given.table, true));
            let curves = models.chain(reference).filter_map(|(label, table, is_reference)| {
                let points = table.column(x.column)?.iter().zip(table.column(y.column)?);
                // Of several trajectories, a plot shows the first.
                let particles = table.column("particle");
                let shown = points
                    .enumerate()
                    .filter(|(row, _)| particles.is_none_or(|ids| ids[*row] == ids[0]));
                let points = shown.map(|(_, (&x, &y))| (x, y)).collect();
                Some(Curve { label: label.into(), points, is_reference })
            });
            Panel { x, y, curves: curves.collect() }
        };
        Figure {
            name: format!("{}{suffix}", self.name),
            title: format!("{}: {}", self.title, condition.label),
            panels: self.panels.iter().map(panel).collect(),
        }
    }
}
