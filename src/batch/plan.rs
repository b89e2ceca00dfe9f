//! A layout that is checked once, for calls that give only addresses.

use std::ops::Range;

use super::binding::Binding;
use super::kernel::Kernel;
use super::layout::{Layout, Member};
use super::run::{Executor, MOST_PARTICLES};
use super::signature::Signature;
use crate::error::{Error, Result};

#[derive(Debug, Clone)]
pub struct Plan {
    layout: Layout,
    /// How many pointers a call gives.
    sources: usize,
    /// The most particles that the strides have room for.
    capacity: usize,
    /// Outputs of different sources may meet, which only a call can tell.
    writes_several_sources: bool,
}

impl Plan {
    pub fn new(
        kernel: &impl Kernel,
        signature: &Signature,
        members: impl Iterator<Item = Result<Member>>,
    ) -> Result<Self> {
        let (mut layout, mut sources) = (Layout::new(), 0);
        for member in members {
            let member = member?;
            layout.add(signature, member, &member.view(), 1)?;
            sources = sources.max(member.source + 1);
        }
        layout.check_complete(signature)?;
        kernel.check_fields(layout.present)?;
        layout.check_outputs_differ(|member| (member.source, member.offset))?;
        let writes_several_sources =
            layout.outputs.windows(2).any(|pair| pair[0].source != pair[1].source);

        let mut plan = Self { layout, sources, capacity: 1, writes_several_sources };
        // Strides that hold some particles hold any fewer, so bisection finds the most.
        let mut too_many = MOST_PARTICLES + 1;
        while too_many - plan.capacity > 1 {
            let middle = plan.capacity.midpoint(too_many);
            *if plan.check_room(middle).is_ok() { &mut plan.capacity } else { &mut too_many } =
                middle;
        }
        Ok(plan)
    }

    #[cold]
    fn check_room(&self, count: usize) -> Result<()> {
        if count > MOST_PARTICLES {
            return Err(Error::Argument(format!(
                "first + n is {count}, but must be at most {MOST_PARTICLES}"
            )));
        }
        self.layout.outputs.iter().try_for_each(|member| member.view().check(count, true))?;
        self.layout.inputs.iter().try_for_each(|member| member.view().check(count, false))
    }

    /// Applies `kernel`, which is the one that this plan was made for, to `particles`. The caller
    /// has set the floating-point mode.
    ///
    /// # Safety
    /// From each source that is not null, its members hold those particles, as
    /// [`super::Field::from_raw_parts`] asks.
    #[inline(always)]
    pub unsafe fn run(
        &self,
        executor: &Executor,
        kernel: &impl Kernel,
        sources: &[*mut u8],
        particles: Range<usize>,
    ) -> Result<()> {
        if sources.len() != self.sources {
            return Err(self.miscounted(sources.len()));
        }
        if particles.is_empty() {
            return Ok(());
        }
        if particles.end > self.capacity {
            self.check_room(particles.end)?;
        }
        if sources.iter().any(|source| source.is_null()) {
            self.check_sources(sources)?;
        }
        // SAFETY: the caller's promise.
        let binding = unsafe { Binding::new(&self.layout, sources, particles) };
        if self.writes_several_sources {
            binding.check_outputs_differ()?;
        }
        executor.run_bound(kernel, &binding)
    }

    #[cold]
    fn miscounted(&self, given: usize) -> Error {
        let needed = self.sources;
        Error::Argument(format!("n_sources is {given}, but the members have {needed} sources"))
    }

    /// A source that the call does not use may be null.
    #[inline(never)]
    fn check_sources(&self, sources: &[*mut u8]) -> Result<()> {
        let mut members = self.layout.inputs.iter().chain(&self.layout.outputs);
        match members.find(|member| sources[member.source].is_null()) {
            None => Ok(()),
            Some(Member { quantity, source, .. }) => Err(Error::Field(format!(
                "field {quantity} is missing: sources[{source}] is a null pointer"
            ))),
        }
    }
}
