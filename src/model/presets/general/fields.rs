//! What the preset reads beyond the common inputs.

use crate::batch::{Quantity, Row, Signature};
use crate::model::inputs::{Inputs, density_ratio, stress_divergence};
use crate::model::presets::preset::Call;
use crate::simd::{Real, Vector};

#[derive(Clone, Copy)]
pub struct General<R> {
    pub(super) density_ratio: R,
    pub(super) acceleration: Option<Vector<R>>,
    pub(super) fluid_acceleration: Option<Vector<R>>,
    pub(super) mean_slip: Option<Vector<R>>,
    pub(super) vorticity: Option<Vector<R>>,
    /// Only the closures call does without.
    pub(super) stress_divergence: Option<Vector<R>>,
}

pub fn signature(call: Call, common: Signature) -> Signature {
    use Quantity::*;
    let required: &[Quantity] =
        if call == Call::Closures { &[ParticleDensity] } else { &[ParticleDensity, KGradient] };
    common.require_for("preset general", required).read(&[
        Acceleration,
        FluidAcceleration,
        MeanSlip,
        VelocityGradient,
    ])
}

impl<R: Real> General<R> {
    #[inline(always)]
    pub(super) fn from_row(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self {
        let mut fields = Self {
            density_ratio: density_ratio(inputs, row),
            acceleration: row.optional_vector(Quantity::Acceleration),
            fluid_acceleration: row.optional_vector(Quantity::FluidAcceleration),
            mean_slip: row.optional_vector(Quantity::MeanSlip),
            vorticity: None,
            stress_divergence: None,
        };
        if row.has(Quantity::VelocityGradient) {
            let u = row.vector_from(Quantity::VelocityGradient, 0);
            let v = row.vector_from(Quantity::VelocityGradient, 3);
            let w = row.vector_from(Quantity::VelocityGradient, 6);
            fields.vorticity = Some(Vector([w[1] - v[2], u[2] - w[0], v[0] - u[1]]));
        }
        if call != Call::Closures {
            fields.stress_divergence = Some(stress_divergence(inputs, row));
        }
        fields
    }
}
