//! The force call: its fields, its choice of kernel, and its outputs.

use super::flags::{Bounds, misuse_flags};
use super::local_flow::LocalFlow;
use super::presets::paper::Paper;
use super::presets::{Call, Preset, with_preset};
use super::request::{Request, StepForce, step_limit};
use super::route::{Route, UNCOMMON_FIELDS};
use super::saturation::saturate;
use super::settings::Settings;
use crate::batch::{Kernel, Quantity, Row, Signature};
use crate::noise::{Key, Noise};
use crate::simd::{Portable, Real};

const OUTPUTS: [Quantity; 4] =
    [Quantity::State, Quantity::Force, Quantity::FluctuatingForce, Quantity::DragPerSlip];
const FURTHER_OUTPUTS: [Quantity; 2] = [Quantity::SeenVelocity, Quantity::AddedMass];

/// The settings, with what follows from them.
#[derive(Debug, Clone)]
pub struct ForceLaw {
    /// With no choice left to the preset.
    pub settings: Settings,
    pub key: Key,
    pub bounds: Bounds,
    pub has_paper_formulas: bool,
    /// Whether the settings are the preset's common ones.
    pub has_common_formulas: bool,
}

impl ForceLaw {
    pub fn new(settings: Settings) -> Self {
        let settings = with_preset!(settings.preset, P => P::<Portable>::resolve(settings));
        Self {
            key: Key::new(settings.seed),
            bounds: Bounds::new(&settings.fitted_range),
            has_paper_formulas: settings.has_formulas_of(&Settings::PAPER),
            has_common_formulas: with_preset!(settings.preset, P => {
                settings.has_formulas_of(P::<Portable>::COMMON)
            }),
            settings,
        }
    }

    pub fn signature(&self) -> Signature {
        use Quantity::*;
        let signature =
            self.settings.signature("the force call").require(&[Id, Step, Dt, State, Slip]);
        let signature = signature.read(&[ParticleDensity, FluidVelocity]).write(&OUTPUTS);
        let signature = signature.write(&FURTHER_OUTPUTS).write(&[StepLimit, Flags]);
        with_preset!(self.settings.preset, P => P::<Portable>::signature(Call::Force, signature))
    }

    #[inline(always)]
    pub fn noise<R: Real>(&self, row: &impl Row<R>) -> Noise<R> {
        Noise { key: self.key, id: row.integer(Quantity::Id), step: row.integer(Quantity::Step) }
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
        with_preset!(self.settings.preset, P => self.apply_outlined::<R, P<R>>(row));
    }

    #[inline(always)]
    fn apply_outlined<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) {
        let route = Route::new::<P>(self.has_common_formulas, row);
        if P::HAS_WALL_LAYER && route.is_common {
            return R::outlined(
                #[inline(always)]
                || self.apply_with::<R, P::Inlined>(P::COMMON, &mut row.without(UNCOMMON_FIELDS)),
            );
        }
        R::outlined(
            #[inline(always)]
            || self.apply_with::<R, P>(&self.settings, &mut row.without(route.hidden)),
        );
    }

    #[inline(always)]
    pub fn check_with<R: Real, P: Preset<R>>(settings: &Settings, row: &mut impl Row<R>) {
        Request::<R, P>::read(settings, row);
    }

    #[inline(always)]
    pub fn apply_with<R: Real, P: Preset<R>>(&self, settings: &Settings, row: &mut impl Row<R>) {
        let mut request = Request::<R, P>::read(settings, row);
        // First, since it waits for nothing.
        let draws = request.draw(settings, self.noise(row));
        let mut flow = LocalFlow::new(settings, request.inputs);
        if settings.fluctuates() {
            flow.resolve_turbulence(request.preset.stress_divergence());
        }
        request.preset.prepare(&flow);
        let StepForce { terms, state, forcing, seen } = request.step(&flow, &draws);
        let drag_per_slip = flow.scales.stokes_drag * terms.drag.factor;
        let fluctuating = forcing * flow.scales.stokes_drag;
        let mean = request.slip * drag_per_slip;

        row.set_vector(Quantity::State, state);
        row.set_vector(Quantity::Force, mean + fluctuating);
        row.set_vector(Quantity::FluctuatingForce, fluctuating);
        row.set(Quantity::DragPerSlip, 0, drag_per_slip);
        let squares = fluctuating.dot(fluctuating)
            + (mean.dot(mean) + drag_per_slip.mul_add(drag_per_slip, state.dot(state)));
        let mut flags = saturate(row, squares, &OUTPUTS);

        if row.has(Quantity::SeenVelocity) || row.has(Quantity::AddedMass) {
            let seen = request.fluid_velocity + seen;
            let added_mass = request.inputs.added_mass(P::HAS_ADDED_MASS);
            row.set_vector(Quantity::SeenVelocity, seen);
            row.set(Quantity::AddedMass, 0, added_mass);
            let squares = added_mass.mul_add(added_mass, seen.dot(seen));
            flags = flags | saturate(row, squares, &FURTHER_OUTPUTS);
        }
        if row.has(Quantity::StepLimit) {
            row.set(Quantity::StepLimit, 0, step_limit(&flow, &terms).min(row.ceiling()));
        }
        if row.has(Quantity::Flags) {
            flags = flags | misuse_flags(row, state, settings.fluctuates());
            flags = flags | P::flags(&flow, &terms, &self.bounds, request.density_ratio);
            row.set(Quantity::Flags, 0, R::from_bits(flags));
        }
    }
}
