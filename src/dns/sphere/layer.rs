//! The markers that are nearest to one plane, for one component of the velocity.

use super::kernel::{nearest, weights};
use super::rigid::Rigid;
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
        (self.centre[axis] + offset) / grid.spacing[axis]
            - if axis == component { 0.0 } else { 0.5 }
    }

    /// The first and the last plane that a marker is nearest to. They may lie outside the box.
    pub fn planes(&self, grid: &Grid) -> [i64; 2] {
        let radius = self.shell.radius;
        [self.place(grid, X, Y, -radius), self.place(grid, Y, Y, radius)].map(nearest)
    }
}

/// One marker's tie to the 27 values around it.
pub struct Node {
    pub sphere: u32,
    pub marker: u32,
    cells: [u32; 3],
    /// Where each row starts.
    rows: [u32; 3],
    /// Along each axis.
    weights: [[f64; 3]; 3],
    /// The marker's volume over a cell's.
    share: f64,
    /// The sphere's velocity there.
    target: f64,
}

#[derive(Default)]
pub struct Layer {
    pub nodes: Vec<Node>,
    /// The acceleration that each marker gives its share of the fluid.
    pub forces: Vec<f64>,
    /// The fluid's velocity at each marker, and then what it lacks of the sphere's.
    pub slips: Vec<f64>,
}

impl Layer {
    pub const BYTES_PER_NODE: usize = size_of::<Node>() + 2 * size_of::<f64>();

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.forces.clear();
        self.slips.clear();
    }

    /// Adds those markers of a sphere that are nearest to `plane`, as [`Placed::planes`] counts it.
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
            let places = [X, Y, Z].map(|axis| sphere.place(grid, component, axis, offset[axis]));
            let around = |axis: usize| {
                let (middle, count) = (nearest(places[axis]), grid.cells[axis] as i64);
                [middle - 1, middle, middle + 1].map(|cell| match cell {
                    _ if (0..count).contains(&cell) => cell as usize,
                    _ => cell.rem_euclid(count) as usize,
                })
            };
            let mut weights = places.map(|place| weights(place - nearest(place) as f64));
            weights[Y][0] *= if is_above_wall { 0.0 } else { 1.0 };
            self.nodes.push(Node {
                sphere: sphere.number as u32,
                marker,
                cells: around(X).map(|cell| cell as u32),
                rows: around(Z).map(|row| grid.row_start(row) as u32),
                weights,
                share,
                target: sphere.motion.at(offset)[component],
            });
            self.forces.push(forces[marker as usize][component]);
            self.slips.push(0.0);
        }
    }

    /// From those of the planes below, at and above it that this rank has.
    pub fn interpolate(&mut self, planes: [Option<&[f64]>; 3]) {
        for (node, velocity) in self.nodes.iter().zip(&mut self.slips) {
            let mut sums = [0.0; 3];
            for (plane, along_y) in planes.into_iter().zip(node.weights[Y]) {
                let Some(plane) = plane else { continue };
                for (row, along_z) in node.rows.into_iter().zip(node.weights[Z]) {
                    for (sum, cell) in sums.iter_mut().zip(node.cells) {
                        *sum += along_y * along_z * plane[(row + cell) as usize];
                    }
                }
            }
            *velocity = (0..3).map(|cell| node.weights[X][cell] * sums[cell]).sum();
        }
    }

    /// Turns the velocities into slips, and adds the force that removes them in a step.
    pub fn correct(&mut self, dt: f64) {
        for ((node, slip), force) in self.nodes.iter().zip(&mut self.slips).zip(&mut self.forces) {
            *slip = node.target - *slip;
            *force += *slip / dt;
        }
    }

    /// Adds `factor` times a value of each node to the plane below it (0), at it (1) or above it (2).
    pub fn spread(&self, values: &[f64], factor: f64, level: usize, plane: &mut [f64]) {
        for (node, value) in self.nodes.iter().zip(values) {
            let in_plane = factor * node.share * node.weights[Y][level] * value;
            let along_x = node.weights[X].map(|weight| weight * in_plane);
            for (row, along_z) in node.rows.into_iter().zip(node.weights[Z]) {
                for (cell, along_x) in node.cells.into_iter().zip(along_x) {
                    plane[(row + cell) as usize] += along_z * along_x;
                }
            }
        }
    }
}
