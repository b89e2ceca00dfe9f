//! Results with their 95% intervals, each beside what the model predicts.

use serde_json::{Map, Value, json};

use super::recording::BLOCKS;
use crate::io::report::{Run, Table};
use crate::statistics::{Estimate, Interval};

/// The legend's and the closing table's name for a prediction.
pub const MODEL: &str = "model";

/// One result. A prediction that the model does not make is NaN.
#[derive(Clone, Copy)]
pub struct Finding {
    pub name: &'static str,
    pub measured: Interval,
    pub predicted: f64,
}

impl Finding {
    pub fn new(name: &'static str, measured: Interval, predicted: f64) -> Self {
        Self { name, measured, predicted }
    }

    /// From a window's mean, of which the model says nothing.
    pub fn of_blocks(name: &'static str, estimate: Estimate) -> Self {
        Self::new(name, block_interval(estimate), f64::NAN)
    }
}

/// From an error that a window's blocks gave.
pub fn block_interval(Estimate { value, error }: Estimate) -> Interval {
    Interval::student(value, error, (BLOCKS - 1) as f64)
}

impl Run {
    /// Puts `NAME`, `NAME_interval` and `model.NAME` in the summary, and the same in the one row of
    /// `statistics.csv`. Those that are `shown` also make the closing table.
    pub(super) fn put_findings(&mut self, findings: &[Finding], shown: &[&str]) {
        let (mut table, mut model) = (Table::default(), Map::new());
        for &Finding { name, measured: Interval { value, low, high }, predicted } in findings {
            self.put(name, json!(value));
            self.put(&format!("{name}_interval"), json!([low, high]));
            if !predicted.is_nan() {
                model.insert(name.into(), json!(predicted));
            }
            let cells = [("", value), ("_low", low), ("_high", high), ("_model", predicted)];
            table.0.extend(cells.map(|(suffix, cell)| (format!("{name}{suffix}"), vec![cell])));
        }
        self.put(MODEL, Value::Object(model));
        self.tables.push(("statistics", table));

        let row = |pick: fn(&Finding) -> f64| -> Vec<_> {
            let shown = findings.iter().filter(|finding| shown.contains(&finding.name));
            shown.map(|finding| (finding.name, Estimate::without_error(pick(finding)))).collect()
        };
        self.results.extend(row(|finding| finding.measured.value));
        let others = [
            ("95% from", row(|finding| finding.measured.low)),
            ("95% to", row(|finding| finding.measured.high)),
            (MODEL, row(|finding| finding.predicted)),
        ];
        self.beside.extend(others.map(|(name, results)| (name, Run { results, ..Run::default() })));
    }

    /// Adds a table that the plots show under this label, and that is not saved.
    pub(super) fn draw(&mut self, label: &'static str, name: &'static str, table: Table) {
        self.beside.push((label, Run { tables: vec![(name, table)], ..Run::default() }));
    }

    /// Adds a row of published or standard values to the closing table.
    pub(super) fn quote(&mut self, label: &'static str, values: &[(&'static str, f64)]) {
        let results = values.iter().map(|&(name, value)| (name, Estimate::without_error(value)));
        self.beside.push((label, Run { results: results.collect(), ..Run::default() }));
    }
}
