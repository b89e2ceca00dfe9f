//! The pressure equation along y, once x and z have been transformed.
//!
//! Each column has its own pivots. Dividing again costs less than fetching them from memory. On an
//! even grid most of them settle within some tens of planes, and are then not computed at all.

use std::array::from_fn;

use bytemuck::{cast_slice, cast_slice_mut};

use super::columns::{COLUMNS, ColumnBlock, Lanes, Systems, VECTORS, ZEROS};
use super::laplacian::closed_second_difference;
use super::transform::PlaneTransform;
use super::tridiagonal::{Factor, Piece, TridiagonalRow, eliminate, factor_junctions, flushed};
use crate::dns::domain::{Domain, Plane, Y};
use crate::error::Result;
use crate::simd::WIDEST;

pub struct Poisson {
    /// Of this rank's planes.
    rows: Vec<TridiagonalRow>,
    /// What x and z add to the diagonal, for each column.
    eigenvalues: Vec<Lanes>,
    junctions: Vec<Factor>,
    ranks: usize,
    /// Whether every row is the same.
    is_even: bool,
}

/// A block's [`Factor`]s: `back` and `spike` for each plane in turn, and the running `weight`
/// over the first row's `upper`.
pub struct Pivots {
    planes: Plane,
    weights: Plane,
    /// The last plane that has its own. Those above it have its `back`, and no `spike` or `weight`.
    settled: usize,
}

/// One vector's `back` and `spike`.
type Pair = [Lanes; 2];

impl Poisson {
    pub fn new(Domain { grid, slab, ranks, .. }: &Domain, transform: &PlaneTransform) -> Self {
        let rows: Vec<_> = (0..grid.cells[Y])
            .map(|plane| closed_second_difference(grid, None, Y, plane))
            .collect();
        let eigenvalues: Vec<_> =
            (0..transform.length()).map(|at| transform.eigenvalue(at)).collect();
        let (mut junctions, mut pieces) = (
            Vec::with_capacity(eigenvalues.len() + ranks.count()),
            vec![Piece::default(); ranks.count()],
        );
        for &eigenvalue in &eigenvalues[ranks.share(eigenvalues.len(), ranks.rank())] {
            for (rank, piece) in pieces.iter_mut().enumerate() {
                let rows = rows[ranks.share(rows.len(), rank)].iter();
                *piece = eliminate(
                    rows.map(|&row| TridiagonalRow { diagonal: row.diagonal + eigenvalue, ..row }),
                    drop,
                );
            }
            let start = junctions.len();
            factor_junctions(&pieces, &mut junctions);
            if eigenvalue == 0.0 {
                // The pressure's level is free: make its mean zero in the first plane.
                junctions[start].pivot = 0.0;
            }
        }
        let (rows, eigenvalues) = (rows[slab.clone()].into(), eigenvalues.as_chunks().0.into());
        Self { rows, eigenvalues, junctions, ranks: ranks.count(), is_even: grid.is_periodic(Y) }
    }

    pub fn scratch(&self) -> Result<Pivots> {
        let mut planes = Plane::new(2 * COLUMNS * self.rows.len())?;
        cast_slice_mut::<_, Pair>(&mut planes)[..VECTORS].fill([[0.0; WIDEST], [1.0; WIDEST]]);
        Ok(Pivots { planes, weights: Plane::new(COLUMNS)?, settled: 0 })
    }

    /// Notes that a plane has its pivots. Once the first plane's influence has died out, so has
    /// the pivots' change, which falls as its square.
    #[inline(always)]
    fn settles(&self, pivots: &mut Pivots, plane: usize, vectors: usize) -> bool {
        pivots.settled = plane;
        self.is_even && pivots.at(plane)[..vectors].iter().all(|[_, spike]| *spike == [0.0; WIDEST])
    }
}

impl Pivots {
    #[inline(always)]
    fn at(&self, plane: usize) -> &[Pair] {
        &cast_slice(&self.planes)[plane * VECTORS..][..VECTORS]
    }
}

/// The pairs of the plane below, and of this one.
#[inline(always)]
fn pairs(planes: &mut [f64], plane: usize) -> impl Iterator<Item = (&Pair, &mut Pair)> {
    let (below, here) = cast_slice_mut(planes)[(plane - 1) * VECTORS..].split_at_mut(VECTORS);
    below.iter().zip(here)
}

/// Fills a vector's pair from the one below, and returns its pivots.
#[inline(always)]
fn factor(
    TridiagonalRow { lower, diagonal, upper }: TridiagonalRow,
    eigenvalues: &Lanes,
    below: &Pair,
    [back, spike]: &mut Pair,
) -> Lanes {
    let mut pivots = [0.0; WIDEST];
    for lane in 0..WIDEST {
        pivots[lane] = 1.0 / lower.mul_add(below[0][lane], diagonal + eigenvalues[lane]);
        back[lane] = -upper * pivots[lane];
        spike[lane] = flushed(-lower * pivots[lane] * below[1][lane]);
    }
    pivots
}

#[inline(always)]
fn forward(
    row: TridiagonalRow,
    coupling: f64,
    pivots: Lanes,
    values: &mut Lanes,
    before: &Lanes,
    first: &mut Lanes,
    weights: &mut Lanes,
) {
    for lane in 0..WIDEST {
        let (pivot, weight) = (pivots[lane], weights[lane]);
        let factor = Factor {
            pivot,
            carry: -row.lower * pivot,
            weight: coupling * weight,
            ..Factor::default()
        };
        factor.forward(&mut values[lane], before[lane], &mut first[lane]);
        weights[lane] = flushed(weight * (-row.upper * pivot));
    }
}

#[inline(always)]
fn backward([back, spike]: &Pair, values: &mut Lanes, after: &Lanes, first: &Lanes) {
    for lane in 0..WIDEST {
        let factor = Factor { back: back[lane], spike: spike[lane], ..Factor::default() };
        factor.backward(&mut values[lane], after[lane], first[lane]);
    }
}

impl Systems for Poisson {
    type Scratch = Pivots;

    #[inline(always)]
    fn link(&self) -> f64 {
        self.rows[0].lower
    }

    #[inline(always)]
    fn junctions(&self, column: usize) -> &[Factor] {
        &self.junctions[column * self.ranks..][..self.ranks]
    }

    #[inline(always)]
    fn forward(&self, pivots: &mut Pivots, block: &mut ColumnBlock<'_>) {
        pivots.weights.fill(1.0);
        let (eigenvalues, coupling) = (&self.eigenvalues[block.vectors()], -self.rows[0].upper);
        for (plane, &row) in self.rows.iter().enumerate().skip(1) {
            let (upcoming, weights) = (block.upcoming(plane + 1), pivots.weights.as_chunks_mut().0);
            let (values, first, before) = block.with_neighbour(plane, plane - 1, &ZEROS);
            for (vector, (eigenvalues, (below, here))) in
                eigenvalues.iter().zip(pairs(&mut pivots.planes, plane)).enumerate()
            {
                upcoming.prefetch(vector);
                let own = factor(row, eigenvalues, below, here);
                forward(
                    row,
                    coupling,
                    own,
                    &mut values[vector],
                    &before[vector],
                    &mut first[vector],
                    &mut weights[vector],
                );
            }
            if self.settles(pivots, plane, eigenvalues.len()) {
                break;
            }
        }
        let (settled, per_upper) = (pivots.at(pivots.settled), -1.0 / self.rows[0].upper);
        for plane in pivots.settled + 1..self.rows.len() {
            let upcoming = block.upcoming(plane + 1);
            let [values, before] = block.parts([plane, plane - 1]);
            for (vector, ((values, before), [back, _])) in
                values.iter_mut().zip(before).zip(settled).enumerate()
            {
                upcoming.prefetch(vector);
                *values =
                    from_fn(|lane| back[lane] * per_upper.mul_add(values[lane], before[lane]));
            }
        }
    }

    #[inline(always)]
    fn recall(&self, pivots: &mut Pivots, block: &ColumnBlock<'_>) {
        let eigenvalues = &self.eigenvalues[block.vectors()];
        for (plane, &row) in self.rows.iter().enumerate().skip(1) {
            for (eigenvalues, (below, here)) in
                eigenvalues.iter().zip(pairs(&mut pivots.planes, plane))
            {
                factor(row, eigenvalues, below, here);
            }
            if self.settles(pivots, plane, eigenvalues.len()) {
                break;
            }
        }
    }

    #[inline(always)]
    fn backward(&self, pivots: &Pivots, block: &mut ColumnBlock<'_>, next: &[Lanes]) {
        for plane in (1..self.rows.len()).rev() {
            let (upcoming, pairs) =
                (block.upcoming(plane - 1), pivots.at(plane.min(pivots.settled)));
            let (values, first, after) = block.with_neighbour(plane, plane + 1, next);
            for (vector, (values, pair)) in values.iter_mut().zip(pairs).enumerate() {
                upcoming.prefetch(vector);
                backward(pair, values, &after[vector], &first[vector]);
            }
        }
    }
}
