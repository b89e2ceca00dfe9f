//! The equation of motion, with the flow frozen for a step.

use super::settings::Stepping;
use crate::model::Flag;
use crate::model::parts::{ForceTerms, LocalFlow, Wall};
use crate::noise::Noise;
use crate::simd::{Real, Vector};

/// Below this, added mass and history matter.
const LEAST_DENSITY_RATIO: f64 = 10.0;

/// What stays the same through the sub-steps, under every model of dispersion.
pub struct Surroundings<'a, R: Real> {
    pub flow: LocalFlow<'a, R>,
    pub stepping: Stepping,
    /// Of the particle over the fluid.
    pub density_ratio: R,
    /// `1/τ_p` [1/s]. This and the acceleration count any added mass.
    pub response_rate: R,
    pub fluid_velocity: Vector<R>,
    pub acceleration: Vector<R>,
    /// Only if the integrator sees to contact.
    pub wall: Option<Wall<R>>,
    pub noise: Noise<R>,
    /// Whether the state is an Ornstein–Uhlenbeck process.
    pub has_langevin_state: bool,
}

impl<R: Real> Surroundings<'_, R> {
    /// The flags of an equation whose only fluid force is drag.
    #[inline(always)]
    pub fn drag_only_flags(&self) -> R::Bits {
        Flag::DensityRatioLow.raised::<R>(self.density_ratio.lt(LEAST_DENSITY_RATIO))
            | Flag::NegativeK.raised::<R>(self.flow.inputs.k.lt(0.0))
    }

    /// The force of these components of the modes, over `3πρνD`.
    #[inline(always)]
    pub fn forcing(&self, equation: &Equation<R>, components: Vector<R>) -> Vector<R> {
        self.flow.settings.axes.keep(equation.terms.modes.forcing(components))
            * equation.terms.weight
    }

    /// The equation with these terms, at this slip against the host's mean velocity.
    #[inline(always)]
    pub fn equation(&self, slip: Vector<R>, terms: ForceTerms<R>) -> Equation<R> {
        match &terms.free {
            None => Equation { slip, acceleration: self.acceleration, terms },
            Some(free) => Equation {
                slip: slip + free.velocity_change,
                acceleration: self.acceleration + free.acceleration,
                terms,
            },
        }
    }
}

/// The equation at one instant: `dv/dt = (f·slip + weight·forcing(ξ))/τ_p + a`.
pub struct Equation<R> {
    pub slip: Vector<R>,
    pub acceleration: Vector<R>,
    pub terms: ForceTerms<R>,
}
