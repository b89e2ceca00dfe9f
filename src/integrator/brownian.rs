//! Brownian motion. The drag is linear within a sub-step, so it adds to the rest of the motion.

use super::equation::{Equation, Surroundings};
use super::motion::Motion;
use crate::model::parts::LangevinStep;
use crate::noise::stream;
use crate::physics::response::thermal_variance;
use crate::simd::{Real, Vector};

/// Along each axis, if the option is set [m/s].
#[inline(always)]
pub fn rms_velocity<R: Real>(surroundings: &Surroundings<R>) -> Option<R> {
    let Surroundings { flow, response_rate, .. } = surroundings;
    let temperature = flow.settings.brownian_temperature?;
    Some(thermal_variance(temperature, *response_rate, flow.scales.stokes_drag).sqrt())
}

/// Adds that of a sub-step of this `length` to its `end`, if the option is set.
#[inline(always)]
pub fn add<R: Real, O>(
    surroundings: &Surroundings<R>,
    now: &Equation<R>,
    length: R,
    stream: u64,
    end: &mut Motion<R, O>,
) {
    let Some(rms) = rms_velocity(surroundings) else { return };
    let (rate, noise) = (surroundings.response_rate, surroundings.noise);
    let relaxations = now.terms.drag.factor * rate * length;
    let (velocity, mean): (Vector<R>, Vector<R>) = R::outlined(
        #[inline(always)]
        move || {
            // The velocity is an Ornstein–Uhlenbeck process, with the response time as its own.
            let (step, zero) = (LangevinStep::new(relaxations), R::splat(0.0));
            let [mut velocity, mut mean] = noise.draw(stream + stream::BROWNIAN);
            for axis in 0..3 {
                velocity[axis] = step.end(zero, velocity[axis]);
                mean[axis] = step.mean(zero, velocity[axis], mean[axis]);
            }
            (velocity, mean)
        },
    );
    end.velocity = velocity.mul_add(rms, end.velocity);
    end.displacement = mean.mul_add(rms * length, end.displacement);
}
