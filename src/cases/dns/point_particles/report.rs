//! The probes' force and the free particles' velocity, beside the model's.

use std::path::Path;

use serde_json::json;

use super::sampler::PointResults;
use crate::Model;
use crate::cases::cloud::trajectory_table;
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::readers::Insertion;
use crate::cases::dns::reports::background::{self, TURBULENCE};
use crate::cases::dns::reports::force::{ForceComparison, SHOWN};
use crate::cases::dns::reports::force_curves::{AUTOCORRELATION, PARITY, PDF, force_panels};
use crate::cases::dns::reports::measurements::put_measurements;
use crate::cases::dns::reports::velocities::VelocityComparison;
use crate::cases::free_particle::{TRAJECTORIES, VELOCITIES};
use crate::io::Result;
use crate::io::case_file::load_columns;
use crate::io::report::{Plot, Reference, Run, Table};
use crate::physics::response::stokes_number;
use crate::recording::probes;

pub const POINTS: Insertion =
    Insertion { subject: "the particles have", key: "particles.release_time" };
/// `D/η` may miss its aim by this share without a warning.
const MOST_MISS: f64 = 0.15;

const FORCES: Plot =
    Plot { name: "forces", title: "Force on one probe", panels: &force_panels("forces") };

pub struct PointReporter {
    /// The `D/η` that was aimed at.
    pub size_ratio: f64,
    pub model: Model,
    pub free: Option<VelocityComparison>,
}

impl Reporter for PointReporter {
    type Results = PointResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &probes::COLUMNS.map(|name| (name, &[][..])), 0)
    }

    fn report(&self, results: &PointResults, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        let (groups, mut measurements) = background::put(&mut run, &results.background, POINTS);
        let comparison = ForceComparison { model: &self.model, groups, uniform_drag: None };
        measurements.extend(comparison.put(&mut run, &results.force, results.controlled));
        run.tables.push(("forces", Table::from_rows(probes::COLUMNS, &results.first_probe)));
        if let (Some(free), Some(velocities)) = (&self.free, &results.velocities) {
            run.put("stokes", json!(stokes_number(free.density_ratio, groups.size_ratio)));
            run.tables.push(("trajectories", trajectory_table(&results.trajectories)));
            measurements.extend(free.put(&mut run, velocities, groups));
        }
        put_measurements(&mut run, &measurements, &[&SHOWN[..], &["pooled_rms"]].concat());

        let measured = groups.size_ratio;
        if (measured / self.size_ratio - 1.0).abs() > MOST_MISS {
            run.warnings.push(format!(
                "D/eta is {measured:.2}, far from flow.size_ratio; a larger grid.size lowers it"
            ));
        }
        if measured > 1.0 {
            run.warnings.push(format!(
                "D/eta is {measured:.2}, and a particle above 1 is no point; see sphere-turbulent"
            ));
        }
        run
    }

    fn plots(&self) -> &'static [Plot] {
        const ALL: [Plot; 7] =
            [FORCES, TURBULENCE, AUTOCORRELATION, PDF, PARITY, TRAJECTORIES, VELOCITIES];
        if self.free.is_some() { &ALL } else { &ALL[..5] }
    }
}
