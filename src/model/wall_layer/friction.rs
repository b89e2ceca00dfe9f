//! The friction velocity, from whatever the solver has at the particle.

use super::wall::Wall;
use crate::model::inputs::Inputs;
use crate::physics::turbulence::equilibrium_friction_velocity;
use crate::physics::wall_layer::{VON_KARMAN, height_at, mean_velocity};
use crate::simd::Real;

/// Real stresses peak at a k that overstates the friction velocity by a fifth. This much of it is
/// a floor that an attached boundary layer does not reach.
const SAFE_SHARE: f64 = 0.8;

#[derive(Clone, Copy)]
pub struct Friction<R: Real> {
    /// The scale of the turbulence [m/s].
    pub velocity: R,
    /// Whether it is taken from k, and so varies as k does.
    pub follows_k: R::Mask,
    /// The scale of the mean velocity, which vanishes where the flow separates or stagnates [m/s].
    pub of_mean_flow: R,
    /// Where a wall function would have these k and ε: the centre of the first cell [m].
    pub first_centre: R,
}

impl<R: Real> Friction<R> {
    /// `speed` is the solver's, along the wall.
    #[inline(always)]
    pub fn new(inputs: &Inputs<R>, wall: &Wall<R>, speed: R, given: Option<R>) -> Self {
        let mut from_k = equilibrium_friction_velocity(inputs.k.max(0.0));
        let first_centre = (from_k * from_k * from_k / (inputs.epsilon * VON_KARMAN)).max(0.0);
        // In the first cell, the solver's velocity is that of its centre, or is interpolated.
        let reference = wall.distance.max(first_centre).max(1e-300);
        let viscous_velocity = inputs.viscosity / reference;
        let from_shear = match given {
            Some(velocity) => velocity,
            None => height_at(speed / viscous_velocity) * viscous_velocity,
        };
        if given.is_some() || inputs.stress.is_some() {
            from_k = from_k * SAFE_SHARE;
        }
        let velocity = from_shear.max(from_k).clamp(1e-150, 1e150);

        let attached = given.unwrap_or(velocity);
        // Half of what linear interpolation to the wall would give in an attached flow.
        let least = mean_velocity((attached / viscous_velocity).min(1e100)).value
            * (attached * (wall.distance / reference) * 0.5);
        Self {
            velocity,
            follows_k: from_k.gt(from_shear),
            of_mean_flow: attached * (speed / least).clamp(0.0, 1.0),
            first_centre,
        }
    }
}
