//! What one kind of simulation supplies.

use std::path::{Path, PathBuf};

use crate::dns::{Engine, Records, Setup};
use crate::io::Result;
use crate::io::case_file::Keys;
use crate::io::report::{Plot, Reference, Report, Run, Table};

/// Asks for the keys of its kind. They are checked afterwards, and one at fault gives its default,
/// so a reader opens no file and allocates nothing large.
pub type Reader = fn(&mut Keys) -> Kind;

pub struct Kind {
    /// For people: `Re 1600`.
    pub label: String,
    pub setup: Setup,
    /// A table that gives the initial eddies their spectrum. Only a new run reads it.
    pub spectrum_file: Option<PathBuf>,
    /// The default of `time.end`.
    pub end: f64,
    /// The default of `time.sample_steps`.
    pub sample_steps: u64,
    pub recorder: Box<dyn Recorder>,
}

/// Takes a kind's statistics. All that it knows of a run is in the [`Records`], which a checkpoint
/// holds. It is not told where the run ends, so a run that is extended equals a longer one.
pub trait Recorder: Send + Sync {
    /// Hears of each step, just after it. This must cost next to nothing.
    fn follow(&self, _engine: &Engine, _dt: f64, _records: &mut Records) {}

    /// Measures the flow. `number` counts the samples from 0 at the start; a report closes its
    /// own copy of the records with one that has none.
    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records);

    /// The default of `time.average_from`, for a report at this time.
    fn average_from(&self, now: f64) -> f64 {
        0.5 * now
    }

    /// Reads `reference.table`.
    fn read_reference(&self, path: &Path) -> Result<Table>;

    /// The results so far. It gives the reference its row of the closing table.
    fn conclude(&self, past: &Past, reference: Option<&mut Reference>) -> Run;

    fn plots(&self) -> &'static [Plot];

    /// Adds what has files and rows of its own to the report of [`Self::conclude`].
    fn append(&self, _past: &Past, _report: &mut Report) {}
}

/// What a report is made from.
pub struct Past<'a> {
    pub engine: &'a Engine,
    /// With a sample of the engine as it is.
    pub records: &'a Records,
    /// Averages start at the first time from here on that the records can tell apart.
    pub average_from: f64,
}
