//! The `sphere-free` case: a sphere that a turbulent stream carries.

mod report;
mod sampler;

use super::kind::Kind;
use super::readers::{read_density_ratio, read_turbulent_sphere, response_time_in_stream};
use super::reports::velocities::VelocityComparison;
use crate::dns::{Mobility, Zone};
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
    let sampler = FreeSphereSampler { background: stream.background };
    let comparison =
        VelocityComparison { integrator: models::read_common(keys), density_ratio, gravity };
    stream.kind(Box::new((sampler, FreeSphereReporter { comparison })))
}
