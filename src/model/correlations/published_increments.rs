//! Nine earlier correlations for `ΔC_D`, as Wang & Hu list them (`cd1` to `cd9`).

use crate::model::extras::Extras;
use crate::model::inputs::Inputs;
use crate::model::scales::{Groups, LN_ROOT_FIFTEEN};
use crate::model::settings::MeanDragLaw;
use crate::physics::drag::{DRAG_EXPONENT, Reynolds, inertial_drag};
use crate::simd::{Real, Symmetric, Vector, exp, ln};

/// `inertial_share` is `0.15 Re^0.687/(1 + 0.15 Re^0.687)`.
#[inline(always)]
pub fn increment<R: Real>(
    law: MeanDragLaw,
    inputs: &Inputs<R>,
    groups: &Groups<R>,
    slip: Vector<R>,
    inertial_share: R,
) -> R {
    let (intensity, ln_intensity) = (groups.intensity(), groups.ln_intensity());
    let Some(extras) = &inputs.extras else {
        return match law {
            // Brucato et al. (1998).
            MeanDragLaw::Brucato => exp(groups.ln_size_ratio * 3.0) * 8.76e-4,
            // Homann, Bec & Grauer (2013), with Re_L^(−1/2) = √15/Re_λ. The printed exponent of
            // +1/2 would give 62 where their other form gives 0.6.
            MeanDragLaw::HomannIntegralScale => {
                exp(ln_intensity * 2.0 + groups.slip.ln - groups.ln_taylor_reynolds
                    + LN_ROOT_FIFTEEN)
                    * 0.18
            }
            _ => inertial_share * intensity * intensity * 3.0,
        };
    };
    match law {
        // Peng (2023).
        MeanDragLaw::Peng => {
            let ln_anisotropy = extras.ln_anisotropy_ratio(inputs.stress, slip);
            exp(ln_anisotropy * 1.4 + ln_intensity * 0.5 - groups.slip.ln * 0.1
                + groups.ln_size_ratio * 0.9)
                * 0.06
        }
        // Wang, Lei, Zhu & Zheng (2023).
        MeanDragLaw::WangSaltation => {
            let ratio = extras.saltation_velocity_ratio;
            (ratio * ratio * 40.0 + 27.0) / groups.slip.value - 1.0
        }
        _ => suspension_increment(law, extras, groups, inputs.stress, slip),
    }
}

/// Xia and co-workers (2022, 2023). They discount the turbulence that the particles make
/// themselves; where none is left, the increment is zero.
#[inline(always)]
fn suspension_increment<R: Real>(
    law: MeanDragLaw,
    extras: &Extras<R>,
    groups: &Groups<R>,
    stress: Option<Symmetric<R>>,
    slip: Vector<R>,
) -> R {
    let fraction = extras.volume_fraction;
    let fluid_fraction = -fraction + 1.0;
    let mixture = Reynolds {
        value: groups.slip.value * fluid_fraction,
        ln: groups.slip.ln + ln(fluid_fraction),
    };
    let inertial = inertial_drag(mixture);
    let inertial_share = inertial / (inertial + 1.0);
    let intensity = groups.intensity();

    let induced_energy = (fraction * (fraction * -5.83 + 2.15) + 0.0125).max(0.0);
    let excess = match law {
        MeanDragLaw::XiaAsymptotic => return inertial_share * asymptotic_factor(groups),
        MeanDragLaw::XiaEnergy => intensity * intensity * 1.5 - induced_energy,
        _ => intensity - (induced_energy * (2.0 / 3.0)).sqrt(),
    };
    let ln_excess = ln(excess.max(f64::MIN_POSITIVE));
    let (factor, ln_power) = match law {
        MeanDragLaw::XiaEnergy => (R::splat(0.448), ln_excess * 0.525),
        MeanDragLaw::XiaIntensity => (inertial_share * 1.32, ln_excess * 1.1),
        _ => {
            let ln_anisotropy = extras.ln_anisotropy_ratio(stress, slip);
            let ln_power = ln_anisotropy * 0.365 + ln_excess * 0.574 - mixture.ln * 0.647
                + groups.ln_size_ratio * 1.581;
            (R::splat(0.125), ln_power)
        }
    };
    R::select(excess.gt(0.0), factor * exp(ln_power), 0.0)
}

/// `cd7` is published for `I < 1` and `I > 50` only. Between them, a power law joins the two.
#[inline(always)]
fn asymptotic_factor<R: Real>(groups: &Groups<R>) -> R {
    /// `ln(1.64·50^0.687/1.25)/ln 50`.
    const JOINING_EXPONENT: f64 = 0.7564149012276009;
    let (weak, strong) = (groups.intensity_is_at_most(1.0), !groups.intensity_is_at_most(50.0));
    let exponent = R::select(weak, 2.0, R::select(strong, DRAG_EXPONENT, JOINING_EXPONENT));
    exp(groups.ln_intensity() * exponent) * R::select(strong, 1.64, 1.25)
}
