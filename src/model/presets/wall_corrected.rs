//! The published model with a drift that keeps tracers well mixed, and a time scale that follows
//! the mean slip. The fit was made on a fixed particle, whose slip sweeps eddies past it; a free
//! particle's own fluctuation does not.

use super::preset::{Call, Instant, Preset};
use crate::batch::{Quantity, Row, Signature};
use crate::model::coefficients::FittedRange;
use crate::model::inputs::{Inputs, acceleration, density_ratio, stress_divergence};
use crate::model::langevin::TimeScaleRule;
use crate::model::local_flow::{ForceTerms, LocalFlow, PointClosures};
use crate::model::scales::Groups;
use crate::model::settings::{Anisotropy, PresetName, Settings};
use crate::physics::drag::Reynolds;
use crate::physics::response::{response_rate, response_time, settling_velocity};
use crate::simd::{Real, Vector};

/// A component counts as at least half the rms velocity. The drift keeps tracers mixed exactly
/// only where sheared components share one time scale, and errs with the ratio of theirs.
const LN_STRONGEST_DAMPING: f64 = -std::f64::consts::LN_2;

#[derive(Clone, Copy)]
pub struct WallCorrected<R> {
    /// Only the closures call does without.
    mean_slip: Option<MeanSlip<R>>,
    stress_divergence: Option<Vector<R>>,
}

#[derive(Clone, Copy)]
enum MeanSlip<R> {
    Given(Vector<R>),
    /// Unless the host knows better, particles settle at their terminal velocity.
    Settling {
        acceleration: Vector<R>,
        density_ratio: R,
    },
}

impl<R: Real> Preset<R> for WallCorrected<R> {
    const SLIP_SETS_TIME_SCALE: bool = false;
    type Inlined = Self;

    fn resolve(settings: Settings) -> Settings {
        Settings {
            anisotropy: settings.anisotropy.or(Anisotropy::Tensor),
            // Only the fluctuation is corrected.
            preset: if settings.fluctuates() { settings.preset } else { PresetName::Paper },
            ..settings
        }
    }

    fn signature(call: Call, common: Signature) -> Signature {
        use Quantity::{KGradient, MeanSlip};
        let required: &[Quantity] = match call {
            Call::Force => &[MeanSlip, KGradient],
            Call::Integrator => &[KGradient],
            Call::Closures => &[],
        };
        common.require_for("preset wall-corrected", required).read(&[MeanSlip])
    }

    #[inline(always)]
    fn read(call: Call, inputs: &Inputs<R>, row: &mut impl Row<R>) -> Self {
        let mut fields = Self { mean_slip: None, stress_divergence: None };
        if call == Call::Force || row.has(Quantity::MeanSlip) {
            fields.mean_slip = Some(MeanSlip::Given(row.vector(Quantity::MeanSlip)));
        } else if call == Call::Integrator {
            fields.mean_slip = Some(MeanSlip::Settling {
                acceleration: acceleration(row),
                density_ratio: density_ratio(inputs, row),
            });
        }
        if call != Call::Closures {
            fields.stress_divergence = Some(stress_divergence(inputs, row));
        }
        fields
    }

    #[inline(always)]
    fn stress_divergence(&self) -> Option<Vector<R>> {
        self.stress_divergence
    }

    #[inline(always)]
    fn force(&self, flow: &LocalFlow<R>, instant: &Instant<R>) -> ForceTerms<R> {
        let mean = flow.mean_force(instant.slip);
        flow.with_fluctuation(mean, instant.slip, self.sweeping(flow, &mean))
    }

    #[inline(always)]
    fn closures(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> PointClosures<R> {
        let mean = flow.mean_force(slip);
        flow.closures(&mean, self.sweeping(flow, &mean))
    }
}

/// How fast eddies pass the particle.
#[derive(Clone, Copy)]
struct Sweeping<R> {
    mean_slip: Reynolds<R>,
    /// One for a particle with no mean slip, and zero from the weakest slip of the fit on.
    slip_free_weight: R,
    /// `ln Re'` from k.
    ln_overall_rms: R,
}

impl<R: Real> WallCorrected<R> {
    #[inline(always)]
    fn sweeping(&self, flow: &LocalFlow<R>, mean: &ForceTerms<R>) -> Option<Sweeping<R>> {
        let mean_slip = match self.mean_slip? {
            MeanSlip::Given(slip) => slip,
            MeanSlip::Settling { acceleration, density_ratio } => {
                let rate = response_rate(flow.scales.viscous_rate, density_ratio);
                settling_velocity(acceleration, response_time(rate, mean.drag.factor))
            }
        };
        let (mean_slip, rms) = (flow.scales.groups(mean_slip).slip, mean.groups.rms);
        let slip_free_weight =
            (mean_slip.value / rms.value).mul_add(-FittedRange::PAPER.intensity[1], 1.0).max(0.0);
        Some(Sweeping { mean_slip, slip_free_weight, ln_overall_rms: rms.ln })
    }
}

impl<R: Real> TimeScaleRule<R> for Option<Sweeping<R>> {
    /// A particle with no mean slip stays with its eddy. Its `Re_λ = uλ/ν` is then at least that
    /// of the fit, so that `T` does not fall far below `τ_η`; and a damped component takes its own `u`.
    #[inline(always)]
    fn time_scale_groups(&self, groups: &Groups<R>) -> Groups<R> {
        let Some(Sweeping { mean_slip, slip_free_weight, ln_overall_rms }) = *self else {
            return *groups;
        };
        let from_k = groups.ln_taylor_reynolds;
        let ln_damping = (groups.rms.ln - ln_overall_rms).clamp(LN_STRONGEST_DAMPING, 0.0);
        let own = from_k.max(FittedRange::LN_PAPER.taylor_reynolds[0]) + ln_damping;
        Groups {
            slip: mean_slip,
            ln_taylor_reynolds: (own - from_k).mul_add(slip_free_weight, from_k),
            ..*groups
        }
    }
}
