//! The history of the vortex's energy and dissipation.

use crate::dns::{Engine, Records};
use crate::recording::{FlowSampler, FlowScales, HistoryRecord, Recorded};
use crate::statistics::{curve, peak};

pub const HISTORY: HistoryRecord<3> = HistoryRecord(["time", "kinetic_energy", "dissipation"]);

pub struct TaylorGreenSampler;

pub struct TaylorGreenResults {
    pub history: Vec<[f64; 3]>,
    /// The time and the value of the greatest dissipation.
    pub peak: [f64; 2],
    pub is_still_rising: bool,
    pub last: FlowScales,
}

impl FlowSampler for TaylorGreenSampler {
    type Results = TaylorGreenResults;

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let totals = engine.totals();
        HISTORY.offer(records, [engine.time(), totals.kinetic_energy, totals.dissipation]);
    }

    fn results(&self, recorded: &Recorded) -> TaylorGreenResults {
        let history = HISTORY.rows(recorded.records);
        let peak = peak(&curve(history.iter().map(|&[time, _, dissipation]| [time, dissipation])));
        let is_still_rising = peak[0] == recorded.engine.time();
        TaylorGreenResults { history, peak, is_still_rising, last: FlowScales::of(recorded.engine) }
    }
}
