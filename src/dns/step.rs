//! One time step. A stage whose part the set-up lacks does nothing.

use super::engine::Engine;
use super::forcing::Forcing;
use super::solver::StepConstants;
use super::sphere::Spheres;
use crate::error::Result;

impl Engine {
    /// Takes one step. Once the flow has diverged it takes no more, and says why.
    pub fn step(&mut self) -> Result<()> {
        self.check()?;
        self.insert_spheres_if_due();
        self.release_particles_if_due();
        let step = self.clock.tick(&self.setup, &self.domain.grid, self.rate());

        self.drive_forcing(step);
        self.predict_precursor(step);
        self.predict_spheres(step);
        self.predict_flow(step);
        self.blend_fringe();
        self.impose_spheres(step.dt);
        self.project(step.dt);
        self.advance_spheres(step.dt);
        self.update_dissipation(step.dt);

        self.check()?;
        self.advance_particles(step.dt);
        Ok(())
    }

    fn insert_spheres_if_due(&mut self) {
        let is_due = |spheres: &Spheres| self.clock.time >= spheres.insertion_time;
        if self.spheres.is_none() && self.setup.spheres.as_ref().is_some_and(is_due) {
            self.insert_spheres();
            if let Some((spheres, settings)) =
                self.spheres.as_mut().zip(self.setup.spheres.as_ref())
            {
                spheres.enter(&self.domain, &self.flow, settings);
            }
        }
    }

    fn release_particles_if_due(&mut self) {
        let Self { domain, flow, precursor, particles: Some(particles), clock, .. } = self else {
            return;
        };
        particles.release_if_due(domain, precursor.as_ref().unwrap_or(flow), clock.time);
    }

    /// Both flows are forced as hard as the one without the sphere calls for.
    fn drive_forcing(&mut self, step: StepConstants) {
        let Self { flow, precursor, forcing: Some(forcing), clock, .. } = self else { return };
        forcing.drive(&precursor.as_ref().unwrap_or(flow).diagnostics, clock.time, step);
    }

    /// It is projected later, with the main flow, since the fringe blends predicted velocities.
    fn predict_precursor(&mut self, step: StepConstants) {
        let Self { domain, predictor, precursor: Some(precursor), forcing, .. } = self else {
            return;
        };
        predictor.predict(domain, precursor, step, forcing.as_ref().map(Forcing::force));
    }

    fn predict_spheres(&mut self, step: StepConstants) {
        let Self { domain, flow, spheres: Some(spheres), .. } = self else { return };
        spheres.predict(domain, flow, step);
    }

    fn predict_flow(&mut self, step: StepConstants) {
        let Self { domain, predictor, flow, precursor, forcing, .. } = self;
        if let Some((forcing, precursor)) = forcing.as_mut().zip(precursor.as_ref()) {
            forcing.adapt_to_main_flow(&precursor.diagnostics, &flow.diagnostics);
        }
        predictor.predict(domain, flow, step, forcing.as_ref().map(Forcing::force));
    }

    fn blend_fringe(&mut self) {
        let Self { domain, flow, precursor, spheres: Some(spheres), fringe: Some(fringe), .. } =
            self
        else {
            return;
        };
        fringe.blend(domain, flow, precursor.as_ref(), spheres.states[0].position);
    }

    fn impose_spheres(&mut self, dt: f64) {
        let Self { domain, flow, spheres: Some(spheres), .. } = self else { return };
        spheres.impose(domain, flow, dt);
    }

    fn project(&mut self, dt: f64) {
        let Self { setup, domain, projector, flow, precursor, forcing, .. } = self;
        let band = forcing.as_ref().map(|forcing| &forcing.band);
        for flow in precursor.iter_mut().chain([flow]) {
            projector.project(domain, flow, 1.0 / dt, setup.drive.bulk_velocity(), band);
        }
    }

    fn advance_spheres(&mut self, dt: f64) {
        let Self { domain, flow, spheres: Some(spheres), forcing, .. } = self else { return };
        spheres.advance(domain, flow, dt, forcing.as_ref().map(Forcing::force));
    }

    /// The next step's forcing makes up what this one lost.
    fn update_dissipation(&mut self, dt: f64) {
        let Self { flow, precursor, forcing: Some(forcing), .. } = self else { return };
        forcing.update_dissipation(&precursor.as_ref().unwrap_or(flow).diagnostics, dt);
    }

    fn advance_particles(&mut self, dt: f64) {
        let Self { domain, flow, precursor, particles: Some(particles), clock, .. } = self else {
            return;
        };
        particles.advance(domain, precursor.as_ref().unwrap_or(flow), dt, clock.steps);
    }
}
