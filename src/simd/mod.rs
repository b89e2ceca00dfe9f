//! Lanes of numbers, the functions on them, and the choice of instruction set at run time.
//!
//! A formula is written once, generic over [`Real`]. Every operation is an IEEE 754 one that
//! rounds once, so a lane holds the same bits at any width and on any instruction set.
//!
//! Code on lanes must be inlined into a function that has the instruction set enabled. Mark it
//! `#[inline(always)]`, closures too, and use `for` loops in place of iterator adaptors.

mod dispatch;
mod float_mode;
mod lanes;
mod math;
mod prefetch;
mod scalar;
#[cfg(feature = "dns")]
mod span;
mod strided;
mod symmetric;
mod target;
mod vector;
mod wide;

pub use dispatch::{InstructionSet, Task};
pub use float_mode::with_default_float_mode;
pub use lanes::{Bits, Float, MOST_LANES, Mask, Real, Single, can_pack, cold_path, pack, unpack};
pub use math::{exp, exp_both, exp_minus_one, ln, ln_both, mean_decay, polynomial, smooth_step};
pub use scalar::Portable;
pub use strided::{Element, Strided};
pub use symmetric::Symmetric;
pub use vector::{Matrix, Vector};
#[cfg(feature = "dns")]
pub use {
    dispatch::vectorized,
    prefetch::prefetch,
    span::{Span, WIDEST},
};
