//! The turbulence at the particle, whatever the particle is.

use super::fields::General;
use crate::model::inputs::Inputs;
use crate::model::local_flow::LocalFlow;
use crate::model::scales::Scales;
use crate::simd::{Matrix, Real, Vector};

#[derive(Clone, Copy)]
pub struct Eddies<R: Real> {
    pub inputs: Inputs<R>,
    pub scales: Scales<R>,
    /// `1/T_L` [1/s].
    pub lagrangian_rate: R,
    /// `S`; `None` in isotropic turbulence.
    pub stress_root: Option<Matrix<R>>,
    /// Of a tracer's `ξ` [1/s].
    pub drift: Option<Vector<R>>,
    /// The mean velocity here, less the host's.
    pub velocity_change: Vector<R>,
    pub vorticity: Option<Vector<R>>,
}

impl<R: Real> Eddies<R> {
    #[inline(always)]
    pub fn new(fields: &General<R>, flow: &LocalFlow<R>, _displacement: Vector<R>) -> Self {
        Self {
            inputs: flow.inputs,
            scales: flow.scales,
            lagrangian_rate: flow.lagrangian_rate(),
            stress_root: flow.turbulence.stress_root(),
            drift: flow.turbulence.drift,
            velocity_change: Vector::splat(0.0),
            vorticity: fields.vorticity,
        }
    }

    /// `Sξ`.
    #[inline(always)]
    pub fn fluctuation(&self, state: Vector<R>) -> Vector<R> {
        match &self.stress_root {
            Some(root) => root.combine(state),
            None => state * self.scales.rms_velocity,
        }
    }
}
