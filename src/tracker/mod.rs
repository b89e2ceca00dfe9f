//! A cloud of independent particles in a given carrier flow.

mod block;
mod cloud;
mod flags;
pub mod profile;
mod settings;

pub(crate) use block::{Block, Step};
pub(crate) use cloud::{Cloud, FEWEST_BLOCKS, Motion, TRAJECTORIES, TRAJECTORY_COLUMNS, spread};
pub(crate) use settings::{Particles, Scales};
