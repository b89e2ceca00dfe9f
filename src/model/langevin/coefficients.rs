//! The intensity and the time scale of the force along one direction.

use crate::model::correlations::{gain, rate};
use crate::model::direction::Direction;
use crate::model::scales::{Groups, Scales};
use crate::model::settings::Settings;
use crate::simd::Real;

/// Where a preset evaluates the correlation for the time scale.
pub trait TimeScaleRule<R>: Copy {
    /// `groups` are those of the force's intensity along the same axis.
    fn time_scale_groups(&self, groups: &Groups<R>) -> Groups<R>;
}

#[derive(Clone, Copy)]
pub struct LangevinCoefficients<R> {
    /// `1/T` [1/s].
    pub rate: R,
    /// `g`: the force's rms over `3πρνD` [m/s].
    pub amplitude: R,
}

impl<R: Real> LangevinCoefficients<R> {
    /// Those of `direction`, for the rms velocity that `groups` were made with.
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        direction: Direction,
        scales: &Scales<R>,
        groups: &Groups<R>,
        time_scale_groups: &Groups<R>,
        rms_velocity: R,
    ) -> Self {
        Self {
            rate: rate(settings, direction, scales, time_scale_groups),
            amplitude: (gain(settings, direction, groups) * rms_velocity).min(1e300),
        }
    }

    /// [`Self::new`], compiled once for all callers outside the hot loop.
    #[inline(always)]
    pub fn outlined(
        settings: &Settings,
        direction: Direction,
        scales: &Scales<R>,
        groups: &Groups<R>,
        time_scale_groups: &Groups<R>,
        rms_velocity: R,
    ) -> Self {
        R::outlined(
            #[inline(always)]
            || Self::new(settings, direction, scales, groups, time_scale_groups, rms_velocity),
        )
    }
}
