//! The mean slip of one particle, told apart from its wandering.
//!
//! A particle that has settled into its surroundings has the usual slip. One that was injected, or
//! has flown into another stream, is further from it than turbulence can explain, and the excess
//! counts as mean slip until it has decayed.

use super::eddies::Eddies;
use super::response::Response;
use crate::model::local_flow::Limits;
use crate::model::presets::preset::Instant;
use crate::model::settings::Settings;
use crate::physics::drag::LINEAR_REYNOLDS;
use crate::physics::drag_law::rough_factor;
use crate::physics::response::{followed_share, thermal_variance};
use crate::simd::{Real, Vector};

/// Three normal deviates have squares that sum to more than this once in 135 draws.
const BEYOND_WANDERING: f64 = 12.0;

pub struct MeanSlip<R> {
    usual: Vector<R>,
    excess: Vector<R>,
    /// At which the excess decays [1/s].
    pub decay_rate: R,
}

impl<R: Real> MeanSlip<R> {
    /// `slip` is against the mean flow, and `fluctuation` is the fluid's.
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        eddies: &Eddies<R>,
        response: &Response<R>,
        instant: &Instant<R>,
        slip: Vector<R>,
        fluctuation: Vector<R>,
    ) -> Self {
        let Response { drag_share, inertial_share, usual_slip: usual, .. } = *response;
        let (scales, followed) = (&eddies.scales, followed_share(drag_share, inertial_share));
        // The variance of the particle's velocity that the present `ξ` does not account for.
        let mut wandering = R::splat(0.0);
        if settings.fluctuates() {
            let lagging = (-inertial_share + 1.0) * (-inertial_share + 1.0);
            wandering = lagging * drag_share * (-drag_share + 1.0);
            // What the filter takes is missing from the velocity, but not from `ξ`.
            let lost = followed * (-response.unfiltered.sqrt() + 1.0);
            wandering = lost.mul_add(lost, wandering);
            if instant.substep_tolerance.is_none() {
                // A host's particle answers the mean of `ξ` over its last step, not its end.
                let stale = -(instant.remaining * response.eddy_rate + 1.0).recip() + 1.0;
                wandering = followed.mul_add(stale, wandering);
            }
            let mut rms_velocity = scales.rms_velocity;
            if let Some(wall) = &eddies.wall {
                rms_velocity = rms_velocity.max(wall.streamwise_rms);
            }
            wandering = wandering * rms_velocity * rms_velocity;
        }
        if let Some(temperature) = settings.brownian_temperature {
            wandering =
                wandering + thermal_variance(temperature, response.stokes_rate, scales.stokes_drag);
        }

        let expected = drag_share.toward(1.0, inertial_share);
        let deviation = fluctuation.mul_add(expected, slip - usual);
        let kept = (-(wandering * BEYOND_WANDERING / deviation.dot(deviation)) + 1.0).max(0.0);
        // A fixed sphere's closures take the slip as it is.
        let excess = (deviation * kept).toward(slip - usual, response.fixed_share);

        let present = (usual + excess).norm() * scales.reynolds_per_velocity;
        let decay_rate = rough_factor(present.max(response.reynolds)) * response.rough_rate;
        Self { usual, excess, decay_rate: decay_rate.clamp(1e-150, 1e300) }
    }

    /// When `share` of the excess is left.
    #[inline(always)]
    pub fn with_excess(&self, share: R) -> Vector<R> {
        self.excess.mul_add(share, self.usual)
    }

    /// How long the coefficients may be held at the slip's average over that time.
    #[inline(always)]
    pub fn limits(&self, eddies: &Eddies<R>, response: &Response<R>, tolerance: f64) -> Limits<R> {
        let scales = &eddies.scales;
        let variance = scales.rms_velocity * scales.rms_velocity;
        let linear = R::splat(LINEAR_REYNOLDS) / scales.reynolds_per_velocity;
        // Below this slip, neither the drag nor the crossing of eddies changes much.
        let mut harmless = linear.mul_add(linear, variance * response.relative_variance);
        let crosses = scales.turbulent & response.drag_share.lt(1.0 - tolerance);
        harmless = R::select(crosses, harmless.min(variance), harmless);
        let present = self.with_excess(R::splat(1.0));
        let ratio = ((present.dot(present) + harmless) / self.excess.dot(self.excess)).sqrt();
        // At the average, the error is of second order in the slip's change.
        let relaxing = (ratio * (0.5 * tolerance).sqrt()).min(1.0) / self.decay_rate;
        Limits {
            steady: (response.time * tolerance / response.fixed_share).min(f64::MAX),
            transient: R::select((ratio * tolerance).lt(1.0), relaxing, f64::MAX),
        }
    }
}
