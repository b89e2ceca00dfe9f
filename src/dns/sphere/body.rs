//! A sphere's inertia, and how the fluid and gravity accelerate it.

use super::rigid::Rigid;
use super::settings::Sphere;
use crate::dns::mobility::Mobility;
use crate::physics::buoyancy::less_buoyancy;

/// The fluid's reaction comes a step late, which is unstable where the fluid that a sphere moves
/// outweighs it. So a light sphere has this share of the displaced mass added to both sides of its
/// equation, with the last step's acceleration on the right (Schwarz, Kempe & Fröhlich 2015).
const VIRTUAL_MASS: f64 = 1.0;
/// A sphere is light below these density ratios: alone, and where walls or neighbours raise its
/// added mass.
const LIGHT_ALONE: f64 = 1.2;
const LIGHT_CONFINED: f64 = 2.5;

pub struct Body {
    /// The mass and the moment of inertia of the fluid that it displaces.
    pub displaced: [f64; 2],
    /// Its own, with the virtual ones. They are infinite if it is fixed.
    pub inertia: [f64; 2],
    virtual_mass: f64,
    /// Less buoyancy.
    weight: [f64; 3],
}

impl Body {
    pub fn new(sphere: &Sphere, is_confined: bool) -> Self {
        let (&Sphere { diameter, mobility, .. }, volume) = (sphere, sphere.volume());
        let displaced = [volume, 0.1 * volume * diameter * diameter];
        let Mobility::Free { density_ratio, gravity } = mobility else {
            return Self {
                displaced,
                inertia: [f64::INFINITY; 2],
                virtual_mass: 0.0,
                weight: [0.0; 3],
            };
        };
        let is_light = density_ratio < if is_confined { LIGHT_CONFINED } else { LIGHT_ALONE };
        let virtual_mass = if is_light { VIRTUAL_MASS } else { 0.0 };
        Self {
            displaced,
            inertia: displaced.map(|inertia| (density_ratio + virtual_mass) * inertia),
            virtual_mass,
            weight: less_buoyancy(gravity, density_ratio).map(|part| density_ratio * volume * part),
        }
    }

    pub fn is_free(&self) -> bool {
        self.inertia[0].is_finite()
    }

    /// Without contacts, under the fluid's `load`, after a step with the acceleration `last`.
    pub fn acceleration(&self, mut load: Rigid, last: Rigid) -> Rigid {
        load.add(Rigid { linear: self.weight, angular: [0.0; 3] }, [1.0; 2]);
        load.add(last, self.displaced.map(|inertia| self.virtual_mass * inertia));
        let mut acceleration = Rigid::default();
        acceleration.add(load, self.inertia.map(f64::recip));
        acceleration
    }
}
