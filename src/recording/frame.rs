//! The frame and the coordinates in which fields are given to users.

use crate::dns::{Boundaries, Grid};

/// The velocity that files and pictures count from: that of a channel's walls.
pub fn frame_velocity(grid: &Grid) -> [f64; 3] {
    match grid.boundaries {
        Boundaries::Channel { wall_velocity, .. } => [wall_velocity, 0.0, 0.0],
        _ => [0.0; 3],
    }
}

/// Where the faces across an axis lie, from 0 to the box's far side.
pub fn faces(grid: &Grid, axis: usize) -> Vec<f64> {
    let even = |face: usize| grid.size[axis] * (face as f64 / grid.cells[axis] as f64);
    if axis == 1 { grid.faces().into() } else { (0..=grid.cells[axis]).map(even).collect() }
}
