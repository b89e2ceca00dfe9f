//! One plane's changes of velocity, and their viscous sweeps along x and z.

use super::tridiagonal::Factor;
use super::viscous::Sweeps;
use crate::dns::domain::{Grid, Plane, Store, X, Y, Z};
use crate::error::Result;
use crate::simd::{Real, Span};

/// Rows are swept this many at a time. Along x they are turned, to lie across vector lanes.
pub const BAND: usize = super::band::ROWS;

pub struct Changes {
    /// The band that the momentum equation is filling.
    bands: [Plane; 3],
    turned: [Plane; 3],
    /// After the forward sweep along z.
    planes: [Plane; 3],
    /// What that sweep has gathered for the first row, and then the last row that was swept.
    edges: [Plane; 3],
}

impl Changes {
    pub fn new(grid: &Grid) -> Result<Self> {
        let rows = |count: usize| Ok(Store::new(3, count * grid.stride)?.planes());
        let planes = rows(grid.cells[Z].next_multiple_of(BAND))?;
        Ok(Self { bands: rows(BAND)?, turned: rows(BAND)?, planes, edges: rows(2)? })
    }

    /// Where the momentum equation puts a row.
    #[inline(always)]
    pub fn row(&mut self, grid: &Grid, component: usize, row: usize) -> &mut [f64] {
        &mut self.bands[component][row % BAND * grid.stride..]
    }

    /// Solves the band from row `first` along x, and sweeps it forward along z.
    #[inline(always)]
    pub fn sweep_band(&mut self, sweeps: &[Sweeps; 3], grid: &Grid, first: usize) {
        let count = grid.cells[X];
        let mut turned =
            self.turned.each_mut().map(|turned| &mut turned.as_chunks_mut().0[..count]);
        for (turned, band) in turned.iter_mut().zip(&mut self.bands) {
            let [first, second, third, fourth] = rows_of(grid, band);
            for (cell, turned) in turned.iter_mut().enumerate() {
                *turned = [first[cell], second[cell], third[cell], fourth[cell]];
            }
        }
        solve_along_x(sweeps.each_ref().map(|sweeps| &sweeps.along_x[..count]), &mut turned);

        for component in [X, Y, Z] {
            let mut factors = factors_of(&sweeps[component].along_z, first);
            if first == 0 {
                self.edges[component].fill(0.0);
                factors[0] = Factor { pivot: 1.0, weight: 1.0, ..Factor::default() };
            }
            let [gathered, last] = rows_of(grid, &mut self.edges[component]);
            let rows: [_; BAND] = rows_of(grid, &mut self.planes[component][first * grid.stride..]);
            for (cell, &(mut values)) in turned[component].iter().enumerate() {
                let (mut sum, mut before) = (gathered[cell], last[cell]);
                for row in 0..BAND {
                    factors[row].forward(&mut values[row], before, &mut sum);
                    (rows[row][cell], before) = (values[row], values[row]);
                }
                (gathered[cell], last[cell]) = (sum, before);
            }
        }
    }

    /// Sweeps back along z, and adds the finished changes to `velocity`.
    #[inline(always)]
    pub fn finish<R: Real>(
        &mut self,
        sweeps: &[Sweeps; 3],
        grid: &Grid,
        velocity: &mut [Plane; 3],
    ) {
        let span = Span::<R>::new(grid.cells[X]);
        let ahead = (3 * grid.stride).wrapping_neg();
        for (component, velocity) in velocity.iter_mut().enumerate() {
            let factors = &sweeps[component].along_z;
            let (first, after) = self.edges[component].split_at_mut(grid.stride);
            let (mut first, mut after) = (span.write(first), span.write(after));
            let mut sums = span.write(&mut velocity[grid.row_start(0)..]);
            // SAFETY: every row here was cut by this span.
            for at in unsafe { span.places() } {
                let change = first.at(at) * factors[0].pivot;
                first.set(at, change);
                after.set(at, change);
                sums.set(at, sums.at(at) + change);
            }
            for (row, &Factor { spike, back, .. }) in factors.iter().enumerate().skip(1).rev() {
                let values = span.read_bare(&self.planes[component][row * grid.stride..]);
                let mut sums = span.write(&mut velocity[grid.row_start(row)..]);
                // SAFETY: as above.
                for at in unsafe { span.places() } {
                    values.prefetch(at, ahead);
                    sums.prefetch(at, ahead);
                    let change =
                        after.at(at).mul_add(back, first.at(at).mul_add(spike, values.at(at)));
                    after.set(at, change);
                    sums.set(at, sums.at(at) + change);
                }
            }
        }
    }
}

/// Rows past the last get zeros, and so have no effect.
#[inline(always)]
fn factors_of(factors: &[Factor], first: usize) -> [Factor; BAND] {
    std::array::from_fn(|row| factors.get(first + row).copied().unwrap_or_default())
}

#[inline(always)]
fn rows_of<'a, const N: usize>(grid: &Grid, values: &'a mut [f64]) -> [&'a mut [f64]; N] {
    let mut rows = values.chunks_mut(grid.stride);
    std::array::from_fn(
        #[inline(always)]
        |_| &mut rows.next().expect("a whole band")[..grid.cells[X]],
    )
}

/// The components go together, to hide each other's latency.
#[inline(always)]
fn solve_along_x(factors: [&[Factor]; 3], turned: &mut [&mut [[f64; BAND]]; 3]) {
    let mut first = [turned[X][0], turned[Y][0], turned[Z][0]];
    let mut neighbour = [[0.0; BAND]; 3];
    for cell in 1..turned[X].len() {
        for component in [X, Y, Z] {
            let values = &mut turned[component][cell];
            factors[component][cell].forward_lanes(
                values,
                neighbour[component],
                &mut first[component],
            );
            neighbour[component] = *values;
        }
    }
    for component in [X, Y, Z] {
        first[component] = first[component].map(|value| value * factors[component][0].pivot);
        turned[component][0] = first[component];
    }
    neighbour = first;
    for cell in (1..turned[X].len()).rev() {
        for component in [X, Y, Z] {
            let values = &mut turned[component][cell];
            factors[component][cell].backward_lanes(values, neighbour[component], first[component]);
            neighbour[component] = *values;
        }
    }
}
