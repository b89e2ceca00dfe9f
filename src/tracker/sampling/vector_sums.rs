//! The sums that give the mean and the variance of vectors.

use std::array::from_fn;

/// For each axis, a count, a sum and a sum of squares.
#[derive(Clone, Copy, Default)]
pub struct VectorSums(pub [[f64; 3]; 3]);

impl VectorSums {
    pub fn add(&mut self, vectors: &[[f64; 3]], origin: [f64; 3]) {
        let (mut sum, mut squares) = ([0.0; 3], [0.0; 3]);
        for vector in vectors {
            let relative: [f64; 3] = from_fn(|axis| vector[axis] - origin[axis]);
            sum = from_fn(|axis| sum[axis] + relative[axis]);
            squares = from_fn(|axis| squares[axis] + relative[axis] * relative[axis]);
        }
        for (axis, totals) in self.0.iter_mut().enumerate() {
            let terms = [vectors.len() as f64, sum[axis], squares[axis]];
            *totals = from_fn(|term| totals[term] + terms[term]);
        }
    }
}

pub fn variance([count, sum, squares]: [f64; 3]) -> f64 {
    (squares / count - (sum / count).powi(2)).abs()
}
