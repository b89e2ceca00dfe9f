//! What a model makes of one particle at one point of a flow.

use crate::physics::buoyancy::less_buoyancy;
use crate::physics::turbulence::dissipation_from_omega;
use crate::simd::{Float, Portable};
use crate::{Field, Model, Quantity, Result};

/// In any consistent units. The slip is along gravity.
#[derive(Debug, Clone, Copy)]
pub struct ParticlePoint {
    /// The particle's.
    pub diameter: f64,
    /// The particle's density.
    pub particle_density: f64,
    /// The fluid's density.
    pub fluid_density: f64,
    /// The kinematic viscosity.
    pub viscosity: f64,
    /// The turbulent kinetic energy.
    pub k: f64,
    /// Its rate of dissipation.
    pub epsilon: f64,
    /// Gravity less buoyancy.
    pub acceleration: f64,
    /// The particle's mean velocity through the fluid.
    pub slip: f64,
}

impl ParticlePoint {
    /// ε, from the ω of a k–ω model.
    pub fn dissipation(k: f64, omega: f64) -> f64 {
        dissipation_from_omega(Portable::splat(k), Portable::splat(omega)).get()
    }

    /// Gravity less buoyancy.
    pub fn acceleration(gravity: f64, density_ratio: f64) -> f64 {
        less_buoyancy([gravity; 3], density_ratio)[0]
    }

    /// These scalar outputs of the closures call, the settling velocity in still fluid, and the flags.
    pub fn closures<const N: usize>(
        &self,
        model: &Model,
        outputs: [Quantity; N],
    ) -> Result<([f64; N], f64, u32)> {
        let [slip, acceleration] = [-self.slip, self.acceleration].map(|it| [it, 0.0, 0.0]);
        let (mut values, mut settling, mut flags) = ([[0.0]; N], [0.0; 3], [0]);
        let mut fields = vec![
            Field::uniform(Quantity::Diameter, &self.diameter),
            Field::uniform(Quantity::ParticleDensity, &self.particle_density),
            Field::uniform(Quantity::FluidDensity, &self.fluid_density),
            Field::uniform(Quantity::KinematicViscosity, &self.viscosity),
            Field::uniform(Quantity::K, &self.k),
            Field::uniform(Quantity::Epsilon, &self.epsilon),
            Field::uniform(Quantity::Acceleration, &acceleration),
            Field::uniform(Quantity::Slip, &slip),
            Field::uniform(Quantity::MeanSlip, &slip),
            Field::output(Quantity::SettlingVelocity, &mut settling),
            Field::output(Quantity::Flags, &mut flags),
        ];
        fields.extend(outputs.into_iter().zip(&mut values).map(|(it, to)| Field::output(it, to)));
        model.closures(1, &mut fields)?;
        drop(fields);
        Ok((values.map(|[value]| value), settling[0], flags[0]))
    }
}
