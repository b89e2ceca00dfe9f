//! The axes, scales and warnings that reports of turbulence share.

use serde_json::json;

use crate::io::report::{Axis, Run};
use crate::recording::{FlowScales, Period, SCALES};

pub const TIME: Axis = Axis::linear("time", "time");
pub const ENERGY: Axis = Axis::linear("kinetic_energy", "kinetic energy");
pub const DISSIPATION: Axis = Axis::linear("dissipation", "dissipation");

/// One for each of the blocks that give the errors.
const LEAST_TURNOVERS: f64 = 8.0;

/// Cells up to this many Kolmogorov lengths wide resolve the dissipation (Pope 2000, §9.1.2).
const WIDEST_CELL: f64 = 2.1;

/// Says where the averages start, and whether they span enough of the largest eddies' lives.
pub fn put_window(run: &mut Run, window: Period, turnover: f64) {
    run.put("average_from", json!(window.from));
    if window.duration < LEAST_TURNOVERS * turnover {
        run.warnings.push(format!(
            "the averages span {:.1} turnovers of the largest eddies, and their errors are too \
                 small below {LEAST_TURNOVERS}; raise time.end",
            window.duration / turnover
        ));
    }
}

/// For a flow that decays: its last scales, and its resolution when it dissipated most.
pub fn put_decay(run: &mut Run, last: FlowScales, peak_dissipation: f64) {
    SCALES.iter().for_each(|(name, measure)| run.put(name, json!(measure(last))));
    let peak = FlowScales { dissipation: peak_dissipation, ..last };
    run.show("peak_spacing_over_kolmogorov", peak.spacing_over_kolmogorov());
    run.warnings.extend(resolution_warning(peak, "at the peak of the dissipation"));
}

/// Says so if the cells are too wide.
pub fn resolution_warning(scales: FlowScales, when: &str) -> Option<String> {
    let ratio = scales.spacing_over_kolmogorov();
    (ratio > WIDEST_CELL).then(|| {
        format!(
            "h/eta is {ratio:.2} {when}, above {WIDEST_CELL}: the smallest eddies are not \
                 resolved; use at least {:.2} times the cells along each axis, or a lower \
                 Reynolds number",
            (100.0 * ratio / WIDEST_CELL).ceil() / 100.0
        )
    })
}
