//! The immersed spheres: direct forcing of their markers, the loads on them, and their motion.
//!
//! The last step's force at the markers goes through the predictor, and the passes only correct
//! it. So a steady flow has no slip at any time step, even where viscosity is stiff.

use super::body::Body;
use super::collisions::Collisions;
use super::inside::{mean_forcing, mean_motions};
use super::markers::Markers;
use super::pairs::{Arrangement, Partner};
use super::rigid::{Rigid, SphereState, dot, plus};
use super::settings::Spheres;
use crate::dns::domain::{Domain, Grid, X, Y};
use crate::dns::flow::{Flow, inner};
use crate::dns::solver::{Force, StepConstants};

/// A marker this many cells from another surface shares its cells with it. No force can meet the
/// velocities of both, so it would grow from step to step; there it starts from zero in each.
const CROWDED: f64 = 1.5;
/// Bounds the lists that have an item for each sphere, or for each of its pairs and planes.
const BYTES_PER_SPHERE: u64 = 8192;

pub struct ImmersedSpheres {
    pub states: Vec<SphereState>,
    /// Over the last step.
    pub accelerations: Vec<Rigid>,
    pub markers: Markers,
    /// Only where something can touch.
    pub collisions: Option<Collisions>,
    bodies: Vec<Body>,
    radii: Vec<f64>,
    passes: usize,
}

impl ImmersedSpheres {
    /// What a rank holds, and what a step or a checkpoint takes for a moment.
    pub fn bytes(grid: &Grid, slab: usize, settings: &Spheres) -> [u64; 2] {
        let lists = BYTES_PER_SPHERE * settings.list.len() as u64;
        let [held, saved] = Markers::bytes(grid, slab, settings);
        [held + lists, held + saved + lists]
    }

    /// Spheres at rest. They need [`Self::enter`], or the states of a checkpoint.
    pub fn new(domain: &Domain, settings: &Spheres, viscosity: f64) -> Self {
        let list = &settings.list;
        let is_confined = list.len() > 1 || !domain.grid.is_periodic(Y);
        let bodies: Vec<_> = list.iter().map(|sphere| Body::new(sphere, is_confined)).collect();
        let can_touch = is_confined && bodies.iter().any(Body::is_free);
        let at_rest = |position| SphereState { position, ..SphereState::default() };
        Self {
            states: list.iter().map(|sphere| at_rest(sphere.position)).collect(),
            accelerations: vec![Rigid::default(); list.len()],
            markers: Markers::new(domain, settings),
            collisions: can_touch.then(|| Collisions::new(settings.contact, viscosity)),
            radii: list.iter().map(|sphere| 0.5 * sphere.diameter).collect(),
            passes: settings.passes,
            bodies,
        }
    }

    /// Gives the free spheres their first motion.
    pub fn enter(&mut self, domain: &Domain, flow: &Flow, settings: &Spheres) {
        self.restart(domain, flow);
        for ((state, body), sphere) in self.states.iter_mut().zip(&self.bodies).zip(&settings.list)
        {
            if body.is_free() {
                state.motion = sphere.motion.unwrap_or(state.inside);
            }
        }
    }

    /// Forgets the past, for a flow that is new to them.
    pub fn restart(&mut self, domain: &Domain, flow: &Flow) {
        let insides = mean_motions(domain, flow, &self.states, &self.radii);
        for (sphere, inside) in insides.into_iter().enumerate() {
            (self.states[sphere].inside, self.accelerations[sphere]) = (inside, Rigid::default());
            self.markers.forget_forces(sphere, |_| true);
        }
        self.markers.place(domain, &self.states);
    }

    fn has_free(&self) -> bool {
        self.bodies.iter().any(Body::is_free)
    }

    /// Moves the markers to the end of the step, and hands the predictor their last force.
    pub fn predict(&mut self, domain: &Domain, flow: &mut Flow, step: StepConstants) {
        if self.has_free() {
            for state in &mut self.states {
                state.position = plus(state.position, step.dt, state.motion.linear);
            }
            if self.collisions.is_some() {
                self.forget_crowded_forces(&domain.grid);
            }
            self.markers.place(domain, &self.states);
        }
        // The predictor reads the history once, with this weight, and then overwrites it.
        if step.weights[1] != 0.0 {
            self.markers.spread_forces(domain, step.dt / step.weights[1], &mut flow.history);
        }
    }

    fn forget_crowded_forces(&mut self, grid: &Grid) {
        let Self { states, radii, bodies, markers, .. } = self;
        let (spheres, reach) = (arrangement(grid, radii, states), CROWDED * grid.spacing[X]);
        let mut forget = |sphere: usize, partner: Partner| {
            let (distance, normal) = spheres.towards(spheres.centres[sphere], partner);
            let marker = |offset| plus(spheres.centres[sphere], 1.0, offset);
            // The partner lies beyond its tangent plane, so a marker far from that is far from it.
            markers.forget_forces(sphere, |offset| {
                distance - dot(offset, normal) < reach
                    && spheres.towards(marker(offset), partner).0 < reach
            });
        };
        for (sphere, partner) in spheres.pairs(reach) {
            match partner {
                Partner::Sphere(other) if bodies[sphere].is_free() || bodies[other].is_free() => {
                    forget(sphere, partner);
                    forget(other, Partner::Sphere(sphere));
                }
                _ if bodies[sphere].is_free() => forget(sphere, partner),
                _ => {}
            }
        }
    }

    /// Gives the predicted velocity the spheres' own at the markers (Luo et al. 2007).
    pub fn impose(&mut self, domain: &Domain, flow: &mut Flow, dt: f64) {
        (0..self.passes).for_each(|_| self.markers.force(domain, inner(&mut flow.velocity), dt));
    }

    /// Finds the loads from the projected flow, and moves the free spheres by them.
    pub fn advance(&mut self, domain: &Domain, flow: &Flow, dt: f64, forcing: Force<'_>) {
        self.find_loads(domain, flow, dt, forcing);
        if self.has_free() {
            self.markers.keep_forces();
            self.move_free(&domain.grid, dt);
        }
    }

    /// The markers' load, less the fluid's inertia inside and its forcing (Kempe & Fröhlich 2012).
    fn find_loads(&mut self, domain: &Domain, flow: &Flow, dt: f64, forcing: Force<'_>) {
        let insides = mean_motions(domain, flow, &self.states, &self.radii);
        let found = self.markers.loads(domain).into_iter().zip(insides);
        let spheres = self.states.iter_mut().zip(self.bodies.iter().zip(&self.radii));
        domain.team.each(spheres.zip(found), |((state, (body, &radius)), (load, mut change))| {
            change.add(std::mem::replace(&mut state.inside, change), [-1.0; 2]);
            if let Some((band, modes)) = forcing {
                change.add(mean_forcing(domain, band, modes, state.position, radius), [-dt; 2]);
            }
            state.load = load;
            state.load.add(change, body.displaced.map(|inertia| inertia / dt));
        });
    }

    fn move_free(&mut self, grid: &Grid, dt: f64) {
        let Self { states, accelerations, collisions, bodies, radii, .. } = self;
        for ((body, state), rate) in bodies.iter().zip(&*states).zip(&mut *accelerations) {
            *rate = body.acceleration(state.load, *rate);
        }
        let before: Vec<_> = states.iter().map(|state| state.motion).collect();
        let is_moved = collisions.as_mut().map(|collisions| {
            collisions.advance(
                arrangement(grid, radii, states),
                (bodies, states, accelerations),
                dt,
            )
        });
        for (sphere, (state, rate)) in states.iter_mut().zip(accelerations).enumerate() {
            if is_moved.as_ref().is_some_and(|is_moved| is_moved[sphere]) {
                *rate = Rigid::default();
                rate.add(state.motion, [dt.recip(); 2]);
                rate.add(before[sphere], [-dt.recip(); 2]);
            } else {
                state.motion.add(*rate, [dt; 2]);
                state.position = plus(state.position, 0.5 * dt * dt, rate.linear);
            }
        }
    }
}

fn arrangement<'a>(grid: &'a Grid, radii: &'a [f64], states: &[SphereState]) -> Arrangement<'a> {
    Arrangement { grid, radii, centres: states.iter().map(|state| state.position).collect() }
}
