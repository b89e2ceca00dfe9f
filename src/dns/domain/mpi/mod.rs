//! Ranks that MPI joins.

mod calls;
mod host;
mod network;
mod world;

pub use world::World;
