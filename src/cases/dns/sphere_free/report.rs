//! The free sphere's velocity, beside the model's.

use std::path::Path;

use super::sampler::FreeSphereResults;
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::readers::SPHERE;
use crate::cases::dns::reports::background::{self, PRECURSOR};
use crate::cases::dns::reports::loads::{self, FORCES};
use crate::cases::dns::reports::measurements::{Measurement, put_measurements};
use crate::cases::dns::reports::record_length::put_length;
use crate::cases::dns::reports::velocities::VelocityComparison;
use crate::cases::free_particle::{TRAJECTORIES, VELOCITIES};
use crate::io::Result;
use crate::io::case_file::load_columns;
use crate::io::report::{Plot, Reference, Run, Table};
use crate::recording::sphere_path;

const SHOWN: [&str; 7] =
    ["size_ratio", "drag_coefficient", "u_mean", "u_rms", "v_rms", "w_rms", "pooled_rms"];

pub struct FreeSphereReporter {
    pub comparison: VelocityComparison,
}

impl Reporter for FreeSphereReporter {
    type Results = FreeSphereResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &sphere_path::COLUMNS.map(|name| (name, &[][..])), 0)
    }

    fn report(&self, results: &FreeSphereResults, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        let (groups, mut measurements) = background::put(&mut run, &results.background, SPHERE);
        measurements.push(Measurement::of_blocks("drag_coefficient", results.drag_coefficient));
        measurements.push(Measurement::of_blocks("slip_reynolds", results.slip_reynolds));
        measurements.extend(self.comparison.put(&mut run, &results.velocities, groups));
        put_measurements(&mut run, &measurements, &SHOWN);
        put_length(&mut run, &results.components.each_ref().map(|axis| ("velocity", axis)));

        loads::put(&mut run, &results.loads);
        run.tables.push(("trajectories", Table::from_rows(sphere_path::COLUMNS, &results.path)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES, PRECURSOR, TRAJECTORIES, VELOCITIES]
    }
}
