//! Three-component vectors and matrices on lanes.

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use super::lanes::{Operand, Real};

/// A vector in space, for each lane.
#[derive(Clone, Copy)]
pub struct Vector<R>(pub [R; 3]);

impl<R: Real> Vector<R> {
    #[inline(always)]
    pub fn splat(value: impl Operand<R>) -> Self {
        Self([value.lanes(); 3])
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> R {
        self[0].mul_add(other[0], self[1].mul_add(other[1], self[2] * other[2]))
    }

    #[inline(always)]
    pub fn norm(self) -> R {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        let ([x, y, z], [u, v, w]) = (self.0, other.0);
        Self([y * w - z * v, z * u - x * w, x * v - y * u])
    }

    /// `self * factor + addend`.
    #[inline(always)]
    pub fn mul_add(self, factor: R, addend: Self) -> Self {
        Self([
            self[0].mul_add(factor, addend[0]),
            self[1].mul_add(factor, addend[1]),
            self[2].mul_add(factor, addend[2]),
        ])
    }

    /// The point that lies `share` of the way from this one to `other`.
    #[inline(always)]
    pub fn toward(self, other: Self, share: R) -> Self {
        (other - self).mul_add(share, self)
    }

    /// The product, component by component.
    #[inline(always)]
    pub fn scaled_by(self, factors: Self) -> Self {
        Self([self[0] * factors[0], self[1] * factors[1], self[2] * factors[2]])
    }

    /// The sum of the components' magnitudes: zero only for the zero vector, and NaN if any is.
    #[inline(always)]
    pub fn taxicab_norm(self) -> R {
        self[0].abs() + self[1].abs() + self[2].abs()
    }

    /// The unit vector along this one, of any magnitude; zero for the zero vector.
    #[inline(always)]
    pub fn direction(self) -> Self {
        let largest = self[0].abs().max(self[1].abs()).max(self[2].abs());
        let scaled = self * largest.max(f64::MIN_POSITIVE).recip();
        scaled * scaled.dot(scaled).max(f64::MIN_POSITIVE).sqrt().recip()
    }

    #[inline(always)]
    pub fn select(mask: R::Mask, if_true: Self, if_false: Self) -> Self {
        Self([
            R::select(mask, if_true[0], if_false[0]),
            R::select(mask, if_true[1], if_false[1]),
            R::select(mask, if_true[2], if_false[2]),
        ])
    }
}

impl<R> Index<usize> for Vector<R> {
    type Output = R;
    #[inline(always)]
    fn index(&self, axis: usize) -> &R {
        &self.0[axis]
    }
}

impl<R> IndexMut<usize> for Vector<R> {
    #[inline(always)]
    fn index_mut(&mut self, axis: usize) -> &mut R {
        &mut self.0[axis]
    }
}

impl<R: Real> Add for Vector<R> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self([self[0] + other[0], self[1] + other[1], self[2] + other[2]])
    }
}

impl<R: Real> Sub for Vector<R> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self([self[0] - other[0], self[1] - other[1], self[2] - other[2]])
    }
}

impl<R: Real> Mul<R> for Vector<R> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: R) -> Self {
        self.scaled_by(Self([factor; 3]))
    }
}

/// Three vectors, such as a set of axes.
#[derive(Clone, Copy)]
pub struct Matrix<R>(pub [Vector<R>; 3]);

impl<R: Real> Matrix<R> {
    #[inline(always)]
    pub fn identity() -> Self {
        let mut axes = [Vector::splat(0.0); 3];
        for (index, axis) in axes.iter_mut().enumerate() {
            axis[index] = R::splat(1.0);
        }
        Self(axes)
    }

    /// Orthonormal axes, of which the first is along `vector`, or along z if that is zero.
    #[inline(always)]
    pub fn axes_along(vector: Vector<R>) -> Self {
        let [x, y, z] = vector.direction().0;
        let z = R::select(vector.taxicab_norm().gt(f64::MIN_POSITIVE), z, 1.0);
        // The columns of the reflection that swaps it with the farther of ±z.
        let sign = R::select(z.lt(0.0), -1.0, 1.0);
        let scale = -(z.abs() + 1.0).recip();
        let shared = x * y * scale;
        Self([
            Vector([x, y, z]),
            Vector([(x * x).mul_add(scale, 1.0), shared, -sign * x]),
            Vector([shared, (y * y).mul_add(scale, 1.0), -sign * y]),
        ])
    }

    /// The scalar product of `vector` with each of the three.
    #[inline(always)]
    pub fn project(&self, vector: Vector<R>) -> Vector<R> {
        Vector([self.0[0].dot(vector), self.0[1].dot(vector), self.0[2].dot(vector)])
    }

    /// The sum of the three, with these weights.
    #[inline(always)]
    pub fn combine(&self, weights: Vector<R>) -> Vector<R> {
        let last_two = self.0[1].mul_add(weights[1], self.0[2] * weights[2]);
        self.0[0].mul_add(weights[0], last_two)
    }
}
