//! The force on the fixed sphere, beside the model's.

use std::path::Path;

use super::sampler::FixedSphereResults;
use crate::Model;
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::readers::SPHERE;
use crate::cases::dns::reports::background::{self, PRECURSOR};
use crate::cases::dns::reports::force::{ForceComparison, SHOWN};
use crate::cases::dns::reports::force_curves::{AUTOCORRELATION, PARITY, PDF};
use crate::cases::dns::reports::loads::{self, FORCES};
use crate::cases::dns::reports::measurements::put_measurements;
use crate::io::Result;
use crate::io::report::{Plot, Reference, Run, Table};

/// The rows of the record should be at least this many to the force's integral time.
const LEAST_ROWS_PER_TIME_SCALE: f64 = 5.0;

pub struct FixedSphereReporter {
    pub model: Model,
    pub uniform_drag: Option<f64>,
}

impl Reporter for FixedSphereReporter {
    type Results = FixedSphereResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn report(&self, results: &FixedSphereResults, _: Option<&mut Reference>) -> Run {
        let (mut run, force) = (Run::default(), &results.force);
        let (groups, mut measurements) = background::put(&mut run, &results.background, SPHERE);
        let comparison =
            ForceComparison { model: &self.model, groups, uniform_drag: self.uniform_drag };
        measurements.extend(comparison.put(&mut run, force, results.controlled));
        put_measurements(&mut run, &measurements, &SHOWN);

        let times = [force.drag.integral_time, force.lateral.integral_time];
        if times.iter().any(|time| time.value < LEAST_ROWS_PER_TIME_SCALE * results.row_spacing) {
            run.warnings.push(format!(
                "forces.csv has under {LEAST_ROWS_PER_TIME_SCALE} rows in an integral time, which \
                 lowers the rms; pool shorter runs with different initial.seed"
            ));
        }
        loads::put(&mut run, &results.loads);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES, PRECURSOR, AUTOCORRELATION, PDF, PARITY]
    }
}
