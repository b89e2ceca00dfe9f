//! The path and the terminal velocity of a settling sphere.

use crate::dns::{Engine, Records};
use crate::recording::{FlowSampler, Loads, Recorded, SETTLED_SHARE, sphere_path};

pub struct SettlingSampler;

pub struct SettlingResults {
    pub time: f64,
    pub average_from: f64,
    /// The mean settling velocity over the window.
    pub velocity: f64,
    /// The same over each half of it.
    pub halves: [f64; 2],
    /// The time and the settling velocity, from rest.
    pub history: Vec<[f64; 2]>,
    pub path: Vec<[f64; 10]>,
    pub loads: Loads,
}

impl FlowSampler for SettlingSampler {
    type Results = SettlingResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        Loads::follow(engine, dt, records);
        sphere_path::follow(engine, records);
    }

    fn sample(&self, _: &mut Engine, _: Option<u64>, _: &mut Records) {}

    fn average_from(&self, now: f64) -> f64 {
        SETTLED_SHARE * now
    }

    fn results(&self, recorded: &Recorded) -> SettlingResults {
        let [path, averaged] =
            [0.0, recorded.average_from].map(|from| sphere_path::rows(recorded.records, from));
        let (earlier, later) = averaged.split_at(averaged.len() / 2);
        SettlingResults {
            time: recorded.engine.time(),
            average_from: recorded.average_from,
            velocity: mean_velocity(&averaged),
            halves: [earlier, later].map(mean_velocity),
            history: [[0.0; 2]]
                .into_iter()
                .chain(path.iter().map(|row| [row[0], -row[4]]))
                .collect(),
            path,
            loads: Loads::of(recorded.records),
        }
    }
}

/// The mean settling velocity between the first and the last of these rows of the trajectory.
fn mean_velocity(rows: &[[f64; 10]]) -> f64 {
    let ends = rows.first().zip(rows.last());
    ends.map_or(f64::NAN, |(first, last)| (first[1] - last[1]) / (last[0] - first[0]))
}
