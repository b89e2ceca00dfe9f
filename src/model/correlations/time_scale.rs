//! The integral time scale of the fluctuating force.

use crate::model::direction::Direction;
use crate::model::scales::{Groups, Scales};
use crate::model::settings::{Settings, TimeScaleLaw};
use crate::simd::{Real, exp, exp_both};

/// `1/T` [1/s], held where it can be divided by and multiplied with a step.
#[inline(always)]
pub fn rate<R: Real>(
    settings: &Settings,
    direction: Direction,
    scales: &Scales<R>,
    groups: &Groups<R>,
) -> R {
    // Adding a negative zero costs nothing.
    scaled_rate(settings, direction, scales, groups, groups.intensity(), R::splat(-0.0))
}

/// [`rate`] times `e^ln_scale`, for a caller that knows the groups' `intensity`.
#[inline(always)]
pub fn scaled_rate<R: Real>(
    settings: &Settings,
    direction: Direction,
    scales: &Scales<R>,
    groups: &Groups<R>,
    intensity: R,
    ln_scale: R,
) -> R {
    // `1/τ_η` is `(D/η)²` times the viscous rate.
    let (factor, power) = match settings.time_scale[direction].0 {
        // `EquTd` and `EquTl`.
        TimeScaleLaw::Fitted => {
            let fit = &settings.coefficients.time_scale[direction];
            let ln_power = groups
                .ln_taylor_reynolds
                .mul_add(-fit.taylor_exponent, groups.ln_size_ratio * 2.0 + ln_scale);
            let [sweeping, power] = exp_both(intensity * -fit.decay, ln_power);
            let unit = scales.viscous_rate * fit.factor.recip();
            (sweeping.mul_add(unit * fit.amplitude, unit), power)
        }
        // `Td_powerlaw1` and `TL_powerlaw1`.
        TimeScaleLaw::PowerLaw => {
            let fit = &settings.coefficients.time_power_law[direction];
            let slip_part = groups
                .ln_intensity()
                .mul_add(fit.intensity_exponent, groups.slip.ln * fit.reynolds_exponent);
            (
                scales.viscous_rate * fit.factor.recip(),
                exp(groups.ln_size_ratio * (2.0 - fit.size_exponent) - slip_part + ln_scale),
            )
        }
    };
    (power * factor).clamp(1e-300, 1e300)
}
