//! What an engine can be asked between steps. Every rank must ask alike.

use super::budget::MemoryBudget;
use super::diagnostics::{Levels, Totals, levels, sample, spectrum};
use super::domain::{Boundaries, Grid, Ranks};
use super::engine::Engine;
use super::points::Point;
use super::setup::Setup;
use super::sphere::SphereState;
use crate::error::Result;
use crate::memory;

impl Engine {
    /// What it was given.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Its cells.
    pub fn grid(&self) -> &Grid {
        &self.domain.grid
    }

    /// The processes that share it.
    pub fn ranks(&self) -> &Ranks {
        &self.domain.ranks
    }

    /// The memory that each of them takes.
    pub fn budget(&self) -> MemoryBudget {
        self.budget
    }

    /// An error on every rank, unless each has the memory for a step, a measurement or a checkpoint,
    /// and this many bytes more.
    pub fn require_room(&self, bytes: u64) -> Result<()> {
        self.ranks().agree(memory::require(self.budget.passing + bytes, "the simulation's work"))
    }

    /// How many steps it has taken.
    pub fn steps(&self) -> u64 {
        self.clock.steps
    }

    /// The time that the velocity belongs to.
    pub fn time(&self) -> f64 {
        self.clock.time
    }

    /// The length of the next step.
    pub fn dt(&self) -> f64 {
        self.clock.next_dt(&self.setup, &self.domain.grid, self.rate())
    }

    /// The Courant number of the next step.
    pub fn courant(&self) -> f64 {
        self.dt() * self.rate()
    }

    /// The mean `−dp/dx` of the last step.
    pub fn pressure_gradient(&self) -> f64 {
        self.flow.pressure_gradient
    }

    /// What the forcing gave in the last step, for each unit of mass and time.
    pub fn forcing_power(&self) -> f64 {
        self.forcing.as_ref().map_or(0.0, |forcing| forcing.power)
    }

    /// The means over each plane. They cost about a fifth of a step.
    pub fn levels(&self) -> Levels {
        levels(&self.domain, &self.flow)
    }

    /// The means over the box, at the same cost.
    pub fn totals(&self) -> Totals {
        self.levels().totals(&self.domain.grid, self.setup.viscosity)
    }

    /// E(κ) at whole multiples of [`Grid::shell_width`], from zero; its sum times that width is k.
    /// Only a periodic box has one. It costs a few steps.
    pub fn spectrum(&mut self) -> Option<Vec<f64>> {
        let is_periodic = self.domain.grid.boundaries == Boundaries::Periodic;
        is_periodic.then(|| spectrum(&self.domain, &mut self.projector, &self.flow))
    }

    /// `u, v, w, p` at each point, to second order. A periodic axis takes any coordinate.
    pub fn sample(&self, points: &[[f64; 3]], values: &mut [[f64; 4]]) -> Result<()> {
        sample(&self.domain, &self.flow, points, values)
    }

    /// The spheres, on every rank. There are none until they have entered the flow.
    pub fn spheres(&self) -> &[SphereState] {
        self.spheres.as_ref().map_or(&[], |spheres| &spheres.states)
    }

    /// The first of them.
    pub fn sphere(&self) -> Option<SphereState> {
        self.spheres().first().copied()
    }

    /// The point particles that this rank holds, in no order, once they are released.
    pub fn points(&self) -> Option<&[Point]> {
        self.particles
            .as_ref()
            .filter(|particles| particles.is_released)
            .map(|particles| &particles.points[..])
    }

    /// Whether an absorbing wall holds this particle.
    pub fn has_deposited(&self, point: &Point) -> bool {
        self.particles.as_ref().is_some_and(|particles| particles.has_deposited(point))
    }

    /// The first `count(species)` of each species, whichever rank holds them, in order.
    pub fn first_points(&self, count: impl Fn(usize) -> usize) -> Vec<Point> {
        self.particles
            .as_ref()
            .map_or_else(Vec::new, |particles| particles.first(&self.domain, count))
    }

    /// The means of the flow that has no sphere: the concurrent precursor, or else the only one.
    pub fn background_totals(&self) -> Totals {
        levels(&self.domain, self.background()).totals(&self.domain.grid, self.setup.viscosity)
    }

    /// Samples of that flow.
    pub fn background_sample(&self, points: &[[f64; 3]], values: &mut [[f64; 4]]) -> Result<()> {
        sample(&self.domain, self.background(), points, values)
    }
}
