//! One step of a point particle: `dv/dt = f·(u − v)/τ + a`.
//!
//! It is an exponential predictor and corrector (Cox & Matthews 2002): of second order, stable at any
//! `dt/τ`, and with one interpolation of the flow.

use super::point::Point;
use super::settings::{PointSettings, Species};
use super::walls::ChannelWalls;
use crate::dns::domain::{Grid, Y};
use crate::dns::mobility::Mobility;
use crate::physics::buoyancy::less_buoyancy;
use crate::physics::drag::drag_factor;
use crate::physics::lift::shear_lift;
use crate::physics::response::stokes_number;
use crate::simd::{Float, Portable, Vector};

/// Below this `dt/τ` the closed forms of the weights lose more digits than their series.
const SERIES_LIMIT: f64 = 0.01;

/// How a free species moves.
#[derive(Clone, Copy)]
pub struct PredictorCorrector {
    diameter: f64,
    viscosity: f64,
    /// `1/τ`.
    stokes_rate: f64,
    /// Gravity less buoyancy.
    acceleration: [f64; 3],
    walls: Option<ChannelWalls>,
}

impl PredictorCorrector {
    /// None for probes.
    pub fn new(
        settings: &PointSettings,
        species: &Species,
        grid: &Grid,
        viscosity: f64,
    ) -> Option<Self> {
        let Mobility::Free { density_ratio, gravity } = species.mobility else { return None };
        Some(Self {
            diameter: species.diameter,
            viscosity,
            stokes_rate: viscosity / stokes_number(density_ratio, species.diameter),
            acceleration: less_buoyancy(gravity, density_ratio),
            walls: ChannelWalls::new(species, grid, settings.has_absorbing_walls),
        })
    }

    /// The walls, if the particle has deposited on one.
    pub fn walls_holding(&self, point: &Point) -> Option<&ChannelWalls> {
        self.walls.as_ref().filter(|walls| walls.hold(point))
    }

    fn rate(&self, slip: [f64; 3]) -> f64 {
        self.stokes_rate * drag_factor(slip, self.diameter / self.viscosity)
    }

    /// Over the particle's mass.
    fn lift(&self, slip: [f64; 3], vorticity: [f64; 3]) -> [f64; 3] {
        let [slip, vorticity] = [slip, vorticity].map(|vector| Vector(vector.map(Portable::splat)));
        let [diameter, viscosity] = [self.diameter, self.viscosity].map(Portable::splat);
        shear_lift(slip, vorticity, diameter, viscosity).0.map(|part| self.stokes_rate * part.get())
    }

    /// The exact step, were the fluid's velocity and the drag factor to stay as they are.
    pub fn predict(&self, point: &mut Point, dt: f64) {
        if let Some(walls) = self.walls_holding(point) {
            return walls.carry(point, dt);
        }
        let slip = difference(point.fluid, point.velocity);
        point.rate = self.rate(slip);
        let [first, second, _] = weights(point.rate * dt);
        for (axis, slip) in slip.into_iter().enumerate() {
            let change = dt * (point.rate * slip + self.acceleration[axis]);
            point.position[axis] += dt * (point.velocity[axis] + second * change);
            point.velocity[axis] += first * change;
        }
    }

    /// Adds what the changes of the two make over the step, taking each as linear in time. With a
    /// `vorticity` it adds the lift at the step's end, as if that had acted throughout.
    pub fn correct(
        &self,
        point: &mut Point,
        fluid: [f64; 3],
        vorticity: Option<[f64; 3]>,
        dt: f64,
    ) {
        let [first, second, third] = weights(point.rate * dt);
        let push = |point: &mut Point, rate: f64, velocity: [f64; 3]| {
            for (axis, part) in velocity.into_iter().enumerate() {
                point.velocity[axis] += second * dt * rate * part;
                point.position[axis] += third * dt * dt * rate * part;
            }
        };
        push(point, point.rate, difference(fluid, point.fluid));
        let slip = difference(fluid, point.velocity);
        push(point, self.rate(slip) - point.rate, slip);
        if let Some(vorticity) = vorticity {
            for (axis, lift) in self.lift(slip, vorticity).into_iter().enumerate() {
                point.velocity[axis] += first * dt * lift;
                point.position[axis] += second * dt * dt * lift;
            }
        }
        self.walls.inspect(|walls| walls.resolve_contact(point, self.acceleration[Y], dt));
    }
}

fn difference(first: [f64; 3], second: [f64; 3]) -> [f64; 3] {
    std::array::from_fn(|axis| first[axis] - second[axis])
}

/// `φ₁`, `φ₂` and `φ₃` of `−h`, where `φₙ(z) = Σ zᵏ/(k + n)!`.
fn weights(h: f64) -> [f64; 3] {
    if h < SERIES_LIMIT {
        let third = (1.0 - h / 4.0 * (1.0 - h / 5.0 * (1.0 - h / 6.0 * (1.0 - h / 7.0)))) / 6.0;
        let second = 0.5 - h * third;
        return [1.0 - h * second, second, third];
    }
    let first = -(-h).exp_m1() / h;
    let second = (1.0 - first) / h;
    [first, second, (0.5 - second) / h]
}
