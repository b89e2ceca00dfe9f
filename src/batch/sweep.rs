//! Two passes over some particles: the first tests every rule, and only then does the second write.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::binding::{Binding, Streams};
use super::block::Block;
use super::deferral::Queue;
use super::kernel::Kernel;
use super::quantity::Quantity;
use super::set::Quantities;
use crate::error::Result;
use crate::simd::{Real, Task};

/// From this many particles on, a call's fields do not stay in the cache between its passes.
const BEYOND_CACHE: usize = 1 << 16;
/// How many particles ahead the memory is asked for.
const LOOKAHEAD: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Passes {
    Check,
    Write,
    /// One thread makes both with one block, since clearing it is much of a small call's cost.
    Both,
}

/// Sweeps that run at the same time must have separate ranges of particles.
pub struct Sweep<'a, K> {
    pub kernel: &'a K,
    pub binding: &'a Binding<'a>,
    pub particles: Range<usize>,
    pub passes: Passes,
}

impl<K: Kernel> Task for Sweep<'_, K> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<R: Real, const N: usize>(self) -> Result<()> {
        let mut block = Block::<N>::new(Quantities::NONE);
        self.binding.introduce(&mut block);
        if N == 1 {
            return self.one_by_one::<R, N>(&mut block);
        }
        let mut streams = Streams::new();
        if self.binding.particles.len() >= BEYOND_CACHE {
            self.binding.find_streams(&mut streams);
        }
        // Particles that fit in the block are copied in once.
        let stays = self.passes == Passes::Both && self.particles.len() <= N;
        if self.passes != Passes::Write {
            self.check::<R, N>(&mut block, stays)?;
        }
        if self.passes != Passes::Check {
            self.write::<R, N>(&mut block, &streams, stays);
        }
        Ok(())
    }
}

impl<K: Kernel> Sweep<'_, K> {
    #[inline(always)]
    fn one_by_one<R: Real, const N: usize>(&self, block: &mut Block<N>) -> Result<()> {
        let Self { kernel, binding, ref particles, passes } = *self;
        if passes != Passes::Write {
            for particle in particles.clone() {
                binding.gather_one(particle, block);
                kernel.check::<R>(&mut block.row::<true>(0));
                block.verdict(particle)?;
            }
        }
        if passes != Passes::Check {
            for particle in particles.clone() {
                if passes != Passes::Both || particles.len() > 1 {
                    binding.gather_one(particle, block);
                }
                kernel.apply::<R>(&mut block.row::<false>(0));
                // SAFETY: the particle is of this sweep's range.
                unsafe { binding.scatter_one(particle, block) };
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn check<R: Real, const N: usize>(&self, block: &mut Block<N>, stays: bool) -> Result<()> {
        let Self { kernel, binding, ref particles, .. } = *self;
        let mut stale = Quantities::ALL;
        // Every integer is valid, so this pass leaves them unread.
        let mut unread = Quantities::NONE;
        if !stays && !kernel.check_draws_noise() {
            unread = Quantities::of(&[Quantity::Id, Quantity::Step]);
        }
        for first in particles.clone().step_by(N) {
            let some = first..particles.end.min(first + N);
            binding.gather(stale.without(unread), some.clone(), block);
            stale = binding.layout.varying;
            for offset in groups::<R, N>(some.len()) {
                kernel.check::<R>(&mut block.row::<true>(offset));
            }
            if !block.is_valid() {
                binding.gather(unread, some, block);
                return block.verdict(first);
            }
        }
        Ok(())
    }

    /// One loop serves the particles in their order and those that were deferred, so that the
    /// formula is compiled once.
    #[inline(always)]
    fn write<R: Real, const N: usize>(&self, block: &mut Block<N>, streams: &Streams, stays: bool) {
        let Self { kernel, binding, ref particles, .. } = *self;
        let mut stale = Quantities::ALL;
        let (mut queue, mut gathered) = (Queue::default(), ArrayVec::<usize, N>::new());
        let (mut next, mut emptying) = (particles.start, false);
        loop {
            let some = next..particles.end.min(next + N);
            if !emptying && (some.is_empty() || !queue.has_room_for(N)) {
                queue.sort();
                emptying = true;
            }
            emptying &= !queue.is_empty();
            let mut length = some.len();
            if emptying {
                queue.take(&mut gathered);
                binding.gather_each(&gathered, block);
                length = gathered.len();
            } else if some.is_empty() {
                return;
            } else if !stays {
                binding.gather(stale, some.clone(), block);
                stale = binding.layout.varying;
            }

            block.allow_deferral(!emptying);
            for offset in groups::<R, N>(length) {
                for stream in streams {
                    stream.prefetch(next + offset + LOOKAHEAD, R::LANES);
                }
                kernel.apply::<R>(&mut block.row::<false>(offset));
            }

            if emptying {
                let pairs: ArrayVec<_, N> = gathered.iter().copied().enumerate().collect();
                // SAFETY: only particles of this sweep's range are queued.
                unsafe { binding.scatter_each(&pairs, block) };
                continue;
            }
            next = some.end;
            // SAFETY: these particles are of this sweep's range.
            unsafe {
                if block.has_deferred() {
                    self.scatter_or_defer(some, block, &mut queue);
                } else {
                    binding.scatter(some, block);
                }
            }
        }
    }

    /// # Safety
    /// No other thread is working on `some`.
    #[inline(never)]
    unsafe fn scatter_or_defer<const N: usize>(
        &self,
        some: Range<usize>,
        block: &mut Block<N>,
        queue: &mut Queue,
    ) {
        let mut finished = ArrayVec::<_, N>::new();
        for (place, particle) in some.enumerate() {
            match block.deferral(place) {
                Some((region, cost)) => queue.push(particle, region, cost),
                None => finished.push((place, particle)),
            }
        }
        // SAFETY: the caller's promise.
        unsafe { self.binding.scatter_each(&finished, block) };
    }
}

/// Where each group of lanes starts, in a block that holds `length` particles.
#[inline(always)]
fn groups<R: Real, const N: usize>(length: usize) -> impl Iterator<Item = usize> {
    (0..length.div_ceil(R::LANES).min(N / R::LANES)).map(|group| group * R::LANES)
}
