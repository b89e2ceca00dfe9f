//! The `sphere-free` case: one sphere or many that a turbulent stream carries.

mod report;
mod sampler;

use super::kind::Kind;
use super::readers::{
    CONTACT_KEYS, read_contact, read_count, read_density_ratio, read_turbulent_sphere,
    response_time_in_stream, scatter,
};
use super::reports::velocities::VelocityComparison;
use crate::dns::{Drive, Mobility, Setup, Zone};
use crate::io::case_file::{Keys, Vector, models};
use crate::recording::Background;
use report::FreeSphereReporter;
use sampler::FreeSphereSampler;

/// The transient in response times, and the default average in times over which the velocity is
/// correlated.
const TRANSIENT: f64 = 2.0;
const RECORD: f64 = 60.0;

pub fn read(keys: &mut Keys) -> Kind {
    let density_ratio = read_density_ratio(keys, 10.0);
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let mobility = Mobility::Free { density_ratio, gravity };
    let mut stream = read_turbulent_sphere(keys, mobility, Zone::Opposite([true; 3]));
    let Background { reynolds, intensity, turnover, transient, .. } = stream.background;
    let response = response_time_in_stream(density_ratio, reynolds, intensity);
    stream.background.transient = transient.max(TRANSIENT * response);
    stream.background.record = RECORD * response.max(turnover);
    let count = read_count(keys, 1);
    if count > 1 {
        multiply(keys, &mut stream.setup, count, gravity);
    } else {
        keys.exclude(&[&CONTACT_KEYS[..], &["sphere.seed"]].concat(), "for one sphere");
    }
    let sampler = FreeSphereSampler { background: stream.background, count };
    let comparison =
        VelocityComparison { integrator: models::read_common(keys), density_ratio, gravity };
    stream.kind(Box::new((sampler, FreeSphereReporter { comparison })))
}

/// No zone can follow every sphere, so they have no precursor, and a pressure gradient bears their
/// weight.
fn multiply(keys: &mut Keys, setup: &mut Setup, count: usize, gravity: [f64; 3]) {
    let Some(spheres) = &mut setup.spheres else { return };
    keys.exclude(&["sphere.position"], "for several spheres");
    if gravity[1..] != [0.0; 2] {
        keys.refuse("flow.gravity", "must be along x for several spheres");
    }
    scatter(keys, spheres, count);
    (spheres.fringe, spheres.contact) = (None, read_contact(keys, setup.time_step));
    setup.drive = Drive::BulkVelocity(1.0);
}
