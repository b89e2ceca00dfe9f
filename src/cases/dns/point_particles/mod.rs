//! The `point-particles` case: fixed probes and free particles in a turbulent stream, with Schiller
//! & Naumann's drag. Their diameter, the stream's speed and the fluid's density are 1.

mod report;
mod sampler;
mod sizing;

use super::kind::Kind;
use super::readers::{
    ForcedStream, INTENSITY, MOST_DIFFUSION, REYNOLDS, read_stream, response_time_in_stream,
};
use super::reports::velocities::VelocityComparison;
use crate::dns::{MOST_POINTS, Mobility, PointSettings, Species};
use crate::io::case_file::{Count, Keys, Number, Vector, models};
use report::{POINTS, PointReporter};
use sampler::PointSampler;

/// The transient, and the shortest default average, in the free particles' response times.
const TRANSIENT: f64 = 3.0;
const RECORD: f64 = 30.0;

pub fn read(keys: &mut Keys) -> Kind {
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 1.0);
    let intensity = keys.or("flow.intensity", INTENSITY, 1.0);
    let size_ratio = keys.or("flow.size_ratio", Number(1e-3, 1e3), 0.44);
    let shape = sizing::read_box(keys, reynolds * intensity, size_ratio);
    let setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    let mut stream = ForcedStream::read(keys, setup, [reynolds, intensity], POINTS);

    let count = keys.or("probes.count", Count(1, 1000), 64) as usize;
    let mut species = vec![Species { count, diameter: 1.0, mobility: Mobility::Fixed }];
    let count = keys.or("particles.count", Count(0, MOST_POINTS as u64), 1000) as usize;
    let density_ratio = keys.or("particles.density_ratio", Number(1e-6, 1e12), 1000.0);
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let (background, has_free) = (&mut stream.background, count > 0);
    if has_free {
        let mobility = Mobility::Free { density_ratio, gravity };
        species.push(Species { count, diameter: 1.0, mobility });
        let response = response_time_in_stream(density_ratio, reynolds, intensity);
        background.transient = TRANSIENT * response;
        background.record = background.record.max(RECORD * response);
    }
    stream.setup.points = Some(PointSettings {
        species,
        release_time: background.entry_time,
        ..PointSettings::default()
    });

    let (model, integrator) = (models::read_force_model(keys), models::read_common(keys));
    let free = has_free.then_some(VelocityComparison { integrator, density_ratio, gravity });
    let sampler = PointSampler { background: *background, has_free };
    stream.kind(Box::new((sampler, PointReporter { size_ratio, model, free })))
}
