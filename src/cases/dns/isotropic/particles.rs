//! The keys of the point particles in a box of turbulence.

use std::f64::consts::TAU;

use crate::cases::dns::readers::{LARGE_EDDY_SHARE, ParticleKeys};
use crate::dns::{Mobility, PointSettings, Species};
use crate::io::case_file::{Keys, Number, Several, Vector};
use crate::physics::buoyancy::less_buoyancy;
use crate::physics::drag::drag_factor;
use crate::physics::response::diameter_at;
use crate::recording::UnitVector;

const SETTLING: &str = "particles.settling_velocity";
/// The forced flow has forgotten its start by then, in `ℓ/u_rms`.
const RELEASE_TIME: f64 = 10.0;
/// Each class has its own sums, which are noted many times.
const MOST_CLASSES: usize = 32;
/// A particle that falls along an axis comes back to its own eddies. Along this vector it does
/// not, and the forced waves make evenly spread angles with its path.
const OBLIQUE: [f64; 3] = [-1.0, -3.0, -5.0];

/// Particles of one size under one gravity.
#[derive(Clone, Copy)]
pub struct Class {
    /// With the nominal Kolmogorov time.
    pub nominal_stokes: f64,
    pub diameter: f64,
    /// Under Stokes's drag.
    pub response_time: f64,
    pub gravity: f64,
}

pub struct BoxParticles {
    pub classes: Vec<Class>,
    pub count: usize,
    pub density_ratio: f64,
    pub release_time: f64,
    /// Gravity's.
    pub direction: UnitVector,
    /// `ℓ/u_rms`.
    pub time_unit: f64,
}

impl BoxParticles {
    /// None without `particles.stokes`. `length` is the shortest side over 2π.
    pub fn read(keys: &mut Keys, length: f64, rms: f64, viscosity: f64) -> Option<Self> {
        let time_unit = length / rms;
        let ParticleKeys { stokes, count, density_ratio, release_time } =
            ParticleKeys::read(keys, &[SETTLING, "flow.gravity"], 1000, RELEASE_TIME * time_unit)?;
        let settling = keys.optional(SETTLING, Several(Number(0.0, 1e3)));
        let gravity = match &settling {
            Some(velocities) => {
                check_settling(keys, velocities, stokes.len(), density_ratio);
                [0.0; 3]
            }
            None => keys.or("flow.gravity", Vector, [0.0; 3]),
        };
        let direction = UnitVector::of(gravity).or(UnitVector::of(OBLIQUE))?;

        let dissipation = rms.powi(3) / (LARGE_EDDY_SHARE * TAU * length);
        let class = |nominal_stokes: f64, settling: Option<f64>| {
            let response_time = nominal_stokes * (viscosity / dissipation).sqrt();
            let diameter = diameter_at(density_ratio, response_time * viscosity);
            let balanced = |velocity: f64| {
                let drag = velocity * drag_factor([velocity, 0.0, 0.0], diameter / viscosity);
                drag / response_time / less_buoyancy([1.0; 3], density_ratio)[0]
            };
            let gravity = settling.map_or(direction.component(gravity), |it| balanced(it * rms));
            Class { nominal_stokes, diameter, response_time, gravity: gravity.abs() }
        };
        let settling = settling.map_or(vec![None], |list| list.into_iter().map(Some).collect());
        let sizes = |settling| stokes.iter().map(move |&stokes| class(stokes, settling));
        let classes = settling.into_iter().flat_map(sizes).collect();
        Some(Self { classes, count, density_ratio, release_time, direction, time_unit })
    }

    /// Fixed probes, and then the classes.
    pub fn points(&self) -> PointSettings {
        let &Self { count, density_ratio, release_time, direction, .. } = self;
        let free = self.classes.iter().map(|class| Species {
            count,
            diameter: class.diameter,
            mobility: Mobility::Free { density_ratio, gravity: direction.scaled(class.gravity) },
        });
        let probes = Species { count, diameter: 0.0, mobility: Mobility::Fixed };
        let species = [probes].into_iter().chain(free).collect();
        PointSettings { species, release_time, ..PointSettings::default() }
    }
}

fn check_settling(keys: &mut Keys, velocities: &[f64], sizes: usize, density_ratio: f64) {
    keys.exclude(&["flow.gravity"], "with particles.settling_velocity");
    keys.refuse_repeats(SETTLING, velocities);
    let classes = velocities.len() * sizes;
    if classes > MOST_CLASSES {
        let cause =
            format!("and particles.stokes make {classes} classes; the most is {MOST_CLASSES}");
        keys.refuse(SETTLING, cause);
    }
    if density_ratio <= 1.0 {
        keys.refuse(SETTLING, "needs a particles.density_ratio above 1");
    }
}
