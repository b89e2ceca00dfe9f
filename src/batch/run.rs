//! Two passes over the particles: the first tests every rule, and only then does the second write.

use std::ops::Range;
use std::sync::Arc;

use super::binding::Binding;
use super::block::{Block, Row};
use super::field::Field;
use super::quantity::Quantity;
use super::set::Quantities;
use super::signature::Signature;
use super::threads::Pool;
use crate::error::{Error, Result};
use crate::simd::{InstructionSet, Real, Task, with_default_float_mode};

/// The most particles in one call: far more than any machine's memory holds.
pub const MOST_PARTICLES: usize = isize::MAX as usize >> 15;

/// Up to this many particles, one lane is faster than a block that is mostly idle.
const FEW_PARTICLES: usize = 6;

/// A formula over particles. `check` and `apply` must be marked `#[inline(always)]`.
pub trait Kernel: Sync {
    /// Whether [`Self::check`] needs the id and the step.
    fn check_draws_noise(&self) -> bool {
        false
    }

    /// Refuses a set of fields for a reason that a signature cannot state.
    fn check_fields(&self, _given: Quantities) -> Result<()> {
        Ok(())
    }

    /// Reads every input, which tests its rule.
    fn check<R: Real>(&self, row: &mut impl Row<R>);
    /// Computes the outputs. It cannot fail, and a lane's result never depends on another lane.
    fn apply<R: Real>(&self, row: &mut impl Row<R>);
}

/// How a handle computes. None of it changes a result.
#[derive(Debug, Clone)]
pub struct Executor {
    pub instruction_set: InstructionSet,
    /// Copies of a handle share their threads.
    pool: Option<Arc<Pool>>,
}

impl Executor {
    pub fn new() -> Self {
        Self { instruction_set: InstructionSet::fastest(), pool: None }
    }

    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        if threads == 1 {
            self.pool = None;
        } else if !self
            .pool
            .as_ref()
            .is_some_and(|pool| pool.is_ours() && pool.threads() == threads)
        {
            self.pool = Some(Arc::new(with_default_float_mode(|| Pool::new(threads))?));
        }
        Ok(())
    }

    /// Applies `kernel` to `count` particles.
    pub fn run<'a, K: Kernel>(
        &self,
        kernel: &K,
        signature: &Signature,
        count: usize,
        fields: &mut dyn Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        if count > MOST_PARTICLES {
            return Err(Error::Argument(format!(
                "n is {count}, but must be at most {MOST_PARTICLES}"
            )));
        }
        let binding = Binding::new(signature, count, fields)?;
        kernel.check_fields(binding.present)?;
        let sweep = |particles: Range<usize>, passes: Passes| {
            let sweep = Sweep { kernel, binding: &binding, particles, passes };
            with_default_float_mode(|| match sweep.particles.len() {
                0 => Ok(()),
                1..=FEW_PARTICLES => self.instruction_set.run_scalar(sweep),
                _ => self.instruction_set.run(sweep),
            })
        };
        let pass = |particles, writing| {
            sweep(particles, if writing { Passes::Write } else { Passes::Check })
        };
        let shared = self.pool.as_ref().and_then(|pool| pool.run_twice(count, &pass));
        shared.unwrap_or_else(|| sweep(0..count, Passes::Both))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Passes {
    Check,
    Write,
    /// One thread makes both with one block, since clearing it is much of a small call's cost.
    Both,
}

struct Sweep<'a, K> {
    kernel: &'a K,
    binding: &'a Binding<'a>,
    particles: Range<usize>,
    passes: Passes,
}

impl<K: Kernel> Task for Sweep<'_, K> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<R: Real, const N: usize>(self) -> Result<()> {
        let mut block = Block::<N>::new(self.binding.present, self.binding.ceiling);
        (block.single, block.repeats_ids) = (self.binding.single, self.binding.repeats_ids);
        if self.passes != Passes::Write {
            self.pass::<R, N>(&mut block, false)?;
        }
        if self.passes != Passes::Check {
            self.pass::<R, N>(&mut block, true)?;
        }
        Ok(())
    }
}

impl<K: Kernel> Sweep<'_, K> {
    #[inline(always)]
    fn pass<R: Real, const N: usize>(&self, block: &mut Block<N>, writing: bool) -> Result<()> {
        let Self { kernel, binding, ref particles, .. } = *self;
        let mut stale = binding.uniform.with(binding.varying);
        // Every integer is valid, so the first pass leaves them unread.
        let unread = if writing || kernel.check_draws_noise() {
            Quantities::NONE
        } else {
            Quantities::of(&[Quantity::Id, Quantity::Step])
        };

        let mut first = particles.start;
        while first < particles.end {
            let length = N.min(particles.end - first);
            binding.gather(stale.without(unread), first, length, block);
            stale = binding.varying;
            let groups = length.div_ceil(R::LANES).min(N / R::LANES);
            if writing {
                for group in 0..groups {
                    kernel.apply::<R>(&mut block.row::<false>(group * R::LANES));
                }
                // SAFETY: passes that run at the same time have separate ranges of particles.
                unsafe { binding.scatter(first, length, block) };
            } else {
                for group in 0..groups {
                    kernel.check::<R>(&mut block.row::<true>(group * R::LANES));
                }
                if !block.is_valid() {
                    binding.gather(unread.among(binding.present), first, length, block);
                    return block.verdict(first);
                }
            }
            first += length;
        }
        Ok(())
    }
}
