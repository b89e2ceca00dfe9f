//! From dimensional inputs to the dimensionless groups of the correlations.
//!
//! Every power in the model is the exponential of a sum of three logarithms: those of the slip's
//! Reynolds number, of the fluctuation's, and of `D/η`.

use super::inputs::{Inputs, LARGEST_ENERGY};
use crate::physics::drag::Reynolds;
use crate::physics::response::stokes_drag;
use crate::simd::{Real, Vector, ln_both};

/// The slip is at least this share of the rms velocity: the fitted drag diverges at zero slip.
const SLIP_FLOOR: f64 = 1e-3;
/// `ln √15`, from `Re_λ = √15·Re'²/(D/η)²`.
pub const LN_ROOT_FIFTEEN: f64 = 1.354025100551105;

/// What does not depend on the slip.
#[derive(Clone, Copy)]
pub struct Scales<R: Real> {
    /// `3πρνD` [kg/s].
    pub stokes_drag: R,
    /// `ν/D²` [1/s].
    pub viscous_rate: R,
    /// `D/ν` [s/m].
    pub reynolds_per_velocity: R,
    /// `k > 0`.
    pub turbulent: R::Mask,
    /// `√(2k/3)` [m/s].
    pub rms_velocity: R,
    pub rms: Reynolds<R>,
    pub ln_size_ratio: R,
    pub ln_taylor_reynolds: R,
}

impl<R: Real> Scales<R> {
    #[inline(always)]
    pub fn new(inputs: &Inputs<R>) -> Self {
        let (smallest, largest) = (Reynolds::<R>::SMALLEST, Reynolds::<R>::LARGEST);
        let per_velocity = inputs.diameter / inputs.viscosity;
        let variance = inputs.k.clamp(0.0, LARGEST_ENERGY) * (2.0 / 3.0);
        let rms_velocity = variance.sqrt();
        // Logarithms of powers, which need not wait for a root.
        let rms_squared = variance * per_velocity * per_velocity;
        let size_to_the_fourth =
            (inputs.epsilon * per_velocity) * (inputs.diameter * per_velocity) * per_velocity;
        let [ln_rms_squared, ln_size_to_the_fourth] = ln_both(
            rms_squared.clamp(smallest * smallest, largest * largest),
            size_to_the_fourth.clamp(1e-300, 1e300),
        );
        Self {
            stokes_drag: stokes_drag(inputs.fluid_density, inputs.viscosity, inputs.diameter),
            viscous_rate: (per_velocity * inputs.diameter).recip(),
            reynolds_per_velocity: per_velocity,
            turbulent: inputs.k.gt(0.0),
            rms_velocity,
            rms: Reynolds {
                value: (rms_velocity * per_velocity).clamp(smallest, largest),
                ln: ln_rms_squared * 0.5,
            },
            ln_size_ratio: ln_size_to_the_fourth * 0.25,
            ln_taylor_reynolds: ln_size_to_the_fourth
                .mul_add(-0.5, ln_rms_squared + LN_ROOT_FIFTEEN),
        }
    }

    #[inline(always)]
    pub fn reynolds_of(&self, speed: R) -> Reynolds<R> {
        Reynolds::new(speed * self.reynolds_per_velocity)
    }

    /// The groups for this slip, and the rms velocity from k.
    #[inline(always)]
    pub fn groups(&self, slip: Vector<R>) -> Groups<R> {
        let scaled = slip * self.reynolds_per_velocity;
        let floor = self.rms.value * SLIP_FLOOR;
        self.groups_at(Reynolds::of_square(scaled.dot(scaled).max(floor * floor)))
    }

    #[inline(always)]
    pub fn groups_at(&self, slip: Reynolds<R>) -> Groups<R> {
        Groups {
            slip,
            rms: self.rms,
            ln_size_ratio: self.ln_size_ratio,
            ln_taylor_reynolds: self.ln_taylor_reynolds,
        }
    }
}

/// The arguments of a correlation.
#[derive(Clone, Copy)]
pub struct Groups<R> {
    /// `Re = |s|D/ν`.
    pub slip: Reynolds<R>,
    /// `Re' = uD/ν`, with the `u` of one axis where the turbulence is anisotropic.
    pub rms: Reynolds<R>,
    /// `D/η`.
    pub ln_size_ratio: R,
    /// `Re_λ`, always from k: taken per axis, it starves the wall-normal force in a channel.
    pub ln_taylor_reynolds: R,
}

impl<R: Real> Groups<R> {
    /// `I = u/|s|`.
    #[inline(always)]
    pub fn intensity(&self) -> R {
        self.rms.value / self.slip.value
    }

    #[inline(always)]
    pub fn ln_intensity(&self) -> R {
        self.rms.ln - self.slip.ln
    }

    /// `I ≤ bound`. Some fits jump there, and round-off must not put the bound itself above it.
    #[inline(always)]
    pub fn intensity_is_at_most(&self, bound: f64) -> R::Mask {
        self.rms.value.le(self.slip.value * (bound * (1.0 + 1e-13)))
    }
}
