//! The paper's scheme: second-order Adams–Bashforth, with the force sampled at the step's start.

use super::dynamics::{Coefficients, Dynamics};
use super::motion::{Load, Motion, Outcome};
use crate::batch::{Quantity, Row};
use crate::model::parts as model;
use crate::noise::stream;
use crate::physics::drag::slope;
use crate::physics::response::response_time;
use crate::simd::{Real, Vector};

/// After a step that was shorter by more than this, the scheme starts again: it would extrapolate
/// that step's noise without bound.
const LARGEST_GROWTH: f64 = 4.0;

/// The step before this one. A length of zero means that there was none.
#[derive(Clone, Copy)]
pub struct History<R> {
    velocity: Vector<R>,
    acceleration: Vector<R>,
    dt: R,
}

impl<R: Real> History<R> {
    #[inline(always)]
    pub fn read(row: &mut impl Row<R>) -> Self {
        let (velocity, acceleration) =
            (row.vector(Quantity::History), row.vector_from(Quantity::History, 3));
        let dt = row.get(Quantity::History, 6);
        row.require(
            dt.ge(0.0) & dt.is_finite(),
            Quantity::History,
            "zeros, or what the last step wrote",
        );
        Self { velocity, acceleration, dt }
    }

    #[inline(always)]
    pub fn write(&self, row: &mut impl Row<R>) {
        row.set_vector(Quantity::History, self.velocity);
        row.set_vector_from(Quantity::History, 3, self.acceleration);
        row.set(Quantity::History, 6, self.dt);
    }
}

/// The coefficients at the start of a step, with any new eddy.
#[inline(always)]
fn start<R: Real>(dynamics: &Dynamics<R>, motion: &mut Motion<R>) -> Coefficients<R> {
    if dynamics.has_eddies() {
        dynamics.renew_eddies(motion, stream::STEP);
    }
    dynamics.coefficients(motion)
}

/// The scheme is stable while a step is shorter than the time in which the slip relaxes.
#[inline(always)]
pub fn require_stability<R: Real>(
    dynamics: &Dynamics<R>,
    mut motion: Motion<R>,
    dt: R,
    row: &mut impl Row<R>,
) {
    let now = start(dynamics, &mut motion);
    let limit =
        response_time(dynamics.response_rate, slope(now.groups.slip.value, now.drag.factor));
    let rule = "shorter, or the scheme exponential: for this particle, adams-bashforth is unstable from dt =";
    row.require_within(dt.lt(limit) | dt.eq(0.0), Quantity::Dt, rule, Some(limit));
}

#[inline(always)]
pub fn advance<R: Real>(
    dynamics: &Dynamics<R>,
    mut motion: Motion<R>,
    dt: R,
    history: &mut History<R>,
    load: &mut Load<R>,
    flags_of: impl Fn(&Coefficients<R>) -> R::Bits,
) -> Outcome<R> {
    let now = start(dynamics, &mut motion);
    let (mut state, mut fluctuating) = (motion.state, Vector::splat(0.0));
    if dynamics.fluctuates() {
        fluctuating = dynamics.forcing(&now, now.modes.split(state));
        let (end, _) = model::advance(
            &now.modes,
            dynamics.turbulence.drift,
            dt,
            state,
            dynamics.noise.draw(stream::STEP),
        );
        state = Vector::select(dynamics.scales.turbulent, end, state);
    }
    let total = now.slip.mul_add(now.drag.factor, fluctuating);
    let acceleration = total.mul_add(dynamics.response_rate, dynamics.acceleration);

    // To the middle of the step, along the line through the last two; the first step is Euler's.
    let reach = R::select(dt.lt(history.dt * LARGEST_GROWTH), dt / history.dt * 0.5, 0.0);
    let middle_velocity = (motion.velocity - history.velocity).mul_add(reach, motion.velocity);
    let middle_acceleration = (acceleration - history.acceleration).mul_add(reach, acceleration);
    let end = Motion {
        displacement: middle_velocity * dt,
        velocity: middle_acceleration.mul_add(dt, motion.velocity),
        state,
        eddy_time: (motion.eddy_time - dt).max(0.0),
    };

    let moving = dt.gt(0.0);
    *history = History {
        velocity: Vector::select(moving, motion.velocity, history.velocity),
        acceleration: Vector::select(moving, acceleration, history.acceleration),
        dt: R::select(moving, dt, history.dt),
    };
    *load = Load { total, fluctuating, drag_factor: now.drag.factor };
    Outcome { motion: Motion::select(moving, &end, &motion), flags: flags_of(&now) }
}
