//! The Crank–Nicolson solve, factorised into a sweep along each axis (Kim & Moin 1985).
//!
//! With `F = 1 − ½·ν·dt·∂²` along an axis, the new velocity is `u + Fy⁻¹Fz⁻¹Fx⁻¹·change`. That is
//! `Fy⁻¹(Fy·u + Fz⁻¹Fx⁻¹·change)`: the bracket replaces `u` plane by plane, so no field of changes
//! is ever stored.

use super::columns::{Block, Lanes, Systems};
use super::laplacian::closed_second_difference;
use super::tridiagonal::{Factor, Piece, Row, eliminate, factor_junctions, factor_ring};
use crate::dns::domain::{Domain, Grid, X, Y, Z};

/// The sweep along x turns this many rows on their side, to run across vector lanes.
pub const BAND: usize = 4;

/// The factors of one component.
#[derive(Default)]
pub struct Sweeps {
    along_x: Vec<Factor>,
    along_z: Vec<Factor>,
    /// `Fy`, for every plane of the box.
    pub rows: Vec<Row>,
    along_y: Vec<Factor>,
    link: f64,
    pieces: Vec<Piece>,
    junctions: Vec<Factor>,
}

impl Sweeps {
    /// `diffusion` is `½·ν·dt`. Only the first call allocates.
    pub fn factor(
        &mut self,
        Domain { grid, slab, ranks, .. }: &Domain,
        component: usize,
        diffusion: f64,
    ) {
        let rows = |axis: usize| {
            (0..grid.cells[axis]).map(move |index| {
                let Row { lower, diagonal, upper } =
                    closed_second_difference(grid, Some(component), axis, index);
                Row {
                    lower: -diffusion * lower,
                    diagonal: 1.0 - diffusion * diagonal,
                    upper: -diffusion * upper,
                }
            })
        };
        for (axis, factors) in [(X, &mut self.along_x), (Z, &mut self.along_z)] {
            factors.clear();
            factor_ring(rows(axis), factors);
        }
        self.rows.clear();
        self.rows.extend(rows(Y));
        self.link = self.rows[slab.start].lower;
        self.along_y.clear();
        self.pieces.clear();
        for rank in 0..ranks.count() {
            let rows = self.rows[ranks.share(grid.cells[Y], rank)].iter().copied();
            let keep = |factor| self.along_y.extend((rank == ranks.rank()).then_some(factor));
            self.pieces.push(eliminate(rows, keep));
        }
        self.junctions.clear();
        factor_junctions(&self.pieces, &mut self.junctions);
    }

    /// The forward sweep along z, for one row of a plane of changes.
    #[inline(always)]
    pub fn forward_along_z(&self, grid: &Grid, changes: &mut [f64], row: usize) {
        let (earlier, values) = changes.split_at_mut(grid.row_start(row));
        let values = &mut values[..grid.cells[X]];
        if row > 0 {
            // The first row has no part in the second: the ghosts, which are zero, stand for it.
            let (ghosts, earlier) = earlier.split_at_mut(grid.row_start(0));
            let (first, between) = earlier.split_at_mut(grid.stride);
            let before = if row == 1 { &*ghosts } else { &between[(row - 2) * grid.stride..] };
            self.along_z[row].forward_row(values, before, first);
        }
    }

    /// The backward sweep along z, which adds the finished changes to `velocity`.
    #[inline(always)]
    pub fn finish_along_z(
        &self,
        grid: &Grid,
        changes: &mut [f64],
        after: &mut [f64],
        velocity: &mut [f64],
    ) {
        let (first, rest) = changes[grid.row_start(0)..].split_at_mut(grid.stride);
        let (first, after) = (&mut first[..grid.cells[X]], &mut after[..grid.cells[X]]);
        for ((first, after), velocity) in
            first.iter_mut().zip(&mut *after).zip(&mut velocity[grid.row(0)])
        {
            *first *= self.along_z[0].pivot;
            *after = *first;
            *velocity += *first;
        }
        for (row, &factor) in self.along_z.iter().enumerate().skip(1).rev() {
            let known = first.iter().zip(&rest[(row - 1) * grid.stride..]);
            for (((&first, &value), after), velocity) in
                known.zip(&mut *after).zip(&mut velocity[grid.row(row)])
            {
                let mut change = value;
                factor.backward(&mut change, *after, first);
                *after = change;
                *velocity += change;
            }
        }
    }
}

/// Solves along x for a band of rows. The components go together, to hide each other's latency.
#[inline(always)]
pub fn solve_along_x(
    sweeps: &[Sweeps; 3],
    grid: &Grid,
    mut bands: [&mut [f64]; 3],
    turned: &mut [Vec<[f64; BAND]>; 3],
) {
    let count = grid.cells[X];
    let mut turned = turned.each_mut().map(|turned| &mut turned[..count]);
    let factors = sweeps.each_ref().map(|sweeps| &sweeps.along_x[..count]);
    for component in [X, Y, Z] {
        let [first, second, third, fourth] = rows_of(grid, bands[component]);
        for (cell, turned) in turned[component].iter_mut().enumerate() {
            *turned = [first[cell], second[cell], third[cell], fourth[cell]];
        }
    }
    let mut first = [turned[X][0], turned[Y][0], turned[Z][0]];
    let mut neighbour = [[0.0; BAND]; 3];
    for cell in 1..count {
        for component in [X, Y, Z] {
            let mut values = turned[component][cell];
            factors[component][cell].forward_row(
                &mut values,
                &neighbour[component],
                &mut first[component],
            );
            (turned[component][cell], neighbour[component]) = (values, values);
        }
    }
    for component in [X, Y, Z] {
        first[component] = first[component].map(|value| value * factors[component][0].pivot);
        turned[component][0] = first[component];
    }
    neighbour = first;
    for cell in (1..count).rev() {
        for component in [X, Y, Z] {
            let mut values = turned[component][cell];
            factors[component][cell].backward_row(
                &mut values,
                &neighbour[component],
                &first[component],
            );
            (turned[component][cell], neighbour[component]) = (values, values);
        }
    }
    for (band, turned) in bands.iter_mut().zip(&mut turned) {
        let [first, second, third, fourth] = rows_of(grid, band);
        for (cell, turned) in turned.iter().enumerate() {
            [first[cell], second[cell], third[cell], fourth[cell]] = *turned;
        }
    }
}

#[inline(always)]
fn rows_of<'a>(grid: &Grid, band: &'a mut [f64]) -> [&'a mut [f64]; BAND] {
    let mut rows = band.chunks_mut(grid.stride);
    std::array::from_fn(
        #[inline(always)]
        |_| &mut rows.next().expect("a whole band")[..grid.cells[X]],
    )
}

impl Systems for Sweeps {
    type Scratch = ();

    #[inline(always)]
    fn link(&self) -> f64 {
        self.link
    }

    #[inline(always)]
    fn junctions(&self, _: usize) -> &[Factor] {
        &self.junctions
    }

    #[inline(always)]
    fn forward(&self, (): &mut (), block: &mut Block<'_>) {
        let mut first = *block.plane(0);
        for (plane, &factor) in self.along_y.iter().enumerate().skip(1) {
            block.look_ahead(plane);
            let (values, before) = block.pair(plane, plane - 1);
            factor.forward_row(values, before, &mut first);
        }
        *block.plane(0) = first;
    }

    #[inline(always)]
    fn recall(&self, (): &mut (), block: &Block<'_>) {
        (0..block.planes()).for_each(|plane| block.look_ahead(plane));
    }

    #[inline(always)]
    fn backward(&self, (): &(), block: &mut Block<'_>, next: Lanes) {
        let (first, last) = (*block.plane(0), block.planes() - 1);
        self.along_y[last].backward_row(block.plane(last), &next, &first);
        for (plane, &factor) in self.along_y[..last].iter().enumerate().skip(1).rev() {
            let (values, after) = block.pair(plane, plane + 1);
            factor.backward_row(values, after, &first);
        }
    }
}
