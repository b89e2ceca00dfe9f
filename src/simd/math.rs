//! The exponential and the logarithm on lanes, good to about 2e-15.
//!
//! The coefficients are Chebyshev fits over the reduced range, made in 50-digit arithmetic.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::lanes::{Bits, Float, Real, can_pack, pack, unpack};

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: f64 = 1023.0;
/// Above this, consecutive doubles are consecutive integers.
const INTEGER_SPACING: f64 = (1u64 << MANTISSA_BITS) as f64;

/// Arguments of the exponential are held within ±this, so that a product of two results is a
/// normal number.
const LARGEST_EXPONENT: f64 = 345.0;

/// `(e^r − 1 − r)/r²` for `|r| ≤ ln 2 / 2`.
const EXPONENTIAL: [f64; 9] = [
    0.5,
    0.1666666666664829,
    0.04166666666665136,
    0.008333333353729397,
    0.0013888888905881542,
    0.00019841208732536384,
    2.4801536388690766e-05,
    2.762511557828763e-06,
    2.761380686153829e-07,
];

/// `(2·atanh s − 2s)/s³` in powers of `s²`, for `|s| ≤ 3 − 2√2`.
const LOGARITHM: [f64; 6] = [
    0.6666666666666208,
    0.400000000112122,
    0.2857142413651635,
    0.22222862476849542,
    0.18140185202493248,
    0.166219470901774,
];

/// The polynomial with these coefficients, lowest power first. It takes at least two.
#[inline(always)]
pub fn polynomial<F: Float, const N: usize>(x: F, coefficients: &[f64; N]) -> F {
    // Even and odd powers make two chains, each half as long as Horner's one.
    let square = x * x;
    let (mut upper, mut lower) = (F::splat(coefficients[N - 1]), F::splat(coefficients[N - 2]));
    for done in 2..N {
        (upper, lower) = (lower, upper.mul_add(square, coefficients[N - 1 - done]));
    }
    upper.mul_add(x, lower)
}

/// [`polynomial`] by Estrin's scheme, whose longest chain is shorter still.
#[inline(always)]
fn estrin<R: Real>(x: R, c: &[f64; 9]) -> R {
    let square = x * x;
    let fourth = square * square;
    let low = x.mul_add(c[3], c[2]).mul_add(square, x.mul_add(c[1], c[0]));
    let high = square.mul_add(c[8], x.mul_add(c[7], c[6])).mul_add(square, x.mul_add(c[5], c[4]));
    high.mul_add(fourth, low)
}

/// `e^x − offset`, as `2^n·e^r − offset` with `x = n·ln 2 + r`.
#[inline(always)]
fn exponential_less<R: Real>(x: R, offset: f64) -> R {
    // Adding this rounds to an integer, and leaves that integer's biased value in the low bits.
    const ROUNDER: f64 = 1.5 * INTEGER_SPACING + EXPONENT_BIAS;
    let x = x.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
    let rounded = x.mul_add(LOG2_E, ROUNDER);
    let rest = (rounded - ROUNDER).mul_add(-LN_2, x);
    let scale = R::from_bits(rounded.to_bits().shift_left(MANTISSA_BITS));
    estrin(rest, &EXPONENTIAL).mul_add(rest * rest * scale, rest.mul_add(scale, scale - offset))
}

/// `e^x`, held between about 1e-150 and 1e150.
#[inline(always)]
pub fn exp<R: Real>(x: R) -> R {
    exponential_less(x, 0.0)
}

/// `e^x − 1`, without cancellation near zero.
#[inline(always)]
pub fn exp_minus_one<R: Real>(x: R) -> R {
    exponential_less(x, 1.0)
}

/// `(1 − e^−x)/x`: the mean of a decay over `x` of its time constants.
#[inline(always)]
pub fn mean_decay<R: Real>(x: R) -> R {
    // The division does not wait for the exponential.
    R::select(x.gt(1e-100), exp_minus_one(-x) * -x.min(1e300).recip(), 1.0)
}

/// Zero up to `x = 0` and one from `x = 1` on, with no kink.
#[inline(always)]
pub fn smooth_step<R: Real>(x: R) -> R {
    let x = x.clamp(0.0, 1.0);
    x * x * x.mul_add(-2.0, 3.0)
}

/// The natural logarithm of a positive normal number.
#[inline(always)]
pub fn ln<R: Real>(x: R) -> R {
    let word = R::Bits::splat;
    let root_half = FRAC_1_SQRT_2.to_bits();
    // After this shift the exponent steps at √2, not at 2.
    let shifted = x.to_bits().wrapping_add(word(1f64.to_bits() - root_half));
    let biased = shifted.shift_right(MANTISSA_BITS) | word(INTEGER_SPACING.to_bits());
    let exponent = R::from_bits(biased) - (INTEGER_SPACING + EXPONENT_BIAS);
    let fraction = shifted & word((1 << MANTISSA_BITS) - 1);
    let mantissa = R::from_bits(fraction.wrapping_add(word(root_half)));

    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    polynomial(square, &LOGARITHM).mul_add(square * ratio, ratio.mul_add(2.0, exponent * LN_2))
}

/// [`exp`] of two numbers, which one particle computes side by side.
#[inline(always)]
pub fn exp_both<R: Real>(first: R, second: R) -> [R; 2] {
    if can_pack::<R>() { unpack(exp(pack([first, second]))) } else { [exp(first), exp(second)] }
}

/// [`ln`] of two numbers, likewise.
#[inline(always)]
pub fn ln_both<R: Real>(first: R, second: R) -> [R; 2] {
    if can_pack::<R>() { unpack(ln(pack([first, second]))) } else { [ln(first), ln(second)] }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    fn worst_error(
        ours: fn(Portable) -> Portable,
        exact: fn(f64) -> f64,
        at: fn(f64) -> f64,
    ) -> f64 {
        let errors = (0..=20_001).map(|i| {
            let x = at(f64::from(i) / 10_000.5 - 1.0);
            (ours(Portable::splat(x)).get() / exact(x) - 1.0).abs()
        });
        errors.max_by(f64::total_cmp).unwrap()
    }

    #[test]
    fn exponential_matches_the_c_library() {
        assert!(worst_error(exp, f64::exp, |t| 20.0 * t) < 3e-15);
        assert!(worst_error(exp, f64::exp, |t| 345.0 * t) < 2e-14);
        assert!(worst_error(exp_minus_one, f64::exp_m1, |t| 3.0 * t) < 5e-15);
        assert!(worst_error(exp_minus_one, f64::exp_m1, |t| 1e-9 * t) < 1e-15);
    }

    #[test]
    fn logarithm_matches_the_c_library() {
        assert!(worst_error(ln, f64::ln, |t| (700.0 * t).exp()) < 2e-15);
        assert!(worst_error(ln, f64::ln, |t| 1.0 + 0.6 * t) < 2e-15);
    }

    #[test]
    fn exponential_is_finite_and_positive_everywhere() {
        for x in [f64::NEG_INFINITY, -1e300, 1e300, f64::INFINITY, f64::NAN] {
            assert!(exp(Portable::splat(x)).get().is_normal());
        }
    }
}
