//! Where the flow lives: the grid, its memory, and the threads and ranks that share it.
//!
//! A field is a stack of x–z planes. Each rank holds a slab of them, with one halo on each side.

mod agreement;
mod grid;
#[cfg(feature = "mpi")]
mod mpi;
mod pairs;
mod plane;
mod ranks;
mod runs;
mod sums;
mod team;

use std::ops::Range;

pub use grid::{Boundaries, Grid, MOST_CELLS_ALONG_AXIS, Shape, X, Y, Z};
#[cfg(feature = "mpi")]
pub use mpi::World;
pub use pairs::sum_in_pairs;
pub use plane::{Plane, Store};
pub use ranks::{Network, Ranks};
pub use runs::PlaneRuns;
pub use sums::{dot, squared_distance, sum};
pub use team::Team;

/// This rank's part of the box, and the means to work on it.
pub struct Domain {
    pub grid: Grid,
    /// The planes that this rank holds.
    pub slab: Range<usize>,
    pub runs: PlaneRuns,
    pub team: Team,
    pub ranks: Ranks,
}
