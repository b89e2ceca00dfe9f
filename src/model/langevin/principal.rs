//! The turbulence along its own axes.

use crate::model::inputs::{Inputs, LARGEST_ENERGY};
use crate::model::scales::Scales;
use crate::model::settings::Anisotropy;
use crate::simd::{Matrix, Real, Vector};

/// The axes along which the fluid's fluctuations are independent.
#[derive(Clone, Copy)]
pub struct Principal<R> {
    pub axes: Matrix<R>,
    /// [m/s]
    pub rms_velocities: Vector<R>,
}

impl<R: Real> Principal<R> {
    #[inline(always)]
    pub fn new(anisotropy: Anisotropy, inputs: &Inputs<R>, scales: &Scales<R>) -> Self {
        let (variances, axes) = match (anisotropy, inputs.stress) {
            (Anisotropy::Tensor, Some(stress)) => stress.principal(),
            (Anisotropy::PerAxis, Some(stress)) => (stress.diagonal, Matrix::identity()),
            _ => {
                return Self {
                    axes: Matrix::identity(),
                    rms_velocities: Vector::splat(scales.rms_velocity),
                };
            }
        };
        let mut rms_velocities = variances;
        for axis in 0..3 {
            let rms = variances[axis].clamp(0.0, LARGEST_ENERGY).sqrt();
            rms_velocities[axis] = R::select(scales.turbulent, rms, 0.0);
        }
        Self { axes, rms_velocities }
    }

    /// The drift of `ξ` that keeps tracers well mixed [1/s]: `½ R^(−1/2) ∇·R`. Along the normal
    /// of a wall it is `∂σ/∂y`.
    #[inline(always)]
    pub fn drift(&self, stress_divergence: Vector<R>) -> Vector<R> {
        self.axes
            .combine(well_mixed_drift(self.axes.project(stress_divergence), self.rms_velocities))
    }
}

/// [`Principal::drift`], along the principal axes.
#[inline(always)]
pub(super) fn well_mixed_drift<R: Real>(
    stress_divergence: Vector<R>,
    rms_velocities: Vector<R>,
) -> Vector<R> {
    let mut drift = stress_divergence;
    for axis in 0..3 {
        let rms = rms_velocities[axis];
        drift[axis] = R::select(rms.gt(0.0), (drift[axis] / (rms + rms)).clamp(-1e300, 1e300), 0.0);
    }
    drift
}
