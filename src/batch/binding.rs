//! A layout with its addresses, and its traffic with a block.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::block::Block;
use super::layout::{Layout, Member};
use super::quantity::Quantity;
use super::set::Quantities;
use crate::error::Result;
use crate::simd::Strided;

/// Fields that are known to hold `particles`.
pub struct Binding<'a> {
    pub layout: &'a Layout,
    sources: &'a [*mut u8],
    pub particles: Range<usize>,
    repeats_ids: bool,
}

// SAFETY: only addresses; the callers of `scatter` keep threads to their own particles.
unsafe impl Sync for Binding<'_> {}

impl<'a> Binding<'a> {
    /// # Safety
    /// From these sources, each member holds `particles`, as [`super::Field::from_raw_parts`] asks.
    #[inline(always)]
    pub unsafe fn new(layout: &'a Layout, sources: &'a [*mut u8], particles: Range<usize>) -> Self {
        let mut binding = Self { layout, sources, particles, repeats_ids: false };
        binding.repeats_ids = binding.particles.len() > 1 && binding.ends_share_their_noise();
        binding
    }

    /// Whether the first two particles have the same id and step, or the last two. That finds ids
    /// that were never set, at no cost.
    fn ends_share_their_noise(&self) -> bool {
        let keys = Quantities::of(&[Quantity::Id, Quantity::Step]);
        let is_repeated = |first: usize, key| {
            let mut pair = [0f64; 2];
            // SAFETY: the field holds these particles, and no thread has started on them.
            unsafe { self.component(key, 0).gather(first, &mut pair) };
            pair[0].to_bits() == pair[1].to_bits()
        };
        self.layout.present.among(keys) == keys
            && [self.particles.start, self.particles.end - 2]
                .iter()
                .any(|&first| self.layout.inputs_of(keys).all(|key| is_repeated(first, key)))
    }

    #[inline(always)]
    pub fn check_outputs_differ(&self) -> Result<()> {
        self.layout.check_outputs_differ(|member| self.component(member, 0).start)
    }

    #[inline(always)]
    fn component(&self, member: &Member, component: usize) -> Strided {
        let offset = member.offset.wrapping_add(component as isize * member.component_stride);
        let start = self.sources[member.source].wrapping_offset(offset);
        Strided { start, stride: member.stride, element: member.element }
    }

    /// Describes the call to `block`.
    #[inline(always)]
    pub fn introduce<const N: usize>(&self, block: &mut Block<N>) {
        block.describe(self.layout.present, self.layout.single, self.repeats_ids);
    }

    /// Copies in these particles. The rest of the block repeats the last one, so that idle lanes
    /// hold valid values.
    #[inline(always)]
    pub fn gather<const N: usize>(
        &self,
        quantities: Quantities,
        particles: Range<usize>,
        block: &mut Block<N>,
    ) {
        let (first, length) = (particles.start, particles.len());
        assert!(length > 0 && first >= self.particles.start && particles.end <= self.particles.end);
        for member in self.layout.inputs_of(quantities) {
            for (index, column) in block.columns_mut(member.quantity).iter_mut().enumerate() {
                // SAFETY: the field holds these particles, and each thread takes its own. A
                // whole block has a constant length, which the compiler unrolls.
                unsafe {
                    if length == N {
                        self.component(member, index).gather(first, column);
                    } else {
                        self.component(member, index).gather(first, &mut column[..length]);
                        let last = column[length - 1];
                        column[length..].fill(last);
                    }
                }
            }
        }
    }

    /// Copies out these particles.
    ///
    /// # Safety
    /// No other thread is working on them.
    #[inline(always)]
    pub unsafe fn scatter<const N: usize>(&self, particles: Range<usize>, block: &mut Block<N>) {
        let (first, length) = (particles.start, particles.len());
        assert!(length > 0 && first >= self.particles.start && particles.end <= self.particles.end);
        for member in &self.layout.outputs {
            for (index, column) in block.columns_mut(member.quantity).iter().enumerate() {
                // SAFETY: the field holds these writable particles, and they are the caller's.
                unsafe {
                    if length == N {
                        self.component(member, index).scatter(first, column);
                    } else {
                        self.component(member, index).scatter(first, &column[..length]);
                    }
                }
            }
        }
    }

    /// Copies in every input of one particle.
    #[inline(always)]
    pub fn gather_one<const N: usize>(&self, particle: usize, block: &mut Block<N>) {
        assert!(self.particles.contains(&particle));
        for member in &self.layout.inputs {
            let (first, columns) = (self.component(member, 0), block.columns_mut(member.quantity));
            // SAFETY: the field holds this particle, and each thread takes its own.
            unsafe { first.gather_components(particle, member.component_stride, columns) };
        }
    }

    /// # Safety
    /// No other thread is working on this particle.
    #[inline(always)]
    pub unsafe fn scatter_one<const N: usize>(&self, particle: usize, block: &mut Block<N>) {
        assert!(self.particles.contains(&particle));
        for member in &self.layout.outputs {
            let (first, columns) = (self.component(member, 0), block.columns_mut(member.quantity));
            // SAFETY: the field holds this writable particle, and it is the caller's.
            unsafe { first.scatter_components(particle, member.component_stride, columns) };
        }
    }

    /// As [`Self::gather`], for what varies among particles that lie apart.
    #[inline(never)]
    pub fn gather_each<const N: usize>(&self, particles: &[usize], block: &mut Block<N>) {
        assert!(particles.iter().all(|particle| self.particles.contains(particle)));
        for member in self.layout.inputs_of(self.layout.varying) {
            for (index, column) in block.columns_mut(member.quantity).iter_mut().enumerate() {
                // SAFETY: the field holds these particles, and each thread takes its own.
                unsafe { self.component(member, index).gather_each(particles, column) };
                let last = column[particles.len() - 1];
                column[particles.len()..].fill(last);
            }
        }
    }

    /// Copies out some of a block: each pair is a place in it, and that particle's index.
    ///
    /// # Safety
    /// No other thread is working on those particles.
    #[inline(never)]
    pub unsafe fn scatter_each<const N: usize>(
        &self,
        pairs: &[(usize, usize)],
        block: &mut Block<N>,
    ) {
        assert!(pairs.iter().all(|(_, particle)| self.particles.contains(particle)));
        for member in &self.layout.outputs {
            for (index, column) in block.columns_mut(member.quantity).iter().enumerate() {
                // SAFETY: the field holds these writable particles, and they are the caller's.
                unsafe { self.component(member, index).scatter_each(pairs, column) };
            }
        }
    }

    /// Fills `streams` with one column for each run of memory that the particles' values fill.
    pub fn find_streams(&self, streams: &mut Streams) {
        for member in self.layout.inputs_of(self.layout.varying).chain(&self.layout.outputs) {
            for index in 0..member.quantity.components() {
                let column = self.component(member, index);
                if !streams.iter().any(|stream| stream.interleaves(&column)) {
                    // Beyond so many, more hints would only wait for each other.
                    let _ = streams.try_push(column);
                }
            }
        }
    }
}

pub type Streams = ArrayVec<Strided, 48>;
