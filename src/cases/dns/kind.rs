//! What one kind of simulation supplies.

use std::path::{Path, PathBuf};

use crate::dns::{Engine, Records, Setup};
use crate::io::Result;
use crate::io::case_file::Keys;
use crate::io::report::{Condition, Plot, Reference, Report, Run, Table, alone};
use crate::recording::{FlowSampler, Recorded};

/// Asks for the keys of its kind. They are checked afterwards, and one at fault gives its default,
/// so a reader opens no file and allocates nothing large.
pub type KindReader = fn(&mut Keys) -> Kind;

pub struct Kind {
    /// For people: `Re 1600`.
    pub label: String,
    pub setup: Setup,
    pub start_file: Option<StartFile>,
    /// The default of `time.end`.
    pub end: f64,
    /// The default of `time.sample_steps`.
    pub sample_steps: u64,
    /// A pair of a [`FlowSampler`] and its [`Reporter`].
    pub recorder: Box<dyn Recorder>,
}

/// A table that only a new run reads.
pub enum StartFile {
    /// It gives the initial eddies their spectrum.
    Spectrum(PathBuf),
    /// It lists the spheres. With it come their gravity and their default density ratio.
    Spheres(PathBuf, [f64; 3], f64),
}

/// Turns a sampler's typed results into a summary, tables and plots. It never sees the engine.
pub trait Reporter: Send + Sync {
    type Results;

    /// Reads `reference.table`.
    fn read_reference(&self, path: &Path) -> Result<Table>;

    /// It also gives the reference its row of the closing table.
    fn report(&self, results: &Self::Results, reference: Option<&mut Reference>) -> Run;

    fn plots(&self) -> &'static [Plot];

    /// Adds the parts that have files and rows of their own.
    fn append(&self, _results: &Self::Results, _report: &mut Report) {}
}

/// A sampler and its reporter, without the type of their results, so that one handle holds any case.
pub trait Recorder: Send + Sync {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records);
    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records);
    fn average_from(&self, now: f64) -> f64;
    fn read_reference(&self, path: &Path) -> Result<Table>;
    /// `common` has the summary and the warnings that go before the case's own.
    fn report(&self, recorded: &Recorded, condition: Condition, common: Run) -> Report;
}

impl<S: FlowSampler, R: Reporter<Results = S::Results>> Recorder for (S, R) {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        self.0.follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records) {
        self.0.sample(engine, number, records);
    }

    fn average_from(&self, now: f64) -> f64 {
        self.0.average_from(now)
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        self.1.read_reference(path)
    }

    fn report(&self, recorded: &Recorded, mut condition: Condition, common: Run) -> Report {
        let (sampler, reporter) = self;
        let results = sampler.results(recorded);
        let own = reporter.report(&results, condition.reference.as_mut());
        let Run { mut summary, mut warnings, .. } = common;
        summary.extend(own.summary);
        warnings.extend(own.warnings);
        let mut report =
            alone(&condition, "DNS", Run { summary, warnings, ..own }, reporter.plots());
        reporter.append(&results, &mut report);
        report
    }
}
