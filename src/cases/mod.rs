//! The cases: each one reads its keys, runs, and reports.
//!
//! A new case on the tracker is a folder here, whose `read` gives a `Simulation`, and a line in
//! `registry.rs`. A simulation of the flow itself goes in [`dns`].

mod channel;
mod cloud;
pub mod dns;
mod duct;
mod free_particle;
mod grid_turbulence;
mod open_channel;
mod particle_point;
mod registry;
mod stream_groups;

pub use particle_point::ParticlePoint;
pub use registry::{Case, ModelCase};
pub use stream_groups::Groups;
