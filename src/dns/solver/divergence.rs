//! The right-hand side of the pressure equation: one plane's divergence, and its transform.

use num_complex::Complex64;

use super::transform::{PlaneTransform, TransformWorkspace};
use crate::dns::domain::{Domain, Grid, X, Y, Z};
use crate::dns::flow::{Ends, Flow};
use crate::simd::vectorized;

/// For the slab's plane `index`, scaled so that the inverse transform needs no factor.
pub fn transform_divergence(
    Domain { grid, slab, .. }: &Domain,
    transform: &PlaneTransform,
    workspace: &mut TransformWorkspace,
    flow: &Flow,
    index: usize,
    spectrum: &mut [f64],
) {
    let ([u, v, w], above) = (&flow.velocity[index + 1], &flow.velocity[index + 2][Y]);
    let (fields, ends) = ([&**u, v, w, above], &flow.ends[index]);
    let widths = [grid.spacing[X], grid.height(slab.start + index), grid.spacing[Z]];
    let weights = widths.map(|width| 1.0 / (width * transform.gain()));
    vectorized(
        #[inline(always)]
        || {
            transform.forward(
                workspace,
                #[inline(always)]
                |rows, packed| divergences(grid, weights, fields, ends, rows, packed),
                spectrum,
            )
        },
    );
}

/// The divergence along one row, as a function of the cell and of u on its far face.
#[inline(always)]
fn divergence<'a>(
    grid: &Grid,
    weights: [f64; 3],
    [u, v, w, above]: [&'a [f64]; 4],
    row: usize,
) -> impl Fn(usize, f64) -> f64 + use<'a> {
    // The row after the last is the first: its image if z is periodic, and zero like it if not.
    let next = if row + 1 == grid.cells[Z] { 0 } else { row + 1 };
    let (start, count) = (grid.row_start(row), grid.cells[X]);
    let north = &w[grid.row_start(next)..][..count];
    let (u, v, w, above) = (
        &u[start..][..count],
        &v[start..][..count],
        &w[start..][..count],
        &above[start..][..count],
    );
    move |cell, east| {
        let across =
            weights[Y].mul_add(above[cell] - v[cell], weights[Z] * (north[cell] - w[cell]));
        weights[X].mul_add(east - u[cell], across)
    }
}

/// Two rows' divergences, as the real and imaginary parts. It needs no ghosts.
#[inline(always)]
fn divergences(
    grid: &Grid,
    weights: [f64; 3],
    fields: [&[f64]; 4],
    ends: &[Ends],
    [even, odd]: [usize; 2],
    packed: &mut [Complex64],
) {
    let (count, u) = (grid.cells[X], fields[X]);
    let (real, imaginary) =
        (divergence(grid, weights, fields, even), divergence(grid, weights, fields, odd));
    let east = [&u[grid.row_start(even) + 1..][..count], &u[grid.row_start(odd) + 1..][..count]];
    let packed = &mut packed[..count];
    for cell in 0..count {
        packed[cell] =
            Complex64 { re: real(cell, east[0][cell]), im: imaginary(cell, east[1][cell]) };
    }
    let beyond = |row: usize| ends.get(row).map_or(u[grid.row_start(row)], |ends| ends.outflow[X]);
    packed[count - 1] =
        Complex64 { re: real(count - 1, beyond(even)), im: imaginary(count - 1, beyond(odd)) };
}
