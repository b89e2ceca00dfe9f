//! The markers that are nearest to one plane, for one component of the velocity.

use super::kernel::{nearest, weights};
use super::rigid::{Rigid, dot};
use super::shell::Shell;
use crate::dns::domain::{Grid, X, Y, Z};

/// A sphere, as its markers need it.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub number: usize,
    pub shell: &'a Shell,
    /// In the box.
    pub centre: [f64; 3],
    pub motion: Rigid,
}

impl Placed<'_> {
    /// A point's place along an axis, in cells from a component's first value.
    #[inline(always)]
    fn place(&self, grid: &Grid, component: usize, axis: usize, offset: f64) -> f64 {
        (self.centre[axis] + offset) * grid.spacing[axis].recip()
            - if axis == component { 0.0 } else { 0.5 }
    }

    /// The first and the last plane that a marker is nearest to. They may lie outside the box.
    pub fn planes(&self, grid: &Grid) -> [i64; 2] {
        let radius = self.shell.radius;
        [self.place(grid, X, Y, -radius), self.place(grid, Y, Y, radius)].map(nearest)
    }
}

/// One marker's tie to the 27 values around it.
struct Node {
    /// Along each axis.
    weights: [[f64; 3]; 3],
    /// The marker's volume over a cell's.
    share: f64,
    /// The middle ones of its three.
    cell: u32,
    row: u32,
}

impl Node {
    /// Where its first row starts in a plane, unless its values wrap around a side of the box.
    #[inline(always)]
    fn corner(&self, grid: &Grid) -> Option<usize> {
        let (cell, row) = (self.cell as usize, self.row as usize);
        let is_inside = |at: usize, axis: usize| at > 0 && at + 1 < grid.cells[axis];
        (is_inside(cell, X) && is_inside(row, Z)).then(|| grid.row_start(row - 1) + cell - 1)
    }

    /// The places in a plane of each row's values.
    #[cold]
    fn wrapped(&self, grid: &Grid) -> [[usize; 3]; 3] {
        let around = |at: u32, axis: usize| {
            [0, 1, 2].map(|next| (at as usize + grid.cells[axis] + next - 1) % grid.cells[axis])
        };
        around(self.row, Z).map(|row| around(self.cell, X).map(|cell| grid.row_start(row) + cell))
    }
}

/// Whose node it is.
#[derive(Clone, Copy)]
pub struct Owner {
    pub sphere: u32,
    pub marker: u32,
}

/// Each list has an item for each node. They are apart since most passes read only one or two.
#[derive(Default)]
pub struct Layer {
    nodes: Vec<Node>,
    pub owners: Vec<Owner>,
    /// The sphere's velocity at each marker.
    targets: Vec<f64>,
    /// The acceleration that each marker gives its share of the fluid.
    pub forces: Vec<f64>,
    /// The fluid's velocity at each marker, and then what it lacks of the sphere's.
    pub slips: Vec<f64>,
}

impl Layer {
    pub const BYTES_PER_NODE: usize = size_of::<Node>() + size_of::<Owner>() + 3 * size_of::<f64>();

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.owners.clear();
        self.targets.clear();
        self.forces.clear();
        self.slips.clear();
    }

    /// Adds those markers of a sphere that are nearest to `plane`, as [`Placed::planes`] counts it.
    #[inline(always)]
    pub fn add(
        &mut self,
        grid: &Grid,
        (component, plane): (usize, i64),
        sphere: &Placed,
        forces: &[[f64; 3]],
    ) {
        let Shell { offsets, by_height, volume, .. } = sphere.shell;
        let below = |plane: i64| {
            let height =
                |marker: u32| sphere.place(grid, component, Y, offsets[marker as usize][Y]);
            by_height.partition_point(|&marker| nearest(height(marker)) < plane)
        };
        // The first plane of v lies on the wall, and stays at rest.
        let is_above_wall = component == Y && plane == 1 && !grid.is_periodic(Y);
        let share = volume / grid.spacing[X].powi(3);
        for &marker in &by_height[below(plane)..below(plane + 1)] {
            let offset = offsets[marker as usize];
            let (mut along, mut middles) = ([[0.0; 3]; 3], [0; 3]);
            for axis in [X, Y, Z] {
                let place = sphere.place(grid, component, axis, offset[axis]);
                let (middle, count) = (nearest(place), grid.cells[axis] as i64);
                along[axis] = weights(place - middle as f64);
                let is_inside = axis == Y || (0..count).contains(&middle);
                middles[axis] = if is_inside { middle } else { middle.rem_euclid(count) } as u32;
            }
            along[Y][0] *= if is_above_wall { 0.0 } else { 1.0 };
            self.nodes.push(Node { weights: along, share, cell: middles[X], row: middles[Z] });
            self.owners.push(Owner { sphere: sphere.number as u32, marker });
            self.targets.push(sphere.motion.along(component, offset));
            self.forces.push(forces[marker as usize][component]);
        }
        self.slips.resize(self.nodes.len(), 0.0);
    }

    /// From those of the planes below, at and above it that this rank has.
    #[inline(always)]
    pub fn interpolate(&mut self, grid: &Grid, planes: [Option<&[f64]>; 3]) {
        for (node, velocity) in self.nodes.iter().zip(&mut self.slips) {
            let (corner, mut sums) = (node.corner(grid), [[0.0; 3]; 3]);
            #[allow(clippy::needless_range_loop, reason = "a plain count unrolls")]
            for level in 0..3 {
                let Some(plane) = planes[level] else { continue };
                let rows = match corner {
                    Some(corner) => {
                        let values = &plane[corner..][..2 * grid.stride + 3];
                        let row = |at: usize| [values[at], values[at + 1], values[at + 2]];
                        [row(0), row(grid.stride), row(2 * grid.stride)]
                    }
                    None => node.wrapped(grid).map(|row| row.map(|place| plane[place])),
                };
                for (sums, row) in sums.iter_mut().zip(rows) {
                    for cell in 0..3 {
                        sums[cell] = node.weights[Y][level].mul_add(row[cell], sums[cell]);
                    }
                }
            }
            let across =
                |cell: usize| dot(node.weights[Z], [sums[0][cell], sums[1][cell], sums[2][cell]]);
            *velocity = dot(node.weights[X], [across(0), across(1), across(2)]);
        }
    }

    /// Turns the velocities into slips, and adds the force that removes them in a step.
    pub fn correct(&mut self, dt: f64) {
        for ((target, slip), force) in
            self.targets.iter().zip(&mut self.slips).zip(&mut self.forces)
        {
            *slip = target - *slip;
            *force += *slip / dt;
        }
    }

    /// Adds `factor` times a value of each node to the plane below it (0), at it (1) or above it (2).
    #[inline(always)]
    pub fn spread(
        &self,
        grid: &Grid,
        values: &[f64],
        factor: f64,
        level: usize,
        plane: &mut [f64],
    ) {
        for (node, value) in self.nodes.iter().zip(values) {
            let in_plane = factor * node.share * node.weights[Y][level] * value;
            let [along_x, _, along_z] = node.weights;
            let Some(corner) = node.corner(grid) else {
                for (row, along_z) in node.wrapped(grid).into_iter().zip(along_z) {
                    for (place, along_x) in row.into_iter().zip(along_x) {
                        plane[place] = along_x.mul_add(along_z * in_plane, plane[place]);
                    }
                }
                continue;
            };
            for row in 0..3 {
                let values = &mut plane[corner + row * grid.stride..][..3];
                for cell in 0..3 {
                    values[cell] = along_x[cell].mul_add(along_z[row] * in_plane, values[cell]);
                }
            }
        }
    }
}
