//! The state of one flow on this rank's slab.

use super::domain::{Boundaries, Domain, Grid, Plane, Store, X, Y, Z};
use crate::error::Result;

/// What a row of an open box knows of its two ends, for each component.
#[derive(Debug, Clone, Copy, Default)]
pub struct Ends {
    /// At x = 0.
    pub inflow: [f64; 3],
    /// One cell past the last.
    pub outflow: [f64; 3],
    /// The outflow's rate of change in the last step.
    pub history: [f64; 3],
}

/// What the next step must know of a flow.
#[derive(Debug, Clone, Default)]
pub struct Diagnostics {
    /// The Courant number of a unit step.
    pub rate: f64,
    /// The mean of `|u|²/2` over the cells. It is not finite if some velocity is not.
    pub energy: f64,
    /// The forcing's modes, and the mean flow's; empty without a band.
    pub modes: Vec<f64>,
}

/// Between steps every ghost and halo is valid.
pub struct Flow {
    /// With a halo below and above: the slab's first plane is at index 1.
    pub velocity: Vec<[Plane; 3]>,
    /// With halos. It belongs to the middle of the last step.
    pub pressure: Vec<Plane>,
    /// The explicit terms of the last step, for Adams–Bashforth. No halos.
    pub history: Vec<[Plane; 3]>,
    /// For each plane and row of an open box. No halos.
    pub ends: Vec<Vec<Ends>>,
    /// The mean `−dp/dx`.
    pub pressure_gradient: f64,
    /// From the last projection.
    pub diagnostics: Diagnostics,
}

impl Flow {
    fn planes(slab: usize) -> usize {
        4 * (slab + 2) + 3 * slab
    }

    fn open_rows(grid: &Grid) -> usize {
        if matches!(grid.boundaries, Boundaries::Open { .. }) { grid.cells[Z] } else { 0 }
    }

    pub fn bytes(grid: &Grid, slab: usize) -> u64 {
        let ends = slab as u64 * (Self::open_rows(grid) * size_of::<Ends>()) as u64;
        Store::bytes(Self::planes(slab), grid.plane_length()) + ends
    }

    /// A fluid at rest.
    pub fn new(Domain { grid, slab, .. }: &Domain) -> Result<Self> {
        let slab = slab.len();
        let mut store = Store::new(Self::planes(slab), grid.plane_length())?;
        Ok(Self {
            velocity: (0..slab + 2).map(|_| store.planes()).collect(),
            pressure: (0..slab + 2).map(|_| store.plane()).collect(),
            history: (0..slab).map(|_| store.planes()).collect(),
            ends: vec![vec![Ends::default(); Self::open_rows(grid)]; slab],
            pressure_gradient: 0.0,
            diagnostics: Diagnostics::default(),
        })
    }

    /// Both must be of a periodic box.
    pub fn copy_from(&mut self, other: &Self) {
        let planes =
            self.velocity.iter_mut().chain(&mut self.history).flatten().chain(&mut self.pressure);
        let others = other.velocity.iter().chain(&other.history).flatten().chain(&other.pressure);
        planes.zip(others).for_each(|(plane, other)| plane.copy_from_slice(other));
        self.pressure_gradient = other.pressure_gradient;
        self.diagnostics.clone_from(&other.diagnostics);
    }

    /// One plane of a velocity component, or of the pressure for `None`. Index 0 is a halo.
    pub fn plane(&self, faced: Option<usize>, index: usize) -> &[f64] {
        faced.map_or(&self.pressure[index], |component| &self.velocity[index][component])
    }

    pub fn plane_mut(&mut self, faced: Option<usize>, index: usize) -> &mut [f64] {
        match faced {
            Some(component) => &mut self.velocity[index][component],
            None => &mut self.pressure[index],
        }
    }

    /// Makes the flux through the outlet that through the inlet, as the pressure needs.
    pub fn balance_outflow(&mut self, Domain { grid, ranks, .. }: &Domain) {
        let mut excess =
            [self.ends.iter().flatten().map(|ends| ends.outflow[X] - ends.inflow[X]).sum()];
        ranks.sum(&mut excess);
        let excess = excess[0] / (grid.cells[Y] * grid.cells[Z]) as f64;
        self.ends.iter_mut().flatten().for_each(|ends| ends.outflow[X] -= excess);
    }
}

/// The planes of a field that are not halos.
pub fn inner<T>(planes: &mut [T]) -> &mut [T] {
    let last = planes.len() - 1;
    &mut planes[1..last]
}
