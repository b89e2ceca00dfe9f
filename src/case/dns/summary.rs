//! The report of a simulation: what every kind has, around what its recorder makes.

use serde_json::json;

use super::handle::Dns;
use super::kind::Past;
use crate::case::comparison::{Condition, Run, alone};
use crate::case::reference::Reference;
use crate::case::report::Report;
use crate::dns::Engine;

impl Dns {
    /// The bytes that each rank needs.
    #[doc(hidden)]
    pub fn memory(&self) -> u64 {
        Engine::memory(self.engine.setup(), self.threads, self.engine.ranks().count())
    }

    /// The results so far. Asking for them changes no later one.
    #[doc(hidden)]
    pub fn report(
        &mut self,
        mut reference: Option<Reference>,
        seconds_per_step: f64,
        warnings: &[String],
    ) -> Report {
        let memory = self.memory();
        let (plan, engine) = (&self.plan, &mut self.engine);
        let (recorder, mut records) = (&plan.kind.recorder, self.records.clone());
        recorder.sample(engine, None, &mut records);
        let average_from = plan.span.average_from(engine.time());
        let past = Past { engine, records: &records, average_from };
        let own = recorder.conclude(&past, reference.as_mut());

        let warnings = [&plan.warnings, warnings, &own.warnings].concat();
        let mut run = Run { summary: Default::default(), warnings, ..own };
        run.put("cells", json!(engine.grid().cells));
        run.put("size", json!(engine.grid().size));
        run.put("viscosity", json!(engine.setup().viscosity));
        run.put("steps", json!(engine.steps()));
        run.put("time", json!(engine.time()));
        run.put("dt", json!(engine.dt()));
        run.put("courant", json!(engine.courant()));
        run.put("divergence", json!(engine.totals().divergence));
        run.put("seconds_per_step", json!(seconds_per_step));
        run.put("memory_bytes", json!(memory));
        run.summary.extend(own.summary);

        let label = plan.kind.label.clone();
        let condition = Condition { label, tag: String::new(), work: 1.0, reference };
        plan.head.sign(alone(&condition, "DNS", run, recorder.plots()), self.threads)
    }
}
