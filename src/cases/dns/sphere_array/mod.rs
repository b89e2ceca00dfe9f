//! The `sphere-array` case: flow through a simple cubic array, or through a random one.

mod report;
mod sampler;

use std::f64::consts::FRAC_PI_6;

use super::kind::Kind;
use super::readers::{
    REYNOLDS, in_stream, is_fast_size, read_cells, read_count, read_sphere, scatter,
};
use crate::dns::{Boundaries, Drive, Mobility, Setup, Shape};
use crate::io::case_file::{Keys, Number, PerAxis};
use report::ArrayReporter;
use sampler::ArraySampler;

/// Inertia changes the drag by about its square.
const STOKES_REYNOLDS: f64 = 1e-3;
/// `ν·dt/h²`.
const DIFFUSION: f64 = 0.5;
/// The default end, in `L²/ν` and at most in `L/U`, where `L³` is the volume of one sphere's share.
const END: [f64; 2] = [0.25, 30.0];
/// The default cells in a diameter, in a random array.
const RESOLUTION: f64 = 16.0;

pub fn read(keys: &mut Keys) -> Kind {
    let count = read_count(keys, 1);
    let volume_fraction = keys.or("sphere.volume_fraction", Number(1e-6, 0.5), 0.125);
    let pitch = (FRAC_PI_6 / volume_fraction).cbrt();
    let side = pitch * (count as f64).cbrt();
    let resolving = ((RESOLUTION * side) as usize..).find(|&cells| is_fast_size(cells));
    let cells = read_cells(keys, [resolving.filter(|_| count > 1).unwrap_or(48) as u64; 3]);
    if cells != [cells[0]; 3] {
        keys.refuse("grid.cells", "must be the same along each axis of a cubic array");
    }
    let offset = keys.or("sphere.offset", PerAxis(Number(-1.0, 1.0)), [0.0; 3]);
    let centre = offset.map(|shift| side * (0.5 + shift / cells[0] as f64));
    let mut spheres = read_sphere(keys, centre, Mobility::Fixed);
    if count == 1 {
        keys.exclude(&["sphere.seed"], "for one sphere");
    } else if offset != [0.0; 3] {
        keys.refuse("sphere.offset", "must be zero in a random array");
    } else {
        scatter(keys, &mut spheres, count);
    }
    let reynolds = keys.or("flow.reynolds", REYNOLDS, STOKES_REYNOLDS);
    let shape = Shape { cells, size: [side; 3], boundaries: Boundaries::Periodic };
    let setup = in_stream(keys, shape, spheres, reynolds, DIFFUSION);
    // The widest pores of a random array settle last.
    let pore = if count == 1 { pitch } else { 2.0 * pitch };
    Kind {
        label: format!("volume fraction {volume_fraction}"),
        setup: Setup { drive: Drive::BulkVelocity(1.0), ..setup },
        start_file: None,
        end: (END[0] * pore * pore * reynolds).min(END[1] * pore),
        sample_steps: 1,
        recorder: Box::new((
            ArraySampler { reynolds },
            ArrayReporter { volume_fraction, count, reynolds },
        )),
    }
}
