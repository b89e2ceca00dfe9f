//! The mean drag, and its increase by turbulence.

use super::gaussian;
use super::published_increments;
use crate::model::inputs::Inputs;
use crate::model::scales::Groups;
use crate::model::settings::{MeanDragLaw, Settings};
use crate::physics::drag::{DRAG_EXPONENT, DRAG_FACTOR, inertial_drag_and_power, standard_factor};
use crate::physics::drag_law::Drag;
use crate::simd::{Real, Vector, exp};

#[derive(Clone, Copy)]
pub struct MeanDrag<R> {
    /// `ΔC_D`.
    pub increment: R,
    /// `f`: the mean drag over Stokes's.
    pub factor: R,
    /// The drag in still fluid over a rigid sphere's in a continuum. It scales the whole force.
    pub correction: R,
}

impl<R: Real> MeanDrag<R> {
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        inputs: &Inputs<R>,
        groups: &Groups<R>,
        slip: Vector<R>,
    ) -> Self {
        let fit = &settings.coefficients.increment;
        let ln_power = groups
            .ln_intensity()
            .mul_add(fit.intensity_exponent, groups.ln_taylor_reynolds * fit.taylor_exponent);
        let (inertial, power) = inertial_drag_and_power(groups.slip, ln_power);
        let increment = match settings.mean_drag {
            // `deltacdp2`.
            MeanDragLaw::Fitted => {
                inertial / (inertial + 1.0) * (power * (fit.factor / DRAG_FACTOR))
            }
            MeanDragLaw::SchillerNaumann => R::splat(0.0),
            _ => other_increment(settings, *inputs, *groups, slip, inertial),
        };
        let increment = R::select(inputs.k.gt(0.0), increment, 0.0);
        let sphere = standard_factor(groups.slip.value, inertial);
        let (mut base, mut correction) = (sphere, R::splat(1.0));
        if inputs.drag.is_some() {
            base = Drag::new(&inputs.drag, groups.slip).factor;
            correction = base / sphere;
        }
        Self { increment, factor: base.mul_add(increment, base), correction }
    }
}

#[inline(always)]
fn other_increment<R: Real>(
    settings: &Settings,
    inputs: Inputs<R>,
    groups: Groups<R>,
    slip: Vector<R>,
    inertial: R,
) -> R {
    R::outlined(
        #[inline(always)]
        || {
            let inertial_share = inertial / (inertial + 1.0);
            let increment = match settings.mean_drag {
                MeanDragLaw::GaussianFit => inertial_share * gaussian_fit(&groups),
                MeanDragLaw::GaussianExact => {
                    inertial_share * gaussian::factors(&groups).mean_excess
                }
                law => published_increments::increment(law, &inputs, &groups, slip, inertial_share),
            };
            increment.min(1e150)
        },
    )
}

/// `deltacdp1`, as `f₁ − 1`. It jumps at `I = 1`.
#[inline(always)]
fn gaussian_fit<R: Real>(groups: &Groups<R>) -> R {
    let power = exp(groups.ln_intensity() * DRAG_EXPONENT);
    let weak = power * groups.intensity() * (0.122 / DRAG_FACTOR);
    R::select(groups.intensity_is_at_most(1.0), weak, power * 1.662 - 1.0)
}
