//! The drag on a sphere without turbulence, as the factor `f` by which it exceeds Stokes's.
//!
//! The law is Schiller & Naumann's (1933), `f = 1 + 0.15 Re^0.687`, and Newton's where that ends.

#[cfg(feature = "dns")]
use crate::simd::{Float, Portable};
use crate::simd::{Real, exp_both, ln};

pub const DRAG_EXPONENT: f64 = 0.687;
pub const DRAG_FACTOR: f64 = 0.15;
/// Below this Reynolds number, the drag is nearly linear.
pub const LINEAR_REYNOLDS: f64 = 0.3;
/// `f/Re` at Newton's drag coefficient of 0.44, below which `C_D` does not fall.
pub const NEWTON_SLOPE: f64 = 0.44 / 24.0;
/// Where the two laws cross.
const NEWTON_REYNOLDS: f64 = 989.0;

/// A velocity, as the Reynolds number that it gives the particle.
#[derive(Clone, Copy)]
pub struct Reynolds<R> {
    pub value: R,
    pub ln: R,
}

impl<R: Real> Reynolds<R> {
    /// It is held within this range, where its logarithm and its products exist.
    pub const SMALLEST: f64 = 1e-100;
    pub const LARGEST: f64 = 1e100;

    #[inline(always)]
    pub fn new(value: R) -> Self {
        let value = value.clamp(Self::SMALLEST, Self::LARGEST);
        Self { value, ln: ln(value) }
    }

    /// The logarithm need not wait for the root.
    #[inline(always)]
    pub fn of_square(square: R) -> Self {
        let square = square.clamp(Self::SMALLEST * Self::SMALLEST, Self::LARGEST * Self::LARGEST);
        Self { value: square.sqrt(), ln: ln(square) * 0.5 }
    }
}

/// `0.15 Re^0.687`: what inertia adds to Stokes's drag.
#[inline(always)]
pub fn inertial_drag<R: Real>(reynolds: Reynolds<R>) -> R {
    inertial_drag_and_power(reynolds, reynolds.ln).0
}

/// [`inertial_drag`], and the exponential of `ln_power` beside it.
#[inline(always)]
pub fn inertial_drag_and_power<R: Real>(reynolds: Reynolds<R>, ln_power: R) -> (R, R) {
    let [inertia, power] = exp_both(reynolds.ln * DRAG_EXPONENT, ln_power);
    (inertia * DRAG_FACTOR, power)
}

/// `f`, from the [`inertial_drag`] at this Reynolds number.
#[inline(always)]
pub fn standard_factor<R: Real>(reynolds: R, inertial: R) -> R {
    (inertial + 1.0).max(reynolds * NEWTON_SLOPE)
}

/// The slope of `f·s` with the slip `s`, if all that exceeds Stokes's drag grows as this law does.
#[inline(always)]
pub fn slope<R: Real>(reynolds: R, factor: R) -> R {
    let newton = reynolds.gt(NEWTON_REYNOLDS);
    R::select(newton, factor * 2.0, (factor - 1.0).max(0.0).mul_add(DRAG_EXPONENT, factor))
}

/// `f` of one particle, for plain code that has no lanes.
#[cfg(feature = "dns")]
#[inline]
pub fn drag_factor(slip: [f64; 3], diameter_over_viscosity: f64) -> f64 {
    let square: f64 = slip.iter().map(|part| (part * diameter_over_viscosity).powi(2)).sum();
    let inertial = DRAG_FACTOR * square.powf(0.5 * DRAG_EXPONENT);
    standard_factor(Portable::splat(square.sqrt()), Portable::splat(inertial)).get()
}

/// `C_D = 24 f/Re`.
#[cfg(feature = "dns")]
pub fn drag_coefficient(reynolds: f64) -> f64 {
    24.0 * drag_factor([reynolds, 0.0, 0.0], 1.0) / reynolds
}

#[cfg(all(test, feature = "dns"))]
mod tests {
    use super::*;

    #[test]
    fn the_drag_coefficient_is_schiller_and_naumanns_and_then_newtons() {
        // 24 (1 + 0.15·100^0.687)/100, by hand.
        assert!((drag_coefficient(100.0) - 1.0917).abs() < 1e-4);
        for reynolds in [NEWTON_REYNOLDS + 1.0, 1e4, 1e5] {
            assert!((drag_coefficient(reynolds) - 0.44).abs() < 1e-15, "{reynolds}");
        }
        assert!(drag_coefficient(NEWTON_REYNOLDS - 1.0) > 0.44);
    }
}
