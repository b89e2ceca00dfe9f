//! The summary, the tables and the plots of particles in decaying turbulence.

use crate::cases::cloud::report_cloud;
use crate::io::report::{Axis, Plot, Run, Table};
use crate::statistics::Estimate;
use crate::tracker::sampling::{DisplacementSampler, Spread};
use crate::tracker::{Cloud, DecayingFlow};

const TIME: Axis = Axis::linear("time", "time [s]");
pub const PLOTS: [Plot; 1] = [Plot {
    name: "dispersion",
    title: "Dispersion",
    panels: &[
        ("history", TIME, Axis::linear("y_variance", "variance of y [m²]")),
        ("history", TIME, Axis::linear("v_rms", "lateral rms velocity [m/s]")),
    ],
}];
/// The first columns of `history.csv`; the errors of all but the first follow.
pub const REFERENCE_COLUMNS: [&str; 8] =
    ["time", "x_variance", "y_variance", "z_variance", "u_rms", "v_rms", "w_rms", "u_mean"];

/// `settling` is the particle's speed in still fluid.
pub fn report(cloud: &Cloud<DisplacementSampler>, flow: &DecayingFlow, settling: f64) -> Run {
    let spreads = &cloud.statistics;
    let cells = |it: &Spread| -> Vec<Estimate> {
        [&it.variance[..], &it.velocity_rms, &it.velocity_mean[..1]].concat()
    };
    let times = spreads.iter().map(|spread| spread.time).collect();
    let rows: Vec<_> = spreads.iter().map(cells).collect();
    let history = Table::with_errors(&REFERENCE_COLUMNS, times, &rows);
    let mut run = report_cloud(&cloud.record, history, None);

    if let Some(last) = spreads.last() {
        run.show_estimate("y_variance_si", last.variance[1]);
        run.show_estimate("v_rms_si", last.velocity_rms[1]);
    }
    run.show("still_settling_velocity_si", settling);
    let fluid = |it: &Spread| [it.time, (flow.turbulence(flow.velocity * it.time)[0] / 1.5).sqrt()];
    let fluid: Vec<_> = spreads.iter().map(fluid).collect();
    run.draw("fluid", "history", Table::from_rows(["time", "v_rms"], &fluid));
    run
}
