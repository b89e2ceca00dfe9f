//! The paper's scheme: second-order Adams–Bashforth, with the force sampled at the step's start.

use super::brownian;
use super::dispersion::Dispersion;
use super::equation::{Equation, Surroundings};
use super::motion::{Load, Motion, Outcome, OwnState};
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

/// The equation at the start of a step, after any jump.
#[inline(always)]
fn start<R: Real, D: Dispersion<R>>(
    dispersion: &D,
    surroundings: &Surroundings<R>,
    motion: &mut Motion<R, D::Own>,
    dt: R,
) -> Equation<R> {
    dispersion.renew(surroundings, motion, dt.ge(0.0), stream::STEP, R::splat(0.0));
    dispersion.equation(surroundings, motion, dt)
}

/// The scheme is stable while a step is shorter than the time in which the slip relaxes.
#[inline(always)]
pub fn require_stability<R: Real, D: Dispersion<R>>(
    dispersion: &D,
    surroundings: &Surroundings<R>,
    mut motion: Motion<R, D::Own>,
    dt: R,
    row: &mut impl Row<R>,
) {
    let now = start(dispersion, surroundings, &mut motion, dt);
    let limit = response_time(
        surroundings.response_rate,
        slope(now.terms.groups.slip.value, now.terms.drag.factor),
    );
    let rule = "shorter, or the scheme exponential: for this particle, adams-bashforth is unstable from dt =";
    row.require_within(dt.lt(limit) | dt.eq(0.0), Quantity::Dt, rule, Some(limit));
}

#[inline(always)]
pub fn advance<R: Real, D: Dispersion<R>>(
    dispersion: &D,
    surroundings: &Surroundings<R>,
    mut motion: Motion<R, D::Own>,
    dt: R,
    history: &mut History<R>,
    load: &mut Load<R>,
    flags_of: impl Fn(&Equation<R>) -> R::Bits,
) -> Outcome<R, D::Own> {
    let now = start(dispersion, surroundings, &mut motion, dt);
    let (terms, zero) = (&now.terms, Vector::splat(0.0));
    // The fluid's acceleration is white noise, whose effect on the velocity is added as it is.
    let (mut state, mut fluctuating, mut jolt) = (motion.state, zero, zero);
    if surroundings.has_langevin_state {
        let deviates = surroundings.noise.draw(stream::STEP);
        let path = model::advance(&terms.modes, terms.centre, dt, state, deviates);
        let mut components = terms.modes.split(state);
        if let Some(free) = &terms.free {
            components = components.scaled_by(free.gains);
            jolt = surroundings.forcing(&now, path.change) * (free.inertial_share / terms.weight);
        }
        fluctuating = surroundings.forcing(&now, components);
        let end = terms.modes.join(path.end);
        state = Vector::select(surroundings.flow.scales.turbulent, end, state);
    }
    let total = now.slip.mul_add(terms.drag.factor, fluctuating);
    let acceleration = total.mul_add(surroundings.response_rate, now.acceleration);

    // To the middle of the step, along the line through the last two; the first step is Euler's.
    let reach = R::select(dt.lt(history.dt * LARGEST_GROWTH), dt / history.dt * 0.5, 0.0);
    let middle_velocity = (motion.velocity - history.velocity).mul_add(reach, motion.velocity);
    let middle_acceleration = (acceleration - history.acceleration).mul_add(reach, acceleration);
    let mut end = Motion {
        displacement: middle_velocity * dt,
        velocity: middle_acceleration.mul_add(dt, motion.velocity),
        state,
        own: motion.own.after(dt),
    };
    if terms.free.is_some() {
        end.velocity = end.velocity + jolt;
    }
    brownian::add(surroundings, &now, dt, stream::STEP, &mut end);

    let moving = dt.gt(0.0);
    *history = History {
        velocity: Vector::select(moving, motion.velocity, history.velocity),
        acceleration: Vector::select(moving, acceleration, history.acceleration),
        dt: R::select(moving, dt, history.dt),
    };
    *load = Load { total, fluctuating, drag_factor: terms.drag.factor }.with_steady_forces(terms);
    Outcome {
        motion: Motion::select(moving, &end, &motion),
        flags: flags_of(&now),
        unfinished: None,
    }
}
