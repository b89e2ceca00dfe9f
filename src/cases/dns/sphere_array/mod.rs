//! The `sphere-array` case: Stokes flow through a simple cubic array.

mod report;
mod sampler;

use std::f64::consts::FRAC_PI_6;

use super::kind::Kind;
use super::readers::{in_stream, read_cells, read_sphere};
use crate::dns::{Boundaries, Drive, Setup, Shape};
use crate::io::case_file::{Keys, Number, PerAxis};
use report::ArrayReporter;
use sampler::ArraySampler;

/// Inertia changes the drag by about its square.
const REYNOLDS: f64 = 1e-3;
/// `ν·dt/h²`.
const DIFFUSION: f64 = 0.5;
/// In units of `L²/ν`.
const END: f64 = 0.25;
pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [48; 3]);
    if cells != [cells[0]; 3] {
        keys.refuse("grid.cells", "must be the same along each axis of a cubic array");
    }
    let volume_fraction = keys.or("sphere.volume_fraction", Number(1e-6, 0.5), 0.125);
    let side = (FRAC_PI_6 / volume_fraction).cbrt();
    let offset = keys.or("sphere.offset", PerAxis(Number(-1.0, 1.0)), [0.0; 3]);
    let sphere = read_sphere(keys, offset.map(|shift| side * (0.5 + shift / cells[0] as f64)));
    let shape = Shape { cells, size: [side; 3], boundaries: Boundaries::Periodic };
    let setup = in_stream(keys, shape, sphere, REYNOLDS, DIFFUSION);
    Kind {
        label: format!("volume fraction {volume_fraction}"),
        setup: Setup { drive: Drive::BulkVelocity(1.0), ..setup },
        spectrum_file: None,
        end: END * side * side * REYNOLDS,
        sample_steps: 1,
        recorder: Box::new((
            ArraySampler { reynolds: REYNOLDS },
            ArrayReporter { volume_fraction },
        )),
    }
}
