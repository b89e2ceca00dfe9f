//! Tridiagonal systems on a ring, whole or in pieces.
//!
//! A piece keeps its first unknown `s`, and eliminates the others in terms of it and of the next
//! piece's. The first unknowns then form a ring of their own, with one row for each piece. So one
//! method serves periodic sides and ranks; at a wall the ring is cut by a zero coefficient.

/// An influence below this is far under rounding. Dropping it keeps subnormal numbers away.
pub const NEGLIGIBLE: f64 = 1e-20;

/// `lower·x[j−1] + diagonal·x[j] + upper·x[j+1]`.
#[derive(Debug, Clone, Copy, Default)]
pub struct TridiagonalRow {
    pub lower: f64,
    pub diagonal: f64,
    pub upper: f64,
}

/// What the sweeps need of one row. Forward, `x[j] = pivot·x[j] + carry·x[j−1]` and
/// `x[0] += weight·x[j]`. Backward, `x[j] += spike·x[0] + back·x[j+1]`.
#[derive(Debug, Clone, Copy, Default)]
pub struct Factor {
    pub pivot: f64,
    pub carry: f64,
    pub weight: f64,
    pub spike: f64,
    pub back: f64,
}

/// What is left of a piece.
#[derive(Debug, Clone, Copy, Default)]
pub struct Piece {
    /// The first row, with the piece's other unknowns eliminated.
    first: TridiagonalRow,
    last: Factor,
}

#[inline(always)]
pub fn flushed(value: f64) -> f64 {
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}

/// Eliminates a piece, and gives `keep` the factor of each row. The first one's means nothing.
pub fn eliminate(
    mut rows: impl Iterator<Item = TridiagonalRow>,
    mut keep: impl FnMut(Factor),
) -> Piece {
    let mut first = rows.next().expect("a piece has a row");
    let (coupling, mut reach) = (first.upper, 1.0);
    let mut last = Factor { spike: 1.0, ..Factor::default() };
    keep(last);
    for (index, TridiagonalRow { lower, diagonal, upper }) in rows.enumerate() {
        let pivot = 1.0 / (diagonal + lower * last.back);
        last = Factor {
            pivot,
            carry: if index == 0 { 0.0 } else { -lower * pivot },
            weight: -first.upper,
            spike: flushed(-lower * pivot * last.spike),
            back: -upper * pivot,
        };
        first.diagonal += first.upper * last.spike;
        reach = flushed(reach * last.back);
        first.upper = coupling * reach;
        keep(last);
    }
    Piece { first, last }
}

impl Piece {
    /// This piece's row in the ring of first unknowns.
    pub fn after(&self, before: &Self) -> TridiagonalRow {
        let TridiagonalRow { lower, diagonal, upper } = self.first;
        TridiagonalRow {
            lower: lower * before.last.spike,
            diagonal: diagonal + lower * before.last.back,
            upper,
        }
    }
}

/// Appends the factors of a whole ring. Between the sweeps, `x[0]` is multiplied by its `pivot`.
pub fn factor_ring(rows: impl Iterator<Item = TridiagonalRow>, factors: &mut Vec<Factor>) {
    let start = factors.len();
    let piece = eliminate(rows, |factor| factors.push(factor));
    let TridiagonalRow { lower, diagonal, upper } = piece.after(&piece);
    factors[start].pivot = 1.0 / (lower + diagonal + upper);
    if let [_, .., last] = &mut factors[start..] {
        last.weight -= piece.first.lower;
    }
}

/// Appends the factors of the ring that joins these pieces.
pub fn factor_junctions(pieces: &[Piece], factors: &mut Vec<Factor>) {
    let before = pieces.iter().cycle().skip(pieces.len() - 1);
    factor_ring(pieces.iter().zip(before).map(|(piece, before)| piece.after(before)), factors);
}

impl Factor {
    #[inline(always)]
    pub fn forward(&self, value: &mut f64, before: f64, first: &mut f64) {
        *value = self.carry.mul_add(before, self.pivot * *value);
        *first = self.weight.mul_add(*value, *first);
    }

    #[inline(always)]
    pub fn backward(&self, value: &mut f64, after: f64, first: f64) {
        *value = self.back.mul_add(after, self.spike.mul_add(first, *value));
    }

    /// Works on copies, so that the optimiser need not prove that the three lie apart.
    #[inline(always)]
    pub fn forward_lanes<const N: usize>(
        &self,
        values: &mut [f64; N],
        before: [f64; N],
        first: &mut [f64; N],
    ) {
        let (mut new, mut sums) = (*values, *first);
        for lane in 0..N {
            self.forward(&mut new[lane], before[lane], &mut sums[lane]);
        }
        (*values, *first) = (new, sums);
    }

    #[inline(always)]
    pub fn backward_lanes<const N: usize>(
        &self,
        values: &mut [f64; N],
        after: [f64; N],
        first: [f64; N],
    ) {
        let mut new = *values;
        for lane in 0..N {
            self.backward(&mut new[lane], after[lane], first[lane]);
        }
        *values = new;
    }
}

/// Solves one ring whose unknowns lie `stride` apart.
#[inline(always)]
pub fn solve_ring(factors: &[Factor], values: &mut [f64], stride: usize) {
    let (mut first, mut neighbour) = (values[0], 0.0);
    for (row, factor) in factors.iter().enumerate().skip(1) {
        factor.forward(&mut values[row * stride], neighbour, &mut first);
        neighbour = values[row * stride];
    }
    values[0] = first * factors[0].pivot;
    (first, neighbour) = (values[0], values[0]);
    for (row, factor) in factors.iter().enumerate().skip(1).rev() {
        factor.backward(&mut values[row * stride], neighbour, first);
        neighbour = values[row * stride];
    }
}
