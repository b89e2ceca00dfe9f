//! Direct numerical simulation of incompressible flow, by the method of Wang & Hu.
//!
//! A [`Setup`] gives an [`Engine`], which steps and is measured. Cases, statistics over time and
//! the `tbf_dns` handle are built on it.

mod boundary;
mod budget;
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
mod motion;
mod points;
mod setup;
mod solver;
mod sphere;
mod survey;
mod whole_file;

pub use crate::memory::readable_bytes;
pub use budget::Budget;
pub use checkpoint::{Checkpoint, Records, size_of_records};
#[cfg(feature = "mpi")]
pub use domain::World;
pub use domain::{Boundaries, Grid, MOST_CELLS_ALONG_AXIS, Network, Ranks, Shape, sum_in_pairs};
pub use engine::{Engine, Resources};
pub use fields::Variable;
pub use motion::Motion;
pub use points::{MOST_POINTS, Point, Points, Species};
pub use setup::{
    Drive, Eddies, Forcing, Setup, Spectrum, Start, TimeStep, VelocityFunction, ViscousScheme,
};
pub use sphere::{
    Fringe, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, Precursor, Rigid, Sphere, SphereState,
    Zone,
};
pub use survey::{Centre, Face, Levels, Totals};
pub(crate) use whole_file::write_whole;
