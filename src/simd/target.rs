//! What lanes know of the instruction set that their code is compiled for.

use fearless_simd::Simd;

use super::lanes::Real;

/// An instruction set that code can be compiled for.
///
/// The types that carry a vector target cannot be named outside `simd`, and only
/// `InstructionSet::run` and `InstructionSet::run_scalar` hand them out, after detection.
pub trait Target: Copy {
    type Widest: Real;
    /// Calls `body` in a new function that has this instruction set enabled.
    fn enter<T>(body: impl FnOnce() -> T) -> T;
}

/// What every processor of the architecture has.
#[derive(Clone, Copy)]
pub struct Baseline;

pub trait VectorTarget: Simd + Target {
    fn proof() -> Self;
}
