//! Particles in a fluid, in SI units, and what the tests measure of them.

use std::f64::consts::PI;

use turbforce::{Particle, Quantity};

use crate::cloud::{Cloud, integrator};
use crate::statistics::mean;

pub const GENERAL: &str = "preset=general";
pub const GRAVITY: f64 = 9.81;

#[derive(Debug, Clone, Copy)]
pub struct Scene {
    pub diameter: f64,
    pub density: f64,
    pub fluid_density: f64,
    pub viscosity: f64,
    pub k: f64,
    pub epsilon: f64,
    /// Along −z.
    pub gravity: f64,
}

/// Sand in a river.
pub const SAND: Scene = Scene {
    diameter: 5e-4,
    density: 2650.0,
    fluid_density: 1000.0,
    viscosity: 1e-6,
    k: 0.02,
    epsilon: 0.003,
    gravity: GRAVITY,
};
/// Dust in the atmosphere.
pub const DUST: Scene = Scene {
    diameter: 1e-4,
    density: 2650.0,
    fluid_density: 1.2,
    viscosity: 1.5e-5,
    k: 1.0,
    epsilon: 0.01,
    gravity: GRAVITY,
};
pub const RAINDROP: Scene = Scene { diameter: 1e-3, density: 1000.0, ..DUST };
pub const BUBBLE: Scene = Scene { diameter: 3e-4, density: 1.2, ..SAND };
pub const TRACER: Scene = Scene { diameter: 1e-6, density: 1000.0, gravity: 0.0, ..SAND };

impl Scene {
    pub fn still(self) -> Self {
        Self { k: 0.0, ..self }
    }

    pub fn variance(&self) -> f64 {
        self.k * 2.0 / 3.0
    }

    pub fn mass(&self) -> f64 {
        self.density * PI / 6.0 * self.diameter.powi(3)
    }

    pub fn acceleration(&self) -> f64 {
        -self.gravity * (1.0 - self.fluid_density / self.density)
    }

    /// For the force call, with no slip.
    pub fn held(&self, count: usize) -> Cloud {
        let particle = Particle {
            diameter: self.diameter,
            fluid_density: self.fluid_density,
            kinematic_viscosity: self.viscosity,
            k: self.k,
            epsilon: self.epsilon,
            ..Particle::default()
        };
        Cloud::of(&particle, count)
            .with(Quantity::ParticleDensity, &[self.density])
            .with(Quantity::Acceleration, &[0.0, 0.0, self.acceleration()])
            .zeroed(&[Quantity::KGradient, Quantity::SeenVelocity, Quantity::AddedMass])
    }

    /// For the integrator, at rest.
    pub fn released(&self, count: usize) -> Cloud {
        self.held(count).released(self.density)
    }

    /// The vertical velocity after one long step.
    pub fn settling(&self, options: &str) -> f64 {
        let cloud = self.released(1).advanced(&integrator(options), 100.0, 1);
        cloud.vector(Quantity::Velocity, 0)[2]
    }

    /// The terminal velocity under a drag coefficient that is a function of Re, by bisection.
    pub fn terminal(&self, drag_coefficient: impl Fn(f64) -> f64) -> f64 {
        let weight = self.mass() * self.acceleration();
        let (mut slow, mut fast) = (1e-12f64, 1e3f64);
        for _ in 0..100 {
            let speed = (slow * fast).sqrt();
            let drag = drag_coefficient(speed * self.diameter / self.viscosity)
                * (self.fluid_density * speed * speed * PI / 8.0 * self.diameter.powi(2));
            *(if drag < weight.abs() { &mut slow } else { &mut fast }) = speed;
        }
        slow.copysign(weight)
    }
}

pub fn standard_drag(reynolds: f64) -> f64 {
    (24.0 / reynolds * (1.0 + 0.15 * reynolds.powf(0.687))).max(0.44)
}

pub fn average(cloud: &Cloud, quantity: Quantity, axis: usize) -> f64 {
    mean(cloud.component(quantity, axis).into_iter())
}

/// The mean of the variances along these axes.
pub fn variance(cloud: &Cloud, quantity: Quantity, axes: &[usize]) -> f64 {
    mean(axes.iter().map(|&axis| {
        let centre = average(cloud, quantity, axis);
        mean(cloud.component(quantity, axis).into_iter().map(|value| (value - centre).powi(2)))
    }))
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    let error = found / expected - 1.0;
    assert!(error.abs() <= tolerance, "{what:?}: {found}, expected {expected}; off by {error:+.4}");
}
