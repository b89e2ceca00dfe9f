//! The immersed sphere: direct forcing of its markers, the load on it, and its motion.
//!
//! The last step's force at the markers goes through the predictor, and the passes only correct
//! it. So a steady flow has no slip at any time step, even where viscosity is stiff.

use std::f64::consts::PI;

use bytemuck::{Pod, Zeroable};

use super::inside::{mean_forcing, mean_motion};
use super::markers::Markers;
use super::rigid::{Rigid, cross};
use super::settings::Sphere;
use crate::dns::domain::{Domain, Grid, X, Y, Z};
use crate::dns::flow::{Flow, inner};
use crate::dns::mobility::Mobility;
use crate::dns::solver::{Force, StepConstants};
use crate::physics::buoyancy::less_buoyancy;

/// A sphere that has entered the flow. The fluid's density is 1.
#[derive(Debug, Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct SphereState {
    /// Of its centre. It keeps growing as the sphere crosses periodic sides.
    pub position: [f64; 3],
    /// Its velocity and angular velocity.
    pub motion: Rigid,
    /// The fluid's force and torque on its surface, averaged over the last step. The force has the
    /// mean pressure gradient's share, and no buoyancy.
    pub load: Rigid,
    /// The mean motion of the fluid inside it.
    pub inside: Rigid,
}

pub struct ImmersedSphere {
    pub settings: Sphere,

    pub state: SphereState,
    /// The acceleration that each marker gives its share of the fluid.
    pub forces: Vec<[f64; 3]>,
    markers: Markers,
    slips: Vec<[f64; 3]>,
}

impl ImmersedSphere {
    pub fn bytes(grid: &Grid, settings: Sphere) -> u64 {
        Markers::bytes(0.5 * settings.diameter, grid.spacing[X], 2)
    }

    pub fn new(domain: &Domain, flow: &Flow, settings: Sphere) -> Self {
        let spacing = domain.grid.spacing[X];
        let mut markers =
            Markers::new(0.5 * settings.diameter - settings.retraction * spacing, spacing);
        markers.place(domain, settings.position);
        let forces = vec![[0.0; 3]; markers.offsets.len()];
        let state = SphereState { position: settings.position, ..SphereState::default() };
        let mut sphere = Self { settings, state, slips: forces.clone(), forces, markers };
        sphere.restart(domain, flow);
        if settings.mobility != Mobility::Fixed {
            sphere.state.motion = sphere.state.inside;
        }
        sphere
    }

    fn radius(&self) -> f64 {
        0.5 * self.settings.diameter
    }

    /// The mass and moment of inertia of the fluid that it displaces.
    fn displaced(&self) -> [f64; 2] {
        let volume = PI / 6.0 * self.settings.diameter.powi(3);
        [volume, 0.4 * volume * self.radius().powi(2)]
    }

    /// Forgets the past, for a flow that is new to it.
    pub fn restart(&mut self, domain: &Domain, flow: &Flow) {
        self.state.inside = mean_motion(domain, flow, self.state.position, self.radius());
        self.forces.fill([0.0; 3]);
    }

    /// Moves the markers to the end of the step, and hands the predictor their last force.
    pub fn predict(&mut self, domain: &Domain, flow: &mut Flow, step: StepConstants) {
        if self.settings.mobility != Mobility::Fixed {
            let SphereState { position, motion, .. } = &mut self.state;
            *position = [X, Y, Z].map(|axis| position[axis] + step.dt * motion.linear[axis]);
            self.markers.place(domain, *position);
        }
        // The predictor reads the history once, with this weight, and then overwrites it.
        if step.weights[1] != 0.0 {
            self.markers.spread(domain, &self.forces, step.dt / step.weights[1], &mut flow.history);
        }
    }

    /// Gives the predicted velocity the sphere's own at the markers (Luo et al. 2007).
    pub fn impose(&mut self, domain: &Domain, flow: &mut Flow, dt: f64) {
        let velocity = inner(&mut flow.velocity);
        for _ in 0..self.settings.passes {
            self.markers.interpolate(domain, velocity, &mut self.slips);
            for ((slip, force), &offset) in
                self.slips.iter_mut().zip(&mut self.forces).zip(&self.markers.offsets)
            {
                let surface = self.state.motion.at(offset);
                *slip = [X, Y, Z].map(|axis| surface[axis] - slip[axis]);
                *force = [X, Y, Z].map(|axis| force[axis] + slip[axis] / dt);
            }
            self.markers.spread(domain, &self.slips, 1.0, velocity);
        }
    }

    /// Finds the load from the projected flow (Kempe & Fröhlich 2012), and moves a free sphere by it.
    pub fn advance(&mut self, domain: &Domain, flow: &Flow, dt: f64, forcing: Force<'_>) {
        let (radius, displaced) = (self.radius(), self.displaced());
        let SphereState { position, motion, load, inside } = &mut self.state;
        *load = Rigid::default();
        for (&force, &offset) in self.forces.iter().zip(&self.markers.offsets) {
            load.add(
                Rigid { linear: force, angular: cross(offset, force) },
                [-self.markers.volume; 2],
            );
        }
        let mut change = mean_motion(domain, flow, *position, radius);
        change.add(std::mem::replace(inside, change), [-1.0; 2]);
        if let Some((band, modes)) = forcing {
            change.add(mean_forcing(domain, band, modes, *position, radius), [-dt; 2]);
        }
        load.add(change, displaced.map(|inertia| inertia / dt));

        if let Mobility::Free { density_ratio, gravity } = self.settings.mobility {
            let mut gain = Rigid {
                linear: less_buoyancy(gravity, density_ratio).map(|part| dt * part),
                angular: [0.0; 3],
            };
            gain.add(*load, displaced.map(|inertia| dt / (density_ratio * inertia)));
            motion.add(gain, [1.0; 2]);
            *position = [X, Y, Z].map(|axis| position[axis] + 0.5 * dt * gain.linear[axis]);
        }
    }
}
