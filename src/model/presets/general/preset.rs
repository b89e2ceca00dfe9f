//! The preset as the calls see it.

use super::eddies::Eddies;
use super::fields::{self, Fields};
use super::terms;
use crate::batch::{Row, Signature};
use crate::model::coefficients::FittedRange;
use crate::model::direction::ByDirection;
use crate::model::flags::{Bounds, Flag};
use crate::model::inputs::Inputs;
use crate::model::langevin::LangevinCoefficients;
use crate::model::local_flow::{ForceTerms, LocalFlow, PointClosures};
use crate::model::presets::preset::{Call, Instant, Preset};
use crate::model::settings::{Anisotropy, PresetName, Settings};
use crate::physics::drag_law::Drag;
use crate::simd::{Real, Vector};

/// The drag crisis, which no drag law here has.
const LARGEST_REYNOLDS: f64 = 2e5;
/// `ln 10,000`, and a little for round-off. Tracers are tested up to this `Re_λ`.
const LN_LARGEST_TAYLOR_REYNOLDS: f64 = 9.2104;

/// Unless it is `INLINED`, its large parts are compiled once for all their callers.
#[derive(Clone, Copy)]
pub struct General<R: Real, const INLINED: bool = false>(Fields<R>);

impl<R: Real, const INLINED: bool> Preset<R> for General<R, INLINED> {
    const SLIP_SETS_TIME_SCALE: bool = false;
    const HAS_ADDED_MASS: bool = true;
    const HAS_WALL_LAYER: bool = true;
    const COMMON: &'static Settings = &Settings { preset: PresetName::General, ..Settings::PAPER };
    type Inlined = General<R, true>;

    fn resolve(settings: Settings) -> Settings {
        Settings { anisotropy: settings.anisotropy.or(Anisotropy::Tensor), ..settings }
    }

    fn signature(call: Call, common: Signature) -> Signature {
        fields::signature(call, common)
    }

    #[inline(always)]
    fn read(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self {
        Self(Fields::from_row(call, inputs, row))
    }

    #[inline(always)]
    fn stress_divergence(&self) -> Option<Vector<R>> {
        self.0.stress_divergence
    }

    #[inline(always)]
    fn prepare(&mut self, flow: &LocalFlow<R>) {
        if INLINED { self.0.prepare_step(flow) } else { self.0.prepare_step_outlined(flow) }
    }

    #[inline(always)]
    fn force(&self, flow: &LocalFlow<R>, instant: &Instant<R>) -> ForceTerms<R> {
        if INLINED {
            terms::force_terms(&self.0, flow, instant, false)
        } else {
            terms::outlined(&self.0, flow, instant, false)
        }
    }

    /// The slip is taken as the particle's mean slip, unless that is given too.
    #[inline(always)]
    fn closures(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> PointClosures<R> {
        let mut fields = Fields { mean_slip: self.0.mean_slip.or(Some(slip)), ..self.0 };
        fields.prepare_step_outlined(flow);
        let zero = Vector::splat(0.0);
        let instant = Instant {
            slip,
            state: zero,
            displacement: zero,
            remaining: R::splat(0.0),
            substep_tolerance: None,
        };
        let mut terms = terms::outlined(&fields, flow, &instant, true);
        let still = Drag::new(&flow.inputs.drag, terms.groups.slip).factor;
        terms.drag.increment =
            R::select(flow.scales.turbulent, terms.drag.factor / still - 1.0, 0.0);

        let mut amplitudes = Vector::splat(terms.drag.factor * flow.scales.rms_velocity);
        if let Some(free) = &terms.free {
            amplitudes = amplitudes.scaled_by(free.gains);
        }
        let rates = terms.modes.rates();
        let laws = ByDirection {
            drag: LangevinCoefficients { rate: rates[0], amplitude: amplitudes[0] },
            lateral: LangevinCoefficients { rate: rates[1], amplitude: amplitudes[1] },
        };
        PointClosures { terms, laws }
    }

    #[inline(always)]
    fn seen_velocity(&self, flow: &LocalFlow<R>, state: Vector<R>, moved: Vector<R>) -> Vector<R> {
        let eddies = Eddies::new(&self.0, flow, moved);
        if !flow.settings.fluctuates() {
            return eddies.velocity_change;
        }
        eddies.velocity_change + flow.settings.axes.keep(eddies.fluctuation(state))
    }

    /// The fit's bound on the Reynolds number applies only where its closures act.
    #[inline(always)]
    fn flags(flow: &LocalFlow<R>, terms: &ForceTerms<R>, _: &Bounds, _: Option<R>) -> R::Bits {
        let (groups, turbulent) = (&terms.groups, flow.scales.turbulent);
        let mut largest_reynolds = R::splat(LARGEST_REYNOLDS);
        if let Some(free) = &terms.free {
            let fitted = FittedRange::PAPER.reynolds[1] * (1.0 + 1e-9);
            largest_reynolds = R::select(free.fixed_share.gt(0.5), fitted, largest_reynolds);
        }
        let large = groups.ln_size_ratio.gt(FittedRange::LN_PAPER.size_ratio[1] + 1e-9);
        let beyond_tests = groups.ln_taylor_reynolds.gt(LN_LARGEST_TAYLOR_REYNOLDS);
        Flag::ReynoldsHigh.raised::<R>(groups.slip.value.gt(largest_reynolds))
            | Flag::SizeRatioHigh.raised::<R>(turbulent & large)
            | Flag::TaylorReynoldsHigh.raised::<R>(turbulent & beyond_tests)
            | Flag::NegativeK.raised::<R>(flow.inputs.k.lt(0.0))
    }
}
