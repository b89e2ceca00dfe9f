//! The handle that the command and `tbf_dns` drive.

use std::path::Path;

use super::plan::Plan;
use super::resume::check_changes;
use crate::dns::{Checkpoint, Engine, Records, Resources, size_of_records};
use crate::error::{Error, Result};
use crate::io;
use crate::memory::MEBIBYTE;
use crate::options::quoted;
use crate::recording::{misshapen, most_bytes};

/// A direct numerical simulation: its flow, its case, and its statistics so far.
///
/// ```
/// let mut dns = turbforce::Dns::new("case = 'taylor-green'\n grid.cells = 16\n time.end = 1")?;
/// while !dns.is_finished() {
///     dns.step(1)?;
/// }
/// assert!(dns.quantity("kinetic_energy")? < 0.125);
/// # Ok::<(), turbforce::Error>(())
/// ```
pub struct Dns {
    pub(super) plan: Plan,
    pub(super) engine: Engine,
    pub(super) records: Records,
    pub(super) threads: usize,
}

impl Dns {
    /// A simulation at time zero, from a case's TOML or the name of a built-in case.
    ///
    /// It runs on one thread unless the case has `threads`. A relative path in the case starts from
    /// the current folder. `[output]` and `[reference]` are the command's, and have no effect.
    pub fn new(case_toml: &str) -> Result<Self> {
        Self::new_with(case_toml, Resources::threads(0))
    }

    /// The simulation that [`Dns::save`] or the command wrote. It goes on with the same bits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path.as_ref(), Resources::threads(0))
    }

    /// Here and below, no threads stand for the case's own.
    #[doc(hidden)]
    pub fn new_with(case_toml: &str, resources: Resources) -> Result<Self> {
        let plan = Plan::parse(case_toml, Path::new("the case")).map_err(io::Error::flatten);
        Self::start(resources.ranks.agree(plan)?, resources)
    }

    #[doc(hidden)]
    pub fn load_with(path: &Path, resources: Resources) -> Result<Self> {
        let checkpoint = resources.ranks.agree(Checkpoint::open(path))?;
        let plan = resources.ranks.agree(saved_plan(&checkpoint, path))?;
        Self::restore(plan, &checkpoint, resources)
    }

    #[doc(hidden)]
    pub fn start(plan: Plan, resources: Resources) -> Result<Self> {
        let resources = fit_to(resources, &plan)?;
        let setup = resources.ranks.agree(plan.start().map_err(io::Error::flatten))?;
        let (threads, mut records) = (resources.threads, Records::new());
        let mut engine = Engine::new(setup, resources)?;
        engine.require_room(0)?;
        plan.kind.recorder.sample(&mut engine, Some(0), &mut records);
        Ok(Self { plan, engine, records, threads })
    }

    /// Goes on from a checkpoint under `plan`, which must be of the same flow and grid.
    #[doc(hidden)]
    pub fn resume(plan: Plan, path: &Path, resources: Resources) -> Result<Self> {
        let checkpoint = resources.ranks.agree(Checkpoint::open(path))?;
        // Resolved afresh, the saved case has the defaults of keys that are newer than it.
        let saved = resources.ranks.agree(saved_plan(&checkpoint, path))?.resolved;
        let changes = check_changes(&saved, &plan.resolved, path);
        resources.ranks.agree(changes.map_err(io::Error::flatten))?;
        Self::restore(plan, &checkpoint, resources)
    }

    fn restore(plan: Plan, checkpoint: &Checkpoint, resources: Resources) -> Result<Self> {
        let resources = fit_to(resources, &plan)?;
        let (threads, records) = (resources.threads, checkpoint.records());
        let mut engine = Engine::load(plan.kind.setup.clone(), resources, checkpoint)?;
        engine.require_room(0)?;
        let mut fresh = Records::new();
        plan.kind.recorder.follow(&engine, engine.dt(), &mut fresh);
        plan.kind.recorder.sample(&mut engine, Some(0), &mut fresh);
        match misshapen(&records, &fresh) {
            Some(name) => {
                Err(checkpoint.refuse(&format!("its case has no such record as {}", quoted(name))))
            }
            None => Ok(Self { plan, engine, records, threads }),
        }
    }

    /// Takes this many steps, past the case's end too, and records their statistics.
    ///
    /// After [`Error::Diverged`] the simulation takes no more steps, and cannot be saved.
    pub fn step(&mut self, steps: u64) -> Result<()> {
        let Self { plan, engine, records, .. } = self;
        let (recorder, interval) = (&plan.kind.recorder, plan.span.sample_steps);
        for _ in 0..steps {
            // Whatever this step adds, the two copies that a checkpoint makes must still fit after it.
            let size = size_of_records(records);
            debug_assert!(size <= most_bytes(engine.setup(), records, engine.steps()));
            engine.require_room(2 * size + size / 2 + 2 * MEBIBYTE)?;
            let dt = engine.dt();
            engine.step()?;
            recorder.follow(engine, dt, records);
            if engine.steps().is_multiple_of(interval) {
                recorder.sample(engine, Some(engine.steps() / interval), records);
            }
        }
        Ok(())
    }

    /// Whether it has reached the case's `time.end` or `time.steps`.
    pub fn is_finished(&self) -> bool {
        self.steps_left() == 0.0
    }

    /// At the present length of a step.
    #[doc(hidden)]
    pub fn steps_left(&self) -> f64 {
        self.plan.span.steps_left(&self.engine)
    }

    /// The case as TOML, with its fixed defaults filled in.
    pub fn case(&self) -> &str {
        &self.plan.resolved
    }

    /// Writes a checkpoint. An earlier file at `path` stays whole until the new one is.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.engine.save(path.as_ref(), self.case(), &self.records)
    }

    /// Whether the file is a checkpoint of the same kind of case.
    #[doc(hidden)]
    pub fn is_kind_saved_in(&self, path: &Path) -> bool {
        let saved = Checkpoint::open(path).and_then(|checkpoint| saved_plan(&checkpoint, path));
        saved.is_ok_and(|saved| saved.head.kind == self.plan.head.kind)
    }

    #[doc(hidden)]
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    #[doc(hidden)]
    pub fn engine(&self) -> &Engine {
        &self.engine
    }
}

fn saved_plan(checkpoint: &Checkpoint, path: &Path) -> Result<Plan> {
    Plan::parse(checkpoint.case(), path).map_err(|error| match error.flatten() {
        // The user did not write this text, so a fault in it is damage to the file.
        Error::Case(message) => Error::File(message),
        other => other,
    })
}

/// Gives the resources the case's threads if they have none, and checks that they can run it.
fn fit_to(mut resources: Resources, plan: &Plan) -> Result<Resources> {
    if resources.threads == 0 {
        resources.threads = plan.threads().unwrap_or(1);
    }
    let ranks = &resources.ranks;
    if ranks.differ(&plan.resolved) {
        return Err(Error::Case("the ranks were given different cases".into()));
    }
    if ranks.any(resources.threads > 1 && !ranks.allows_threads()) {
        return Err(Error::Resource(
            "MPI was started for one thread in each rank; set threads to 1, or start it with \
             MPI_Init_thread and MPI_THREAD_FUNNELED"
                .into(),
        ));
    }
    Ok(resources)
}
