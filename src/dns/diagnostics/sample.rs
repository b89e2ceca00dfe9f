//! The velocity and pressure at any point, by trilinear interpolation.

use crate::dns::domain::{Domain, Grid, X, Y, Z};
use crate::dns::flow::Flow;
use crate::error::{Error, Result};

/// `u, v, w, p` at each point, which every rank gives. A periodic axis takes any coordinate.
pub fn sample(
    domain: &Domain,
    flow: &Flow,
    points: &[[f64; 3]],
    values: &mut [[f64; 4]],
) -> Result<()> {
    check_points(&domain.grid, points)?;
    for (&point, values) in points.iter().zip(&mut *values) {
        *values = sample_held(domain, flow, point);
    }
    domain.ranks.sum(values.as_flattened_mut());
    Ok(())
}

pub fn check_points(grid: &Grid, points: &[[f64; 3]]) -> Result<()> {
    let is_inside = |point: &[f64; 3], axis: usize| {
        if grid.is_periodic(axis) {
            point[axis].is_finite()
        } else {
            (0.0..=grid.size[axis]).contains(&point[axis])
        }
    };
    if let Some(index) = points.iter().position(|point| !(0..3).all(|axis| is_inside(point, axis)))
    {
        let (point, size) = (points[index], grid.size);
        return Err(Error::Argument(format!(
            "point {index} (counting from 0) is at {point:?}, outside the box from the origin to {size:?}"
        )));
    }
    Ok(())
}

/// Zeros where another rank holds the point.
pub fn sample_held(Domain { grid, slab, .. }: &Domain, flow: &Flow, point: [f64; 3]) -> [f64; 4] {
    let (point, plane) = ([X, Y, Z].map(|axis| grid.wrapped(point, axis)), grid.plane_of(point));
    if !slab.contains(&plane) {
        return [0.0; 4];
    }
    std::array::from_fn(|variable| {
        let faced = (variable < 3).then_some(variable);
        let planes = |above: usize| flow.plane(faced, plane - slab.start + above);
        interpolate(grid, point, plane, [X, Y, Z].map(|axis| axis == variable), planes)
    })
}

/// `planes` gives the one below the point's for 0, its own for 1, and the one above for 2.
fn interpolate<'a>(
    grid: &Grid,
    point: [f64; 3],
    plane: usize,
    is_faced: [bool; 3],
    planes: impl Fn(usize) -> &'a [f64],
) -> f64 {
    // Counted from the ghost, so that it is never negative.
    let locate = |axis: usize| {
        let place = point[axis] / grid.spacing[axis] + if is_faced[axis] { 1.0 } else { 0.5 };
        let lower = (place as usize).min(grid.cells[axis]);
        (lower, place - lower as f64)
    };
    let ((column, along_x), (row, along_z)) = (locate(X), locate(Z));
    let rise =
        point[Y] - grid.faces()[plane] - if is_faced[Y] { 0.0 } else { 0.5 * grid.height(plane) };
    let (lower, along_y) = match is_faced[Y] {
        true => (1, rise / grid.height(plane)),
        _ if rise >= 0.0 => (1, rise / grid.gap(plane + 1)),
        _ => (0, 1.0 + rise / grid.gap(plane)),
    };
    let between = |first: f64, second: f64, share: f64| first + share * (second - first);
    let in_plane = |plane: &[f64]| {
        let in_row = |at: usize| between(plane[at], plane[at + 1], along_x);
        let corner = grid.row_start(row) - grid.stride + column - 1;
        between(in_row(corner), in_row(corner + grid.stride), along_z)
    };
    between(in_plane(planes(lower)), in_plane(planes(lower + 1)), along_y)
}
