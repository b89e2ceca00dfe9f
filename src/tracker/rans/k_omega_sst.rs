//! The k–ω SST model of Menter, Kuntz & Langtry (2003), whose wall treatment takes any y+.

use super::grid::{Grid, Terms};
use super::model::{Turbulence, equilibrium_dissipation, relax};
use crate::physics::turbulence::C_MU;

// Each next to the wall, and far from it.
const SIGMA_K: [f64; 2] = [0.85, 1.0];
const SIGMA_OMEGA: [f64; 2] = [0.5, 0.856];
const BETA: [f64; 2] = [0.075, 0.0828];
const GAMMA: [f64; 2] = [5.0 / 9.0, 0.44];
/// Bradshaw's ratio of the shear stress to k.
const A_1: f64 = 0.31;

/// One iteration of both equations.
pub fn iterate(grid: &Grid, turbulence: &mut Turbulence) {
    let cells = || 0..grid.count();
    let mut omega: Vec<_> =
        cells().map(|cell| turbulence.epsilon[cell] / (C_MU * turbulence.k[cell])).collect();
    let shear: Vec<_> = cells().map(|cell| turbulence.shear(grid, cell)).collect();
    let blends: Vec<_> =
        cells().map(|cell| Blending::new(grid, &turbulence.k, &omega, cell)).collect();

    let k = grid.solve(|cell| {
        let eddy_viscosity = turbulence.eddy_viscosity[cell];
        let production =
            (eddy_viscosity * shear[cell].powi(2)).min(10.0 * turbulence.epsilon[cell]);
        Terms::new(1.0 + blends[cell].of(SIGMA_K) * eddy_viscosity, production, C_MU * omega[cell])
    });
    relax(&mut turbulence.k, k);

    let new_omega = grid.solve(|cell| {
        let (blend, k, y) = (&blends[cell], turbulence.k[cell], grid.centres[cell]);
        let destruction = blend.of(BETA) * omega[cell];
        let cross = blend.of([0.0, blend.cross_diffusion]);
        let terms = Terms::new(
            1.0 + blend.of(SIGMA_OMEGA) * turbulence.eddy_viscosity[cell],
            blend.of(GAMMA) * shear[cell].powi(2) + destruction * omega[cell] + cross.max(0.0),
            2.0 * destruction - cross.min(0.0) / omega[cell],
        );
        if cell == 0 {
            let logarithmic = equilibrium_dissipation(k, y) / (C_MU * k);
            return terms.prescribing(logarithmic.hypot(6.0 / (BETA[0] * y * y)), 1.0);
        }
        match turbulence.surface_dissipation(grid, cell) {
            Some(epsilon) => terms.prescribing(epsilon / (C_MU * k), 1.0),
            None => terms,
        }
    });
    relax(&mut omega, new_omega);

    let Turbulence { k, epsilon, eddy_viscosity } = turbulence;
    *epsilon = cells().map(|cell| C_MU * k[cell] * omega[cell]).collect();
    let limited = |cell: usize| k[cell] / omega[cell].max(shear[cell] * blends[cell].second / A_1);
    relax(eddy_viscosity, cells().map(limited));
}

/// The functions `F_1` and `F_2`, which are one next to the wall.
struct Blending {
    first: f64,
    second: f64,
    cross_diffusion: f64,
}

impl Blending {
    fn new(grid: &Grid, k: &[f64], omega: &[f64], cell: usize) -> Self {
        let slopes = grid.slope(k, cell) * grid.slope(omega, cell);
        let (y, k, omega) = (grid.centres[cell], k[cell], omega[cell]);
        let cross_diffusion = 2.0 * SIGMA_OMEGA[1] * slopes / omega;
        let (turbulent, viscous) = (k.sqrt() / (C_MU * omega * y), 500.0 / (y * y * omega));
        let limit = 4.0 * SIGMA_OMEGA[1] * k / (cross_diffusion.max(1e-30) * y * y);
        Self {
            first: turbulent.max(viscous).min(limit).powi(4).tanh(),
            second: (2.0 * turbulent).max(viscous).powi(2).tanh(),
            cross_diffusion,
        }
    }

    fn of(&self, [near, far]: [f64; 2]) -> f64 {
        far + self.first * (near - far)
    }
}
