//! The friction velocity, from whatever the solver has at the particle.

use super::wall::Wall;
use crate::batch::{Quantity, Row};
use crate::model::inputs::{Inputs, read_turbulence};
use crate::physics::turbulence::equilibrium_friction_velocity;
use crate::physics::wall_layer::{OUTER_EDGE, VON_KARMAN, height_at, mean_velocity};
use crate::simd::{Real, smooth_step};

/// Real stresses peak at a k that overstates the friction velocity by a fifth. This much of it is
/// a floor that an attached boundary layer does not reach.
const SAFE_SHARE: f64 = 0.8;
/// The same for a two-equation model's k, where the law of the wall roughly agrees with it.
const MODELLED_SAFE_SHARE: f64 = 0.93;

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
    /// `speed` is the solver's, along the wall, and `rms_slope` is `∂ ln σ/∂y`.
    #[inline(always)]
    pub fn new(
        inputs: &Inputs<R>,
        wall: &Wall<R>,
        speed: R,
        rms_slope: R,
        given: Option<R>,
    ) -> Self {
        let from_k = equilibrium_friction_velocity(inputs.k.max(0.0));
        let first_centre = (from_k * from_k * from_k / (inputs.epsilon * VON_KARMAN)).max(0.0);
        // In the first cell, the solver's velocity is that of its centre, or is interpolated. A
        // variance that falls steeply toward the wall shows that the solver resolves it instead.
        let resolved = smooth_step((rms_slope * wall.distance).mul_add(8.0, -0.2));
        let reference = wall.distance.max(first_centre).toward(wall.distance, resolved).max(1e-300);
        let viscous_velocity = inputs.viscosity / reference;

        let (mut from_shear, mut floor) = (given.unwrap_or(from_k), from_k * SAFE_SHARE);
        if given.is_none() {
            let here = by_the_law(speed, inputs.viscosity / wall.distance.max(1e-300));
            from_shear = by_the_law(speed, viscous_velocity).max(here.min(from_k));
            if inputs.stress.is_none() {
                let agreement = smooth_step((here / from_k - 0.7) * 0.15f64.recip());
                floor = from_k * R::splat(1.0).toward(MODELLED_SAFE_SHARE, agreement);
            }
        }
        let velocity = from_shear.max(floor).clamp(1e-150, 1e150);

        let attached = given.unwrap_or(velocity);
        // Half of what linear interpolation to the wall would give in an attached flow.
        let least = mean_velocity((attached / viscous_velocity).min(1e100)).value
            * (attached * (wall.distance / reference) * 0.5);
        Self {
            velocity,
            follows_k: floor.gt(from_shear),
            of_mean_flow: attached * (speed / least).clamp(0.0, 1.0),
            first_centre,
        }
    }
}

/// The lanes that may be in the wall layer, and `1/y+` or more. The others are beyond its edge at
/// the least friction velocity that [`Friction::new`] can find.
#[inline(always)]
pub fn may_hold<R: Real>(row: &mut impl Row<R>) -> (R::Mask, R) {
    let mut least = equilibrium_friction_velocity(read_turbulence(row).0.max(0.0)) * SAFE_SHARE;
    if row.has(Quantity::FrictionVelocity) {
        least = least.max(row.get(Quantity::FrictionVelocity, 0));
    }
    let reach = row.get(Quantity::WallDistance, 0) * least;
    let viscosity = row.get(Quantity::KinematicViscosity, 0);
    (reach.lt(viscosity * OUTER_EDGE), viscosity / reach)
}

/// The friction velocity that puts `speed` on the law of the wall, where `ν/y` is this.
#[inline(always)]
fn by_the_law<R: Real>(speed: R, viscous_velocity: R) -> R {
    R::outlined(
        #[inline(always)]
        move || height_at(speed / viscous_velocity) * viscous_velocity,
    )
}
