//! Iterating a turbulence model to its steady state, and the flow that results.

use super::grid::{Grid, Section};
use super::model::Turbulence;
use super::{k_epsilon, k_omega_sst};
use crate::io::{Error, Result};
use crate::physics::wall_layer::VON_KARMAN;
use crate::tracker::profile::{REYNOLDS_RANGE, Station, law_of_the_wall};

/// Below this friction Reynolds number a flow is laminar or intermittent.
const LEAST_HEIGHT: f64 = 100.0;
/// The y+ of the first cell's centre that wall functions are made for.
const USUAL_FIRST_CELL: f64 = 30.0;
/// The first centre lies within this share of the height.
const FARTHEST_FIRST_CELL: f64 = 0.35;
/// Roughness is a shift of the logarithmic law, so the first centre must lie above this y+.
const LEAST_ROUGH_FIRST_CELL: f64 = 15.0;
const MOST_ITERATIONS: usize = 50_000;
/// The relative change in an iteration at which the solution is steady.
const TOLERANCE: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TurbulenceModel {
    KEpsilon,
    KOmegaSst,
}

#[derive(Debug, Clone, Copy)]
pub struct RansProblem {
    pub section: Section,
    pub model: TurbulenceModel,
    /// The y+ of the first cell's centre, if not the usual one.
    pub first_cell: Option<f64>,
    /// Nikuradse's equivalent sand roughness.
    pub roughness: f64,
}

pub struct RansSolution {
    grid: Grid,
    velocity: Vec<f64>,
    turbulence: Turbulence,
}

impl RansProblem {
    /// The flow at a friction Reynolds number, which is the section's height.
    pub fn solve(&self, height: f64) -> Result<RansSolution> {
        let grid = Grid::new(self.section, height, self.checked_first_cell(height)?);
        let mut turbulence = Turbulence::logarithmic(&grid);
        for _ in 0..MOST_ITERATIONS {
            let before = turbulence.eddy_viscosity.clone();
            match self.model {
                TurbulenceModel::KEpsilon => k_epsilon::iterate(&grid, &mut turbulence),
                TurbulenceModel::KOmegaSst => k_omega_sst::iterate(&grid, &mut turbulence),
            }
            let mut pairs = before.iter().zip(&turbulence.eddy_viscosity);
            if pairs.all(|(old, new)| (new / old - 1.0).abs() < TOLERANCE) {
                let velocity = self.velocity(&grid, &turbulence);
                return Ok(RansSolution { grid, velocity, turbulence });
            }
        }
        Err(Error::case(format!(
            "the turbulence model did not converge at Re_τ {height:.0}; try another \
             flow.first_cell_y_plus"
        )))
    }

    /// The flow whose bulk velocity times its height, over the viscosity, is `reynolds`.
    pub fn solve_for_bulk(&self, reynolds: f64) -> Result<RansSolution> {
        // The bulk velocity is near the law's at a quarter of the height. Both vary as the
        // logarithm of the height, so each pass gains nearly a digit.
        let mut height =
            (0..10).fold(reynolds, |height, _| reynolds / law_of_the_wall(0.25 * height).max(1.0));
        for _ in 0..6 {
            height = reynolds / self.solve(height)?.bulk_velocity();
        }
        self.solve(height)
    }

    fn checked_first_cell(&self, height: f64) -> Result<f64> {
        if !(LEAST_HEIGHT..=REYNOLDS_RANGE.1).contains(&height) {
            return Err(Error::case(format!(
                "the flow has Re_τ {height:.1}, and the built-in turbulence models need \
                 {LEAST_HEIGHT} to {:e}; check its size, speed and viscosity",
                REYNOLDS_RANGE.1
            )));
        }
        let farthest = FARTHEST_FIRST_CELL * height;
        let usual = USUAL_FIRST_CELL.min(height / 6.0).max(0.5 * self.roughness);
        let first_cell = self.first_cell.unwrap_or(usual);
        let nearest = (0.5 * self.roughness).max(LEAST_ROUGH_FIRST_CELL);
        if self.roughness > farthest {
            Err(Error::case(format!(
                "flow.roughness is more than {FARTHEST_FIRST_CELL} of the depth"
            )))
        } else if first_cell > farthest {
            Err(Error::case(format!(
                "flow.first_cell_y_plus can be at most {farthest:.0} at Re_τ {height:.0}"
            )))
        } else if self.roughness > 0.0 && first_cell < nearest {
            Err(Error::case(format!(
                "flow.first_cell_y_plus must be at least {:.0} over this roughness",
                nearest.ceil()
            )))
        } else {
            Ok(first_cell)
        }
    }

    /// Integrates the momentum balance from the first cell outwards.
    fn velocity(&self, grid: &Grid, turbulence: &Turbulence) -> Vec<f64> {
        let smooth = k_epsilon::wall_function_velocity(grid, turbulence)
            .filter(|_| self.model == TurbulenceModel::KEpsilon)
            .unwrap_or_else(|| law_of_the_wall(grid.centres[0]));
        // Colebrook's (1939) transition, which ends in Nikuradse's `ln(30 y/k_s)/κ`.
        let mut velocity = vec![smooth - (0.3 * self.roughness).ln_1p() / VON_KARMAN];
        for cell in 0..grid.count() - 1 {
            let (face, eddy) = grid.outer_face(cell, |cell| turbulence.eddy_viscosity[cell]);
            let distance = grid.centres[cell + 1] - grid.centres[cell];
            velocity.push(velocity[cell] + distance * grid.stress(face) / (1.0 + eddy));
        }
        velocity
    }
}

impl RansSolution {
    /// The friction Reynolds number.
    pub fn height(&self) -> f64 {
        self.grid.height
    }

    /// The distance of each cell's centre from the wall.
    pub fn centres(&self) -> &[f64] {
        &self.grid.centres
    }

    pub fn bulk_velocity(&self) -> f64 {
        let volumes = || (0..self.grid.count()).map(|cell| self.grid.volume(cell));
        let flux: f64 = volumes().zip(&self.velocity).map(|(volume, speed)| volume * speed).sum();
        flux / volumes().sum::<f64>()
    }

    /// The flow as a solver hands it to a particle: linear between the centres of cells, and that
    /// of the nearest cell beyond them.
    pub fn at(&self, y: f64) -> Station {
        let centres = self.centres();
        let far = centres.partition_point(|&centre| centre < y).clamp(1, centres.len() - 1);
        let share = ((y - centres[far - 1]) / (centres[far] - centres[far - 1])).clamp(0.0, 1.0);
        let between = |field: &[f64]| field[far - 1] + share * (field[far] - field[far - 1]);
        Station {
            velocity: between(&self.velocity),
            rms: [(between(&self.turbulence.k) / 1.5).sqrt(); 3],
            shear: 0.0,
            epsilon: between(&self.turbulence.epsilon),
        }
    }
}
