//! The standard k–ε model with the wall functions of Launder & Spalding (1974). A grid that
//! resolves the viscous sublayer gets the two-layer treatment of Chen & Patel (1988) instead.

use super::grid::{Grid, Terms};
use super::model::{Turbulence, equilibrium_dissipation, relax, velocity_scale};
use crate::physics::turbulence::C_MU;
use crate::physics::wall_layer::VON_KARMAN;

const C_1: f64 = 1.44;
const C_2: f64 = 1.92;
const SIGMA_K: f64 = 1.0;
const SIGMA_EPSILON: f64 = 1.3;
/// `E` of the logarithmic law `U+ = ln(E y+)/κ`.
const LOG_LAW_CONSTANT: f64 = 9.8;
/// The y+ at which that law meets `U+ = y+`.
const START_OF_LOG_LAW: f64 = 11.53;
/// The `√k y/ν` at which the two layers meet, and the half-width of their blend.
const TWO_LAYER_EDGE: (f64, f64) = (200.0, 20.0);
/// Damps the inner layer's eddy viscosity.
const A_MU: f64 = 70.0;

/// The first cell's velocity over a smooth wall. `None` if it lies below the logarithmic layer.
pub fn wall_function_velocity(grid: &Grid, turbulence: &Turbulence) -> Option<f64> {
    let scale = velocity_scale(turbulence.k[0]);
    has_wall_functions(grid)
        .then(|| (LOG_LAW_CONSTANT * scale * grid.centres[0]).ln() / (VON_KARMAN * scale))
}

fn has_wall_functions(grid: &Grid) -> bool {
    grid.centres[0] > START_OF_LOG_LAW
}

/// One iteration of both equations.
pub fn iterate(grid: &Grid, turbulence: &mut Turbulence) {
    let production: Vec<_> = (0..grid.count())
        .map(|cell| match cell {
            0 if has_wall_functions(grid) => {
                (VON_KARMAN * velocity_scale(turbulence.k[0]) * grid.centres[0]).recip()
            }
            _ => turbulence.eddy_viscosity[cell] * turbulence.shear(grid, cell).powi(2),
        })
        .collect();
    let rates: Vec<_> = turbulence.epsilon.iter().zip(&turbulence.k).map(|(e, k)| e / k).collect();

    let k = grid.solve(|cell| {
        Terms::new(1.0 + turbulence.eddy_viscosity[cell] / SIGMA_K, production[cell], rates[cell])
    });
    relax(&mut turbulence.k, k);

    let epsilon = grid.solve(|cell| {
        let diffusivity = 1.0 + turbulence.eddy_viscosity[cell] / SIGMA_EPSILON;
        let terms =
            Terms::new(diffusivity, C_1 * rates[cell] * production[cell], C_2 * rates[cell]);
        let inner = InnerLayer::new(grid, turbulence.k[cell], cell);
        match turbulence.surface_dissipation(grid, cell) {
            Some(epsilon) => terms.prescribing(epsilon, 1.0),
            None => terms.prescribing(inner.epsilon, inner.share),
        }
    });
    relax(&mut turbulence.epsilon, epsilon);

    let Turbulence { k, epsilon, eddy_viscosity } = turbulence;
    let blended = (0..grid.count()).map(|cell| {
        let inner = InnerLayer::new(grid, k[cell], cell);
        let outer = C_MU * k[cell].powi(2) / epsilon[cell];
        outer + inner.share * (inner.eddy_viscosity - outer)
    });
    relax(eddy_viscosity, blended);
}

/// What the wall's distance prescribes in a cell, and its share against the equation for ε.
struct InnerLayer {
    epsilon: f64,
    eddy_viscosity: f64,
    share: f64,
}

impl InnerLayer {
    fn new(grid: &Grid, k: f64, cell: usize) -> Self {
        let y = grid.centres[cell];
        let epsilon = equilibrium_dissipation(k, y);
        let eddy_viscosity = VON_KARMAN * velocity_scale(k) * y;
        if has_wall_functions(grid) {
            return Self { epsilon, eddy_viscosity, share: f64::from(cell == 0) };
        }
        let reynolds = k.sqrt() * y;
        let damping = |constant: f64| -(-reynolds / constant).exp_m1();
        Self {
            // This constant gives `ε = 2νk/y²` at the wall.
            epsilon: epsilon / damping(2.0 * VON_KARMAN * C_MU.powf(-0.75)),
            eddy_viscosity: eddy_viscosity * damping(A_MU),
            share: 0.5 - 0.5 * ((reynolds - TWO_LAYER_EDGE.0) / TWO_LAYER_EDGE.1).tanh(),
        }
    }
}
