//! The part of a report that every run of the tracker has.

use serde_json::{Value, json};

use super::units::SiUnits;
use crate::Flag;
use crate::io::report::{Run, Table};
use crate::tracker::{CloudRecord, FITTED_RANGE, FlagShares, TrajectoryPoint};

/// The warning about deposition in a flow without stresses.
pub const K_ALONE: &str = "the flow has only k, so every model but general overstates the \
                           wall-normal fluctuations next to a wall, and the deposition of light particles";

/// The steps, the flags, `history.csv` and `trajectories.csv`.
pub fn report_cloud(record: &CloudRecord, mut history: Table, units: Option<SiUnits>) -> Run {
    let (mut run, schedule) = (Run::default(), record.schedule);
    let mut trajectories = trajectory_table(&record.trajectories);
    run.put("particles", json!(record.count));
    run.put("steps", json!(record.steps));
    run.put("dt", json!(schedule.dt));
    run.put("time", json!(schedule.time(record.steps)));
    run.put("average_from", json!(schedule.time(schedule.settling_steps)));
    run.put("seconds_per_step", json!(record.seconds_per_step));
    if let Some(units) = units {
        run.put("length_unit_si", json!(units.length));
        run.put("velocity_unit_si", json!(units.velocity));
        units.add_columns(&mut history);
        units.add_columns(&mut trajectories);
    }
    let shares = record.flags.raised.iter().map(|&(_, name, share)| (name.into(), share.into()));
    run.put("outside_fitted_range", json!(record.flags.outside_fit));
    run.put("flags", Value::Object(shares.collect()));
    run.warnings.extend(flag_warning(&record.flags));
    run.warnings.extend(preset_warning(&record.flags));
    run.tables.extend([("history", history), ("trajectories", trajectories)]);
    run
}

/// `trajectories.csv`.
pub fn trajectory_table(points: &[TrajectoryPoint]) -> Table {
    let row = |point: &TrajectoryPoint| {
        let ([x, y, z], [u, v, w]) = (point.position, point.velocity);
        [point.time, point.particle as f64, x, y, z, u, v, w]
    };
    let columns = ["time", "particle", "x", "y", "z", "u", "v", "w"];
    Table::from_rows(columns, &points.iter().map(row).collect::<Vec<_>>())
}

/// `None` unless the particles often followed the eddies, under a model that is wrong for that.
fn preset_warning(flags: &FlagShares) -> Option<String> {
    let (.., share) = flags.raised.iter().find(|raised| raised.0 == Flag::FollowsEddies)?;
    (*share >= 0.01).then(|| {
        "these particles follow the eddies, so the force on a fixed sphere does not suit them; \
         use model.preset = \"general\""
            .into()
    })
}

/// `None` if every flag was too rare to matter.
fn flag_warning(flags: &FlagShares) -> Option<String> {
    const RARE: f64 = 1e-3;
    let percent = |share: f64| format!("{:.1}%", 100.0 * share);
    let list = |of_fit: bool| {
        let common = flags
            .raised
            .iter()
            .filter(|(flag, _, share)| flag.is_in(FITTED_RANGE) == of_fit && *share >= RARE);
        let items: Vec<_> =
            common.map(|&(_, name, share)| format!("{name} {}", percent(share))).collect();
        Some(items.join(", ")).filter(|list| !list.is_empty())
    };
    let outside = percent(flags.outside_fit);
    let fit =
        list(true).map(|list| format!("{outside} of evaluations left the fitted range ({list})"));
    let others = list(false).map(|list| format!("evaluations flagged {list}"));
    fit.into_iter().chain(others).reduce(|fit, others| format!("{fit}; {others}"))
}
