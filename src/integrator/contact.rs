//! What happens when a particle touches the nearest wall, if the integrator is asked to see to it.

use super::equation::{Equation, Surroundings};
use super::motion::{Motion, OwnState};
use super::settings::WallContact;
use crate::model::parts::{Limits, Wall};
use crate::physics::response::response_time;
use crate::simd::{Real, Vector};

/// In radii. A sub-step may end this far into the wall.
const RESOLUTION: f64 = 0.05;
/// In radii. A particle that would bounce less than this comes to rest.
const LOWEST_BOUNCE: f64 = 0.1;
/// In radii: the round-off of a distance that the host has worked out from our position.
const ROUND_OFF: f64 = 1e-6;

/// A particle and the wall, during one sub-step.
pub struct Contact<R> {
    wall: Wall<R>,
    radius: R,
    /// From the particle's surface to the wall, at the start.
    gap: R,
    /// The steady acceleration toward the wall, or zero.
    pull: R,
    response_time: R,
}

impl<R: Real> Contact<R> {
    /// `None` if contact is left to the host.
    #[inline(always)]
    pub fn new<O>(
        surroundings: &Surroundings<R>,
        now: &Equation<R>,
        start: &Motion<R, O>,
    ) -> Option<Self> {
        let (wall, radius) = (surroundings.wall?, surroundings.flow.inputs.diameter * 0.5);
        Some(Self {
            wall,
            radius,
            gap: wall.distance_after(start.displacement) - radius,
            pull: (-now.acceleration.dot(wall.normal)).max(0.0),
            response_time: response_time(surroundings.response_rate, now.terms.drag.factor),
        })
    }

    #[inline(always)]
    fn touches(&self) -> R::Mask {
        self.gap.le(self.radius * ROUND_OFF)
    }

    /// A sub-step ends about when the particle hits the wall. One that rests there has no
    /// relaxation to follow.
    #[inline(always)]
    pub fn limit(&self, limits: Option<Limits<R>>, velocity: Vector<R>, remaining: R) -> Limits<R> {
        let Limits { steady, transient } =
            limits.unwrap_or(Limits { steady: remaining, transient: remaining });
        let (approach, terminal) =
            (-velocity.dot(self.wall.normal), self.pull * self.response_time);
        let path = self.radius.mul_add(RESOLUTION, self.gap.max(0.0));
        // Without drag, and with drag alone: it takes longer than either.
        let impact = approach.mul_add(approach, self.pull * path * 2.0).sqrt();
        let ballistic = (path + path) / (approach + impact);
        let dragged = (path - approach.max(0.0) * self.response_time).max(0.0) / terminal;
        let arrival = ballistic.min(f64::MAX).max(R::select(dragged.eq(dragged), dragged, 0.0));
        let resting = self.touches() & self.pull.gt(0.0) & approach.abs().le(terminal * ROUND_OFF);
        Limits { steady, transient: R::select(resting, remaining, transient.min(arrival)) }
    }

    /// Mends the `end` of a sub-step, and returns the lanes that have deposited. `fall` is how far
    /// a unit of steady acceleration has moved the particle.
    #[inline(always)]
    pub fn resolve<O: OwnState<R>>(
        &self,
        surroundings: &Surroundings<R>,
        start: &Motion<R, O>,
        end: &mut Motion<R, O>,
        fall: R,
    ) -> R::Mask {
        let depth = self.radius - self.wall.distance_after(end.displacement);
        if surroundings.stepping.wall_contact == WallContact::Rebound {
            self.rebound(end, depth, fall, surroundings.stepping.restitution);
            return R::splat(0.0).lt(0.0);
        }
        let deposited = depth.ge(0.0) | self.touches();
        let share = R::select(self.touches(), 0.0, self.gap / (self.gap + depth));
        let landing = start.displacement.toward(end.displacement, share);
        end.displacement = Vector::select(deposited, landing, end.displacement);
        end.velocity = Vector::select(deposited, Vector::splat(0.0), end.velocity);
        deposited
    }

    #[inline(always)]
    fn rebound<O>(&self, end: &mut Motion<R, O>, depth: R, fall: R, restitution: f64) {
        let (normal, hit) = (self.wall.normal, depth.gt(0.0));
        // Only the depth that the particle reached by itself is given back, and it pays for the
        // whole rise with its speed.
        let own_depth = (depth - self.pull * fall).max(0.0);
        let velocity = end.velocity.dot(normal);
        let (rise, arriving) =
            (own_depth * restitution, velocity.mul_add(velocity, self.pull * depth * -2.0));
        let speed =
            (arriving * (restitution * restitution) - self.pull * rise * 2.0).max(0.0).sqrt();
        let height =
            (speed * speed / (self.pull + self.pull)).min(speed * self.response_time) + rise;
        let rests = self.pull.gt(0.0) & height.lt(self.radius * LOWEST_BOUNCE);

        let lifted = normal.mul_add(R::select(rests, 0.0, rise) + depth, end.displacement);
        let turned = normal.mul_add(R::select(rests, 0.0, speed) - velocity, end.velocity);
        let mirrored = normal.mul_add(end.state.dot(normal) * -2.0, end.state);
        end.displacement = Vector::select(hit, lifted, end.displacement);
        end.velocity = Vector::select(hit, turned, end.velocity);
        end.state = Vector::select(hit & !rests, mirrored, end.state);
    }
}
