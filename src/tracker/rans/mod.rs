//! Fully developed flow in a channel, a pipe or a river, as a two-equation RANS model gives it.
//!
//! Everything is in wall units, so the viscosity and the wall's stress are one.

mod grid;
mod k_epsilon;
mod k_omega_sst;
mod model;
mod solution;
#[cfg(test)]
mod tests;

pub use grid::Section;
pub use solution::{RansProblem, RansSolution, TurbulenceModel};
