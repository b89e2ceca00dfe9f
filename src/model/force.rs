//! The force over one step: `F = 3πρνD·(f·s + g·ξ)`.

use super::flags::Bounds;
use super::inputs::Inputs;
use super::langevin;
use super::local_flow::{ForceTerms, LocalFlow};
use super::presets::paper::Paper;
use super::presets::{Call, Preset, with_preset};
use super::saturation::saturate;
use super::settings::Settings;
use crate::batch::{Kernel, Quantity, Row, Signature};
use crate::noise::{Key, Noise, stream};
use crate::simd::{Portable, Real, Vector};

/// The settings, with what follows from them.
#[derive(Debug, Clone)]
pub struct ForceLaw {
    /// With no choice left to the preset.
    pub settings: Settings,
    pub key: Key,
    pub bounds: Bounds,
    pub has_paper_formulas: bool,
}

impl ForceLaw {
    pub fn new(settings: Settings) -> Self {
        let settings = with_preset!(settings.preset, P => P::<Portable>::resolve(settings));
        Self {
            key: Key::new(settings.seed),
            bounds: Bounds::new(&settings.fitted_range),
            has_paper_formulas: settings.has_paper_formulas(),
            settings,
        }
    }

    pub fn signature(&self) -> Signature {
        use Quantity::*;
        let signature =
            self.settings.signature("the force call").require(&[Id, Step, Dt, State, Slip]);
        let signature = signature.write(&[State, Force, FluctuatingForce, DragPerSlip, Flags]);
        with_preset!(self.settings.preset, P => P::<Portable>::signature(Call::Force, signature))
    }

    #[inline(always)]
    pub fn noise<R: Real>(&self, row: &impl Row<R>) -> Noise<R> {
        Noise { key: self.key, id: row.integer(Quantity::Id), step: row.integer(Quantity::Step) }
    }
}

/// One particle's step, as the host describes it.
#[derive(Clone, Copy)]
struct Request<R, P> {
    dt: R,
    inputs: Inputs<R>,
    slip: Vector<R>,
    state: Vector<R>,
    preset: P,
}

impl<R: Real, P: Preset<R>> Request<R, P> {
    #[inline(always)]
    fn read(settings: &Settings, row: &mut impl Row<R>) -> Self {
        let dt = row.non_negative(Quantity::Dt);
        let inputs = Inputs::read(settings, row);
        let (slip, state) = (row.vector(Quantity::Slip), row.vector(Quantity::State));
        Self { dt, inputs, slip, state, preset: P::read(Call::Force, &inputs, row) }
    }

    /// The state at the end of the step, and the mean of `g·ξ` over it.
    #[inline(always)]
    fn fluctuate(
        &self,
        flow: &LocalFlow<R>,
        terms: &ForceTerms<R>,
        noise: &Noise<R>,
    ) -> (Vector<R>, Vector<R>) {
        let start = langevin::initial_state(self.state, noise);
        let (drift, deviates) = (flow.turbulence.drift, noise.draw(stream::STEP));
        let (end, forcing) = langevin::advance(&terms.modes, drift, self.dt, start, deviates);
        // Laminar flow keeps the state for when the particle meets turbulence again.
        let moving = flow.scales.turbulent & self.dt.gt(0.0);
        (Vector::select(moving, end, start), flow.settings.axes.keep(forcing))
    }
}

impl Kernel for ForceLaw {
    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        if self.is_paper(row) {
            Self::check_with::<R, Paper<R>>(&Settings::PAPER, row);
        } else {
            self.check_any(row);
        }
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        if self.is_paper(row) {
            self.apply_with::<R, Paper<R>>(&Settings::PAPER, row);
        } else {
            self.apply_any(row);
        }
    }
}

impl ForceLaw {
    /// Whether this is the default model in isotropic turbulence.
    #[inline(always)]
    pub fn is_paper<R: Real>(&self, row: &impl Row<R>) -> bool {
        self.has_paper_formulas && !row.has(Quantity::ReynoldsStress)
    }

    #[inline(always)]
    pub fn check_any<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.settings.preset, P => Self::check_with::<R, P<R>>(&self.settings, row));
    }

    #[inline(always)]
    pub fn apply_any<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.settings.preset, P => R::outlined(
            #[inline(always)]
            || self.apply_with::<R, P<R>>(&self.settings, row),
        ));
    }

    #[inline(always)]
    pub fn check_with<R: Real, P: Preset<R>>(settings: &Settings, row: &mut impl Row<R>) {
        Request::<R, P>::read(settings, row);
    }

    #[inline(always)]
    pub fn apply_with<R: Real, P: Preset<R>>(&self, settings: &Settings, row: &mut impl Row<R>) {
        let request = Request::<R, P>::read(settings, row);
        let mut flow = LocalFlow::new(settings, request.inputs);
        if settings.fluctuates() {
            flow.resolve_turbulence(request.preset.stress_divergence());
        }
        let terms = request.preset.force(&flow, request.slip);
        let (state, forcing) = if settings.fluctuates() {
            request.fluctuate(&flow, &terms, &self.noise(row))
        } else {
            (request.state, Vector::splat(0.0))
        };
        let (scales, ForceTerms { groups, drag, .. }) = (flow.scales, terms);
        let drag_per_slip = scales.stokes_drag * drag.factor;
        let fluctuating = forcing * scales.stokes_drag;
        let mean = request.slip * drag_per_slip;

        row.set_vector(Quantity::State, state);
        row.set_vector(Quantity::Force, mean + fluctuating);
        row.set_vector(Quantity::FluctuatingForce, fluctuating);
        row.set(Quantity::DragPerSlip, 0, drag_per_slip);

        let squares = fluctuating.dot(fluctuating)
            + (mean.dot(mean) + drag_per_slip.mul_add(drag_per_slip, state.dot(state)));
        let outputs =
            [Quantity::State, Quantity::Force, Quantity::FluctuatingForce, Quantity::DragPerSlip];
        let saturated = saturate(row, squares, &outputs);
        if row.has(Quantity::Flags) {
            row.set(
                Quantity::Flags,
                0,
                R::from_bits(self.bounds.flags(&groups, request.inputs.k) | saturated),
            );
        }
    }
}
