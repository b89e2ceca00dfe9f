//! The summary, the tables and the plots of free particles.

use serde_json::json;

use super::flow::Stream;
use crate::cases::cloud::{SiUnits, report_cloud};
use crate::io::report::{Axis, Plot, Run, Table};
use crate::statistics::Estimate;
use crate::tracker::sampling::{DispersionSampler, DispersionStatistics};
use crate::tracker::{Cloud, ParticleProperties};

pub const TIME: Axis = Axis::linear("time", "time, t U/D");
const LOG_TIME: Axis = Axis::logarithmic("time", "time, t U/D");
pub const TRAJECTORIES: Plot = Plot {
    name: "trajectories",
    title: "One particle's path",
    panels: &[
        ("trajectories", TIME, Axis::linear("x", "streamwise position, x/D")),
        ("trajectories", TIME, Axis::linear("y", "lateral position, y/D")),
        ("trajectories", TIME, Axis::linear("z", "lateral position, z/D")),
    ],
};
pub const VELOCITIES: Plot = Plot {
    name: "velocities",
    title: "One particle's velocity",
    panels: &[
        ("trajectories", TIME, Axis::linear("u", "streamwise velocity, u/U")),
        ("trajectories", TIME, Axis::linear("v", "lateral velocity, v/U")),
        ("trajectories", TIME, Axis::linear("w", "lateral velocity, w/U")),
    ],
};
pub const PLOTS: [Plot; 3] = [
    TRAJECTORIES,
    VELOCITIES,
    Plot {
        name: "dispersion",
        title: "Dispersion",
        panels: &[
            ("history", LOG_TIME, Axis::logarithmic("x_variance", "variance of x/D")),
            ("history", LOG_TIME, Axis::logarithmic("y_variance", "variance of y/D")),
            ("history", LOG_TIME, Axis::logarithmic("z_variance", "variance of z/D")),
        ],
    },
];
pub const REFERENCE_COLUMNS: [&str; 11] =
    ["time", "particle", "x", "y", "z", "u", "v", "w", "x_variance", "y_variance", "z_variance"];

pub fn report(cloud: &Cloud<DispersionSampler>, flow: &Stream, response_time: f64) -> Run {
    let rows =
        cloud.history.iter().map(|it| [it.time, it.variances[0], it.variances[1], it.variances[2]]);
    let columns = ["time", "x_variance", "y_variance", "z_variance"];
    let history = Table::from_rows(columns, &rows.collect::<Vec<_>>());
    let mut run = report_cloud(&cloud.record, history, flow.units);

    let DispersionStatistics { velocity_mean: mean, velocity_rms: rms, diffusivity, is_too_short } =
        cloud.statistics;
    let relative_rms = rms.map(|rms| rms.scaled(flow.intensity.recip()));
    run.put_estimates("velocity_mean", &mean);
    run.put_estimates("velocity_rms", &relative_rms);
    run.put_estimates("diffusivity", &diffusivity);
    run.put("reynolds", json!(flow.reynolds));
    run.put("intensity", json!(flow.intensity));
    run.put("size_ratio", json!(flow.size_ratio));
    run.results.push(("u_mean", mean[0]));
    run.results.extend(["u_rms", "v_rms", "w_rms"].into_iter().zip(relative_rms));
    run.results.push(("y_diffusivity", diffusivity[1]));
    if let Some(units) = flow.units {
        let [mean, rms] = [mean, rms].map(|axes| axes.map(|axis| axis.scaled(units.velocity)));
        let diffusivity = diffusivity.map(|axis| axis.scaled(units.velocity * units.length));
        run.put_estimates("velocity_mean_si", &mean);
        run.put_estimates("velocity_rms_si", &rms);
        run.put_estimates("diffusivity_si", &diffusivity);
        run.results.push(("u_mean_si", mean[0]));
        run.results.extend(["u_rms_si", "v_rms_si", "w_rms_si"].into_iter().zip(rms));
        run.results.push(("y_diffusivity_si", diffusivity[1]));
    }

    if is_too_short {
        let warning = "the record is too short to give errors; raise time.end or particles.count";
        run.warnings.push(warning.into());
    }
    let schedule = cloud.record.schedule;
    if schedule.time(schedule.settling_steps) < 3.0 * response_time {
        let warning = "not steady: averaging began within three response times of the release";
        run.warnings.push(warning.into());
    }
    run
}

/// Adds the mean velocity through the fluid along gravity, and its value in `still` fluid.
pub fn put_settling(
    run: &mut Run,
    cloud: &Cloud<DispersionSampler>,
    particle: &ParticleProperties,
    still: f64,
    units: SiUnits,
) {
    let (acceleration, size) = (particle.acceleration, particle.weight());
    if size == 0.0 {
        return;
    }
    let mut settling = Estimate { value: -acceleration[0] / size, error: 0.0 };
    for (mean, part) in cloud.statistics.velocity_mean.iter().zip(acceleration) {
        settling.value += mean.value * part / size;
        settling.error = settling.error.hypot(mean.error * part / size);
    }
    run.show_estimate("settling_velocity_si", settling.scaled(units.velocity));
    run.show("still_settling_velocity_si", still * units.velocity);
}
