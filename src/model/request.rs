//! The force over one of a host's steps: `F = 3πρνD·(f·s + g·ξ)`.

use super::inputs::{Inputs, optional_density_ratio};
use super::langevin::{self, Path};
use super::local_flow::{ForceTerms, LocalFlow};
use super::presets::{Call, Instant, Preset};
use super::settings::Settings;
use crate::batch::{Quantity, Row};
use crate::noise::{Noise, stream};
use crate::physics::response::thermal_energy;
use crate::simd::{Real, Vector};

/// One particle's step, as the host describes it.
#[derive(Clone, Copy)]
pub struct Request<R, P> {
    dt: R,
    pub inputs: Inputs<R>,
    pub slip: Vector<R>,
    state: Vector<R>,
    /// Zero unless given.
    pub fluid_velocity: Vector<R>,
    pub density_ratio: Option<R>,
    pub preset: P,
}

/// The random numbers of a step.
pub struct Draws<R: Real> {
    noise: Noise<R>,
    /// At its start.
    state: Vector<R>,
    deviates: [Vector<R>; 2],
}

pub struct StepForce<R> {
    pub terms: ForceTerms<R>,
    /// At the end of the step.
    pub state: Vector<R>,
    /// The step's mean of all but the drag on the host's slip, over `3πρνD`.
    pub forcing: Vector<R>,
    /// The step's mean of the fluid's velocity, less the host's.
    pub seen: Vector<R>,
}

impl<R: Real, P: Preset<R>> Request<R, P> {
    #[inline(always)]
    pub fn read(settings: &Settings, row: &mut impl Row<R>) -> Self {
        let dt = row.non_negative(Quantity::Dt);
        let inputs = Inputs::read(settings, row);
        Self {
            dt,
            inputs,
            slip: row.vector(Quantity::Slip),
            state: row.vector(Quantity::State),
            fluid_velocity: row
                .optional_vector(Quantity::FluidVelocity)
                .unwrap_or(Vector::splat(0.0)),
            density_ratio: optional_density_ratio(&inputs, row),
            preset: P::read(Call::Force, &inputs, row),
        }
    }

    #[inline(always)]
    pub fn draw(&self, settings: &Settings, noise: Noise<R>) -> Draws<R> {
        let mut draws = Draws { noise, state: self.state, deviates: [Vector::splat(0.0); 2] };
        if settings.fluctuates() {
            draws.state = langevin::initial_state(self.state, &noise);
            draws.deviates = noise.draw(stream::STEP);
        }
        draws
    }

    #[inline(always)]
    pub fn step(&self, flow: &LocalFlow<R>, draws: &Draws<R>) -> StepForce<R> {
        let (settings, zero) = (flow.settings, Vector::splat(0.0));
        let Draws { noise, state, deviates } = *draws;
        let instant = Instant {
            slip: self.slip,
            state,
            displacement: zero,
            remaining: self.dt,
            substep_tolerance: None,
        };
        let terms = self.preset.force(flow, &instant);
        let mut force = StepForce { terms, state, forcing: zero, seen: zero };
        if settings.fluctuates() {
            let path = langevin::advance(&terms.modes, terms.centre, self.dt, state, deviates);
            // Laminar flow keeps the state for when the particle meets turbulence again.
            let moving = flow.scales.turbulent & self.dt.gt(0.0);
            force.state = Vector::select(moving, terms.modes.join(path.end), state);
            self.add_fluctuation(settings, &path, &mut force);
        }
        if let Some(free) = &terms.free {
            let through_drag = (free.velocity_change + free.drift_velocity) * terms.drag.factor;
            force.forcing =
                force.forcing + free.acceleration.mul_add(free.stokes_rate.recip(), through_drag);
            force.seen = force.seen + free.velocity_change;
        }
        if let Some(temperature) = settings.brownian_temperature {
            force.forcing = force.forcing + self.brownian(flow, &terms, temperature, noise);
        }
        force
    }

    #[inline(always)]
    fn add_fluctuation(&self, settings: &Settings, path: &Path<R>, force: &mut StepForce<R>) {
        let ForceTerms { modes, weight, free, drag, .. } = &force.terms;
        let mut components = path.mean;
        if let Some(free) = free {
            // The fluid's acceleration has no value at an instant, and is left out of one.
            let relaxations = drag.factor * free.stokes_rate * self.dt;
            let inertial = R::select(self.dt.gt(0.0), free.inertial_share / relaxations, 0.0);
            components = path.change.mul_add(inertial, components.scaled_by(free.gains));
            force.seen = settings.axes.keep(modes.forcing(path.mean));
        }
        force.forcing = settings.axes.keep(modes.forcing(components)) * *weight;
    }

    /// The mean over the step of a white force whose strength matches the drag (Einstein).
    #[inline(always)]
    fn brownian(
        &self,
        flow: &LocalFlow<R>,
        terms: &ForceTerms<R>,
        temperature: f64,
        noise: Noise<R>,
    ) -> Vector<R> {
        let variance = terms.drag.factor * (2.0 * thermal_energy(temperature))
            / (flow.scales.stokes_drag * self.dt);
        let deviates = R::outlined(
            #[inline(always)]
            move || noise.draw(stream::STEP + stream::BROWNIAN)[0],
        );
        deviates * R::select(self.dt.gt(0.0), variance.sqrt(), 0.0)
    }
}

/// The longest step for which the terms hold. Only a free particle's have a limit.
#[inline(always)]
pub fn step_limit<R: Real>(flow: &LocalFlow<R>, terms: &ForceTerms<R>) -> R {
    /// The share by which the rms velocity may change along the path of one step.
    const CHANGE: f64 = 0.15;
    let Some(free) = &terms.free else { return R::splat(f64::MAX) };
    let mut limit = free.limits.steady.min(free.limits.transient);
    if let Some(drift) = flow.turbulence.drift {
        // The path is straight within an eddy, and a random walk beyond.
        let straight = R::splat(CHANGE) / (drift.norm() * free.followed_share.sqrt());
        let wandering = straight * straight * terms.modes.rates()[0] * 0.5;
        limit = straight.max(wandering).min(limit);
    }
    limit
}
