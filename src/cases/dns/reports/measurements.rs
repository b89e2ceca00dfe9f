//! Results with their 95% intervals, each beside what the model predicts.

use serde_json::{Map, Value, json};

use crate::io::report::{Run, Table};
use crate::recording::block_interval;
use crate::statistics::{Estimate, Interval};

/// The legend's and the closing table's name for a prediction.
pub const MODEL: &str = "model";

/// One result. A prediction that the model does not make is NaN.
#[derive(Clone, Copy)]
pub struct Measurement {
    pub name: &'static str,
    pub measured: Interval,
    pub predicted: f64,
}

impl Measurement {
    pub fn new(name: &'static str, measured: Interval, predicted: f64) -> Self {
        Self { name, measured, predicted }
    }

    /// From a window's mean, of which the model says nothing.
    pub fn of_blocks(name: &'static str, estimate: Estimate) -> Self {
        Self::new(name, block_interval(estimate), f64::NAN)
    }
}

/// Puts `NAME`, `NAME_interval` and `model.NAME` in the summary, and the same in the one row of
/// `statistics.csv`. Those that are `shown` also make the closing table.
pub fn put_measurements(run: &mut Run, measurements: &[Measurement], shown: &[&str]) {
    let (mut table, mut model) = (Table::default(), Map::new());
    for &Measurement { name, measured: Interval { value, low, high }, predicted } in measurements {
        run.put(name, json!(value));
        run.put(&format!("{name}_interval"), json!([low, high]));
        if !predicted.is_nan() {
            model.insert(name.into(), json!(predicted));
        }
        let cells = [("", value), ("_low", low), ("_high", high), ("_model", predicted)];
        table.0.extend(cells.map(|(suffix, cell)| (format!("{name}{suffix}"), vec![cell])));
    }
    run.put(MODEL, Value::Object(model));
    run.tables.push(("statistics", table));

    let row = |pick: fn(&Measurement) -> f64| -> Vec<_> {
        let shown = measurements.iter().filter(|measurement| shown.contains(&measurement.name));
        shown
            .map(|measurement| (measurement.name, Estimate::without_error(pick(measurement))))
            .collect()
    };
    run.results.extend(row(|measurement| measurement.measured.value));
    let others = [
        ("95% from", row(|measurement| measurement.measured.low)),
        ("95% to", row(|measurement| measurement.measured.high)),
        (MODEL, row(|measurement| measurement.predicted)),
    ];
    run.beside.extend(others.map(|(name, results)| (name, Run { results, ..Run::default() })));
}
