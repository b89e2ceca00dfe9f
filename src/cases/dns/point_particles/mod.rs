//! The `point-particles` case: fixed probes and free particles in a turbulent stream, with Schiller
//! & Naumann's drag. Their diameter, the stream's speed and the fluid's density are 1.

mod free;
mod probes;
mod sizing;

use std::path::Path;

use super::background::{Background, ForcedStream, INTENSITY, Insertion, TURBULENCE};
use super::force_statistics::{AUTOCORRELATION, Comparison, PARITY, PDF, SHOWN};
use super::kind::{Kind, Past, Recorder};
use super::readers::{MOST_DIFFUSION, REYNOLDS, read_stream};
use crate::cases::free_particle::{TRAJECTORIES, VELOCITIES};
use crate::dns::{Engine, Mobility, PointSettings, Records, Species};
use crate::io::Result;
use crate::io::case_file::{Count, Keys, Number, load_columns, models};
use crate::io::report::{Plot, Reference, Run, Table};
use crate::{Integrator, Model};
use free::Free;
use probes::FORCES;

const POINTS: Insertion =
    Insertion { subject: "the particles have", key: "particles.release_time" };
/// The transient, and the shortest default average, in the free particles' response times.
const TRANSIENT: f64 = 3.0;
const RECORD: f64 = 30.0;
/// `D/η` may miss its aim by this share without a warning.
const MOST_MISS: f64 = 0.15;

pub fn read(keys: &mut Keys) -> Kind {
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 1.0);
    let intensity = keys.or("flow.intensity", INTENSITY, 1.0);
    let size_ratio = keys.or("flow.size_ratio", Number(1e-3, 1e3), 0.44);
    let shape = sizing::read_box(keys, reynolds * intensity, size_ratio);
    let setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    let mut stream = ForcedStream::read(keys, setup, [reynolds, intensity], POINTS);

    let count = keys.or("probes.count", Count(1, 1000), 64) as usize;
    let probes = Species { count, diameter: 1.0, mobility: Mobility::Fixed };
    let free = Free::read(keys);
    let background = &mut stream.background;
    if let Some(free) = &free {
        let response = free.response_time(reynolds, intensity);
        background.transient = TRANSIENT * response;
        background.record = background.record.max(RECORD * response);
    }
    let species = [probes].into_iter().chain(free.map(Free::species)).collect();
    stream.setup.points = Some(PointSettings { species, release_time: background.entry_time });

    let (model, integrator) = (models::read_force_model(keys), models::read_common(keys));
    let recorder = PointRecorder { background: *background, size_ratio, free, model, integrator };
    stream.kind(Box::new(recorder))
}

struct PointRecorder {
    background: Background,
    /// The `D/η` that was aimed at.
    size_ratio: f64,
    free: Option<Free>,
    model: Model,
    integrator: Integrator,
}

impl Recorder for PointRecorder {
    fn follow(&self, engine: &Engine, _: f64, records: &mut Records) {
        probes::follow(engine, self.background.reynolds, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        if self.free.is_some() {
            free::sample(engine, records);
        }
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &probes::COLUMNS.map(|name| (name, &[][..])), 0)
    }

    fn conclude(&self, past: &Past, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        let (groups, mut findings) = self.background.conclude(past, &mut run);
        let comparison = Comparison {
            model: &self.model,
            groups,
            uniform_drag: None,
            controlled: probes::moments(past),
        };
        findings.extend(comparison.findings(&probes::forces(past), &mut run));
        run.tables.push(("forces", probes::table(past.records)));
        if let Some(free) = self.free {
            findings.extend(free.conclude(past, groups, &self.integrator, &mut run));
        }
        run.put_findings(&findings, &[&SHOWN[..], &free::SHOWN].concat());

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
