//! Means over each plane, and over the box.

use bytemuck::{Pod, Zeroable, cast_slice_mut};

use crate::dns::domain::{Domain, Grid, Plane, X, Y, Z, dot, squared_distance, sum};
use crate::dns::flow::Flow;
use crate::simd::vectorized;

/// Means at the height of a plane's centres. Products include the mean flow.
#[derive(Debug, Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Centre {
    pub u: f64,
    pub w: f64,
    pub uu: f64,
    pub ww: f64,
    /// The squares of the five velocity gradients that lie here.
    pub gradients: f64,
    /// The largest magnitude, and not a mean.
    pub divergence: f64,
}

/// Means at the height of a face.
#[derive(Debug, Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Face {
    pub v: f64,
    pub vv: f64,
    /// The flux that the momentum equation uses, so that the mean stresses balance exactly.
    pub uv: f64,
    /// `∂u/∂y`.
    pub shear: f64,
    /// The squares of the other four.
    pub gradients: f64,
}

/// The means of every plane of the box.
#[derive(Debug, Clone)]
pub struct Levels {
    /// From the bottom up.
    pub centres: Vec<Centre>,
    /// One more than the centres.
    pub faces: Vec<Face>,
}

/// Means over the box.
#[derive(Debug, Clone, Copy)]
pub struct Totals {
    /// The mean velocity.
    pub velocity: [f64; 3],
    /// k, about that velocity.
    pub kinetic_energy: f64,
    /// ε, as `ν·(∂u_i/∂x_j)²`, which is what the scheme takes from the energy.
    pub dissipation: f64,
    /// The largest in any cell.
    pub divergence: f64,
}

impl Levels {
    /// Their means along y.
    pub fn totals(&self, grid: &Grid, viscosity: f64) -> Totals {
        let mean = |centre: fn(&Centre) -> f64, face: fn(&Face) -> f64| {
            let planes = self.centres.iter().zip(self.faces.windows(2)).enumerate();
            let heights = planes.map(|(plane, (here, faces))| {
                grid.height(plane) * (centre(here) + 0.5 * (face(&faces[0]) + face(&faces[1])))
            });
            heights.sum::<f64>() / grid.size[Y]
        };
        let velocity =
            [mean(|at| at.u, |_| 0.0), mean(|_| 0.0, |at| at.v), mean(|at| at.w, |_| 0.0)];
        let squares = mean(|at| at.uu + at.ww, |at| at.vv)
            - velocity.iter().map(|part| part * part).sum::<f64>();
        Totals {
            velocity,
            kinetic_energy: 0.5 * squares.max(0.0),
            dissipation: viscosity * mean(|at| at.gradients, |at| at.gradients),
            divergence: self.centres.iter().map(|at| at.divergence).fold(0.0, f64::max),
        }
    }
}

pub fn levels(Domain { grid, slab, team, ranks, .. }: &Domain, flow: &Flow) -> Levels {
    let planes = grid.cells[Y];
    let mut levels = Levels {
        centres: vec![Centre::default(); planes],
        faces: vec![Face::default(); planes + 1],
    };
    let faces = slab.start..slab.end + usize::from(slab.end == planes);
    let centres = levels.centres[slab.clone()].iter_mut().map(Some).chain([None]);
    team.each(
        levels.faces[faces].iter_mut().zip(centres).enumerate(),
        |(index, (face, centre))| {
            let (plane, velocity) = (slab.start + index, &flow.velocity[index..]);
            vectorized(
                #[inline(always)]
                || {
                    *face = at_face(grid, plane, &velocity[0], &velocity[1]);
                    if let Some(centre) = centre {
                        *centre = at_centre(grid, plane, &velocity[1], &velocity[2][Y]);
                    }
                },
            );
        },
    );
    ranks.sum(cast_slice_mut(&mut levels.centres));
    ranks.sum(cast_slice_mut(&mut levels.faces));
    levels
}

/// The squares of a row's gradients along x and z.
#[inline(always)]
fn sideways_gradients(grid: &Grid, plane: &[f64], row: usize) -> f64 {
    let (values, start) = (&plane[grid.row(row)], grid.row_start(row));
    squared_distance(values, &plane[start + 1..][..values.len()]) / grid.spacing[X].powi(2)
        + squared_distance(values, &plane[grid.row(row + 1)]) / grid.spacing[Z].powi(2)
}

#[inline(always)]
fn at_centre(grid: &Grid, plane: usize, [u, v, w]: &[Plane; 3], above: &[f64]) -> Centre {
    let (count, share) = (grid.cells[X], 1.0 / (grid.cells[X] * grid.cells[Z]) as f64);
    let weights = [grid.spacing[X], grid.height(plane), grid.spacing[Z]].map(f64::recip);
    let mut mean = Centre::default();
    for row in 0..grid.cells[Z] {
        let start = grid.row_start(row);
        let sideways = sideways_gradients(grid, u, row) + sideways_gradients(grid, w, row);
        let (east, north) = (&u[start + 1..][..count], &w[start + grid.stride..][..count]);
        let [u, v, w, above] = [u, v, w, above].map(|plane| &plane[start..][..count]);
        mean.u += share * sum(u);
        mean.w += share * sum(w);
        mean.uu += share * dot(u, u);
        mean.ww += share * dot(w, w);
        mean.gradients += share * (sideways + squared_distance(above, v) * weights[Y].powi(2));
        // Magnitudes order as their bits do, and a maximum of integers vectorises.
        let mut largest = mean.divergence.to_bits();
        for cell in 0..count {
            let divergence = weights[X] * (east[cell] - u[cell])
                + weights[Y] * (above[cell] - v[cell])
                + weights[Z] * (north[cell] - w[cell]);
            largest = largest.max(divergence.abs().to_bits());
        }
        mean.divergence = f64::from_bits(largest);
    }
    mean
}

#[inline(always)]
fn at_face(grid: &Grid, face: usize, below: &[Plane; 3], above: &[Plane; 3]) -> Face {
    let (per_gap, share) = (1.0 / grid.gap(face), 1.0 / (grid.cells[X] * grid.cells[Z]) as f64);
    let mut mean = Face::default();
    for row in 0..grid.cells[Z] {
        let [u_below, _, w_below] = below.each_ref().map(|plane| &plane[grid.row(row)]);
        let [u, v, w] = above.each_ref().map(|plane| &plane[grid.row(row)]);
        let west = &above[Y][grid.row_start(row) - 1..][..v.len()];
        mean.v += share * sum(v);
        mean.vv += share * dot(v, v);
        mean.uv += 0.25 * share * (dot(u, v) + dot(u, west) + dot(u_below, v) + dot(u_below, west));
        mean.shear += share * per_gap * (sum(u) - sum(u_below));
        let upwards =
            (squared_distance(u, u_below) + squared_distance(w, w_below)) * per_gap * per_gap;
        mean.gradients += share * (upwards + sideways_gradients(grid, &above[Y], row));
    }
    mean
}
