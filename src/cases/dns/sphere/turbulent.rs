//! The `sphere-turbulent` case: a fixed sphere in a turbulent stream, as Wang & Hu simulate it.

use std::path::Path;

use super::loads::{self, FORCES, Loads};
use super::{control, forced_stream};
use crate::Model;
use crate::cases::dns::background::{Background, PRECURSOR};
use crate::cases::dns::force_statistics::{AUTOCORRELATION, Comparison, PARITY, PDF, SHOWN};
use crate::cases::dns::kind::{Kind, Past, Recorder};
use crate::dns::{Engine, Mobility, Records, Zone};
use crate::io::Result;
use crate::io::case_file::{Keys, POSITIVE, models};
use crate::io::report::{Plot, Reference, Run, Table};

/// The rows of the record should be at least this many to the force's integral time.
const LEAST_ROWS_PER_TIME_SCALE: f64 = 5.0;

pub fn read(keys: &mut Keys) -> Kind {
    let stream = forced_stream::read(keys, Mobility::Fixed, Zone::Outlet);
    let background = stream.background;
    let uniform_drag = keys.optional("reference.uniform_drag_coefficient", POSITIVE);
    let model = models::read_force_model(keys);
    let recorder = Box::new(Turbulent { background, model, uniform_drag });
    stream.kind(recorder)
}

struct Turbulent {
    background: Background,
    model: Model,
    uniform_drag: Option<f64>,
}

impl Recorder for Turbulent {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        control::sample(engine, self.background.reynolds, records);
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn conclude(&self, past: &Past, _: Option<&mut Reference>) -> Run {
        let (mut run, loads) = (Run::default(), Loads::of(past.records));
        let (groups, mut findings) = self.background.conclude(past, &mut run);
        let averaged = loads.since(past.average_from);
        let comparison = Comparison {
            model: &self.model,
            groups,
            uniform_drag: self.uniform_drag,
            controlled: control::moments(past),
        };
        findings.extend(comparison.findings(&[averaged.forces()], &mut run));
        run.put_findings(&findings, &SHOWN);

        let spacing = averaged.spacing() * groups.size_ratio.powi(2) / groups.reynolds;
        let mut times = findings.iter().filter(|finding| finding.name.ends_with("time_scale"));
        if times.any(|time| time.measured.value < LEAST_ROWS_PER_TIME_SCALE * spacing) {
            run.warnings.push(format!(
                "forces.csv has under {LEAST_ROWS_PER_TIME_SCALE} rows in an integral time, which \
                 lowers the rms; pool shorter runs with different initial.seed"
            ));
        }
        loads.put(&mut run);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES, PRECURSOR, AUTOCORRELATION, PDF, PARITY]
    }
}
