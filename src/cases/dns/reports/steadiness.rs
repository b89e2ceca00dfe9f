//! Whether a result that should settle has done so.

use serde_json::json;

use crate::io::report::Run;
use crate::recording::Loads;

/// Between the two halves of the average.
const MOST_DRIFT: f64 = 2e-3;

/// Records where the average starts, and the change between the means of its two halves.
pub fn put_drift(run: &mut Run, name: &str, from: f64, [earlier, later]: [f64; 2]) {
    let drift = later / earlier - 1.0;
    run.put("average_from", json!(from));
    run.put("drift", json!(drift));
    if !drift.is_finite() {
        run.warnings.push(format!("the run is too short to tell whether the {name} is steady"));
    } else if drift.abs() > MOST_DRIFT {
        run.warnings.push(format!(
            "the {name} is not steady: it changes by {:.2}% between the halves of its average; \
             raise time.end",
            100.0 * drift
        ));
    }
}

pub fn put_drag_drift(run: &mut Run, averaged: &Loads) {
    let drags = averaged.halves().map(|half| half.mean_force()[0]);
    put_drift(run, "drag", averaged.span()[0], drags);
}
