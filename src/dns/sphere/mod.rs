//! The resolved spheres, their contacts, and the precursor that keeps one out of its own wake.

mod body;
mod collisions;
mod contact;
mod fringe;
mod immersed;
mod inside;
mod kernel;
mod layer;
mod limits;
mod markers;
mod pairs;
mod placement;
mod rigid;
mod settings;
mod shell;

pub(super) use fringe::Fringe;
pub(super) use immersed::ImmersedSpheres;
pub use limits::{LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, MOST_SPHERES};
pub use rigid::{Rigid, SphereState};
pub use settings::{ContactSettings, FringeSettings, Precursor, Sphere, Spheres, Zone};
