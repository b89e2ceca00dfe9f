//! The report of a simulation: what every kind has, around what its recorder makes.

use serde_json::json;

use super::simulation::Dns;
use crate::io::report::{Condition, Reference, Report, Run};
use crate::recording::Recorded;

impl Dns {
    /// The work that is left, in steps like the last. A concurrent precursor doubles those after the
    /// sphere's insertion.
    #[doc(hidden)]
    pub fn work_left(&self) -> f64 {
        let (engine, left) = (&self.engine, self.steps_left());
        let waits = engine.setup().has_concurrent_precursor() && engine.sphere().is_none();
        let waiting = engine.setup().spheres.as_ref().filter(|_| waits);
        let single =
            waiting.map_or(left, |sphere| (sphere.insertion_time - engine.time()) / engine.dt());
        left + (left - single.max(0.0)).max(0.0)
    }

    /// The results so far. Asking for them changes no later one.
    #[doc(hidden)]
    pub fn report(
        &mut self,
        reference: Option<Reference>,
        seconds_per_step: f64,
        warnings: &[String],
    ) -> Report {
        let memory = self.peak_memory();
        let (plan, engine) = (&self.plan, &mut self.engine);
        let (recorder, mut records) = (&plan.kind.recorder, self.records.clone());
        recorder.sample(engine, None, &mut records);
        let now = engine.time();
        let average_from =
            plan.span.average_from(now).unwrap_or_else(|| recorder.average_from(now));

        let mut run = Run { warnings: [&plan.warnings, warnings].concat(), ..Run::default() };
        run.put("cells", json!(engine.grid().cells));
        run.put("size", json!(engine.grid().size));
        if let Some(sphere) = engine.setup().sphere() {
            let (cells, size) = (engine.grid().cells[0] as f64, engine.grid().size[0]);
            run.put("cells_per_diameter", json!(sphere.diameter * cells / size));
        }
        run.put("kinematic_viscosity", json!(engine.setup().viscosity));
        run.put("steps", json!(engine.steps()));
        run.put("time", json!(engine.time()));
        run.put("dt", json!(engine.dt()));
        run.put("courant", json!(engine.courant()));
        run.put("divergence", json!(engine.totals().divergence));
        run.put("seconds_per_step", json!(seconds_per_step));
        run.put("ranks", json!(engine.ranks().count()));
        run.put("memory_bytes", json!(memory));

        let label = plan.kind.label.clone();
        let condition = Condition { label, tag: String::new(), work: 1.0, reference };
        let recorded = Recorded { engine, records: &records, average_from };
        plan.head.sign(recorder.report(&recorded, condition, run), self.threads)
    }
}
