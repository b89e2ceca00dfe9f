//! Linear least squares, by Gram-Schmidt.

use super::ensemble::dot;

/// Orthonormal vectors of one length.
#[derive(Debug, Clone, Default)]
pub struct Basis(Vec<Vec<f64>>);

impl Basis {
    /// Widened to span these too. One that it already spans, to rounding, adds nothing.
    pub fn with(mut self, vectors: impl IntoIterator<Item = Vec<f64>>) -> Self {
        for vector in vectors {
            let size = dot(&vector, &vector).sqrt();
            let new = self.residual(vector);
            let norm = dot(&new, &new).sqrt();
            if norm > 1e-7 * size {
                self.0.push(new.iter().map(|entry| entry / norm).collect());
            }
        }
        self
    }

    pub fn rank(&self) -> usize {
        self.0.len()
    }

    /// What the best fit leaves.
    pub fn residual(&self, mut vector: Vec<f64>) -> Vec<f64> {
        for unit in &self.0 {
            let share = dot(unit, &vector);
            vector.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= share * unit);
        }
        vector
    }
}
