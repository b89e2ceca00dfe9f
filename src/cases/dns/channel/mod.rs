//! The `channel-dns` case: turbulence between two walls, in units of the half height and of the
//! nominal friction velocity.

mod particle_sampler;
mod particles;
mod reference;
mod report;
mod sampler;

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::kind::Kind;
use super::readers::{longest_step, read_cells, read_seed, read_stepping};
use crate::dns::{Boundaries, Drive, Eddies, Setup, Shape, Spectrum, Start};
use crate::io::case_file::{Keys, Number, OneOf, POSITIVE, PerAxis};
use crate::tracker::profile::law_of_the_wall;
use particles::ChannelParticles;
use report::ChannelFlowReporter;
use sampler::ChannelFlowSampler;

/// Turbulence needs steps below this t+ (Choi & Moin 1994).
const LONGEST_STEP: f64 = 0.4;
/// The wavenumber at which the initial eddies have the most energy.
const PEAK: f64 = 6.0;

pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [64; 3]);
    let size = keys.or("grid.size", PerAxis(Number(1e-3, 1e3)), [TAU, 2.0, PI]);
    if size[1] != 2.0 {
        keys.refuse("grid.size", "must be [length, 2, width], since the half height is 1");
    }
    let stretching = keys.or("grid.stretching", Number(0.0, 4.0), 1.8);
    let frame = keys.or("grid.moving_frame", Number(0.0, 1.5), 0.0);

    let reynolds = keys.or("flow.friction_reynolds", Number(1e-3, 1e6), 180.0);
    let viscosity = 1.0 / reynolds;
    let drives = OneOf(&["pressure-gradient", "flow-rate"]);
    let (bulk, drive) = if keys.or("flow.drive", drives, "pressure-gradient") == "flow-rate" {
        let bulk = keys.optional("flow.bulk_velocity", POSITIVE).unwrap_or(usual_bulk(reynolds));
        (bulk, Drive::BulkVelocity((1.0 - frame) * bulk))
    } else {
        keys.exclude(&["flow.bulk_velocity"], "without flow.drive = \"flow-rate\"");
        (usual_bulk(reynolds), Drive::PressureGradient(1.0))
    };
    let wall_velocity = -frame * bulk;

    let kinetic_energy = keys.or("initial.k", Number(0.0, 1e3), 3.0);
    // The longest eddy spans the shortest side, and needs three cells.
    let side = size.into_iter().fold(f64::INFINITY, f64::min);
    if kinetic_energy > 0.0 && (0..3).any(|axis| 3.0 * size[axis] > side * cells[axis] as f64) {
        keys.refuse("grid.cells", "are too few for any eddy; add some, or set initial.k = 0");
    }
    let spectrum =
        Spectrum::VonKarmanPao { peak: PEAK, kolmogorov_length: 3.0 * viscosity.min(0.01) };
    let eddies = Eddies { spectrum, kinetic_energy, seed: read_seed(keys) };
    let profile = mean_profile(reynolds, bulk);
    let start = Start {
        velocity: Arc::new(move |component, [_, y, _]| match component {
            0 => profile(y.min(2.0 - y)) + wall_velocity,
            _ => 0.0,
        }),
        eddies: (kinetic_energy > 0.0).then_some(eddies),
    };

    let longest = longest_step(1.0, 1.0, viscosity).min(LONGEST_STEP * viscosity);
    let (time_step, viscous_scheme) = read_stepping(keys, longest);
    let shape =
        Shape { cells, size, boundaries: Boundaries::Channel { stretching, wall_velocity } };
    let particles = ChannelParticles::read(keys, reynolds);
    let setup = Setup {
        shape,
        viscosity,
        viscous_scheme,
        time_step,
        drive,
        forcing: None,
        start,
        spheres: None,
        points: particles.as_ref().map(ChannelParticles::points),
    };
    let label = format!("Re_tau {reynolds}");
    let recorder = Box::new((ChannelFlowSampler { particles }, ChannelFlowReporter));
    Kind { label, setup, start_file: None, end: 24.0, sample_steps: 10, recorder }
}

/// By Dean's (1978) law in the form `Re_τ = 0.09 Re^0.88` (Pope 2000), or laminar if that is less.
fn usual_bulk(reynolds: f64) -> f64 {
    (0.5 * (reynolds / 0.09).powf(1.0 / 0.88) / reynolds).min(reynolds / 3.0)
}

/// The law of the wall, at a distance from it, scaled to have this mean.
fn mean_profile(reynolds: f64, bulk: f64) -> impl Fn(f64) -> f64 {
    let law = move |distance: f64| law_of_the_wall(distance * reynolds);
    let mean = (0..1000).map(|slab| law((f64::from(slab) + 0.5) / 1000.0)).sum::<f64>() / 1000.0;
    move |distance| bulk / mean * law(distance)
}
