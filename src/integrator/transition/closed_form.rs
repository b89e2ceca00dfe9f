//! The moments of a step that is long beside one of its two time constants, or both.
//!
//! The responses of `V` and `X` to an impulse, `g` and `h`, are symmetric in `a` and `b`. Each
//! covariance is the integral of a product of two responses, which follows from their values at the
//! end. Every division is by the faster rate, so `a = b` is no special case.

use super::moments::{Covariance, INVERSE_FACTORIALS, Moments, Response, Triple};
use crate::simd::{Real, exp, mean_decay, polynomial};

/// Below this rate, the integrals of a decay come from their series.
const SLOW: f64 = 0.5;

/// `φ₃(−x) = Σ (−x)ⁿ/(n + 3)!`, to round-off up to [`SLOW`].
const THIRD_INTEGRAL: [f64; 13] = {
    let (mut terms, mut n) = ([0.0; 13], 0);
    while n < terms.len() {
        terms[n] = INVERSE_FACTORIALS[n + 3] * if n % 2 == 0 { 1.0 } else { -1.0 };
        n += 1;
    }
    terms
};

/// `e^(−xt)` at the end of the step, and its integrals over the step.
struct Decay<R> {
    end: R,
    first: R,
    second: R,
    /// The integral of the first one's square.
    square: R,
}

impl<R: Real> Decay<R> {
    #[inline(always)]
    fn new(x: R) -> Self {
        let (slow, end, inverse) = (x.lt(SLOW), exp(-x), x.recip());
        let third = polynomial(x, &THIRD_INTEGRAL);
        let by_series = (-x).mul_add(third, 0.5);
        let first = R::select(slow, (-x).mul_add(by_series, 1.0), (-end).mul_add(inverse, inverse));
        let second = R::select(slow, by_series, (-first).mul_add(inverse, inverse));
        let square = R::select(
            slow,
            (x * -0.5).mul_add(second * second, second - third),
            (first * -0.5).mul_add(first, second) * inverse,
        );
        Self { end, first, second, square }
    }
}

/// The faster of `a` and `b` must be about a half or more; the variances lose digits below that.
#[inline(always)]
pub fn moments<R: Real>(a: R, b: R) -> Moments<R> {
    let (slower, faster, forcing_is_slower) = (a.min(b), a.max(b), a.le(b));
    let (slow, gap_mean) = (Decay::new(slower), mean_decay(faster - slower));
    let inverse = (faster * (a + b)).recip();
    let (per_faster, per_sum) = (inverse * (a + b), inverse * faster);

    let g = slow.end * gap_mean;
    let h = (slow.first - g) * per_faster;
    let (g_squared, h_squared) = (g * g * 0.5, h * h * 0.5);
    let slow_squared = slow.first * slow.end.mul_add(0.5, 0.5);
    let slow_with_g = (-slow.end).mul_add(g, slow_squared) * per_sum;
    let velocity = (slow_with_g - g_squared) * per_faster;
    let displacement =
        (faster * -2.0).mul_add(h_squared, slow.square - velocity) * (per_faster * per_faster);

    let memory = exp(-a);
    let constant = Triple {
        forcing: b.mul_add(h, g),
        velocity: a.mul_add(h, g),
        displacement: a.mul_add((slow.second - h) * per_faster, h),
    };
    let with_velocity = b.mul_add(velocity, g_squared);
    let with_forcing = Triple {
        forcing: constant.forcing * memory.mul_add(0.5, 0.5),
        velocity: with_velocity,
        displacement: R::select(
            forcing_is_slower,
            g.mul_add(h, b.mul_add(h_squared, -velocity)),
            (-memory).mul_add(h, with_velocity) * per_faster,
        ),
    };
    Moments {
        response: Response {
            decaying: Triple { forcing: memory, velocity: g, displacement: h },
            constant,
        },
        covariance: Covariance {
            with_forcing,
            velocity,
            velocity_displacement: h_squared,
            displacement,
        },
    }
}
