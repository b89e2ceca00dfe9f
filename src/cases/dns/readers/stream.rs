//! A stream of unit speed, in units of a particle's diameter.

use super::stepping::read_stepping;
use crate::dns::{Drive, Setup, Shape, Start};
use crate::io::case_file::{Keys, Number};

/// The most `ν·dt/h²`. Beyond it the start rings for many steps.
pub const MOST_DIFFUSION: f64 = 2.0;
/// The most cells that the stream crosses in a step. It matters while nothing else moves.
const MOST_TRAVEL: f64 = 0.3;

pub const REYNOLDS: Number = Number(1e-3, 1e4);

/// `diffusion` bounds `ν·dt/h²`.
pub fn read_stream(keys: &mut Keys, shape: Shape, reynolds: f64, diffusion: f64) -> Setup {
    let spacing = shape.size[0] / shape.cells[0] as f64;
    let longest = (MOST_TRAVEL * spacing).min(diffusion * spacing * spacing * reynolds);
    let (time_step, viscous_scheme) = read_stepping(keys, longest);
    Setup {
        shape,
        viscosity: reynolds.recip(),
        viscous_scheme,
        time_step,
        drive: Drive::PressureGradient(0.0),
        forcing: None,
        start: Start::stream(1.0),
        spheres: None,
        points: None,
    }
}
