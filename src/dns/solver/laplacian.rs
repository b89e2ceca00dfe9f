//! The second difference along one axis, with its boundary conditions.

use super::tridiagonal::TridiagonalRow;
use crate::dns::domain::{Boundaries, Grid, X, Y};

/// Between ghosts that hold the boundary values. `faced` is the component, or `None` for pressure.
pub fn second_difference(
    grid: &Grid,
    faced: Option<usize>,
    axis: usize,
    index: usize,
) -> TridiagonalRow {
    let [below, width, above] = match axis {
        Y if faced == Some(Y) => {
            [grid.height(index.saturating_sub(1)), grid.gap(index), grid.height(index)]
        }
        Y => [grid.gap(index), grid.height(index), grid.gap(index + 1)],
        _ => [grid.spacing[axis]; 3],
    };
    let [lower, upper] = [below, above].map(|distance| 1.0 / (distance * width));
    TridiagonalRow { lower, diagonal: -lower - upper, upper }
}

/// The same for a change of the field, which is zero wherever the boundary gives the value.
pub fn closed_second_difference(
    grid: &Grid,
    faced: Option<usize>,
    axis: usize,
    index: usize,
) -> TridiagonalRow {
    let mut row = second_difference(grid, faced, axis, index);
    if grid.is_periodic(axis) {
        return row;
    }
    // How the ghost at each end follows its neighbour.
    let is_on_boundary = faced == Some(axis);
    let [lower_image, upper_image] = match (faced, grid.boundaries) {
        _ if is_on_boundary => [0.0, 0.0],
        (Some(_), Boundaries::Channel { .. }) => [-1.0, -1.0],
        (Some(_), _) if axis == X => [-1.0, 0.0],
        _ => [1.0, 1.0],
    };
    if index <= usize::from(is_on_boundary) {
        row.diagonal += lower_image * std::mem::take(&mut row.lower);
    }
    if index + 1 == grid.cells[axis] {
        row.diagonal += upper_image * std::mem::take(&mut row.upper);
    }
    row
}
