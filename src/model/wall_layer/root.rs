//! The stresses as a matrix `S`, such that the fluctuation is `Sξ`.
//!
//! Next to a wall `S` is triangular: the normal velocity takes the normal part of `ξ` alone, and
//! shares it with the streamwise one for the shear stress. The drift is then along the normal.

use super::weights::rising;
use crate::physics::wall_layer::{self as fits, SHEAR_CORRELATION, Sloped};
use crate::simd::{Matrix, Real, Vector};

/// The spanwise rms velocity over the normal one, at their peaks, and the `y+` over which that
/// excess fades. Closer to the wall the true ratio is greater. But any excess gathers tracers on a
/// curved wall and in a corner, whose shape is unknown here.
const SPANWISE_RATIO: f64 = 1.28;
const SPANWISE_FADE: [f64; 2] = [50.0, 150.0];

#[derive(Clone, Copy)]
pub struct Root<R> {
    /// The columns of `S`.
    pub matrix: Matrix<R>,
    /// `∂S_ij/∂x_i`, which keeps tracers well mixed [1/s].
    pub drift: Vector<R>,
}

/// The directions at a wall.
#[derive(Clone, Copy)]
pub struct Frame<R> {
    /// Toward the particle's side of the wall.
    pub normal: Vector<R>,
    /// The unit vector of the mean flow along the wall, or zero.
    pub streamwise: Vector<R>,
    /// One in an attached flow, and zero where the flow along the wall has no direction.
    pub attachment: R,
}

impl<R: Real> Root<R> {
    /// From the fits, with this scale of velocity. Slopes are along the normal, and `reach` is
    /// [`fits::sweep_reach`].
    #[inline(always)]
    pub fn fitted(frame: &Frame<R>, height: Sloped<R>, scale: Sloped<R>, reach: R) -> Self {
        let Frame { normal, streamwise, attachment } = *frame;
        let shape = fits::normal_rms((height.value + reach).max(0.0));
        let normal_rms = shape.value * scale.value;
        let spanwise =
            normal_rms * R::splat(SPANWISE_RATIO).toward(1.0, rising(height, SPANWISE_FADE).value);
        let full = fits::streamwise_rms(height.value) * scale.value;
        let own = full * (1.0 - SHEAR_CORRELATION * SHEAR_CORRELATION).sqrt();
        let row = streamwise.mul_add(own - spanwise, normal * (full * SHEAR_CORRELATION));

        let mut matrix = Matrix::identity();
        for axis in 0..3 {
            let column =
                normal.mul_add(normal[axis] * (normal_rms - spanwise), matrix.0[axis] * spanwise);
            matrix.0[axis] = streamwise.mul_add(row[axis] * attachment, column);
        }
        let slope = (shape.slope * height.slope).mul_add(scale.value, shape.value * scale.slope);
        Self { matrix, drift: normal * slope }
    }

    /// The triangular form of `symmetric`, whose normal rms has this relative slope.
    #[inline(always)]
    pub fn triangular(symmetric: &Matrix<R>, normal: Vector<R>, relative_slope: R) -> Self {
        // Any rotation of `ξ` keeps the stresses. This one turns the normal onto the row of the
        // normal velocity, with which it makes an acute angle.
        let row = symmetric.project(normal);
        let halfway = (row.direction() + normal).direction();
        let mut matrix = Matrix::identity();
        for axis in 0..3 {
            let flipped = normal.mul_add(normal[axis] * -2.0, matrix.0[axis]);
            let turned = halfway.mul_add(halfway.dot(flipped) * -2.0, flipped);
            matrix.0[axis] = symmetric.combine(turned);
        }
        Self { matrix, drift: normal * (row.norm() * relative_slope) }
    }

    /// With the velocities multiplied by `growth`.
    #[inline(always)]
    pub fn grown(mut self, growth: R) -> Self {
        for axis in 0..3 {
            self.matrix.0[axis] = self.matrix.0[axis] * growth;
        }
        self
    }

    /// The blend with `other`, whose weight has a slope along `normal`.
    #[inline(always)]
    pub fn toward(mut self, other: &Self, weight: Sloped<R>, normal: Vector<R>) -> Self {
        self.drift = self.drift.toward(other.drift, weight.value);
        for axis in 0..3 {
            let gap = other.matrix.0[axis] - self.matrix.0[axis];
            self.matrix.0[axis] = gap.mul_add(weight.value, self.matrix.0[axis]);
            self.drift[axis] = gap.dot(normal).mul_add(weight.slope, self.drift[axis]);
        }
        self
    }

    /// The rms velocity along a unit vector.
    #[inline(always)]
    pub fn rms_along(&self, direction: Vector<R>) -> R {
        self.matrix.project(direction).norm()
    }

    #[inline(always)]
    pub fn k(&self) -> R {
        let [x, y, z] = self.matrix.0;
        (x.dot(x) + y.dot(y) + z.dot(z)) * 0.5
    }
}
