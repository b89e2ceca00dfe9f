//! The `sphere-turbulent` case: a fixed sphere in a turbulent stream, as Wang & Hu simulate it.

mod report;
mod sampler;

use super::kind::Kind;
use super::readers::read_turbulent_sphere;
use crate::dns::{Mobility, Zone};
use crate::io::case_file::{Keys, POSITIVE, models};
use report::FixedSphereReporter;
use sampler::FixedSphereSampler;

pub fn read(keys: &mut Keys) -> Kind {
    let stream = read_turbulent_sphere(keys, Mobility::Fixed, Zone::Outlet);
    let background = stream.background;
    let uniform_drag = keys.optional("reference.uniform_drag_coefficient", POSITIVE);
    let model = models::read_force_model(keys);
    stream.kind(Box::new((
        FixedSphereSampler { background },
        FixedSphereReporter { model, uniform_drag },
    )))
}
