//! How fast a particle settles where there is no turbulence.

use crate::Integrator;
use crate::io::Result;
use crate::physics::drag::drag_factor;
use crate::physics::response::stokes_number;
use crate::tracker::ParticleProperties;

/// Its speed, in the units of the run.
pub fn still_settling_velocity(
    _: &Integrator,
    particle: &ParticleProperties,
    viscosity: f64,
) -> Result<f64> {
    let stokes =
        particle.weight() * stokes_number(particle.density_ratio, particle.diameter) / viscosity;
    let factor = |speed| drag_factor([speed, 0.0, 0.0], particle.diameter / viscosity);
    // Each pass at least halves the error of the logarithm.
    Ok((0..60).fold(stokes, |speed, _| (speed * stokes / factor(speed)).sqrt()))
}
