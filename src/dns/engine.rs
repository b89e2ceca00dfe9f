//! A simulation, and its time step.

use super::clock::Clock;
use super::domain::{Boundaries, Domain, Grid, Ranks, Runs, Team, X, Y, Z, check_memory};
use super::flow::Flow;
use super::forcing::Stirrer;
use super::setup::{Drive, Setup, ViscousScheme};
use super::solver::{Band, Predictor, Projector, Survey};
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
    pub(super) survey: Survey,
    pub(super) stirrer: Option<Stirrer>,
    pub(super) clock: Clock,
}

impl Engine {
    /// The bytes that each of `ranks` ranks needs.
    pub fn memory(setup: &Setup, threads: usize, ranks: usize) -> u64 {
        let grid = Grid::new(setup.shape);
        let slab = grid.cells[Y].div_ceil(ranks);
        let threads = threads.clamp(1, slab);
        Flow::bytes(&grid, slab)
            + Predictor::bytes(&grid, Runs::new(slab, threads).count(), threads)
            + Projector::bytes(&grid, slab, threads)
    }

    /// A simulation at time zero.
    pub fn new(setup: Setup, resources: Resources) -> Result<Self> {
        let mut engine = Self::at_rest(setup, resources)?;
        engine.start()?;
        Ok(engine)
    }

    pub(super) fn at_rest(setup: Setup, resources: Resources) -> Result<Self> {
        let ranks = resources.ranks.clone();
        // Every rank looks at the free memory before any takes some.
        ranks.agree(check(&setup, &resources))?;
        ranks.agree(Self::allocate(setup, resources))
    }

    fn allocate(setup: Setup, Resources { threads, ranks }: Resources) -> Result<Self> {
        let grid = Grid::new(setup.shape);
        let slab = ranks.share(grid.cells[Y], ranks.rank());
        let team = Team::new(threads.min(slab.len()))?;
        let domain =
            Domain { runs: Runs::new(slab.len(), team.threads()), team, grid, slab, ranks };
        let stirrer = setup.forcing.map(|forcing| Stirrer::new(&domain.grid, forcing));
        let band = stirrer.as_ref().map(|stirrer| &stirrer.band);
        Ok(Self {
            flow: Flow::new(&domain)?,
            predictor: Predictor::new(
                &domain,
                setup.viscous_scheme == ViscousScheme::CrankNicolson,
                band,
            )?,
            projector: Projector::new(&domain, band)?,
            survey: Survey {
                modes: band.map(Band::modes).unwrap_or_default(),
                ..Survey::default()
            },
            clock: Clock::default(),
            stirrer,
            domain,
            setup,
        })
    }

    /// Takes one step. Once the flow has diverged it takes no more, and says why.
    pub fn step(&mut self) -> Result<()> {
        self.check()?;
        let Self { setup, domain, predictor, projector, flow, survey, stirrer, clock } = self;
        let step = clock.tick(setup, &domain.grid, survey.rate);
        stirrer.iter_mut().for_each(|stirrer| stirrer.drive(survey, step.dt));
        let force = stirrer.as_ref().map(|stirrer| (&stirrer.band, &stirrer.force[..]));
        let band = force.map(|force| force.0);

        predictor.predict(domain, flow, step, force);
        projector.project(domain, flow, 1.0 / step.dt, setup.drive.bulk_velocity(), band);
        projector.conclude(domain, band, survey);

        stirrer.iter_mut().for_each(|stirrer| stirrer.dissipation = predictor.dissipation(domain));
        self.check()
    }

    /// An error if the flow has diverged.
    pub fn check(&self) -> Result<()> {
        self.clock.check(&self.setup, &self.domain.grid, &self.survey)
    }
}

impl Drive {
    pub(super) fn bulk_velocity(self) -> Option<f64> {
        match self {
            Self::BulkVelocity(velocity) => Some(velocity),
            Self::PressureGradient(_) => None,
        }
    }
}

/// What a case's reader cannot tell from one key.
fn check(setup: &Setup, Resources { threads, ranks }: &Resources) -> Result<()> {
    let shape = setup.shape;
    let refuse = |cause: String| Err(Error::Case(cause));
    if !shape.cells.iter().all(|cells| (2..=super::MOST_CELLS_ALONG_AXIS).contains(cells)) {
        return refuse(format!(
            "a grid has 2 to {} cells along each axis, not {:?}",
            super::MOST_CELLS_ALONG_AXIS,
            shape.cells
        ));
    }
    if shape.cells[Y] < 2 * ranks.count() {
        let (planes, count) = (shape.cells[Y], ranks.count());
        return refuse(format!(
            "{count} ranks are too many: a grid with {planes} cells along y takes {} at most",
            planes / 2
        ));
    }
    if let Some(forcing) = setup.forcing {
        let reach = Band::reach(shape.size, forcing.band);
        if shape.boundaries != Boundaries::Periodic {
            return refuse("only a periodic box can be forced".into());
        }
        if [X, Y, Z].into_iter().any(|axis| 2 * reach[axis] >= shape.cells[axis]) {
            let least = reach.map(|reach| 2 * reach + 1);
            return refuse(format!(
                "the forced modes need at least {least:?} cells, and the grid has {:?}",
                shape.cells
            ));
        }
    }
    let is_open = matches!(shape.boundaries, Boundaries::Open { .. });
    if is_open && (setup.start.eddies.is_some() || setup.drive != Drive::PressureGradient(0.0)) {
        return refuse(
            "an open box takes neither random eddies nor a mean pressure gradient".into(),
        );
    }

    check_memory(
        shape.cells,
        Engine::memory(setup, *threads, ranks.count())
            .saturating_mul(ranks.count_on_this_machine() as u64),
    )
}
