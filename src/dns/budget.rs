//! The memory that a simulation takes, known before any of it is asked for.

use super::domain::{Grid, PlaneRuns, Store, X, Y, Z};
use super::eddies;
use super::flow::Flow;
use super::limits;
use super::points::PointParticles;
use super::setup::Setup;
use super::solver::{Band, Predictor, Projector};
use super::sphere::ImmersedSpheres;
use crate::error::{Error, Result};
use crate::memory::{self, readable_bytes};

/// Bounds the lists that have an item for each cell along an axis: plans, factors and means.
const BYTES_ALONG_AXES: u64 = 1024;
/// Bounds the stores of the engine itself, and those of each thread.
const STORES: usize = 16;

/// The bytes of one rank.
#[derive(Debug, Clone, Copy)]
pub struct MemoryBudget {
    /// Through the whole run.
    pub held: u64,
    /// At most this many more for a moment, in a step, a measurement or a checkpoint.
    pub passing: u64,
    /// And this many while it is set up.
    starting: u64,
    cells: [usize; 3],
}

impl MemoryBudget {
    /// For each of `ranks` ranks, or why the engine refuses the set-up.
    pub fn new(setup: &Setup, threads: usize, ranks: usize) -> Result<Self> {
        limits::check(setup, ranks)?;
        let grid = Grid::new(setup.shape);
        let (cells, slab) = (grid.cells, grid.cells[Y].div_ceil(ranks));
        let threads = threads.clamp(1, slab);
        let flows = if setup.has_concurrent_precursor() { 2 } else { 1 };
        let [spheres, sphere_copies] =
            setup.spheres.as_ref().map_or([0; 2], |it| ImmersedSpheres::bytes(&grid, slab, it));
        let [particles, copies] =
            setup.points.as_ref().map_or([0; 2], |it| PointParticles::bytes(&grid, it));
        let held = flows * Flow::bytes(&grid, slab)
            + Predictor::bytes(&grid, PlaneRuns::new(slab, threads).count(), threads)
            + Projector::bytes(&grid, slab, threads)
            + setup.forcing.map_or(0, |forcing| Band::bytes(&grid, forcing.band, slab, threads))
            + spheres
            + particles
            + copies;
        // A checkpoint's record has seven planes. A spectrum and a VTK file cut the box other ways.
        let cuts = Store::bytes(8, cells[X] * cells[Z] + cells[X] * slab + cells[Y] * cells[Z]);
        let passing =
            sphere_copies + copies + cuts + BYTES_ALONG_AXES * cells.iter().sum::<usize>() as u64;
        let modes = setup.start.eddies.as_ref().map_or(0, |_| eddies::bytes(&grid));
        let starting = modes + Store::most_padding(STORES * (1 + threads), held);
        Ok(Self { held, passing, starting, cells })
    }

    /// An error if this many ranks do not fit in the machine, which would kill one of them.
    pub(super) fn check_machine(&self, ranks: usize) -> Result<()> {
        let needed = self.held.saturating_mul(ranks as u64);
        let Some(available) = memory::available().filter(|&available| available < needed) else {
            return Ok(());
        };
        let [needed, available] = [needed, available].map(readable_bytes);
        Err(Error::Resource(format!(
            "{} needs {needed} of memory here, and {available} is available; \
             use fewer cells, or more machines",
            self.grid()
        )))
    }

    /// An error if a limit on this process leaves no room for it.
    pub(super) fn check_process(&self) -> Result<()> {
        memory::require(self.held + self.passing + self.starting, &self.grid())
    }

    fn grid(&self) -> String {
        format!("a grid of {} x {} x {} cells", self.cells[X], self.cells[Y], self.cells[Z])
    }
}
