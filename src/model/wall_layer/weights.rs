//! Where the wall layer gives way to the solver's values.

use crate::physics::wall_layer::{OUTER_EDGE, Sloped};
use crate::simd::{Real, smooth_step};

/// The `y+` over which the solver's k and ε take over from the fits, and its stresses do.
pub const JOIN_K: [f64; 2] = [30.0, 100.0];
pub const JOIN_STRESSES: [f64; 2] = [10.0, 50.0];
/// The `y+` over which the wall's anisotropy fades.
pub const FADE: [f64; 2] = [100.0, OUTER_EDGE];

/// A weight that rises over this range of `y+`. Its slope is along whatever `height`'s is.
#[inline(always)]
pub fn rising<R: Real>(height: Sloped<R>, [from, to]: [f64; 2]) -> Sloped<R> {
    let per_height = (to - from).recip();
    let share = ((height.value - from) * per_height).clamp(0.0, 1.0);
    let slope = share * (-share + 1.0) * (6.0 * per_height);
    Sloped { value: smooth_step(share), slope: slope * height.slope }
}

/// The value that lies `weight` of the way from `from` to `to`.
#[inline(always)]
pub fn between<R: Real>(from: Sloped<R>, to: Sloped<R>, weight: Sloped<R>) -> Sloped<R> {
    let slope = from.slope.toward(to.slope, weight.value);
    Sloped {
        value: from.value.toward(to.value, weight.value),
        slope: (to.value - from.value).mul_add(weight.slope, slope),
    }
}
