//! Many lanes, held in several of the processor's vectors.
//!
//! The formulas are long chains of dependent operations. Working on a few vectors side by side
//! keeps the processor's pipelines full while each chain waits for itself.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Sub};

use fearless_simd::prelude::*;

use super::lanes::{Bits, Float, Mask, Operand, Real, SINGLE_MANTISSA, SINGLE_ROOT_HALF, Single};
use super::target::VectorTarget;

/// How many double-precision vectors run side by side.
const VECTORS: usize = 2;

#[derive(Clone, Copy)]
pub struct Doubles<S: Simd>([S::f64s; VECTORS]);
#[derive(Clone, Copy)]
pub struct Singles<S: Simd>([S::f32s; VECTORS / 2]);
#[derive(Clone, Copy)]
pub struct Words<S: Simd>([S::u64s; VECTORS]);
#[derive(Clone, Copy)]
pub struct Masks<S: Simd>([S::mask64s; VECTORS]);

/// An array with one vector for each index. Enabling the instruction set here, in the smallest
/// function, lets the compiler simplify each operation once and not at each of its many uses.
macro_rules! each {
    ($index:ident => $value:expr) => {
        S::proof().vectorize(
            #[inline(always)]
            || {
                let $index = 0;
                let mut vectors = [$value; _];
                #[allow(clippy::needless_range_loop)]
                for $index in 1..vectors.len() {
                    vectors[$index] = $value;
                }
                vectors
            },
        )
    };
}

macro_rules! float {
    ($lanes:ident, $vector:ident, $float:ty: $($operator:ident $method:ident),*) => {
        $(impl<S: VectorTarget, O: Operand<Self>> $operator<O> for $lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: O) -> Self {
                let other = other.lanes();
                Self(each!(i => self.0[i].$method(other.0[i])))
            }
        })*

        impl<S: VectorTarget> Neg for $lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self(each!(i => -self.0[i]))
            }
        }

        impl<S: VectorTarget> Float for $lanes<S> {
            #[inline(always)]
            fn splat(value: f64) -> Self {
                Self([S::$vector::splat(S::proof(), value as $float); _])
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self(each!(i => self.0[i].sqrt()))
            }
            #[inline(always)]
            fn mul_add(self, factor: impl Operand<Self>, addend: impl Operand<Self>) -> Self {
                let (factor, addend) = (factor.lanes(), addend.lanes());
                Self(each!(i => self.0[i].mul_add_precise(factor.0[i], addend.0[i])))
            }
        }
    };
}

float!(Doubles, f64s, f64: Add add, Sub sub, Mul mul, Div div);
float!(Singles, f32s, f32: Add add, Sub sub, Mul mul, Div div);

macro_rules! logic {
    ($lanes:ident: $($operator:ident $method:ident),*) => {
        $(impl<S: VectorTarget> $operator for $lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each!(i => self.0[i].$method(other.0[i])))
            }
        })*
    };
}

logic!(Words: BitAnd bitand, BitOr bitor, BitXor bitxor);
logic!(Masks: BitAnd bitand, BitOr bitor);

impl<S: VectorTarget> Real for Doubles<S> {
    const LANES: usize = VECTORS * S::f64s::LEN;
    type Mask = Masks<S>;
    type Bits = Words<S>;
    type Single = Singles<S>;
    type Across = Self;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        let width = S::f64s::LEN;
        Self(each!(i => S::f64s::from_slice(S::proof(), &values[i * width..][..width])))
    }
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        let width = S::f64s::LEN;
        for i in 0..VECTORS {
            self.0[i].store_slice(&mut values[i * width..][..width]);
        }
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self(each!(i => self.0[i].abs()))
    }
    #[inline(always)]
    fn lt(self, other: impl Operand<Self>) -> Masks<S> {
        let other = other.lanes();
        Masks(each!(i => self.0[i].simd_lt(other.0[i])))
    }
    #[inline(always)]
    fn le(self, other: impl Operand<Self>) -> Masks<S> {
        let other = other.lanes();
        Masks(each!(i => self.0[i].simd_le(other.0[i])))
    }
    #[inline(always)]
    fn eq(self, other: impl Operand<Self>) -> Masks<S> {
        let other = other.lanes();
        Masks(each!(i => self.0[i].simd_eq(other.0[i])))
    }
    #[inline(always)]
    fn select(mask: Masks<S>, if_true: impl Operand<Self>, if_false: impl Operand<Self>) -> Self {
        let (if_true, if_false) = (if_true.lanes(), if_false.lanes());
        Self(each!(i => mask.0[i].select(if_true.0[i], if_false.0[i])))
    }
    // On x86 these instructions are exactly the trait's comparisons; Arm's treat NaN another way.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn max(self, floor: impl Operand<Self>) -> Self {
        let floor = floor.lanes();
        Self(each!(i => self.0[i].max(floor.0[i])))
    }
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn min(self, ceiling: impl Operand<Self>) -> Self {
        let ceiling = ceiling.lanes();
        Self(each!(i => self.0[i].min(ceiling.0[i])))
    }
    #[inline(always)]
    fn to_bits(self) -> Words<S> {
        Words(each!(i => self.0[i].to_bits()))
    }
    #[inline(always)]
    fn from_bits(bits: Words<S>) -> Self {
        Self(each!(i => S::f64s::from_bits(bits.0[i])))
    }
    #[inline(always)]
    fn single_from_bits(bits: Words<S>) -> Singles<S> {
        Singles(each!(i => S::f32s::from_bits(bits.0[2 * i].narrow(bits.0[2 * i + 1]))))
    }
    #[inline(always)]
    fn from_single(single: Singles<S>) -> Self {
        let halves: [_; VECTORS / 2] = each!(i => single.0[i].widen());
        Self(each!(i => if i % 2 == 0 { halves[i / 2].0 } else { halves[i / 2].1 }))
    }
    #[inline(always)]
    fn outlined<T>(body: impl FnOnce() -> T) -> T {
        S::enter(body)
    }
}

impl<S: VectorTarget> Single for Singles<S> {
    #[inline(always)]
    fn integer_value(self) -> Self {
        Self(each!(i => self.0[i].to_bits().bitcast::<S::i32s>().to_float()))
    }
    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        let bits: [S::i32s; VECTORS / 2] = each!(i => self.0[i].bitcast());
        let exponent: [_; VECTORS / 2] =
            each!(i => (bits[i] - SINGLE_ROOT_HALF) >> SINGLE_MANTISSA);
        let mantissa = each!(i => (bits[i] - (exponent[i] << SINGLE_MANTISSA)).bitcast());
        (Self(mantissa), Self(each!(i => exponent[i].to_float())))
    }
}

impl<S: VectorTarget> Not for Masks<S> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(each!(i => !self.0[i]))
    }
}

impl<S: VectorTarget> Mask for Masks<S> {
    #[inline(always)]
    fn all(self) -> bool {
        let mut all = self.0[0];
        for i in 1..VECTORS {
            all &= self.0[i];
        }
        all.all_true()
    }
    #[inline(always)]
    fn any(self) -> bool {
        let mut any = self.0[0];
        for i in 1..VECTORS {
            any |= self.0[i];
        }
        any.any_true()
    }
    #[inline(always)]
    fn to_bitmask(self) -> u64 {
        let mut bits = 0;
        for i in 0..VECTORS {
            bits |= self.0[i].to_bitmask() << (i * S::f64s::LEN);
        }
        bits
    }
}

impl<S: VectorTarget> Bits for Words<S> {
    #[inline(always)]
    fn splat(value: u64) -> Self {
        Self([S::u64s::splat(S::proof(), value); _])
    }
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        Self(each!(i => self.0[i] + other.0[i]))
    }
    #[inline(always)]
    fn mul_low_half(self, factor: u32) -> Self {
        Self(each!(i => (self.0[i] & u64::from(u32::MAX)) * u64::from(factor)))
    }
    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        Self(each!(i => self.0[i] << bits))
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self(each!(i => self.0[i] >> bits))
    }
}
