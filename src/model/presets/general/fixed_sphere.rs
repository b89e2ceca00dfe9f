//! Wang & Hu's closures, continued beyond the range of their fit.

use crate::model::coefficients::FittedRange;
use crate::model::correlations::{MeanDrag, gain, scaled_rate};
use crate::model::direction::Direction;
use crate::model::inputs::Inputs;
use crate::model::scales::{Groups, Scales};
use crate::model::settings::Settings;
use crate::physics::drag::Reynolds;
use crate::simd::{Real, Vector};

const RANGE: FittedRange = FittedRange::PAPER;
const LN_RANGE: FittedRange = FittedRange::LN_PAPER;

/// A sphere that is held in turbulence, against a mean slip.
#[derive(Clone, Copy)]
pub struct FixedSphere<R> {
    /// With the intensity, the size and `Re_λ` no greater than in the fit.
    groups: Groups<R>,
    /// How far `Re_λ` is above the fit, as a logarithm.
    ln_excess: R,
}

impl<R: Real> FixedSphere<R> {
    #[inline(always)]
    pub fn new(scales: &Scales<R>, slip: Reynolds<R>) -> Self {
        let Groups { rms, ln_size_ratio, ln_taylor_reynolds, .. } = scales.groups_at(slip);
        let [least, most] = LN_RANGE.taylor_reynolds;
        let groups = Groups {
            slip: at_least(slip, rms, RANGE.intensity[1].recip(), -LN_RANGE.intensity[1]),
            rms,
            ln_size_ratio,
            ln_taylor_reynolds: ln_taylor_reynolds.clamp(least, most),
        };
        Self { groups, ln_excess: (ln_taylor_reynolds - most).max(0.0) }
    }

    #[inline(always)]
    pub fn drag(&self, settings: &Settings, inputs: &Inputs<R>, slip: Vector<R>) -> MeanDrag<R> {
        MeanDrag::new(settings, inputs, &self.groups, slip)
    }

    /// The force's rms over Stokes's drag at the rms velocity. In weak turbulence it is a slope of
    /// the drag law, and so follows the slip alone.
    #[inline(always)]
    pub fn gain(&self, settings: &Settings, direction: Direction) -> R {
        let Groups { slip, rms, ln_size_ratio, .. } = self.groups;
        let groups = Groups {
            rms: at_least(rms, slip, RANGE.intensity[0], LN_RANGE.intensity[0]),
            ln_size_ratio: ln_size_ratio.min(LN_RANGE.size_ratio[1]),
            ..self.groups
        };
        gain(settings, direction, &groups)
    }

    /// `1/T` [1/s]. Beyond the fit, `T` is in proportion to `k/ε`, and to the time in which the
    /// slip sweeps an eddy past.
    #[inline(always)]
    pub fn rate(&self, settings: &Settings, direction: Direction, scales: &Scales<R>) -> R {
        let Groups { slip, rms, .. } = self.groups;
        let fastest = rms.value * RANGE.intensity[0].recip();
        let within = Reynolds {
            value: slip.value.min(fastest),
            ln: slip.ln.min(rms.ln - LN_RANGE.intensity[0]),
        };
        let groups = Groups { slip: within, ..self.groups };
        let ln_scale = slip.ln - within.ln - self.ln_excess;
        scaled_rate(settings, direction, scales, &groups, groups.intensity(), ln_scale)
            .clamp(1e-150, 1e150)
    }
}

/// `1/T_E` [1/s]: that of the force on a fixed sphere with no mean slip. The eddies' length is
/// the rms velocity times `T_E`.
#[inline(always)]
pub fn eulerian_rate<R: Real>(settings: &Settings, scales: &Scales<R>) -> R {
    let at_rest = Reynolds { value: R::splat(0.0), ln: R::splat(f64::MIN) };
    let FixedSphere { groups, ln_excess } = FixedSphere::new(scales, at_rest);
    scaled_rate(
        settings,
        Direction::Drag,
        scales,
        &groups,
        R::splat(RANGE.intensity[1]),
        -ln_excess,
    )
    .clamp(1e-150, 1e150)
}

/// `reynolds`, or `share` of `other` if that is more.
#[inline(always)]
fn at_least<R: Real>(
    reynolds: Reynolds<R>,
    other: Reynolds<R>,
    share: f64,
    ln_share: f64,
) -> Reynolds<R> {
    Reynolds {
        value: reynolds.value.max(other.value * share),
        ln: reynolds.ln.max(other.ln + ln_share),
    }
}
