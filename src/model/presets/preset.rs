//! What a preset must supply.

use crate::batch::{Row, Signature};
use crate::model::flags::Bounds;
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

/// A particle at the start of a step or a sub-step.
#[derive(Clone, Copy)]
pub struct Instant<R> {
    /// The host's mean velocity less the particle's.
    pub slip: Vector<R>,
    pub state: Vector<R>,
    /// From where the host described the flow.
    pub displacement: Vector<R>,
    /// What is left of the step.
    pub remaining: R,
    /// The integrator's, if it will end a sub-step where the terms ask it to.
    pub substep_tolerance: Option<f64>,
}

/// One variant of the force model. A value holds the fields that it reads beyond [`Inputs`].
pub trait Preset<R: Real>: Copy {
    /// Whether the time scale changes with the particle's own velocity, which sub-steps must follow.
    const SLIP_SETS_TIME_SCALE: bool;
    /// Whether its equation of motion has added mass, and holds for a particle of any density.
    const HAS_ADDED_MASS: bool = false;
    /// Whether it supplies the flow next to a wall.
    const HAS_WALL_LAYER: bool = false;
    /// The settings that most hosts use, for which the formula is compiled a second time. With
    /// them as constants it loses every branch on an option, and changes no bit.
    const COMMON: &'static Settings = &Settings::PAPER;
    /// The same preset, for that copy.
    type Inlined: Preset<R>;

    /// The settings, with this preset's choice for each option that is left to it.
    fn resolve(settings: Settings) -> Settings;

    /// The fields of `call`, with its own added.
    fn signature(call: Call, common: Signature) -> Signature;

    /// Reads its own fields, and so states their rules.
    fn read(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self;

    /// `∂R_ij/∂x_j`, if its fluctuation has a drift.
    fn stress_divergence(&self) -> Option<Vector<R>>;

    /// Works out what holds for a whole step, once the turbulence is resolved.
    #[inline(always)]
    fn prepare(&mut self, _: &LocalFlow<R>) {}

    fn force(&self, flow: &LocalFlow<R>, instant: &Instant<R>) -> ForceTerms<R>;

    fn closures(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> PointClosures<R>;

    /// The fluid's velocity at the particle, less the host's mean velocity.
    #[inline(always)]
    fn seen_velocity(&self, _: &LocalFlow<R>, _state: Vector<R>, _moved: Vector<R>) -> Vector<R> {
        Vector::splat(0.0)
    }

    /// Where the particle is outside what the preset is meant for.
    #[inline(always)]
    fn flags(
        flow: &LocalFlow<R>,
        terms: &ForceTerms<R>,
        bounds: &Bounds,
        density_ratio: Option<R>,
    ) -> R::Bits {
        let range = bounds.flags(&terms.groups, flow.inputs.k);
        match density_ratio {
            Some(ratio) => range | flow.follows_eddies(ratio, terms.drag.factor),
            None => range,
        }
    }
}
