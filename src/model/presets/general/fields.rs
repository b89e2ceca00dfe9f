//! What the preset reads beyond the common inputs, and what follows from it for a whole step.

use crate::batch::{Quantity, Row, Signature};
use crate::model::inputs::{Inputs, density_ratio, stress_divergence};
use crate::model::local_flow::LocalFlow;
use crate::model::presets::preset::Call;
use crate::model::wall_layer::{Wall, WallFields, WallLayer};
use crate::physics::drag_law::{Accuracy, Drag};
use crate::physics::response::{
    ADDED_MASS_COEFFICIENT, inertial_share, own_share, response_rate, response_time,
};
use crate::simd::{Real, Vector};

#[derive(Clone, Copy)]
pub struct Fields<R: Real> {
    pub(super) density_ratio: R,
    pub(super) acceleration: Option<Vector<R>>,
    pub(super) fluid_acceleration: Option<Vector<R>>,
    pub(super) mean_slip: Option<Vector<R>>,
    pub(super) vorticity: Option<Vector<R>>,
    /// Only the closures call does without.
    pub(super) stress_divergence: Option<Vector<R>>,
    pub(super) wall: Option<WallFields<R>>,
    /// These two are worked out once for a step.
    pub(super) usual: UsualSlip<R>,
    pub(super) wall_layer: Option<WallLayer<R>>,
}

/// The slip about which the particle's own wanders.
#[derive(Clone, Copy)]
pub(super) struct UsualSlip<R> {
    pub slip: Vector<R>,
    /// The response time at that slip.
    pub time: R,
    /// `3πρνD/M` [1/s].
    pub stokes_rate: R,
}

pub fn signature(call: Call, common: Signature) -> Signature {
    use Quantity::*;
    let common = common.read(&[Acceleration, FluidAcceleration, MeanSlip, VelocityGradient]);
    if call == Call::Closures {
        return common.require_for("preset general", &[ParticleDensity]);
    }
    (common.require_for("preset general", &[ParticleDensity, KGradient]))
        .read_both(WallDistance, WallNormal)
        .require_with(WallNormal, FluidVelocity)
        .read(&[FrictionVelocity])
}

impl<R: Real> Fields<R> {
    #[inline(always)]
    pub(super) fn from_row(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self {
        let mut fields = Self {
            density_ratio: density_ratio(inputs, row),
            acceleration: row.optional_vector(Quantity::Acceleration),
            fluid_acceleration: row.optional_vector(Quantity::FluidAcceleration),
            mean_slip: row.optional_vector(Quantity::MeanSlip),
            vorticity: None,
            stress_divergence: None,
            wall: None,
            usual: UsualSlip {
                slip: Vector::splat(0.0),
                time: R::splat(0.0),
                stokes_rate: R::splat(0.0),
            },
            wall_layer: None,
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
        if let (Some(wall), Some(stress_divergence)) = (Wall::read(row), fields.stress_divergence) {
            let mut friction_velocity = None;
            if row.has(Quantity::FrictionVelocity) {
                friction_velocity = Some(row.non_negative(Quantity::FrictionVelocity));
            }
            fields.wall = Some(WallFields {
                wall,
                fluid_velocity: row.vector(Quantity::FluidVelocity),
                friction_velocity,
                stress_divergence,
                k_gradient: row.optional_vector(Quantity::KGradient),
            });
        }
        fields
    }

    #[inline(always)]
    pub(super) fn prepare_step_outlined(&mut self, flow: &LocalFlow<R>) {
        R::outlined(
            #[inline(always)]
            || self.prepare_step(flow),
        );
    }

    /// Works out what holds for a whole step.
    #[inline(always)]
    pub(super) fn prepare_step(&mut self, flow: &LocalFlow<R>) {
        let stokes_rate =
            response_rate(flow.scales.viscous_rate, self.density_ratio + ADDED_MASS_COEFFICIENT);
        let lagging = -inertial_share(self.density_ratio) + 1.0;
        let (slip, time) = self.usual_slip(flow, lagging, stokes_rate);
        self.usual = UsualSlip { slip, time, stokes_rate };
        if let Some(fields) = &self.wall {
            let lag_time = self.usual.time * lagging.max(0.0);
            self.wall_layer = Some(WallLayer::new(flow, fields, lag_time));
        }
    }

    /// The host's mean slip, or else the terminal one; and the response time at that slip. The
    /// particle lags the fluid's acceleration by the share `lagging`.
    #[inline(always)]
    fn usual_slip(&self, flow: &LocalFlow<R>, lagging: R, stokes_rate: R) -> (Vector<R>, R) {
        let mut lag = Vector::splat(0.0);
        if self.mean_slip.is_some() || self.acceleration.or(self.fluid_acceleration).is_none() {
            let slip = self.mean_slip.unwrap_or(lag);
            let drag = Drag::new(&flow.inputs.drag, flow.scales.reynolds_of(slip.norm()));
            return (slip, response_time(stokes_rate, drag.factor));
        }
        if let Some(acceleration) = self.acceleration {
            lag = acceleration * -own_share(self.density_ratio);
        }
        if let Some(acceleration) = self.fluid_acceleration {
            lag = acceleration.mul_add(lagging, lag);
        }
        flow.terminal_velocity(lag, stokes_rate, Accuracy::Quick)
    }
}
