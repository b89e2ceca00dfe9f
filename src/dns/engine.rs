//! A simulation: its parts, and how they are built.

use super::budget::MemoryBudget;
use super::clock::Clock;
use super::domain::{Domain, Grid, PlaneRuns, Ranks, Team, Y};
use super::flow::Flow;
use super::forcing::Forcing;
use super::points::PointParticles;
use super::setup::{Setup, ViscousScheme};
use super::solver::{Predictor, Projector};
use super::sphere::{Fringe, ImmersedSpheres};
use crate::error::{Error, Result};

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
    pub(super) spheres: Option<ImmersedSpheres>,
    pub(super) fringe: Option<Fringe>,
    pub(super) particles: Option<PointParticles>,
    pub(super) forcing: Option<Forcing>,
    pub(super) clock: Clock,
    pub(super) budget: MemoryBudget,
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

        let budget = MemoryBudget::new(&setup, resources.threads, ranks.count())?;
        // Every rank looks at the free memory before any takes some.
        ranks.agree(budget.check_machine(ranks.count_on_this_machine()))?;
        ranks.agree(Self::allocate(setup, resources, budget))
    }

    fn allocate(
        mut setup: Setup,
        Resources { threads, ranks }: Resources,
        budget: MemoryBudget,
    ) -> Result<Self> {
        let grid = Grid::new(setup.shape);
        let slab = ranks.share(grid.cells[Y], ranks.rank());
        let team = Team::new(threads.min(slab.len()))?;
        budget.check_process()?;
        let domain =
            Domain { runs: PlaneRuns::new(slab.len(), team.threads()), team, grid, slab, ranks };
        if let Some(spheres) = &mut setup.spheres {
            spheres.arrange(&domain.grid).map_err(Error::Case)?;
        }
        let forcing = setup.forcing.map(|forcing| Forcing::new(&domain.grid, forcing));
        let band = forcing.as_ref().map(|forcing| &forcing.band);
        let particles = |points| PointParticles::new(&domain.grid, points, setup.viscosity);
        Ok(Self {
            particles: setup.points.as_ref().map(particles).transpose()?,
            flow: Flow::new(&domain)?,
            predictor: Predictor::new(
                &domain,
                setup.viscous_scheme == ViscousScheme::CrankNicolson,
                band,
            )?,
            projector: Projector::new(&domain, band)?,
            precursor: None,
            reserve: setup.has_concurrent_precursor().then(|| Flow::new(&domain)).transpose()?,
            spheres: None,
            fringe: None,
            clock: Clock::default(),
            budget,
            forcing,
            domain,
            setup,
        })
    }

    pub(super) fn insert_spheres(&mut self) {
        let Some(settings) = &self.setup.spheres else { return };
        let spheres = ImmersedSpheres::new(&self.domain, settings, self.setup.viscosity);
        self.spheres = Some(spheres);
        self.fringe = settings.fringe.map(|fringe| Fringe::new(&self.domain.grid, fringe));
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
        self.flows().map(|flow| flow.diagnostics.rate).fold(0.0, f64::max)
    }

    /// An error if the flow has diverged.
    pub fn check(&self) -> Result<()> {
        self.flows().try_for_each(|flow| {
            self.clock.check(&self.setup, &self.domain.grid, &flow.diagnostics)
        })
    }
}
