//! The resolved sphere, and the precursor that keeps it out of its own wake.

mod fringe;
mod immersed;
mod inside;
mod markers;
mod rigid;
mod settings;

pub(super) use fringe::Fringe;
pub(super) use immersed::ImmersedSphere;
pub use immersed::SphereState;
pub use rigid::Rigid;
pub use settings::{
    FringeSettings, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, Precursor, Sphere, Zone,
};
