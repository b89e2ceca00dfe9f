//! The intensity of the fluctuating force.

use super::gaussian;
use crate::model::direction::Direction;
use crate::model::scales::Groups;
use crate::model::settings::{RmsLaw, Settings};
use crate::physics::drag::{DRAG_EXPONENT, DRAG_FACTOR, inertial_drag_and_power};
use crate::simd::{Real, exp};

/// The force's rms over Stokes's drag at the rms velocity, which is `C_rms·Re'/24`.
#[inline(always)]
pub fn gain<R: Real>(settings: &Settings, direction: Direction, groups: &Groups<R>) -> R {
    let fit = &settings.coefficients.rms[direction];
    let ln_power = groups
        .ln_intensity()
        .mul_add(fit.intensity_exponent, groups.ln_size_ratio * fit.size_exponent);
    let (inertial, power) = inertial_drag_and_power(groups.rms, ln_power);
    let shape = match settings.rms[direction].0 {
        // `cdrmsp2` and `clrmsp2`.
        RmsLaw::Fitted => power.mul_add(fit.factor, fit.offset),
        RmsLaw::GaussianFit => gaussian_fit(direction, *groups),
        RmsLaw::GaussianExact => match direction {
            Direction::Drag => gaussian::factors(groups).drag_rms,
            Direction::Lateral => gaussian::factors(groups).lateral_rms,
        },
    };
    inertial.mul_add(shape, 1.0)
}

/// `f₂` of `cdrmsp1`, or `f₄` of `clrmsp1`. Both jump at `I = 1/2`.
#[inline(always)]
fn gaussian_fit<R: Real>(direction: Direction, groups: Groups<R>) -> R {
    R::outlined(
        #[inline(always)]
        || {
            let ln_intensity = groups.ln_intensity();
            // `Re^0.687` over `Re'^0.687`.
            let slip_power = exp(ln_intensity * -DRAG_EXPONENT);
            let (weak, factor, exponent) = match direction {
                Direction::Drag => (slip_power * (0.253 / DRAG_FACTOR), 0.347, -1.687),
                Direction::Lateral => {
                    (slip_power + exp(ln_intensity * 1.131) * (0.162 / DRAG_FACTOR), 0.11, -1.875)
                }
            };
            let strong = exp(ln_intensity * exponent).mul_add(factor, 1.702);
            R::select(groups.intensity_is_at_most(0.5), weak, strong)
        },
    )
}
