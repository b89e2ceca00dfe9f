//! The force on the fixed sphere, and the turbulence that it meets.

use crate::dns::{Engine, Records};
use crate::recording::{
    Background, BackgroundResults, FlowSampler, ForceMoments, ForceStatistics, Loads, Recorded,
    precursor,
};

pub struct FixedSphereSampler {
    pub background: Background,
}

pub struct FixedSphereResults {
    pub background: BackgroundResults,
    pub force: ForceStatistics,
    pub controlled: ForceMoments,
    pub loads: Loads,
    /// The mean time between the rows of the record, in the window.
    pub row_spacing: f64,
}

impl FlowSampler for FixedSphereSampler {
    type Results = FixedSphereResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        Loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        precursor::sample(engine, self.background.reynolds, records);
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn results(&self, recorded: &Recorded) -> FixedSphereResults {
        let loads = Loads::of(recorded.records);
        let averaged = loads.since(recorded.average_from);
        FixedSphereResults {
            background: self.background.results(recorded),
            force: ForceStatistics::of(&[averaged.forces()]),
            controlled: precursor::moments(recorded),
            loads,
            row_spacing: averaged.spacing(),
        }
    }
}
