//! Direct numerical simulation of incompressible flow, by the method of Wang & Hu.
//!
//! A [`Setup`] gives an [`Engine`], which steps and is measured. Cases, statistics over time and
//! the `tbf_dns` handle are built on it.

mod boundary;
mod budget;
mod checkpoint;
mod clock;
mod diagnostics;
mod domain;
mod eddies;
mod engine;
mod fields;
mod flow;
mod forcing;
mod limits;
mod measures;
mod mobility;
mod points;
mod setup;
mod solver;
mod sphere;
mod step;
mod stirring;
mod whole_file;

pub use crate::memory::readable_bytes;
pub use budget::MemoryBudget;
pub use checkpoint::{Checkpoint, Records, size_of_records};
pub use diagnostics::{Centre, Face, Levels, Totals};
#[cfg(feature = "mpi")]
pub use domain::World;
pub use domain::{Boundaries, Grid, MOST_CELLS_ALONG_AXIS, Network, Ranks, Shape, sum_in_pairs};
pub use engine::{Engine, Resources};
pub use fields::Variable;
pub use mobility::Mobility;
pub use points::{MOST_POINTS, Point, PointSettings, Species};
pub use setup::{
    Drive, Eddies, ForcingScheme, ForcingSettings, Setup, Spectrum, Start, TimeStep,
    VelocityFunction, ViscousScheme,
};
pub use sphere::{
    ContactSettings, FringeSettings, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, MOST_SPHERES,
    Precursor, Rigid, Sphere, SphereState, Spheres, Zone,
};
pub(crate) use whole_file::write_whole;
