//! Moving the spheres that may touch something during a step, in sub-steps.
//!
//! Every rank moves every sphere, with the same bits.

use std::collections::BTreeMap;

use super::body::Body;
use super::contact::{ContactLaw, LUBRICATION_RANGE};
use super::pairs::{Arrangement, Partner, SpherePair};
use super::rigid::{Rigid, SphereState, cross, dot, plus};
use super::settings::ContactSettings;
use crate::dns::domain::X;

const SUBSTEPS_PER_COLLISION: f64 = 100.0;
const MOST_SUBSTEPS: usize = 1000;

pub struct Collisions {
    settings: ContactSettings,
    viscosity: f64,
    /// How far the tangential spring of each contact is stretched.
    shears: BTreeMap<SpherePair, [f64; 3]>,
}

/// A pair, during one step.
struct Encounter {
    pair: SpherePair,
    law: ContactLaw,
    shear: [f64; 3],
}

impl Collisions {
    pub fn new(settings: ContactSettings, viscosity: f64) -> Self {
        Self { settings, viscosity, shears: BTreeMap::new() }
    }

    /// Takes those spheres through the step whose surfaces come near, under the `accelerations` that
    /// they have otherwise, and says which they are. `spheres` and `states` come with the places that
    /// a constant velocity gives at the step's end.
    pub fn advance(
        &mut self,
        mut spheres: Arrangement,
        (bodies, states, accelerations): (&[Body], &mut [SphereState], &[Rigid]),
        dt: f64,
    ) -> Vec<bool> {
        let speed = |(state, rate): (&SphereState, &Rigid)| {
            let [now, change] = [state.motion.linear, rate.linear].map(|it| dot(it, it).sqrt());
            now + dt * change
        };
        // Both of a pair move, and a collision may double the speed of either.
        let travel = 4.0 * dt * states.iter().zip(accelerations).map(speed).fold(0.0, f64::max);
        let travel = travel.min(spheres.radii.iter().copied().fold(0.0, f64::max));
        let mut encounters = self.encounters(&spheres, bodies, travel);
        let substeps = self.substeps(&spheres, &encounters, travel, dt);

        let mut is_moved = vec![false; states.len()];
        for Encounter { pair: (sphere, partner), .. } in &encounters {
            is_moved[*sphere] = true;
            if let Partner::Sphere(other) = partner {
                is_moved[*other] = true;
            }
        }
        let moved: Vec<_> = (0..states.len()).filter(|&sphere| is_moved[sphere]).collect();
        let drift = |spheres: &mut Arrangement, states: &[SphereState], time: f64| {
            for &at in &moved {
                spheres.centres[at] = plus(spheres.centres[at], time, states[at].motion.linear);
            }
        };
        drift(&mut spheres, states, -dt);
        let (dt, mut loads) = (dt / substeps as f64, vec![Rigid::default(); states.len()]);
        for _ in 0..substeps {
            drift(&mut spheres, states, 0.5 * dt);
            encounters.iter_mut().for_each(|it| it.add_loads(&spheres, states, dt, &mut loads));
            for &at in &moved {
                let (motion, load) = (&mut states[at].motion, std::mem::take(&mut loads[at]));
                motion.add(accelerations[at], [dt; 2]);
                motion.add(load, bodies[at].inertia.map(|inertia| dt / inertia));
            }
            drift(&mut spheres, states, 0.5 * dt);
        }
        moved.iter().for_each(|&at| states[at].position = spheres.centres[at]);
        let sheared = encounters.into_iter().filter(|it| it.shear != [0.0; 3]);
        self.shears = sheared.map(|it| (it.pair, it.shear)).collect();
        is_moved
    }

    fn encounters(&self, spheres: &Arrangement, bodies: &[Body], travel: f64) -> Vec<Encounter> {
        let spacing = spheres.grid.spacing[X];
        let encounter = |pair @ (sphere, partner): SpherePair| {
            let reduced = |of: &dyn Fn(usize) -> f64| match partner {
                Partner::Sphere(other) => (of(sphere).recip() + of(other).recip()).recip(),
                _ => of(sphere),
            };
            let (mass, radius) =
                (reduced(&|at| bodies[at].inertia[0]), reduced(&|at| spheres.radii[at]));
            let law = ContactLaw::new(&self.settings, mass, radius, self.viscosity, spacing);
            let shear = self.shears.get(&pair).copied().unwrap_or_default();
            mass.is_finite().then_some(Encounter { pair, law, shear })
        };
        let pairs = spheres.pairs(LUBRICATION_RANGE * spacing + travel);
        pairs.into_iter().filter_map(encounter).collect()
    }

    /// Enough to follow the springs, the thinnest film that can form, and its damping.
    fn substeps(&self, spheres: &Arrangement, all: &[Encounter], travel: f64, dt: f64) -> usize {
        let needed = |Encounter { pair, law, .. }: &Encounter| {
            let gap = (spheres.gap(*pair).0 - travel).max(law.roughness);
            (travel / gap).max(4.0 * dt * law.lubrication(gap) / law.mass)
        };
        let for_springs = SUBSTEPS_PER_COLLISION * dt / self.settings.collision_time;
        (all.iter().map(needed).fold(for_springs, f64::max).ceil() as usize).clamp(1, MOST_SUBSTEPS)
    }

    /// For each contact: the sphere, its partner (−2 and −1 for the walls), and the shear.
    pub fn saved(&self) -> Vec<[f64; 5]> {
        let row = |(&(sphere, partner), &[x, y, z]): (&SpherePair, &[f64; 3])| match partner {
            Partner::Floor => [sphere as f64, -2.0, x, y, z],
            Partner::Ceiling => [sphere as f64, -1.0, x, y, z],
            Partner::Sphere(other) => [sphere as f64, other as f64, x, y, z],
        };
        self.shears.iter().map(row).collect()
    }

    pub fn restore(&mut self, saved: &[[f64; 5]]) {
        let entry = |&[sphere, partner, x, y, z]: &[f64; 5]| {
            let partner = match partner {
                -2.0 => Partner::Floor,
                -1.0 => Partner::Ceiling,
                other => Partner::Sphere(other as usize),
            };
            ((sphere as usize, partner), [x, y, z])
        };
        self.shears = saved.iter().map(entry).collect();
    }
}

impl Encounter {
    fn add_loads(
        &mut self,
        spheres: &Arrangement,
        states: &[SphereState],
        dt: f64,
        loads: &mut [Rigid],
    ) {
        let (gap, normal) = spheres.gap(self.pair);
        let other = if let Partner::Sphere(other) = self.pair.1 { Some(other) } else { None };
        let sides = || [(self.pair.0, 1.0)].into_iter().chain(other.map(|other| (other, -1.0)));
        let arm = |at: usize, sign: f64| normal.map(|part| sign * spheres.radii[at] * part);
        let velocity = sides()
            .fold([0.0; 3], |sum, (at, sign)| plus(sum, sign, states[at].motion.at(arm(at, sign))));
        let linear = self.law.force((gap, normal), velocity, &mut self.shear, dt);
        for (at, sign) in sides() {
            loads[at].add(Rigid { linear, angular: cross(arm(at, sign), linear) }, [sign; 2]);
        }
    }
}
