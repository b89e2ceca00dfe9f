//! The mean drag on the spheres of the array.

use std::f64::consts::PI;

use crate::dns::{Engine, Records};
use crate::recording::{FlowSampler, HistoryRecord, Loads, Recorded, SETTLED_SHARE};

pub const HISTORY: HistoryRecord<2> = HistoryRecord(["time", "pressure_gradient"]);

pub struct ArraySampler {
    pub reynolds: f64,
}

pub struct ArrayResults {
    /// The mean drag over Stokes's.
    pub drag_factor: f64,
    pub loads: Loads,
    /// The same, over the averaging window.
    pub averaged: Loads,
    pub history: Vec<[f64; 2]>,
}

impl FlowSampler for ArraySampler {
    type Results = ArrayResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        Loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        HISTORY.offer(records, [engine.time(), engine.pressure_gradient()]);
    }

    fn average_from(&self, now: f64) -> f64 {
        SETTLED_SHARE * now
    }

    fn results(&self, recorded: &Recorded) -> ArrayResults {
        let loads = Loads::of(recorded.records);
        let averaged = loads.since(recorded.average_from);
        let drag_factor = averaged.mean_force()[0] * self.reynolds / (3.0 * PI);
        ArrayResults { drag_factor, loads, averaged, history: HISTORY.rows(recorded.records) }
    }
}
