//! What a formula may ask of its lanes.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Sub};

/// Lanes, or a constant that stands for the same value in every lane.
pub trait Operand<F>: Copy {
    fn lanes(self) -> F;
}

impl<F: Float> Operand<F> for F {
    #[inline(always)]
    fn lanes(self) -> F {
        self
    }
}

impl<F: Float> Operand<F> for f64 {
    #[inline(always)]
    fn lanes(self) -> F {
        F::splat(self)
    }
}

/// Floating-point lanes of either precision.
pub trait Float:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn splat(value: f64) -> Self;
    fn sqrt(self) -> Self;
    /// `self * factor + addend`, rounded once.
    fn mul_add(self, factor: impl Operand<Self>, addend: impl Operand<Self>) -> Self;
}

/// Double-precision lanes, one for each particle.
pub trait Real: Float {
    const LANES: usize;
    type Mask: Mask;
    type Bits: Bits;
    type Single: Single;
    /// For a single particle, vector lanes to hold several of its numbers; otherwise `Self`.
    type Across: Real;

    /// The first `LANES` values.
    fn load(values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);
    fn abs(self) -> Self;
    fn lt(self, other: impl Operand<Self>) -> Self::Mask;
    fn le(self, other: impl Operand<Self>) -> Self::Mask;
    fn eq(self, other: impl Operand<Self>) -> Self::Mask;
    fn select(mask: Self::Mask, if_true: impl Operand<Self>, if_false: impl Operand<Self>) -> Self;
    fn to_bits(self) -> Self::Bits;
    fn from_bits(bits: Self::Bits) -> Self;
    /// The low 32 bits of each lane, read as a single-precision number.
    fn single_from_bits(bits: Self::Bits) -> Self::Single;
    fn from_single(single: Self::Single) -> Self;
    /// Runs `body` as a function of its own, so that a large or rare formula is compiled once
    /// and stays out of the hot loop. `body` must be marked `#[inline(always)]`.
    /// Lend it copies: whatever it borrows stays in memory, even where it is never called.
    fn outlined<T>(body: impl FnOnce() -> T) -> T;

    #[inline(always)]
    fn gt(self, other: impl Operand<Self>) -> Self::Mask {
        other.lanes().lt(self)
    }

    #[inline(always)]
    fn ge(self, other: impl Operand<Self>) -> Self::Mask {
        other.lanes().le(self)
    }

    /// The larger value; `floor` where `self` is NaN.
    #[inline(always)]
    fn max(self, floor: impl Operand<Self>) -> Self {
        Self::select(self.gt(floor), self, floor)
    }

    /// The smaller value; `ceiling` where `self` is NaN.
    #[inline(always)]
    fn min(self, ceiling: impl Operand<Self>) -> Self {
        Self::select(self.lt(ceiling), self, ceiling)
    }

    /// The nearest value in the range; `floor` where `self` is NaN.
    #[inline(always)]
    fn clamp(self, floor: impl Operand<Self>, ceiling: impl Operand<Self>) -> Self {
        self.max(floor).min(ceiling)
    }

    /// The value that lies `share` of the way from this one to `other`.
    #[inline(always)]
    fn toward(self, other: impl Operand<Self>, share: Self) -> Self {
        (other.lanes() - self).mul_add(share, self)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        Self::splat(1.0) / self
    }

    #[inline(always)]
    fn is_finite(self) -> Self::Mask {
        // Zero times infinity is NaN. This is fewer instructions than a test of the magnitude.
        (self * 0.0).eq(0.0)
    }
}

/// Single-precision lanes, for noise.
pub trait Single: Float {
    /// The value of each lane's bits, read as a signed integer.
    fn integer_value(self) -> Self;
    /// `(m, e)` with `self = m·2^e` and `m` from 1/√2 to √2, for a positive normal number.
    fn split_exponent(self) -> (Self, Self);
}

/// The bits of 1/√2 in single precision.
pub(super) const SINGLE_ROOT_HALF: i32 = std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32;
/// How many bits a single-precision mantissa has.
pub(super) const SINGLE_MANTISSA: u32 = f32::MANTISSA_DIGITS - 1;

/// A truth value in each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    fn all(self) -> bool;
    fn any(self) -> bool;
    /// One bit for each lane, the first lane lowest.
    fn to_bitmask(self) -> u64;
}

/// An unsigned 64-bit integer in each lane. Arithmetic wraps.
pub trait Bits:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    fn splat(value: u64) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    /// The full product of the low 32 bits with `factor`.
    fn mul_low_half(self, factor: u32) -> Self;
    fn shift_left(self, bits: u32) -> Self;
    fn shift_right(self, bits: u32) -> Self;
}

/// Whether [`pack`] and [`unpack`] apply: the same function of several numbers is then one call.
#[inline(always)]
pub const fn can_pack<R: Real>() -> bool {
    R::Across::LANES > R::LANES
}

/// More than any [`Real`] has.
pub const MOST_LANES: usize = 32;

/// One particle's numbers, side by side.
#[inline(always)]
pub fn pack<R: Real, const K: usize>(values: [R; K]) -> R::Across {
    let mut lanes = [0.0; MOST_LANES];
    // Zeros in the idle lanes would take an instruction that valgrind does not know.
    for lane in 0..R::Across::LANES {
        values[lane.min(K - 1)].store(&mut lanes[lane..]);
    }
    R::Across::load(&lanes)
}

#[inline(always)]
pub fn unpack<R: Real, const K: usize>(packed: R::Across) -> [R; K] {
    let mut lanes = [0.0; MOST_LANES];
    packed.store(&mut lanes);
    let mut values = [R::splat(0.0); K];
    for (lane, value) in values.iter_mut().enumerate() {
        *value = R::load(&lanes[lane..]);
    }
    values
}

/// Tells the compiler that this branch is rare, so that it is not computed just in case.
#[cold]
#[inline(always)]
pub fn cold_path() {}
