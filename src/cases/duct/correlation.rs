//! The measured deposition velocity on a smooth vertical wall, in wall units.
//!
//! These are the three regimes of McCoy & Hanratty (1977), as the Fire Dynamics Simulator quotes them.

/// That of particles which coast to the wall.
pub const GREATEST_DEPOSITION: f64 = 0.17;

/// At the Stokes number `τ+`, and at the Schmidt number of the particles' Brownian motion, which
/// is infinite without it.
pub fn measured_deposition(stokes: f64, schmidt: f64) -> f64 {
    let (diffusion, impaction) = (0.086 * schmidt.powf(-0.7), 3.5e-4 * stokes * stokes);
    diffusion.max(impaction).min(GREATEST_DEPOSITION)
}
