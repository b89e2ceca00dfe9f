//! Splitting statistics into the parts along a direction and across it.

/// A unit vector.
#[derive(Clone, Copy)]
pub struct UnitVector([f64; 3]);

impl UnitVector {
    /// None for a vector of no length.
    pub fn of(vector: [f64; 3]) -> Option<Self> {
        let length = dot(vector, vector).sqrt();
        (length > 0.0).then(|| Self(vector.map(|part| part / length)))
    }

    pub fn scaled(self, length: f64) -> [f64; 3] {
        self.0.map(|part| part * length)
    }

    pub fn component(self, vector: [f64; 3]) -> f64 {
        dot(self.0, vector)
    }

    /// The product of two vectors' components along it, and the mean of the two products across.
    pub fn products(self, first: [f64; 3], second: [f64; 3]) -> [f64; 2] {
        let along = self.component(first) * self.component(second);
        [along, 0.5 * (dot(first, second) - along)]
    }
}

fn dot(first: [f64; 3], second: [f64; 3]) -> f64 {
    (0..3).map(|axis| first[axis] * second[axis]).sum()
}

/// The sums that give the covariance of two vectors: of one, of each vector, and of their
/// [`UnitVector::products`].
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CovarianceSums {
    pub count: f64,
    sums: [[f64; 3]; 2],
    products: [f64; 2],
}

impl CovarianceSums {
    pub fn add(&mut self, direction: UnitVector, first: [f64; 3], second: [f64; 3]) {
        self.count += 1.0;
        let terms = first.into_iter().chain(second).chain(direction.products(first, second));
        let sums = self.sums.as_flattened_mut().iter_mut().chain(&mut self.products);
        sums.zip(terms).for_each(|(sum, term)| *sum += term);
    }

    pub fn means(&self) -> [[f64; 3]; 2] {
        self.sums.map(|sum| sum.map(|part| part / self.count))
    }

    /// Along the direction and across it.
    pub fn covariances(&self, direction: UnitVector) -> [f64; 2] {
        let [first, second] = self.means();
        let of_means = direction.products(first, second);
        [0, 1].map(|part| self.products[part] / self.count - of_means[part])
    }
}
