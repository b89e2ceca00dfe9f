//! How long the exponential scheme may hold its coefficients, which depend on the slip.
//!
//! A particle's sub-steps follow from its own values alone, so that no result depends on the
//! particles beside it.

use super::brownian;
use super::equation::{Equation, Surroundings};
use crate::model::parts::Limits;
use crate::physics::drag::LINEAR_REYNOLDS;
use crate::simd::{MOST_LANES, Mask, Real, Vector};

/// Frozen drag overshoots the terminal velocity. In sub-steps of this many response times, the
/// overshoot dies out even under Newton's quadratic law.
const DAMPED_STEP: f64 = 1.0;

pub struct Substep<R: Real> {
    pub length: R,
    /// Longer than accuracy asks, to stay within `max_substeps`.
    pub stretched: R::Mask,
}

/// What an equation's coefficients change with, beside the drag with the slip.
#[derive(Clone, Copy)]
pub struct Dependence {
    pub drag_on_state: bool,
    pub time_scale_on_slip: bool,
}

impl Dependence {
    pub const DRAG_ON_SLIP: Self = Self { drag_on_state: false, time_scale_on_slip: false };
}

/// The least that the next sub-step may cover. A transient may use half of the sub-steps as it
/// likes, and the others share what is left.
#[inline(always)]
pub fn shortest<R: Real>(remaining: R, done: u64, most: u64) -> R {
    let left = most - done;
    if left > done + 1 { R::splat(0.0) } else { remaining * (left as f64).recip() }
}

/// The next sub-step, when `done` of the `most` have been taken and `remaining` of the step is left.
#[inline(always)]
pub fn next<R: Real>(limits: Option<Limits<R>>, remaining: R, done: u64, most: u64) -> Substep<R> {
    let Some(Limits { steady, transient }) = limits else {
        return Substep { length: remaining, stretched: R::splat(0.0).lt(0.0) };
    };
    let even = remaining * ((most - done) as f64).recip();
    let length = steady.max(even).min(transient).max(shortest(remaining, done, most));
    Substep {
        length: length.min(remaining),
        stretched: steady.min(transient).lt(length.min(remaining)),
    }
}

/// Whether the lanes that have sub-steps `left` cost less if they start anew in full vectors than
/// if this one carries on. `done` sub-steps would be repeated.
#[inline(always)]
pub fn are_cheaper_apart<R: Real>(left: R, done: u64) -> bool {
    /// In sub-steps: gathering a particle, and preparing its step again.
    const RESTART: f64 = 1.0;
    /// The share of their lanes that gathered vectors keep busy.
    const BUSY: f64 = 0.7;
    let mut lanes = [0.0; MOST_LANES];
    left.store(&mut lanes);
    let (mut apart, mut longest) = (0.0, 0f64);
    for &left in lanes[..R::LANES].iter().filter(|&&left| left > 0.0) {
        apart += left + done as f64 + RESTART;
        longest = longest.max(left);
    }
    apart < longest * R::LANES as f64 * BUSY
}

/// The limits of an equation whose coefficients follow the particle's present velocity. `None` if
/// the `remaining` time is within them.
#[inline(always)]
pub fn limits<R: Real>(
    surroundings: &Surroundings<R>,
    now: &Equation<R>,
    state: Vector<R>,
    remaining: R,
    dependence: Dependence,
) -> Option<Limits<R>> {
    let tolerance = surroundings.stepping.substep_tolerance;
    let drag_rate = now.terms.drag.factor * surroundings.response_rate;
    // A change of slip counts in relation to the slip plus this.
    let linear_slip =
        surroundings.flow.scales.viscous_rate * surroundings.flow.inputs.diameter * LINEAR_REYNOLDS;
    let scale_squared = linear_slip.mul_add(linear_slip, now.slip.dot(now.slip));

    let push = surroundings.acceleration * remaining;
    let quickest = if dependence.drag_on_state {
        drag_rate.max(now.terms.modes.rates()[0])
    } else {
        drag_rate
    };
    let short = (quickest * remaining).le(tolerance)
        & push.dot(push).le(scale_squared * (tolerance * tolerance));
    if short.all() {
        return None;
    }

    let wandering = Wandering::new(surroundings, now, state, drag_rate);
    let steady = wandering.limit(surroundings, now, drag_rate, dependence);

    let gap = surroundings.acceleration.mul_add(drag_rate.recip(), now.slip + wandering.expected);
    let mut variance = wandering.variance;
    if let Some(rms) = brownian::rms_velocity(surroundings) {
        // Far enough out that a thermal velocity is not taken for one that has yet to relax.
        variance = (rms * rms).mul_add(9.0, variance);
    }
    let relaxing = relaxation_limit(gap.dot(gap), scale_squared, variance, tolerance) / drag_rate;
    Some(Limits {
        steady: R::select(short, remaining, steady),
        transient: R::select(short, remaining, relaxing).min(remaining),
    })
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
        surroundings: &Surroundings<R>,
        now: &Equation<R>,
        state: Vector<R>,
        drag_rate: R,
    ) -> Self {
        if !surroundings.has_langevin_state {
            return Self { variance: R::splat(0.0), expected: Vector::splat(0.0) };
        }
        // The share of each mode's variance that a particle follows (Tchen).
        let rates = now.terms.modes.rates();
        let mut followed = rates;
        for mode in 0..3 {
            followed[mode] = drag_rate / (drag_rate + rates[mode]);
        }
        let per_drag = now.terms.drag.factor.recip();
        let gain = now.terms.weight * per_drag;
        Self {
            variance: now.terms.modes.variances().dot(followed) * (gain * gain),
            expected: surroundings.forcing(now, now.terms.modes.split(state).scaled_by(followed))
                * per_drag,
        }
    }

    /// The error grows with the share of the slip's memory that a sub-step spans, and with how
    /// much the coefficients care.
    #[inline(always)]
    fn limit(
        &self,
        surroundings: &Surroundings<R>,
        now: &Equation<R>,
        drag_rate: R,
        dependence: Dependence,
    ) -> R {
        let rates = now.terms.modes.rates();
        let (force_memory, response_time) =
            (rates[0].max(rates[1]).max(rates[2]).recip(), drag_rate.recip());
        let slip_squared = now.slip.dot(now.slip);
        let fluid_variance = surroundings.flow.inputs.k * 2.0;

        let gain = (now.terms.modes.variances().taxicab_norm() / fluid_variance).sqrt();
        let mut sensitivity = -now.terms.drag.factor.max(gain).recip() + 1.0;
        if dependence.time_scale_on_slip {
            // The time scale falls once the slip rivals the fluid's fluctuation.
            sensitivity = sensitivity + (slip_squared + self.variance) * 3.0 / fluid_variance;
        }
        // In a random walk the drag follows the fluid's velocity itself, and not only the slip.
        let memory =
            if dependence.drag_on_state { force_memory } else { force_memory + response_time };
        let limit = memory * surroundings.stepping.substep_tolerance / sensitivity.clamp(0.0, 1.0);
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
