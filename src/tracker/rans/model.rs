//! What the two turbulence models share.

use super::grid::{Grid, Section};
use crate::physics::turbulence::C_MU;
use crate::physics::wall_layer::VON_KARMAN;

/// The share of each iteration's change that is taken.
const RELAXATION: f64 = 0.5;
/// At a free surface, eddies have the size that they have this share of the depth from a wall
/// (Rodi 1993).
const SURFACE_OFFSET: f64 = 0.07;

/// The turbulence in each cell.
pub struct Turbulence {
    pub k: Vec<f64>,
    pub epsilon: Vec<f64>,
    pub eddy_viscosity: Vec<f64>,
}

impl Turbulence {
    /// That of a logarithmic layer, as a first guess.
    pub fn logarithmic(grid: &Grid) -> Self {
        let k = C_MU.sqrt().recip();
        Self {
            k: vec![k; grid.count()],
            epsilon: grid.centres.iter().map(|&y| equilibrium_dissipation(k, y)).collect(),
            eddy_viscosity: grid.centres.iter().map(|y| VON_KARMAN * y).collect(),
        }
    }

    /// `dU/dy` at a cell's centre.
    pub fn shear(&self, grid: &Grid, cell: usize) -> f64 {
        grid.stress(grid.centres[cell]) / (1.0 + self.eddy_viscosity[cell])
    }

    /// The dissipation rate that a free surface sets, if this cell lies under one.
    pub fn surface_dissipation(&self, grid: &Grid, cell: usize) -> Option<f64> {
        let distance = grid.height * (1.0 + SURFACE_OFFSET) - grid.centres[cell];
        (grid.section == Section::OpenChannel && cell + 1 == grid.count())
            .then(|| equilibrium_dissipation(self.k[cell], distance))
    }
}

/// The friction velocity of a logarithmic layer with this k.
pub fn velocity_scale(k: f64) -> f64 {
    (C_MU.sqrt() * k).sqrt()
}

/// ε at a distance `y` from the wall in a logarithmic layer.
pub fn equilibrium_dissipation(k: f64, y: f64) -> f64 {
    velocity_scale(k).powi(3) / (VON_KARMAN * y)
}

/// Moves a field part of the way to its new values.
pub fn relax(field: &mut [f64], new: impl IntoIterator<Item = f64>) {
    field.iter_mut().zip(new).for_each(|(old, new)| *old += RELAXATION * (new - *old));
}
