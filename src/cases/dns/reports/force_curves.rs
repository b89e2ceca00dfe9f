//! The autocorrelations, the PDFs, and the measured results against the predicted.

use super::measurements::{MODEL, Measurement};
use crate::cases::free_particle::TIME;
use crate::io::report::{Axis, Plot, Run, Table};
use crate::statistics::{Interval, Statistics};

const LAG: Axis = Axis::linear("lag", "lag, t U/D");
const DEVIATION: Axis = Axis::linear("deviation", "standard deviations from the mean");
/// For the drag and for the lateral force.
const TABLES: [[&str; 2]; 2] =
    [["drag-autocorrelation", "drag-pdf"], ["lateral-autocorrelation", "lateral-pdf"]];
/// Half the width of a mark in the parity plot, as a factor.
const MARK: f64 = 1.04;

/// The three components of the force in a table, against time.
pub const fn force_panels(table: &'static str) -> [(&'static str, Axis, Axis); 3] {
    [
        (table, TIME, Axis::linear("force_x", "force along x, over ρ U² D²")),
        (table, TIME, Axis::linear("force_y", "force along y")),
        (table, TIME, Axis::linear("force_z", "force along z")),
    ]
}

pub const AUTOCORRELATION: Plot = Plot {
    name: "autocorrelation",
    title: "Autocorrelation of the force",
    panels: &[
        (TABLES[0][0], LAG, Axis::linear("autocorrelation", "drag")),
        (TABLES[1][0], LAG, Axis::linear("autocorrelation", "lateral force")),
    ],
};

pub const PDF: Plot = Plot {
    name: "pdf",
    title: "PDF of the force",
    panels: &[
        (TABLES[0][1], DEVIATION, Axis::linear("density", "drag")),
        (TABLES[1][1], DEVIATION, Axis::linear("density", "lateral force")),
    ],
};

pub const PARITY: Plot = Plot {
    name: "parity",
    title: "DNS and model",
    panels: &[(
        "parity",
        Axis::logarithmic("predicted", "model"),
        Axis::logarithmic("measured", "DNS, with its 95% interval"),
    )],
};

/// `times` are the model's time scales of the two.
pub fn put_shapes(run: &mut Run, statistics: [&Statistics; 2], times: [f64; 2]) {
    for ((statistics, time), [autocorrelation, pdf]) in
        statistics.into_iter().zip(times).zip(TABLES)
    {
        let lags = statistics.autocorrelation.iter();
        let lags = lags.map(|&(lag, value)| (lag, parts(value), (-lag / time).exp()));
        put_curve(run, autocorrelation, ["lag", "autocorrelation"], lags);
        let bins = statistics.distribution.bins.iter();
        let bins = bins.map(|bin| (bin.centre, parts(bin.density), bin.gaussian));
        put_curve(run, pdf, ["deviation", "density"], bins);
    }
}

/// Each point is a place, a value with its two ends, and the model's value.
fn put_curve(
    run: &mut Run,
    name: &'static str,
    [x, y]: [&str; 2],
    points: impl Iterator<Item = (f64, [f64; 3], f64)>,
) {
    let rows: Vec<_> = points.map(|(x, [y, low, high], model)| [x, y, low, high, model]).collect();
    let [low, high, model] = ["low", "high", "model"].map(|suffix| format!("{y}_{suffix}"));
    run.tables.push((name, Table::from_rows([x, y, &low, &high, &model], &rows)));
    let line = |column: usize| rows.iter().map(move |row| [row[0], row[column]]);
    run.draw(MODEL, name, Table::from_rows([x, y], &line(4).collect::<Vec<_>>()));
    let ends: Vec<_> = line(2).chain([[f64::NAN; 2]]).chain(line(3)).collect();
    run.draw("95% interval", name, Table::from_rows([x, y], &ends));
}

/// A diamond and a bar for each measurement, and the line on which the two agree.
pub fn put_parity(run: &mut Run, measurements: &[Measurement]) {
    let table = |points: &[[f64; 2]]| Table::from_rows(["predicted", "measured"], points);
    let mut diagonal = Vec::new();
    for &Measurement { name, measured, predicted: x } in measurements {
        let [y, low, high] = parts(measured);
        let diamond = [[x, y * MARK], [x * MARK, y], [x, y / MARK], [x / MARK, y], [x, y * MARK]];
        let bar = [[f64::NAN; 2], [x, low], [x, y], [x, high]];
        run.draw(name, "parity", table(&[&diamond[..], &bar].concat()));
        diagonal.extend([x, y].into_iter().filter(|value| *value > 0.0).map(|value| [value; 2]));
    }
    diagonal.sort_by(|one, other| one[0].total_cmp(&other[0]));
    run.draw("equal", "parity", table(&diagonal));
}

/// The value and the two ends.
fn parts(Interval { value, low, high }: Interval) -> [f64; 3] {
    [value, low, high]
}
