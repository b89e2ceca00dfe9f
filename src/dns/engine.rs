//! A simulation, and its time step.

use super::budget::Budget;
use super::clock::Clock;
use super::domain::{Domain, Grid, Ranks, Runs, Team, Y};
use super::flow::Flow;
use super::forcing::Stirrer;
use super::points::Swarm;
use super::setup::{Setup, ViscousScheme};
use super::solver::{Predictor, Projector, Step};
use super::sphere::{Blender, Body, Sphere};
use crate::error::Result;

/// The threads and ranks that a simulation runs on. The threads do not change its bits.
#[derive(Clone)]
pub struct Resources {
    /// In each rank.
    pub threads: usize,
    /// Every one of them makes the same calls on the engine.
    pub ranks: Ranks,
}

impl Resources {
    /// One process.
    pub fn threads(threads: usize) -> Self {
        Self { threads, ranks: Ranks::default() }
    }
}

/// The incompressible Navier–Stokes equations in a box.
pub struct Engine {
    pub(super) setup: Setup,
    pub(super) domain: Domain,
    pub(super) predictor: Predictor,
    pub(super) projector: Projector,
    pub(super) flow: Flow,
    /// The concurrent one, once the sphere has entered.
    pub(super) precursor: Option<Flow>,
    /// Its memory until then, so that a run cannot fail halfway for want of it.
    reserve: Option<Flow>,
    pub(super) body: Option<Body>,
    blender: Option<Blender>,
    pub(super) swarm: Option<Swarm>,
    pub(super) stirrer: Option<Stirrer>,
    pub(super) clock: Clock,
    pub(super) budget: Budget,
}

impl Engine {
    /// A simulation at time zero.
    pub fn new(setup: Setup, resources: Resources) -> Result<Self> {
        let mut engine = Self::at_rest(setup, resources)?;
        engine.start()?;
        Ok(engine)
    }

    pub(super) fn at_rest(setup: Setup, resources: Resources) -> Result<Self> {
        let ranks = resources.ranks.clone();

        let budget = Budget::new(&setup, resources.threads, ranks.count())?;
        // Every rank looks at the free memory before any takes some.
        ranks.agree(budget.check_machine(ranks.count_on_this_machine()))?;
        ranks.agree(Self::allocate(setup, resources, budget))
    }

    fn allocate(
        setup: Setup,
        Resources { threads, ranks }: Resources,
        budget: Budget,
    ) -> Result<Self> {
        let grid = Grid::new(setup.shape);
        let slab = ranks.share(grid.cells[Y], ranks.rank());
        let team = Team::new(threads.min(slab.len()))?;
        budget.check_process()?;
        let domain =
            Domain { runs: Runs::new(slab.len(), team.threads()), team, grid, slab, ranks };
        let stirrer = setup.forcing.map(|forcing| Stirrer::new(&domain.grid, forcing));
        let band = stirrer.as_ref().map(|stirrer| &stirrer.band);
        let swarm = |points| Swarm::new(&domain.grid, points, setup.viscosity);
        Ok(Self {
            swarm: setup.points.as_ref().map(swarm).transpose()?,
            flow: Flow::new(&domain)?,
            predictor: Predictor::new(
                &domain,
                setup.viscous_scheme == ViscousScheme::CrankNicolson,
                band,
            )?,
            projector: Projector::new(&domain, band)?,
            precursor: None,
            reserve: setup.has_concurrent_precursor().then(|| Flow::new(&domain)).transpose()?,
            body: None,
            blender: None,
            clock: Clock::default(),
            budget,
            stirrer,
            domain,
            setup,
        })
    }

    /// Takes one step. Once the flow has diverged it takes no more, and says why.
    pub fn step(&mut self) -> Result<()> {
        self.check()?;
        self.admit();
        let step = self.clock.tick(&self.setup, &self.domain.grid, self.rate());
        self.predict(step);
        self.blend_and_impose(step.dt);
        self.project(step.dt);
        self.respond(step.dt);
        self.check()?;
        self.carry_points(step.dt);
        Ok(())
    }

    /// Lets in the sphere and the point particles, once their time has come.
    fn admit(&mut self) {
        let is_due = |sphere: Sphere| self.clock.time >= sphere.insertion_time;
        if self.body.is_none() && self.setup.sphere.is_some_and(is_due) {
            self.insert_sphere();
        }
        let Self { domain, flow, precursor, swarm: Some(swarm), clock, .. } = self else { return };
        swarm.release_if_due(domain, precursor.as_ref().unwrap_or(flow), clock.time);
    }

    /// Both flows are forced as hard as the one without the sphere calls for.
    fn predict(&mut self, step: Step) {
        let Self { domain, predictor, flow, precursor, body, stirrer, .. } = self;
        if let Some(stirrer) = stirrer {
            stirrer.drive(&precursor.as_ref().unwrap_or(flow).survey, step);
        }
        if let Some(body) = body {
            body.anticipate(domain, flow, step);
        }
        if let Some(precursor) = precursor {
            predictor.predict(domain, precursor, step, stirrer.as_ref().map(Stirrer::force));
            stirrer.iter_mut().for_each(|stirrer| stirrer.adapt(&precursor.survey, &flow.survey));
        }
        predictor.predict(domain, flow, step, stirrer.as_ref().map(Stirrer::force));
    }

    fn blend_and_impose(&mut self, dt: f64) {
        let Self { domain, flow, precursor, body: Some(body), blender, .. } = self else { return };
        if let Some(blender) = blender {
            blender.blend(domain, flow, precursor.as_ref(), body.state.position);
        }
        body.impose(domain, flow, dt);
    }

    fn project(&mut self, dt: f64) {
        let Self { setup, domain, projector, flow, precursor, stirrer, .. } = self;
        let band = stirrer.as_ref().map(|stirrer| &stirrer.band);
        for flow in precursor.iter_mut().chain([flow]) {
            projector.project(domain, flow, 1.0 / dt, setup.drive.bulk_velocity(), band);
        }
    }

    /// The sphere and the forcing see the new flow.
    fn respond(&mut self, dt: f64) {
        let Self { domain, flow, precursor, body, stirrer, .. } = self;
        if let Some(body) = body {
            body.advance(domain, flow, dt, stirrer.as_ref().map(Stirrer::force));
        }
        if let Some(stirrer) = stirrer {
            stirrer.observe(&precursor.as_ref().unwrap_or(flow).survey, dt);
        }
    }

    fn carry_points(&mut self, dt: f64) {
        let Self { domain, flow, precursor, swarm: Some(swarm), clock, .. } = self else { return };
        swarm.advance(domain, precursor.as_ref().unwrap_or(flow), dt, clock.steps);
    }

    pub(super) fn insert_sphere(&mut self) {
        let Some(sphere) = self.setup.sphere else { return };
        self.body = Some(Body::new(&self.domain, &self.flow, sphere));
        self.blender = sphere.fringe.map(|fringe| Blender::new(&self.domain.grid, fringe));
        self.precursor = self.reserve.take();
        self.precursor.iter_mut().for_each(|precursor| precursor.copy_from(&self.flow));
    }

    pub(super) fn flows(&self) -> impl Iterator<Item = &Flow> {
        [&self.flow].into_iter().chain(&self.precursor)
    }

    pub(super) fn background(&self) -> &Flow {
        self.precursor.as_ref().unwrap_or(&self.flow)
    }

    /// The Courant number of a unit step.
    pub(super) fn rate(&self) -> f64 {
        self.flows().map(|flow| flow.survey.rate).fold(0.0, f64::max)
    }

    /// An error if the flow has diverged.
    pub fn check(&self) -> Result<()> {
        self.flows()
            .try_for_each(|flow| self.clock.check(&self.setup, &self.domain.grid, &flow.survey))
    }
}
