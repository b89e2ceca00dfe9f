//! The results that several kinds of simulation share.

use serde_json::json;

use super::recording::Window;
use super::scales::FlowScales;
use crate::io::report::{Axis, Run};
use crate::statistics::Estimate;

pub const TIME: Axis = Axis::linear("time", "time");
pub const ENERGY: Axis = Axis::linear("kinetic_energy", "kinetic energy");
pub const DISSIPATION: Axis = Axis::linear("dissipation", "dissipation");

/// One for each of the blocks that give the errors.
const LEAST_TURNOVERS: f64 = 8.0;

type Measure = fn(FlowScales) -> f64;

/// The scales of a summary, by name.
pub const SCALES: [(&str, Measure); 5] = [
    ("kinetic_energy", |scales| scales.kinetic_energy),
    ("dissipation", |scales| scales.dissipation),
    ("taylor_reynolds", FlowScales::taylor_reynolds),
    ("kolmogorov_length", FlowScales::kolmogorov_length),
    ("spacing_over_kolmogorov", FlowScales::spacing_over_kolmogorov),
];

impl Run {
    /// Adds a number to the summary and to the closing table.
    pub(super) fn show(&mut self, name: &'static str, value: f64) {
        self.put(name, json!(value));
        self.results.push((name, Estimate::without_error(value)));
    }

    /// The same, with its error.
    pub(super) fn show_estimate(&mut self, name: &'static str, estimate: Estimate) {
        self.put_estimates(name, &[estimate]);
        self.results.push((name, estimate));
    }

    /// Says where the averages start, and whether they span enough of the largest eddies' lives.
    pub(super) fn put_window(&mut self, window: &Window, turnover: f64) {
        self.put("average_from", json!(window.from));
        if window.duration < LEAST_TURNOVERS * turnover {
            self.warnings.push(format!(
                "the averages span {:.1} turnovers of the largest eddies, and their errors are too \
                 small below {LEAST_TURNOVERS}; raise time.end",
                window.duration / turnover
            ));
        }
    }

    /// For a flow that decays: its last scales, and its resolution when it dissipated most.
    pub(super) fn put_decay(&mut self, last: FlowScales, peak_dissipation: f64) {
        SCALES.iter().for_each(|(name, measure)| self.put(name, json!(measure(last))));
        let peak = FlowScales { dissipation: peak_dissipation, ..last };
        self.show("peak_spacing_over_kolmogorov", peak.spacing_over_kolmogorov());
        self.warnings.extend(peak.coarseness("at the peak of the dissipation"));
    }
}
