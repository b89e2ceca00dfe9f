//! The resolved sphere, and the precursor that keeps it out of its own wake.

mod body;
mod fringe;
mod inside;
mod markers;
mod rigid;
mod settings;

pub(super) use body::Body;
pub use body::SphereState;
pub(super) use fringe::Blender;
pub use rigid::Rigid;
pub use settings::{
    Fringe, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, Precursor, Sphere, Zone,
};
