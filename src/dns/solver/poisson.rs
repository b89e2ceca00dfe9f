//! The pressure equation along y, once x and z have been transformed.
//!
//! Each column has its own pivots. Dividing again costs less than fetching them from memory.

use super::columns::{Block, Lanes, Systems};
use super::laplacian::closed_second_difference;
use super::transform::Transform;
use super::tridiagonal::{Factor, Piece, Row, eliminate, factor_junctions, flushed};
use crate::dns::domain::{COLUMNS, Domain, Y};

pub struct Poisson {
    /// Of this rank's planes.
    rows: Vec<Row>,
    /// What x and z add to the diagonal, for each column.
    eigenvalues: Vec<Lanes>,
    junctions: Vec<Factor>,
    ranks: usize,
}

/// The `back` and `spike` of a block's [`Factor`]s in one plane.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Pivots {
    back: Lanes,
    spike: Lanes,
}

impl Poisson {
    pub fn new(Domain { grid, slab, ranks, .. }: &Domain, transform: &Transform) -> Self {
        let rows: Vec<_> = (0..grid.cells[Y])
            .map(|plane| closed_second_difference(grid, None, Y, plane))
            .collect();
        let eigenvalues: Vec<_> =
            (0..transform.length()).map(|at| transform.eigenvalue(at)).collect();
        let (mut junctions, mut pieces) = (Vec::new(), vec![Piece::default(); ranks.count()]);
        for &eigenvalue in &eigenvalues[ranks.share(eigenvalues.len(), ranks.rank())] {
            for (rank, piece) in pieces.iter_mut().enumerate() {
                let rows = rows[ranks.share(rows.len(), rank)].iter();
                *piece = eliminate(
                    rows.map(|&row| Row { diagonal: row.diagonal + eigenvalue, ..row }),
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
        Self { rows, eigenvalues, junctions, ranks: ranks.count() }
    }

    pub fn scratch(&self) -> Vec<Pivots> {
        vec![Pivots { back: [0.0; COLUMNS], spike: [1.0; COLUMNS] }; self.rows.len()]
    }

    /// Fills a plane's pivots from those below, and shows `visit` each lane's own.
    #[inline(always)]
    fn factor(
        &self,
        pivots: &mut [Pivots],
        block: usize,
        plane: usize,
        mut visit: impl FnMut(usize, f64),
    ) {
        let Row { lower, diagonal, upper } = self.rows[plane];
        let [below, here] = &mut pivots[plane - 1..=plane] else { unreachable!() };
        for (lane, eigenvalue) in self.eigenvalues[block].iter().enumerate() {
            let pivot = 1.0 / lower.mul_add(below.back[lane], diagonal + eigenvalue);
            here.back[lane] = -upper * pivot;
            here.spike[lane] = flushed(-lower * pivot * below.spike[lane]);
            visit(lane, pivot);
        }
    }
}

impl Systems for Poisson {
    type Scratch = Vec<Pivots>;

    #[inline(always)]
    fn link(&self) -> f64 {
        self.rows[0].lower
    }

    #[inline(always)]
    fn junctions(&self, column: usize) -> &[Factor] {
        &self.junctions[column * self.ranks..][..self.ranks]
    }

    #[inline(always)]
    fn forward(&self, pivots: &mut Vec<Pivots>, block: &mut Block<'_>) {
        let mut first = *block.plane(0);
        let (mut before, mut weight) = ([0.0; COLUMNS], [-self.rows[0].upper; COLUMNS]);
        for plane in 1..block.planes() {
            block.look_ahead(plane);
            let (Row { lower, upper, .. }, index) = (self.rows[plane], block.index);
            let values = block.plane(plane);
            self.factor(
                pivots,
                index,
                plane,
                #[inline(always)]
                |lane, pivot| {
                    let factor = Factor {
                        pivot,
                        carry: -lower * pivot,
                        weight: weight[lane],
                        ..Factor::default()
                    };
                    factor.forward(&mut values[lane], before[lane], &mut first[lane]);
                    before[lane] = values[lane];
                    weight[lane] = flushed(weight[lane] * (-upper * pivot));
                },
            );
        }
        *block.plane(0) = first;
    }

    #[inline(always)]
    fn recall(&self, pivots: &mut Vec<Pivots>, block: &Block<'_>) {
        for plane in 1..block.planes() {
            block.look_ahead(plane);
            self.factor(pivots, block.index, plane, |_, _| {});
        }
    }

    #[inline(always)]
    fn backward(&self, pivots: &Vec<Pivots>, block: &mut Block<'_>, mut after: Lanes) {
        let first = *block.plane(0);
        for plane in (1..block.planes()).rev() {
            let (values, Pivots { back, spike }) = (block.plane(plane), &pivots[plane]);
            for lane in 0..COLUMNS {
                let factor = Factor { back: back[lane], spike: spike[lane], ..Factor::default() };
                factor.backward(&mut values[lane], after[lane], first[lane]);
                after[lane] = values[lane];
            }
        }
    }
}
