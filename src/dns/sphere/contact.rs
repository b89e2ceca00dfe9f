//! The force between two surfaces that touch or nearly touch, after Costa et al. (2015): a spring
//! and a dashpot along the normal and across it, Coulomb's friction, and lubrication.

use std::f64::consts::PI;

use super::rigid::{dot, plus};
use super::settings::ContactSettings;

/// The grid resolves the film in gaps that are wider than this many cells.
pub const LUBRICATION_RANGE: f64 = 0.75;
/// It sets the damping of a contact that sticks.
const TANGENTIAL_RESTITUTION: f64 = 0.1;
/// The share of a solid sphere's mass that resists a force along its surface.
const TANGENTIAL_MASS: f64 = 2.0 / 7.0;

/// The constants of one pair.
pub struct ContactLaw {
    /// The stiffness and the damping.
    normal: [f64; 2],
    tangential: [f64; 2],
    friction: f64,
    /// `6πμR²`, with the reduced radius.
    film: f64,
    /// The film is never thinner.
    pub roughness: f64,
    range: f64,
    /// The reduced mass.
    pub mass: f64,
}

impl ContactLaw {
    /// For this reduced mass and radius.
    pub fn new(
        settings: &ContactSettings,
        mass: f64,
        radius: f64,
        viscosity: f64,
        spacing: f64,
    ) -> Self {
        let time = settings.collision_time;
        let spring = |mass: f64, restitution: f64| {
            let decay = restitution.ln();
            [mass * (PI * PI + decay * decay) / (time * time), -2.0 * mass * decay / time]
        };
        Self {
            normal: spring(mass, settings.restitution),
            tangential: spring(TANGENTIAL_MASS * mass, TANGENTIAL_RESTITUTION),
            friction: settings.friction,
            film: 6.0 * PI * viscosity * radius * radius,
            roughness: settings.roughness * radius,
            range: LUBRICATION_RANGE * spacing,
            mass,
        }
    }

    /// The force of the film over the speed of approach, less the part that the grid gives.
    pub fn lubrication(&self, gap: f64) -> f64 {
        self.film * (gap.max(self.roughness).recip() - self.range.recip()).max(0.0)
    }

    /// On the first surface, which moves at `velocity` past the second; `normal` points to that.
    /// `shear` is how far the tangential spring is stretched.
    pub fn force(
        &self,
        (gap, normal): (f64, [f64; 3]),
        velocity: [f64; 3],
        shear: &mut [f64; 3],
        dt: f64,
    ) -> [f64; 3] {
        let approach = dot(velocity, normal);
        if gap > 0.0 {
            *shear = [0.0; 3];
            // The limit keeps a sphere with many neighbours stable at any step.
            let resistance = self.lubrication(gap).min(0.25 * self.mass / dt);
            return normal.map(|part| -resistance * approach * part);
        }
        let push = self.normal[1] * approach - self.normal[0] * gap;
        let [stiffness, damping] = self.tangential;
        let sliding = plus(velocity, -approach, normal);
        *shear = plus(plus(*shear, -dot(*shear, normal), normal), dt, sliding);
        let mut friction = plus(shear.map(|part| -stiffness * part), -damping, sliding);
        let (needed, most) = (dot(friction, friction).sqrt(), self.friction * push.max(0.0));
        if needed > most {
            friction = friction.map(|part| part * most / needed);
            *shear = friction.map(|part| -part / stiffness);
        }
        plus(friction, -push, normal)
    }
}
