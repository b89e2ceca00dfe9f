//! The turbulent layer on a smooth wall, in wall units, as functions of `y+`.
//!
//! The stresses and the dissipation are our fits to the channel DNS of Moser, Kim & Mansour (1999)
//! at `Re_τ` 590. They level off at the values of the log layer.

use crate::simd::{Real, exp, exp_both, ln, smooth_step};

/// κ of the logarithmic law of the wall.
pub const VON_KARMAN: f64 = 0.41;
/// The `y+` beyond which the turbulence is taken not to feel the wall.
pub const OUTER_EDGE: f64 = 1500.0;
/// `⟨uv⟩` over the product of the two rms velocities.
pub const SHEAR_CORRELATION: f64 = -0.4;

/// A function's value and its slope: with `y+`, for the fits here.
#[derive(Clone, Copy)]
pub struct Sloped<R> {
    pub value: R,
    pub slope: R,
}

/// Reichardt's (1951) law of the wall.
#[inline(always)]
pub fn mean_velocity<R: Real>(height: R) -> Sloped<R> {
    let (mixing, reduced) = (height.mul_add(VON_KARMAN, 1.0), height * 11f64.recip());
    let [slow, quick] = exp_both(-reduced, height * -3f64.recip());
    let buffer = (-reduced).mul_add(quick, -slow + 1.0);
    let buffer_slope = height.mul_add(3f64.recip(), -1.0).mul_add(quick, slow);
    Sloped {
        value: ln(mixing).mul_add(VON_KARMAN.recip(), buffer * 7.8),
        slope: buffer_slope.mul_add(7.8 / 11.0, mixing.recip()),
    }
}

/// The `y+` at which `U+ y+` is this Reynolds number.
#[inline(always)]
pub fn height_at<R: Real>(reynolds: R) -> R {
    let reynolds = reynolds.clamp(1e-12, 1e100);
    // The linear law and the one-seventh power law, and then Newton's method.
    let mut height = reynolds.sqrt().max(exp(ln(reynolds * 8.3f64.recip()) * 0.875));
    for _ in 0..2 {
        let Sloped { value, slope } = mean_velocity(height);
        height = height - value.mul_add(height, -reynolds) / slope.mul_add(height, value);
    }
    height
}

#[inline(always)]
pub fn normal_rms<R: Real>(height: R) -> Sloped<R> {
    let (level, linear, constant) = (1.13, 10.3, 111.5);
    let inverse = (height + linear).mul_add(height, constant).recip();
    let growth = height * inverse * level;
    Sloped {
        value: growth * height,
        slope: growth * inverse * height.mul_add(linear, 2.0 * constant),
    }
}

#[inline(always)]
pub fn streamwise_rms<R: Real>(height: R) -> R {
    height * height.mul_add(1.8, 25.0) / height.mul_add(height, 64.0)
}

#[inline(always)]
pub fn dissipation<R: Real>(height: R) -> R {
    (height * height).mul_add(0.16, 6.5 * 6.5).sqrt().recip()
}

/// Of the wall-normal velocity. Chosen on deposition and on our own channel DNS with particles.
#[inline(always)]
pub fn lagrangian_time<R: Real>(height: R) -> Sloped<R> {
    let slope = R::splat(0.3);
    Sloped { value: height.mul_add(slope, 6.0), slope }
}

/// How much further out than it is a particle of this `τ+` feels the wall-normal velocity.
///
/// In the sublayer that velocity comes in rare, strong events, which a normal distribution lacks.
/// They carry to the wall the particles that are too quick for any other eddy, and they free the
/// heavy ones that have gathered there. For the same variance there are fewer moderate events, on
/// which a `τ+` near 10 depends, so its reach is negative. Chosen on deposition and on our channel DNS.
#[inline(always)]
pub fn sweep_reach<R: Real>(stokes_number: R) -> R {
    let reduced = stokes_number * 1.9f64.recip();
    let light = stokes_number * 0.3 / (reduced * reduced).mul_add(reduced.sqrt(), 1.0);
    let middling = smooth_step(stokes_number.mul_add(0.2, -1.0)).mul_add(-0.13, light);
    let heavy = stokes_number.mul_add(0.0026, 0.23).min(0.8);
    middling.toward(heavy, smooth_step(stokes_number.mul_add(0.1, -1.0)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{Float, Portable};

    #[test]
    fn the_slopes_are_those_of_the_values_and_the_law_is_inverted() {
        for height in [0.01, 1.0, 7.0, 11.0, 30.0, 1e3, 1e6] {
            for law in [mean_velocity::<Portable>, normal_rms] {
                let at = |share: f64| law(Portable::splat(height * share));
                let slope = (at(1.001).value - at(0.999).value).get() / (0.002 * height);
                assert!((slope / at(1.0).slope.get() - 1.0).abs() < 1e-4, "{height}");
            }
            let reynolds = mean_velocity(Portable::splat(height)).value * height;
            assert!((height_at(reynolds).get() / height - 1.0).abs() < 1e-4, "{height}");
        }
    }
}
