//! What a preset must supply.

use crate::batch::{Row, Signature};
use crate::model::inputs::Inputs;
use crate::model::local_flow::{ForceTerms, LocalFlow, PointClosures};
use crate::model::settings::Settings;
use crate::simd::{Real, Vector};

/// Who asks for the force. Each knows different things of a particle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Force,
    Closures,
    Integrator,
}

/// One variant of the force model. A value holds the fields that it reads beyond [`Inputs`].
pub trait Preset<R: Real>: Copy {
    /// Whether the time scale changes with the particle's own velocity, which sub-steps must follow.
    const SLIP_SETS_TIME_SCALE: bool;

    /// The settings, with this preset's choice for each option that is left to it.
    fn resolve(settings: Settings) -> Settings;

    /// The fields of `call`, with its own added.
    fn signature(call: Call, common: Signature) -> Signature;

    /// Reads its own fields, and so states their rules.
    fn read(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self;

    /// `∂R_ij/∂x_j`, if its fluctuation has a drift.
    fn stress_divergence(&self) -> Option<Vector<R>>;

    fn force(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> ForceTerms<R>;

    fn closures(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> PointClosures<R>;
}
