//! The fluctuation as three independent Ornstein–Uhlenbeck processes of unit variance.
//!
//! The state `ξ` stays in the host's frame. Each variant of the model only chooses the directions
//! along which it decays, how fast, and the force that each exerts. All three are functions of
//! tensors, so nothing jumps when two principal stresses cross or the slip turns.

mod coefficients;
mod directional;
mod modes;
mod principal;
mod step;
mod turbulence;

pub use coefficients::{LangevinCoefficients, TimeScaleRule};
pub use directional::Directional;
pub use modes::Modes;
pub use step::{LangevinStep, Path, advance, initial_state};
pub use turbulence::Turbulence;
