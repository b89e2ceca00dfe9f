//! The intensity and the time scale of the force along one direction.

use super::coefficients::FittedRange;
use super::direction::Direction;
use super::force_rms::gain;
use super::scales::{Groups, Scales};
use super::settings::Settings;
use super::time_scale::rate;
use crate::physics::drag::Reynolds;
use crate::simd::{Real, Vector};

/// A component counts as at least half the rms velocity. The drift keeps tracers mixed exactly
/// only where sheared components share one time scale, and errs with the ratio of theirs.
const LN_STRONGEST_DAMPING: f64 = -std::f64::consts::LN_2;
/// `ln 6`, the least of the fitted range.
const LN_LEAST_TAYLOR_REYNOLDS: f64 = 1.791759469228055;

/// The groups that the intensity and the time scale take.
#[derive(Clone, Copy)]
pub struct Arguments<R> {
    pub groups: Groups<R>,
    /// Only under `wall-corrected`.
    sweeping: Option<Sweeping<R>>,
}

/// How fast eddies pass the particle. The fit was made on a fixed one, whose slip sweeps them
/// past it; a free particle's own fluctuation does not.
#[derive(Clone, Copy)]
struct Sweeping<R> {
    mean_slip: Reynolds<R>,
    /// One for a particle that drifts with the flow, and zero from the weakest slip of the fit on.
    adrift: R,
    /// `ln Re'` from k.
    ln_overall_rms: R,
}

impl<R: Real> Arguments<R> {
    #[inline(always)]
    pub fn new(scales: &Scales<R>, groups: Groups<R>, mean_slip: Option<Vector<R>>) -> Self {
        let Some(mean_slip) = mean_slip else {
            return Self { groups, sweeping: None };
        };
        let mean_slip = scales.groups(mean_slip).slip;
        let adrift = (mean_slip.value / groups.rms.value)
            .mul_add(-FittedRange::PAPER.intensity[1], 1.0)
            .max(0.0);
        Self {
            groups,
            sweeping: Some(Sweeping { mean_slip, adrift, ln_overall_rms: groups.rms.ln }),
        }
    }

    /// A particle adrift stays with its eddy. Its `Re_λ = uλ/ν` is then at least that of the fit,
    /// so that `T` does not fall far below `τ_η`; and a damped component takes its own `u`.
    #[inline(always)]
    fn for_time_scale(&self) -> Groups<R> {
        let Some(Sweeping { mean_slip, adrift, ln_overall_rms }) = self.sweeping else {
            return self.groups;
        };
        let from_k = self.groups.ln_taylor_reynolds;
        let ln_damping = (self.groups.rms.ln - ln_overall_rms).clamp(LN_STRONGEST_DAMPING, 0.0);
        let own = from_k.max(LN_LEAST_TAYLOR_REYNOLDS) + ln_damping;
        Groups {
            slip: mean_slip,
            ln_taylor_reynolds: (own - from_k).mul_add(adrift, from_k),
            ..self.groups
        }
    }
}

#[derive(Clone, Copy)]
pub struct Law<R> {
    /// `1/T` [1/s].
    pub rate: R,
    /// `g`: the force's rms over `3πρνD` [m/s].
    pub amplitude: R,
}

impl<R: Real> Law<R> {
    /// The law of `direction`, for the rms velocity that `arguments` were made with.
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        direction: Direction,
        scales: &Scales<R>,
        arguments: &Arguments<R>,
        rms_velocity: R,
    ) -> Self {
        Self {
            rate: rate(settings, direction, scales, &arguments.for_time_scale()),
            amplitude: (gain(settings, direction, &arguments.groups) * rms_velocity).min(1e300),
        }
    }

    /// [`Self::new`], compiled once for all callers outside the hot loop.
    #[inline(always)]
    pub fn outlined(
        settings: &Settings,
        direction: Direction,
        scales: &Scales<R>,
        arguments: &Arguments<R>,
        rms_velocity: R,
    ) -> Self {
        R::outlined(
            #[inline(always)]
            || Self::new(settings, direction, scales, arguments, rms_velocity),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_taylor_reynolds_is_that_of_the_fit() {
        assert!(
            (LN_LEAST_TAYLOR_REYNOLDS.exp() - FittedRange::PAPER.taylor_reynolds[0]).abs() < 1e-14
        );
    }
}
