//! The exact step of an Ornstein–Uhlenbeck process, with its mean over the step.
//!
//! RANS steps are often far longer than the force's time scale `T`. A host that held a point
//! sample for a whole step would overstate dispersion by `dt/2T`; with the mean it is exact.

use super::modes::Modes;
use crate::noise::{Noise, stream};
use crate::simd::{
    Mask, Real, Vector, can_pack, cold_path, exp_minus_one, pack, polynomial, unpack,
};

/// Below this `h = dt/T`, the mean's variance is the small difference of large terms.
const SERIES_LIMIT: f64 = 0.1;
/// `(1 − tanh(h/2)/(h/2))/h²` in powers of `h²`.
const SERIES: [f64; 5] =
    [1.0 / 12.0, -1.0 / 120.0, 17.0 / 20160.0, -31.0 / 362880.0, 691.0 / 79833600.0];

/// One step of a process of unit variance. Given both ends, its mean is normal about a multiple
/// of their sum.
#[derive(Clone, Copy)]
pub struct LangevinStep<R> {
    /// `e^−h − 1`.
    decay: R,
    /// `√(1 − e^−2h)`.
    end_spread: R,
    /// `tanh(h/2)/h`.
    end_weight: R,
    /// `√(2(1 − 2·end_weight)/h)`.
    mean_spread: R,
}

impl<R: Real> LangevinStep<R> {
    #[inline(always)]
    pub fn new(h: R) -> Self {
        let h = h.min(1e300);
        let decay = exp_minus_one(-h);
        let sum = decay + 2.0;
        let small = h.lt(SERIES_LIMIT);
        let series = polynomial(h * h, &SERIES) * h;
        // Arranged so that the division and the square root do not wait for each other.
        let inverse = decay.mul_add(h, h + h).recip();
        let radicand =
            R::select(small, series + series, decay.mul_add((h + 2.0) * 2.0, h * 4.0) * sum);
        Self {
            decay,
            end_spread: (-decay * sum).sqrt(),
            end_weight: R::select(small, (series * h).mul_add(-0.5, 0.5), -decay * inverse),
            mean_spread: radicand.sqrt() * R::select(small, 1.0, inverse),
        }
    }

    #[inline(always)]
    pub fn end(&self, start: R, deviate: R) -> R {
        self.end_spread.mul_add(deviate, self.decay.mul_add(start, start))
    }

    #[inline(always)]
    pub fn mean(&self, start: R, end: R, deviate: R) -> R {
        self.mean_spread.mul_add(deviate, self.end_weight.mul_add(end, self.end_weight * start))
    }
}

/// The state to start from: a new particle's zeros become a draw from the stationary distribution.
#[inline(always)]
pub fn initial_state<R: Real>(state: Vector<R>, noise: &Noise<R>) -> Vector<R> {
    let new = state.taxicab_norm().eq(0.0);
    if !new.any() {
        return state;
    }
    cold_path();
    let noise = *noise;
    let first = R::outlined(
        #[inline(always)]
        || noise.draw(stream::BIRTH)[0],
    );
    Vector::select(new, first, state)
}

/// Where a step takes `ξ`, in components along the modes.
pub struct Path<R> {
    pub end: Vector<R>,
    pub mean: Vector<R>,
    /// From the start to the end, with all its digits.
    pub change: Vector<R>,
}

/// The step from `state` over `dt`. `centre` is [`Modes::centre`], if there is a drift.
#[inline(always)]
pub fn advance<R: Real>(
    modes: &Modes<R>,
    centre: Option<Vector<R>>,
    dt: R,
    state: Vector<R>,
    deviates: [Vector<R>; 2],
) -> Path<R> {
    let mut start = modes.split(state);
    if let Some(centre) = centre {
        start = start - centre;
    }
    let (mut end, mut mean) = (modes.split(deviates[0]), modes.split(deviates[1]));
    // Under one rate, packing the components costs more than it saves.
    if can_pack::<R>() && matches!(modes, Modes::Directional(_)) {
        let step = LangevinStep::new(pack(modes.rates().0) * pack([dt; 3]));
        let (starts, ends) = (pack(start.0), step.end(pack(start.0), pack(end.0)));
        (end, mean) = (Vector(unpack(ends)), Vector(unpack(step.mean(starts, ends, pack(mean.0)))));
    } else {
        let mut step = LangevinStep::new(modes.rates()[0] * dt);
        for mode in 0..3 {
            if modes.has_new_rate(mode) {
                step = LangevinStep::new(modes.rates()[mode] * dt);
            }
            end[mode] = step.end(start[mode], end[mode]);
            mean[mode] = step.mean(start[mode], end[mode], mean[mode]);
        }
    }
    let change = end - start;
    if let Some(centre) = centre {
        (end, mean) = (end + centre, mean + centre);
    }
    Path { end, mean, change }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{Float, Portable};

    /// `2(h − 1 + e^−h)/h²`, as `2∫(1 − t)e^(−ht) dt` by its own series where it cancels.
    fn stationary_variance_of_the_mean(h: f64) -> f64 {
        if h > 1.0 {
            return 2.0 * (h + (-h).exp_m1()) / (h * h);
        }
        (3..30).rev().fold(1.0, |sum, n| 1.0 - sum * h / f64::from(n))
    }

    #[test]
    fn the_mean_has_the_exact_variance_and_covariances_at_any_step() {
        for tenth in -120..=80 {
            let h = 10f64.powf(f64::from(tenth) / 10.0);
            let step = LangevinStep::new(Portable::splat(h));
            let (memory, weight) = (1.0 + step.decay.get(), step.end_weight.get());
            let with_each_end = weight * (1.0 + memory);
            let variance = 2.0 * weight * with_each_end + step.mean_spread.get().powi(2);
            assert!((variance / stationary_variance_of_the_mean(h) - 1.0).abs() < 1e-13, "{h}");
            assert!((with_each_end * h / -(-h).exp_m1() - 1.0).abs() < 1e-13, "{h}");
            assert!(
                (step.end_spread.get().powi(2) / -(-2.0 * h).exp_m1() - 1.0).abs() < 1e-13,
                "{h}"
            );
        }
    }

    #[test]
    fn a_tiny_step_has_the_spread_of_a_brownian_bridge() {
        for h in [1e-300, 1e-30, 1e-8] {
            let variance = LangevinStep::new(Portable::splat(h)).mean_spread.get().powi(2);
            assert!((variance / (h / 6.0) - 1.0).abs() < 1e-14);
        }
    }
}
