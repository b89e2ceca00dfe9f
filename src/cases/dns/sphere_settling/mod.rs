//! The `sphere-settling` case: a sphere that falls, or rises, along −x through fluid at rest. Velocities are
//! in units of `√(|ρ_p/ρ − 1|·g·D)`, so the viscosity is one over the Galileo number.

mod report;
mod sampler;

use super::kind::Kind;
use super::readers::{MOST_DIFFUSION, in_stream, read_box, read_density_ratio, read_sphere};
use crate::dns::{FringeSettings, Mobility, Precursor, Spheres, Start, Zone};
use crate::io::case_file::{Keys, Number};
use crate::physics::drag_curve::terminal_velocity;
use report::SettlingReporter;
use sampler::SettlingSampler;

/// The default end, in the times that the first acceleration takes to give the terminal velocity.
const END: f64 = 14.0;
/// The wake needs about this long, however light the sphere.
const EARLIEST_END: f64 = 25.0;

pub fn read(keys: &mut Keys) -> Kind {
    let (shape, position) = read_box(keys);
    // The defaults are those of a glass bead of Mordant & Pinton (2000).
    let galileo = keys.or("flow.galileo", Number(1e-2, 5e3), 49.14);
    let density_ratio = read_density_ratio(keys, 2.56);
    // A light sphere rises along −x, so gravity points the other way.
    if density_ratio == 1.0 {
        keys.refuse("particles.density_ratio", "is 1, at which a sphere neither sinks nor rises");
    }
    let mobility =
        Mobility::Free { density_ratio, gravity: [-1.0 / (density_ratio - 1.0), 0.0, 0.0] };
    let zone = Zone::Opposite([true, false, false]);
    let fringe = Some(FringeSettings { precursor: Precursor::Uniform(0.0), zone });
    let sphere = Spheres { fringe, ..read_sphere(keys, position, mobility) };
    let mut setup = in_stream(keys, shape, sphere, galileo, MOST_DIFFUSION);
    setup.start = Start::stream(0.0);
    let end = END * (density_ratio + 0.5) * terminal_velocity(galileo);
    Kind {
        label: format!("Ga {galileo}, density ratio {density_ratio}"),
        setup,
        start_file: None,
        end: end.max(EARLIEST_END * galileo.min(1.0)),
        sample_steps: 10,
        recorder: Box::new((SettlingSampler, SettlingReporter { galileo, density_ratio })),
    }
}
