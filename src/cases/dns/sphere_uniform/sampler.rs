//! The drag, the lift and the shedding of a sphere in a uniform stream.

use std::f64::consts::FRAC_PI_8;

use crate::dns::{Engine, Records};
use crate::recording::{FlowSampler, HistoryRecord, Loads, Recorded, SETTLED_SHARE};
use crate::statistics::{Oscillation, oscillation};

/// Above this Reynolds number the wake may lose its symmetry (Johnson & Patel 1999).
pub const SYMMETRIC_UP_TO: f64 = 200.0;
/// A lift coefficient that swings by less is not shedding.
const LEAST_SWING: f64 = 1e-4;

pub const HISTORY: HistoryRecord<3> = HistoryRecord(["time", "inflow_velocity", "bulk_velocity"]);

pub struct UniformSampler {
    pub reynolds: f64,
    /// Where the sphere's axis enters the box.
    pub inlet: [f64; 3],
}

pub struct UniformResults {
    pub drag_coefficient: f64,
    pub lift_coefficient: f64,
    /// Of the lateral force that swings most.
    pub shedding: Option<Oscillation>,
    /// The largest departures from 1 of the inflow and of the bulk velocity.
    pub departures: [f64; 2],
    pub loads: Loads,
    /// The same, over the averaging window.
    pub averaged: Loads,
    pub history: Vec<[f64; 3]>,
}

impl FlowSampler for UniformSampler {
    type Results = UniformResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        Loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let mut values = [[0.0; 4]];
        let inflow = engine.sample(&[self.inlet], &mut values).map_or(f64::NAN, |()| values[0][0]);
        HISTORY.offer(records, [engine.time(), inflow, engine.totals().velocity[0]]);
    }

    fn average_from(&self, now: f64) -> f64 {
        now * if self.reynolds > SYMMETRIC_UP_TO { 0.5 } else { SETTLED_SHARE }
    }

    fn results(&self, recorded: &Recorded) -> UniformResults {
        let (loads, history) = (Loads::of(recorded.records), HISTORY.rows(recorded.records));
        let averaged = loads.since(recorded.average_from);
        let [drag, along_y, along_z] = averaged.mean_force().map(|force| force / FRAC_PI_8);
        let forces = averaged.forces();
        let swings = [1, 2].into_iter().filter_map(|axis| oscillation(&forces, axis));
        let shedding = swings
            .filter(|swing| swing.amplitude > LEAST_SWING * FRAC_PI_8)
            .max_by(|one, other| one.amplitude.total_cmp(&other.amplitude));
        let departure =
            |column: usize| history.iter().map(|row| (row[column] - 1.0).abs()).fold(0.0, f64::max);
        UniformResults {
            drag_coefficient: drag,
            lift_coefficient: along_y.hypot(along_z),
            shedding,
            departures: [1, 2].map(departure),
            loads,
            averaged,
            history,
        }
    }
}
