//! The `free-particle` case: particles released into homogeneous turbulence, each on its own.

mod case;
mod flow;
mod prediction;
mod report;

pub use case::read;
pub use prediction::predict;
pub use report::{TIME, TRAJECTORIES, VELOCITIES};
