//! Points on the sphere, and the kernel that ties them to the grid (Uhlmann 2005).

use std::f64::consts::PI;

use crate::dns::domain::{Domain, Plane, X, Y, Z};

/// The three cells along one axis that a marker reaches, with their weights.
type Support = [(usize, f64); 3];

/// Marks a plane of another rank.
const ELSEWHERE: usize = usize::MAX;

pub struct Markers {
    /// From the centre.
    pub offsets: Vec<[f64; 3]>,
    /// Each one's equal share of a shell that is one cell thick.
    pub volume: f64,
    /// For each marker, component and axis: a cell, a plane of the slab, and a row's start.
    supports: Vec<[[Support; 3]; 3]>,
}

/// Roma, Peskin & Berger (1999), for a distance in cells.
fn kernel(distance: f64) -> f64 {
    match distance.abs() {
        near @ ..=0.5 => (1.0 + (1.0 - 3.0 * near * near).sqrt()) / 3.0,
        far => (5.0 - 3.0 * far - (1.0 - 3.0 * (1.0 - far).powi(2)).sqrt()) / 6.0,
    }
}

impl Markers {
    /// The volume of a shell that is one cell thick, and its markers: about one for each cell.
    fn shell(radius: f64, spacing: f64) -> (f64, usize) {
        let shell = PI / 3.0 * spacing * (12.0 * radius * radius + spacing * spacing);
        (shell, 2 * (0.5 * shell / spacing.powi(3)).round() as usize)
    }

    /// With this many vectors for each.
    pub fn bytes(radius: f64, spacing: f64, vectors: usize) -> u64 {
        let each = size_of::<[[Support; 3]; 3]>() + (1 + vectors) * size_of::<[f64; 3]>();
        Self::shell(radius, spacing).1 as u64 * each as u64
    }

    /// They lie on a Fibonacci spiral, which gives them equal areas.
    /// It has two arms, since with one a stream along x feels a false lift of nearly 1% of the drag.
    pub fn new(radius: f64, spacing: f64) -> Self {
        let (shell, count) = Self::shell(radius, spacing);
        let offset = |marker: usize| {
            let (pair, arm) = ((marker / 2) as f64, (marker % 2) as f64);
            let height = 1.0 - (4.0 * pair + 2.0) / count as f64;
            let (sine, cosine) = (PI * (0.5 * (3.0 - 5f64.sqrt()) * pair + arm)).sin_cos();
            let ring = (1.0 - height * height).sqrt();
            [height, ring * cosine, ring * sine].map(|part| radius * part)
        };
        Self {
            offsets: (0..count).map(offset).collect(),
            volume: shell / count as f64,
            supports: vec![Default::default(); count],
        }
    }

    pub fn place(&mut self, Domain { grid, slab, .. }: &Domain, centre: [f64; 3]) {
        let support = |axis: usize, position: f64, is_faced: bool| -> Support {
            let place = position.rem_euclid(grid.size[axis]) / grid.spacing[axis]
                - if is_faced { 0.0 } else { 0.5 };
            let nearest = (place + 0.5) as i64;
            [nearest - 1, nearest, nearest + 1].map(|cell| {
                let index = match cell.rem_euclid(grid.cells[axis] as i64) as usize {
                    cell if axis == X => cell,
                    row if axis == Z => grid.row_start(row),
                    plane if slab.contains(&plane) => plane - slab.start,
                    _ => ELSEWHERE,
                };
                (index, kernel(cell as f64 - place))
            })
        };
        for (offset, supports) in self.offsets.iter().zip(&mut self.supports) {
            let along = [X, Y, Z].map(|axis| {
                [false, true].map(|is_faced| support(axis, centre[axis] + offset[axis], is_faced))
            });
            *supports = [X, Y, Z]
                .map(|component| [X, Y, Z].map(|axis| along[axis][usize::from(axis == component)]));
        }
    }

    /// Shows `visit` each marker, component, plane, place in the plane, and weight.
    fn each_cell(&self, mut visit: impl FnMut(usize, usize, usize, usize, f64)) {
        for (marker, supports) in self.supports.iter().enumerate() {
            for (component, [cells, planes, rows]) in supports.iter().enumerate() {
                for &(plane, along_y) in planes.iter().filter(|plane| plane.0 != ELSEWHERE) {
                    for &(row, along_z) in rows {
                        for &(cell, along_x) in cells {
                            visit(
                                marker,
                                component,
                                plane,
                                row + cell,
                                along_x * along_y * along_z,
                            );
                        }
                    }
                }
            }
        }
    }

    /// `field` has no halos.
    pub fn interpolate(&self, domain: &Domain, field: &[[Plane; 3]], values: &mut [[f64; 3]]) {
        values.fill([0.0; 3]);
        self.each_cell(|marker, component, plane, at, weight| {
            values[marker][component] += weight * field[plane][component][at]
        });
        domain.ranks.sum(values.as_flattened_mut());
    }

    /// Adds `factor` times the markers' values to `field`, and keeps their sum over the volume.
    pub fn spread(
        &self,
        domain: &Domain,
        values: &[[f64; 3]],
        factor: f64,
        field: &mut [[Plane; 3]],
    ) {
        let factor = factor * self.volume / domain.grid.spacing[X].powi(3);
        self.each_cell(|marker, component, plane, at, weight| {
            field[plane][component][at] += factor * weight * values[marker][component]
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernel_has_romas_three_moments() {
        for shift in [-0.5, -0.31, 0.0, 0.2, 0.5] {
            let sum = |term: fn(f64) -> f64| {
                [-1.0, 0.0, 1.0].map(|cell| term(cell - shift)).iter().sum::<f64>()
            };
            assert!((sum(kernel) - 1.0).abs() < 1e-15);
            assert!(sum(|distance| distance * kernel(distance)).abs() < 1e-15);
            assert!((sum(|distance| kernel(distance).powi(2)) - 0.5).abs() < 1e-15);
        }
    }
}
