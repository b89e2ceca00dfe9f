//! Direct numerical simulation of incompressible flow, by the method of Wang & Hu.
//!
//! A [`Setup`] gives an [`Engine`], which steps and is measured. Cases, statistics over time and
//! the `tbf_dns` handle are built on it.

mod boundary;
mod checkpoint;
mod clock;
mod domain;
mod eddies;
mod engine;
mod fields;
mod flow;
mod forcing;
mod limits;
mod measures;
mod points;
mod setup;
mod solver;
mod sphere;
mod survey;
mod whole_file;

pub use checkpoint::{CHECKPOINT_FORMAT, Checkpoint, Records};
#[cfg(feature = "mpi")]
pub use domain::World;
pub use domain::{
    Alone, Boundaries, Grid, MOST_CELLS_ALONG_AXIS, Network, Ranks, Shape, readable_bytes,
    sum_in_pairs,
};
pub use engine::{Engine, Resources};
pub use fields::Variable;
pub use points::{MOST_POINTS, Point, Points, Species, drag_factor};
pub use setup::{
    Drive, Eddies, Forcing, Setup, Spectrum, Start, TimeStep, VelocityFunction, ViscousScheme,
};
pub use sphere::{
    Fringe, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, Motion, Precursor, Rigid, Sphere,
    SphereState, Zone,
};
pub use survey::{Centre, Face, Levels, Totals};
pub(crate) use whole_file::write_whole;
