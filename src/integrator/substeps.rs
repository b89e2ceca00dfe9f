//! How long the exponential scheme may hold its coefficients, which all depend on the slip.
//!
//! A particle's sub-steps follow from its own values alone, so that no result depends on the
//! particles beside it.

use super::dynamics::{Coefficients, Dynamics};
use super::motion::Motion;
use crate::simd::{Mask, Real, Vector};

/// A change of slip counts in relation to the slip plus this Reynolds number's, below which drag
/// is nearly linear.
const LINEAR_REYNOLDS: f64 = 0.3;
/// Frozen drag overshoots the terminal velocity. In sub-steps of this many response times, the
/// overshoot dies out even under Newton's quadratic law.
const DAMPED_STEP: f64 = 1.0;

pub struct Substep<R: Real> {
    pub length: R,
    /// Longer than accuracy asks, to stay within `max_substeps`.
    pub stretched: R::Mask,
}

/// The next sub-step, when `done` have been taken and `remaining` of the step is left.
#[inline(always)]
pub fn next<R: Real>(
    dynamics: &Dynamics<R>,
    now: &Coefficients<R>,
    motion: &Motion<R>,
    remaining: R,
    done: u64,
) -> Substep<R> {
    let tolerance = dynamics.stepping.substep_tolerance;
    let drag_rate = now.drag.factor * dynamics.response_rate;
    let linear_slip = dynamics.scales.viscous_rate * dynamics.inputs.diameter * LINEAR_REYNOLDS;
    let scale_squared = linear_slip.mul_add(linear_slip, now.slip.dot(now.slip));

    let push = dynamics.acceleration * remaining;
    let quickest = if dynamics.walks() { drag_rate.max(now.modes.rates()[0]) } else { drag_rate };
    let short = (quickest * remaining).le(tolerance)
        & push.dot(push).le(scale_squared * (tolerance * tolerance));
    if short.all() && !dynamics.has_eddies() {
        return Substep { length: remaining, stretched: !short };
    }

    let wandering = Wandering::new(dynamics, now, motion, drag_rate);
    let steady = R::select(short, remaining, wandering.limit(dynamics, now, drag_rate));

    let gap = dynamics.acceleration.mul_add(drag_rate.recip(), now.slip + wandering.expected);
    let relaxing =
        relaxation_limit(gap.dot(gap), scale_squared, wandering.variance, tolerance) / drag_rate;
    let mut relaxing = R::select(short, remaining, relaxing).min(remaining);
    if dynamics.has_eddies() {
        relaxing = R::select(dynamics.scales.turbulent, relaxing.min(motion.eddy_time), relaxing);
    }

    // A relaxation or an eddy ends by itself, so they may use half of the sub-steps as they like.
    let left = dynamics.stepping.max_substeps - done;
    let shortest = remaining * (left as f64).recip();
    let length = if left > done + 1 {
        steady.max(shortest).min(relaxing)
    } else {
        steady.min(relaxing).max(shortest)
    };
    Substep {
        length: length.min(remaining),
        stretched: steady.min(relaxing).lt(length.min(remaining)),
    }
}

/// The slip's random motion, as the present coefficients would make it.
struct Wandering<R> {
    /// Summed over the three axes.
    variance: R,
    /// The part of the particle's velocity that goes with the present `ξ`.
    expected: Vector<R>,
}

impl<R: Real> Wandering<R> {
    #[inline(always)]
    fn new(
        dynamics: &Dynamics<R>,
        now: &Coefficients<R>,
        motion: &Motion<R>,
        drag_rate: R,
    ) -> Self {
        if !dynamics.fluctuates() {
            return Self { variance: R::splat(0.0), expected: Vector::splat(0.0) };
        }
        // The share of each mode's variance that a particle follows (Tchen).
        let rates = now.modes.rates();
        let mut followed = rates;
        for mode in 0..3 {
            followed[mode] = drag_rate / (drag_rate + rates[mode]);
        }
        let per_drag = now.drag.factor.recip();
        let gain = now.weight * per_drag;
        Self {
            variance: now.modes.variances().dot(followed) * (gain * gain),
            expected: dynamics.forcing(now, now.modes.split(motion.state).scaled_by(followed))
                * per_drag,
        }
    }

    /// The error grows with the share of the slip's memory that a sub-step spans, and with how
    /// much the coefficients care.
    #[inline(always)]
    fn limit(&self, dynamics: &Dynamics<R>, now: &Coefficients<R>, drag_rate: R) -> R {
        let rates = now.modes.rates();
        let (force_memory, response_time) =
            (rates[0].max(rates[1]).max(rates[2]).recip(), drag_rate.recip());
        let slip_squared = now.slip.dot(now.slip);
        let fluid_variance = dynamics.inputs.k * 2.0;

        let gain = (now.modes.variances().taxicab_norm() / fluid_variance).sqrt();
        let mut sensitivity = -now.drag.factor.max(gain).recip() + 1.0;
        if dynamics.stepping.dispersion.uses_the_force_model()
            && !dynamics.settings.corrects_walls()
        {
            // The time scale falls once the slip rivals the fluid's fluctuation.
            sensitivity = sensitivity + (slip_squared + self.variance) * 3.0 / fluid_variance;
        }
        // In a random walk the drag follows the fluid's velocity itself, and not only the slip.
        let memory = if dynamics.walks() { force_memory } else { force_memory + response_time };
        let limit = memory * dynamics.stepping.substep_tolerance / sensitivity.clamp(0.0, 1.0);
        R::select(self.variance.gt(0.0), limit.min(f64::MAX), f64::MAX)
    }
}

/// In response times, for a particle whose velocity is a gap away from where it is heading.
#[inline(always)]
fn relaxation_limit<R: Real>(gap_squared: R, scale_squared: R, variance: R, tolerance: f64) -> R {
    let cube = tolerance * tolerance * tolerance;
    let arrived = gap_squared.le(scale_squared.mul_add(cube * cube, variance * 4.0));
    let limit = ((scale_squared + variance) / gap_squared).sqrt() * tolerance;
    R::select(arrived, f64::INFINITY, limit.min(DAMPED_STEP))
}
