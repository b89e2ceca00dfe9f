//! One lane: the single call, and processors without a vector path.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{_mm_cvtsd_f64, _mm_max_sd, _mm_min_sd, _mm_set1_pd};
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::lanes::{Bits, Float, Mask, Operand, Real, SINGLE_MANTISSA, SINGLE_ROOT_HALF, Single};
use super::target::{Baseline, Target};

/// One number, in code compiled for the target `T`.
#[derive(Clone, Copy)]
pub struct Scalar<F, T>(F, PhantomData<T>);

/// One lane that runs on any processor, for work that is not in a hurry.
pub type Portable = Scalar<f64, Baseline>;

impl<F, T> Scalar<F, T> {
    #[inline(always)]
    fn new(value: F) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub fn get(self) -> F {
        self.0
    }
}

macro_rules! float {
    ($float:ty: $($operator:ident $method:ident),*) => {
        $(impl<T: Target, O: Operand<Self>> $operator<O> for Scalar<$float, T> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: O) -> Self {
                Self::new(self.0.$method(other.lanes().0))
            }
        })*

        impl<T: Target> Neg for Scalar<$float, T> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self::new(-self.0)
            }
        }

        impl<T: Target> Float for Scalar<$float, T> {
            #[inline(always)]
            fn splat(value: f64) -> Self {
                Self::new(value as $float)
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self::new(self.0.sqrt())
            }
            #[inline(always)]
            fn mul_add(self, factor: impl Operand<Self>, addend: impl Operand<Self>) -> Self {
                Self::new(self.0.mul_add(factor.lanes().0, addend.lanes().0))
            }
        }
    };
}

float!(f64: Add add, Sub sub, Mul mul, Div div);
float!(f32: Add add, Sub sub, Mul mul, Div div);

impl<T: Target> Real for Scalar<f64, T> {
    const LANES: usize = 1;
    type Mask = bool;
    type Bits = u64;
    type Single = Scalar<f32, T>;
    type Across = T::Widest;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        Self::new(values[0])
    }
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self.0;
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self::new(self.0.abs())
    }
    #[inline(always)]
    fn lt(self, other: impl Operand<Self>) -> bool {
        self.0 < other.lanes().0
    }
    #[inline(always)]
    fn le(self, other: impl Operand<Self>) -> bool {
        self.0 <= other.lanes().0
    }
    #[inline(always)]
    fn eq(self, other: impl Operand<Self>) -> bool {
        self.0 == other.lanes().0
    }
    #[inline(always)]
    fn select(mask: bool, if_true: impl Operand<Self>, if_false: impl Operand<Self>) -> Self {
        Self::new(if mask { if_true.lanes().0 } else { if_false.lanes().0 })
    }

    // Left to itself the compiler branches, and then moves work out of the branches' way.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn max(self, floor: impl Operand<Self>) -> Self {
        // SAFETY: every x86-64 processor has SSE2.
        Self::new(unsafe {
            _mm_cvtsd_f64(_mm_max_sd(_mm_set1_pd(self.0), _mm_set1_pd(floor.lanes().0)))
        })
    }
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn min(self, ceiling: impl Operand<Self>) -> Self {
        // SAFETY: every x86-64 processor has SSE2.
        Self::new(unsafe {
            _mm_cvtsd_f64(_mm_min_sd(_mm_set1_pd(self.0), _mm_set1_pd(ceiling.lanes().0)))
        })
    }
    #[inline(always)]
    fn to_bits(self) -> u64 {
        self.0.to_bits()
    }
    #[inline(always)]
    fn from_bits(bits: u64) -> Self {
        Self::new(f64::from_bits(bits))
    }
    #[inline(always)]
    fn single_from_bits(bits: u64) -> Self::Single {
        Scalar::new(f32::from_bits(bits as u32))
    }
    #[inline(always)]
    fn from_single(single: Self::Single) -> Self {
        Self::new(single.0.into())
    }
    #[inline(always)]
    fn outlined<U>(body: impl FnOnce() -> U) -> U {
        T::enter(body)
    }
}

impl<T: Target> Single for Scalar<f32, T> {
    #[inline(always)]
    fn integer_value(self) -> Self {
        Self::new(self.0.to_bits() as i32 as f32)
    }
    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        let bits = self.0.to_bits() as i32;
        let exponent = (bits - SINGLE_ROOT_HALF) >> SINGLE_MANTISSA;
        let mantissa = f32::from_bits((bits - (exponent << SINGLE_MANTISSA)) as u32);
        (Self::new(mantissa), Self::new(exponent as f32))
    }
}

impl Mask for bool {
    #[inline(always)]
    fn all(self) -> bool {
        self
    }
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
    #[inline(always)]
    fn to_bitmask(self) -> u64 {
        self.into()
    }
}

impl Bits for u64 {
    #[inline(always)]
    fn splat(value: u64) -> Self {
        value
    }
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        u64::wrapping_add(self, other)
    }
    #[inline(always)]
    fn mul_low_half(self, factor: u32) -> Self {
        u64::from(self as u32) * u64::from(factor)
    }
    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self >> bits
    }
}
