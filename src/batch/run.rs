//! Choosing the lanes and the threads for a call.

use std::ops::Range;
use std::sync::Arc;

use arrayvec::ArrayVec;

use super::binding::Binding;
use super::field::Field;
use super::kernel::Kernel;
use super::layout::{Layout, Member};
use super::quantity::Quantity;
use super::signature::Signature;
use super::sweep::{Passes, Sweep};
use super::threads::Pool;
use crate::error::{Error, Result};
use crate::simd::{InstructionSet, with_default_float_mode};

/// The most particles in one call: far more than any machine's memory holds.
pub const MOST_PARTICLES: usize = isize::MAX as usize >> 15;

/// Up to this many particles, one lane is faster than a block that is mostly idle.
const FEW_PARTICLES: usize = 6;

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

    /// Applies `kernel` to `count` particles. The caller has set the floating-point mode.
    #[inline]
    pub fn run<'a, K: Kernel>(
        &self,
        kernel: &K,
        signature: &Signature,
        count: usize,
        fields: impl Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        if count > MOST_PARTICLES {
            return Err(Error::Argument(format!(
                "n is {count}, but must be at most {MOST_PARTICLES}"
            )));
        }
        let (mut layout, mut sources) = (Layout::new(), ArrayVec::<_, { Quantity::COUNT }>::new());
        for field in fields {
            let view = field?.view;
            layout.add(signature, Member::of(&view, sources.len()), &view, count)?;
            sources.push(view.first_component.start);
        }
        layout.check_complete(signature)?;
        // SAFETY: each field was checked for `count` particles, and is borrowed until the end.
        let binding = unsafe { Binding::new(&layout, &sources, 0..count) };
        if count > 0 {
            binding.check_outputs_differ()?;
        }
        kernel.check_fields(layout.present)?;
        self.run_bound(kernel, &binding)
    }

    #[inline(always)]
    pub(super) fn run_bound<K: Kernel>(&self, kernel: &K, binding: &Binding<'_>) -> Result<()> {
        let sweep = |particles: Range<usize>, passes: Passes| {
            let sweep = Sweep { kernel, binding, particles, passes };
            match sweep.particles.len() {
                0 => Ok(()),
                1..=FEW_PARTICLES => self.instruction_set.run_scalar(sweep),
                _ => self.instruction_set.run(sweep),
            }
        };
        let pass = |particles, writing| {
            let passes = if writing { Passes::Write } else { Passes::Check };
            with_default_float_mode(|| sweep(particles, passes))
        };
        let all = || binding.particles.clone();
        let shared = self.pool.as_ref().and_then(|pool| pool.run_twice(all(), &pass));
        shared.unwrap_or_else(|| sweep(all(), Passes::Both))
    }
}
