//! The Crank–Nicolson solve, factorised into a sweep along each axis (Kim & Moin 1985).
//!
//! With `F = 1 − ½·ν·dt·∂²` along an axis, the new velocity is `u + Fy⁻¹Fz⁻¹Fx⁻¹·change`. That is
//! `Fy⁻¹(Fy·u + Fz⁻¹Fx⁻¹·change)`: the bracket replaces `u` plane by plane, so no field of changes
//! is ever stored.

use super::columns::{ColumnBlock, Lanes, Systems, ZEROS};
use super::laplacian::closed_second_difference;
use super::tridiagonal::{Factor, Piece, TridiagonalRow, eliminate, factor_junctions, factor_ring};
use crate::dns::domain::{Domain, X, Y, Z};

/// The factors of one component.
#[derive(Default)]
pub struct Sweeps {
    pub along_x: Vec<Factor>,
    pub along_z: Vec<Factor>,
    /// `Fy`, for every plane of the box.
    rows: Vec<TridiagonalRow>,
    along_y: Vec<Factor>,
    link: f64,
    pieces: Vec<Piece>,
    junctions: Vec<Factor>,
}

impl Sweeps {
    /// With room for its factors.
    pub fn new(domain: &Domain, component: usize) -> Self {
        let mut sweeps = Self::default();
        sweeps.factor(domain, component, 0.0);
        sweeps
    }

    /// `diffusion` is `½·ν·dt`.
    pub fn factor(
        &mut self,
        Domain { grid, slab, ranks, .. }: &Domain,
        component: usize,
        diffusion: f64,
    ) {
        let rows = |axis: usize| {
            (0..grid.cells[axis]).map(move |index| {
                let TridiagonalRow { lower, diagonal, upper } =
                    closed_second_difference(grid, Some(component), axis, index);
                TridiagonalRow {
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
    fn forward(&self, (): &mut (), block: &mut ColumnBlock<'_>) {
        for (plane, &factor) in self.along_y.iter().enumerate().skip(1) {
            let upcoming = block.upcoming(plane + 1);
            let (values, first, before) = block.with_neighbour(plane, plane - 1, &ZEROS);
            for (vector, ((values, before), first)) in
                values.iter_mut().zip(before).zip(first).enumerate()
            {
                upcoming.prefetch(vector);
                factor.forward_lanes(values, *before, first);
            }
        }
    }

    #[inline(always)]
    fn recall(&self, (): &mut (), _: &ColumnBlock<'_>) {}

    #[inline(always)]
    fn backward(&self, (): &(), block: &mut ColumnBlock<'_>, next: &[Lanes]) {
        for (plane, &factor) in self.along_y.iter().enumerate().skip(1).rev() {
            let upcoming = block.upcoming(plane - 1);
            let (values, first, after) = block.with_neighbour(plane, plane + 1, next);
            for (vector, ((values, after), first)) in
                values.iter_mut().zip(after).zip(first).enumerate()
            {
                upcoming.prefetch(vector);
                factor.backward_lanes(values, *after, *first);
            }
        }
    }
}
