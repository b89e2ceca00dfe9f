//! The report of particles in a channel, whether a model or a DNS moved them.

use super::units::SiUnits;
use crate::io::report::{Axis, Plot, Run, Table};
use crate::statistics::Estimate;
use crate::tracker::Contact;
use crate::tracker::sampling::{ChannelSnapshot, ChannelStatistics, SUBLAYER, Slab};

/// The first columns of `profiles.csv`; the errors of all but the first follow.
pub const COLUMNS: [&str; 7] =
    ["y_plus", "concentration", "u_mean", "u_rms", "v_rms", "w_rms", "uv"];
const PEAKS: [&str; 3] = ["peak_u_rms", "peak_v_rms", "peak_w_rms"];

const Y: Axis = Axis::linear("y_plus", "wall distance y+");
const LOG_Y: Axis = Axis::logarithmic("y_plus", "wall distance y+");
const TIME: Axis = Axis::linear("time", "time t+");
const LOG_TIME: Axis = Axis::logarithmic("time", "time t+");

pub const PLOTS: [Plot; 4] = [
    Plot {
        name: "concentration",
        title: "Particle concentration",
        panels: &[
            ("profiles", LOG_Y, Axis::logarithmic("concentration", "concentration / bulk")),
            ("history", TIME, Axis::linear("core_concentration", "core concentration / bulk")),
        ],
    },
    Plot {
        name: "velocities",
        title: "Particle velocities",
        panels: &[
            ("profiles", Y, Axis::linear("u_rms", "streamwise rms, u+")),
            ("profiles", Y, Axis::linear("v_rms", "wall-normal rms, v+")),
            ("profiles", Y, Axis::linear("w_rms", "spanwise rms, w+")),
            ("profiles", Y, Axis::linear("uv", "covariance, uv+")),
            ("profiles", LOG_Y, Axis::linear("u_mean", "mean velocity, U+")),
        ],
    },
    Plot {
        name: "trajectories",
        title: "One particle's path",
        panels: &[
            ("trajectories", TIME, Axis::linear("y", "height above the lower wall, y+")),
            ("trajectories", TIME, Axis::linear("z", "spanwise position, z+")),
        ],
    },
    Plot {
        name: "dispersion",
        title: "Dispersion",
        panels: &[
            ("history", LOG_TIME, Axis::logarithmic("x_variance", "variance of x+")),
            ("history", LOG_TIME, Axis::logarithmic("z_variance", "variance of z+")),
        ],
    },
];

/// Adds the main figures, the warnings and `profiles.csv`.
pub fn put(
    run: &mut Run,
    statistics: &ChannelStatistics,
    contact: Contact,
    units: Option<SiUnits>,
) {
    let core = statistics.core_concentration;
    let (range, deposition) = (statistics.concentration_range, statistics.deposition_velocity);
    run.put_estimates("core_concentration", &[core]);
    run.put_estimates("concentration_range", &range);
    run.put_estimates("peak_velocity_rms", &statistics.peak_rms);
    run.results.push(("core_concentration", core));
    run.results.extend(PEAKS.into_iter().zip(statistics.peak_rms));
    match contact {
        Contact::Absorb => {
            run.put_estimates("deposition_velocity", &[deposition]);
            run.results.push(("deposition_velocity", deposition));
            if let Some(units) = units {
                run.put_estimates("deposition_velocity_si", &[deposition.scaled(units.velocity)]);
            }
            if core.value.is_nan() {
                let warning = "every particle had deposited before time.average_from; lower it";
                run.warnings.push(warning.into());
            }
        }
        Contact::Reflect => {
            let names = ["least_concentration", "greatest_concentration"];
            run.results.extend(names.into_iter().zip(range));
        }
    }
    units.inspect(|units| units.add_results(&mut run.results));
    run.warnings.extend(drift_warning(statistics));
    let mut profiles = table(&statistics.slabs);
    units.inspect(|units| units.add_columns(&mut profiles));
    run.tables.insert(0, ("profiles", profiles));
}

/// `None` if the concentration is steady, as far as the samples tell.
pub fn drift_warning(statistics: &ChannelStatistics) -> Option<String> {
    let &ChannelStatistics { core_concentration: core, core_drift: drift, .. } = statistics;
    (drift.value.abs() > 3.0 * drift.error && drift.value.abs() > 0.05 * core.value).then(|| {
        format!(
            "not steady: the core concentration changed by {:+.0}% between the halves of the \
             averaging window",
            100.0 * drift.value / core.value
        )
    })
}

/// `profiles.csv`.
pub fn table(slabs: &[Slab]) -> Table {
    let cells = |&Slab { concentration, u_mean, rms: [u, v, w], uv, .. }: &Slab| {
        [concentration, u_mean, u, v, w, uv]
    };
    let rows: Vec<_> = slabs.iter().map(cells).collect();
    Table::with_errors(&COLUMNS, slabs.iter().map(|slab| slab.y).collect(), &rows)
}

/// `history.csv`.
pub fn history(snapshots: &[ChannelSnapshot]) -> Table {
    let row = |it: &ChannelSnapshot| {
        [it.time, it.airborne, it.core_concentration, it.x_variance, it.z_variance]
    };
    let columns = ["time", "airborne", "core_concentration", "x_variance", "z_variance"];
    Table::from_rows(columns, &snapshots.iter().map(row).collect::<Vec<_>>())
}

/// The figures of the closing table that a reference's profiles give.
pub fn of_reference(table: &Table, height: f64) -> Vec<(&'static str, Estimate)> {
    let points = |name: &str| table.points(COLUMNS[0], name);
    let within = |distance: f64| {
        let mut points = points("concentration");
        points.retain(|[y, _]| (y - height).abs() <= distance);
        points
    };
    let extreme = |points: Vec<[f64; 2]>, pick: fn(f64, f64) -> f64| {
        points.iter().map(|point| point[1]).fold(f64::NAN, pick)
    };
    let (area, width) = within(0.5 * height).windows(2).fold((0.0, 0.0), |(area, width), pair| {
        let step = pair[1][0] - pair[0][0];
        (area + step * pair[0][1].midpoint(pair[1][1]), width + step)
    });
    let mut results = vec![
        ("core_concentration", area / width),
        ("least_concentration", extreme(within(height - SUBLAYER), f64::min)),
        ("greatest_concentration", extreme(within(height - SUBLAYER), f64::max)),
    ];
    results.extend(
        PEAKS
            .into_iter()
            .zip(&COLUMNS[3..])
            .map(|(name, column)| (name, extreme(points(column), f64::max))),
    );
    results.into_iter().map(|(name, value)| (name, Estimate::without_error(value))).collect()
}
