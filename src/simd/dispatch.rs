//! Choosing the instruction set at run time.

use std::sync::atomic::{AtomicU8, Ordering};

#[cfg(target_arch = "aarch64")]
use fearless_simd::Neon;
#[cfg(target_arch = "x86_64")]
use fearless_simd::{Avx2, Avx512};
use fearless_simd::{Level, Simd};

use super::lanes::Real;
use super::scalar::Portable;
#[cfg(target_arch = "x86_64")]
use super::scalar::Scalar;
use super::target::{Baseline, Target, VectorTarget};
use super::wide::Doubles;

/// How many particles the vector path stages at a time: their columns fit the first-level cache.
#[cfg_attr(unoptimized, allow(dead_code))]
const BLOCK: usize = 64;

/// Work that is generic over its lanes. `run` must be marked `#[inline(always)]`.
pub trait Task {
    type Output;
    /// `BLOCK` is a multiple of `R::LANES`.
    fn run<R: Real, const BLOCK: usize>(self) -> Self::Output;
}

impl Target for Baseline {
    type Widest = Portable;

    #[inline(never)]
    fn enter<T>(body: impl FnOnce() -> T) -> T {
        body()
    }
}

macro_rules! vector_target {
    ($architecture:literal, $token:ident) => {
        #[cfg(target_arch = $architecture)]
        impl VectorTarget for $token {
            #[inline(always)]
            fn proof() -> Self {
                // SAFETY: lanes of this target exist only below `InstructionSet::run` and
                // `run_scalar`, which check that the processor has it.
                #[allow(unused_unsafe)]
                unsafe {
                    Self::assume_supported()
                }
            }
        }

        #[cfg(target_arch = $architecture)]
        impl Target for $token {
            type Widest = Doubles<Self>;

            #[inline(never)]
            fn enter<T>(body: impl FnOnce() -> T) -> T {
                Self::proof().vectorize(body)
            }
        }
    };
}

vector_target!("x86_64", Avx512);
vector_target!("x86_64", Avx2);
vector_target!("aarch64", Neon);

/// The instructions that a handle computes with. All give the same bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum InstructionSet {
    Avx512 = 1,
    Avx2 = 2,
    Neon = 4,
    Scalar = 8,
}

impl InstructionSet {
    /// Fastest first.
    pub const ALL: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Scalar];

    pub fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Scalar => "scalar",
        }
    }

    /// The sets that this processor has, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|set| set.is_available())
    }

    pub fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::Scalar)
    }

    #[inline]
    fn is_available(self) -> bool {
        // A race stores the same value twice; unlike a lock, it survives a fork.
        static DETECTED: AtomicU8 = AtomicU8::new(0);
        let mut detected = DETECTED.load(Ordering::Relaxed);
        if detected == 0 {
            detected = detect();
            DETECTED.store(detected, Ordering::Relaxed);
        }
        detected & self as u8 != 0
    }

    /// Runs `task` on vector lanes, or on one lane where the processor lacks this set.
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            // Without optimisation, inlined vector code needs megabytes of stack.
            _ if cfg!(unoptimized) || !self.is_available() => self.run_scalar(task),
            #[cfg(all(target_arch = "x86_64", not(unoptimized)))]
            Self::Avx512 => enter::<Doubles<Avx512>, BLOCK, T>(task),
            #[cfg(all(target_arch = "x86_64", not(unoptimized)))]
            Self::Avx2 => enter::<Doubles<Avx2>, BLOCK, T>(task),
            #[cfg(all(target_arch = "aarch64", not(unoptimized)))]
            Self::Neon => enter::<Doubles<Neon>, BLOCK, T>(task),
            _ => self.run_scalar(task),
        }
    }

    /// Runs `task` on one lane, with the processor's fused multiply-add where it has one.
    #[inline]
    pub fn run_scalar<T: Task>(self, task: T) -> T::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 | Self::Avx2 if Self::Avx2.is_available() => {
                enter::<Scalar<f64, Avx2>, 1, T>(task)
            }
            _ => enter::<Portable, 1, T>(task),
        }
    }
}

/// Runs plain code where the compiler may vectorise it with the fastest instructions there are.
/// `body` and all that it calls must be marked `#[inline(always)]`.
#[cfg(feature = "dns")]
#[inline]
pub fn vectorized<T>(body: impl FnOnce() -> T) -> T {
    match InstructionSet::fastest() {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => Avx512::enter(body),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => Avx2::enter(body),
        _ => Baseline::enter(body),
    }
}

#[inline]
fn enter<R: Real, const BLOCK: usize, T: Task>(task: T) -> T::Output {
    R::outlined(
        #[inline(always)]
        || task.run::<R, BLOCK>(),
    )
}

#[cold]
fn detect() -> u8 {
    let level = Level::new();
    let found = [
        #[cfg(target_arch = "x86_64")]
        (InstructionSet::Avx512, level.as_avx512().is_some()),
        #[cfg(target_arch = "x86_64")]
        (InstructionSet::Avx2, level.as_avx2().is_some()),
        #[cfg(target_arch = "aarch64")]
        (InstructionSet::Neon, level.as_neon().is_some()),
        (InstructionSet::Scalar, true),
    ];
    let present = found.into_iter().filter(|(_, present)| *present);
    present.map(|(set, _)| set as u8).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Extremes(f64, f64);

    impl Task for Extremes {
        type Output = [u64; 2];
        #[inline(always)]
        fn run<R: Real, const BLOCK: usize>(self) -> [u64; 2] {
            let (value, bound) = (R::splat(self.0), R::splat(self.1));
            [value.max(bound), value.min(bound)].map(|extreme| {
                let mut lanes = [0.0; BLOCK];
                extreme.store(&mut lanes);
                lanes[0].to_bits()
            })
        }
    }

    #[test]
    fn a_bound_wins_over_nan_and_over_the_other_zero_on_every_instruction_set() {
        for (value, bound) in [(f64::NAN, 1.0), (0.0, -0.0), (-0.0, 0.0f64)] {
            for set in InstructionSet::available() {
                assert_eq!(set.run(Extremes(value, bound)), [bound.to_bits(); 2], "{set:?}");
                assert_eq!(set.run_scalar(Extremes(value, bound)), [bound.to_bits(); 2], "{set:?}");
            }
        }
    }
}
