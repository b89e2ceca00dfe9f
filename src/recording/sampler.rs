//! What the engine's driver asks of a case's measurements.

use crate::dns::{Engine, Records};

/// Takes a case's statistics. All that it knows of a run is in the [`Records`], which a checkpoint
/// holds. It is not told where the run ends, so a run that is extended equals a longer one.
pub trait FlowSampler: Send + Sync {
    /// What a report is made from.
    type Results;

    /// Hears of each step, just after it. This must cost next to nothing.
    fn follow(&self, _engine: &Engine, _dt: f64, _records: &mut Records) {}

    /// Measures the flow. `number` counts the samples from 0 at the start; a report closes its
    /// own copy of the records with one that has none.
    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records);

    /// The default of `time.average_from`, for a report at this time.
    fn average_from(&self, now: f64) -> f64 {
        0.5 * now
    }

    /// The results so far. Every rank calls it.
    fn results(&self, recorded: &Recorded) -> Self::Results;
}

/// A run so far.
pub struct Recorded<'a> {
    pub engine: &'a Engine,
    /// With a sample of the engine as it is.
    pub records: &'a Records,
    /// Averages start at the first time from here on that the records can tell apart.
    pub average_from: f64,
}
