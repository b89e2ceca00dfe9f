//! How a particle moves where there is no turbulence, in the units of the run.

use super::model_units::number;
use crate::cases::particle_point::ParticlePoint;
use crate::io::Result;
use crate::physics::response::thermal_energy;
use crate::tracker::ParticleProperties;
use crate::{Integrator, Quantity};

/// The particle at rest in fluid at rest.
pub fn at_rest(particle: &ParticleProperties, viscosity: f64) -> ParticlePoint {
    ParticlePoint {
        diameter: particle.diameter,
        particle_density: particle.density_ratio,
        fluid_density: 1.0,
        viscosity,
        k: 0.0,
        epsilon: 0.0,
        acceleration: particle.weight(),
        slip: 0.0,
    }
}

/// Its terminal speed, under the model's drag law.
pub fn still_settling_velocity(
    integrator: &Integrator,
    particle: &ParticleProperties,
    viscosity: f64,
) -> Result<f64> {
    Ok(at_rest(particle, viscosity).closures(integrator.model(), [])?.1)
}

/// Einstein's diffusivity, which is zero if the model has no Brownian motion.
pub fn brownian_diffusivity(
    integrator: &Integrator,
    particle: &ParticleProperties,
    viscosity: f64,
) -> Result<f64> {
    let point = at_rest(particle, viscosity);
    let ([drag], ..) = point.closures(integrator.model(), [Quantity::DragPerSlip])?;
    Ok(number(integrator, "brownian_temperature").map_or(0.0, thermal_energy) / drag)
}
