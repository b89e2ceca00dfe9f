//! Normal deviates that depend on (seed, id, step) alone.

mod normal;
mod philox;

use crate::simd::{Bits, Real, Vector};

/// Independent draws for one particle and one step. Stored results depend on these numbers.
pub mod stream {
    /// A new particle's first state.
    pub const BIRTH: u64 = 0;
    /// The step itself. An integrator counts on from here through its sub-steps.
    pub const STEP: u64 = 1;
    /// Added to a step's stream for its Brownian motion. No count of sub-steps reaches it.
    pub const BROWNIAN: u64 = 1 << 40;
}

/// A seed, mixed so that no two seeds that a person would choose share a stream.
#[derive(Debug, Clone, Copy)]
pub struct Key(u64);

impl Key {
    pub fn new(seed: u64) -> Self {
        let [low, high, ..] = philox::block([seed, seed >> 32, 0, 0], 0);
        Self(low & u64::from(u32::MAX) | high << 32)
    }
}

/// The noise of one step, for the particle in each lane.
#[derive(Clone, Copy)]
pub struct Noise<R: Real> {
    pub key: Key,
    pub id: R::Bits,
    pub step: R::Bits,
}

impl<R: Real> Noise<R> {
    /// Six independent standard normal deviates.
    #[inline(always)]
    pub fn draw(&self, stream: u64) -> [Vector<R>; 2] {
        let counter = [self.id, self.id.shift_right(32), self.step, self.step.shift_right(32)];
        normal::deviates(philox::block(counter, self.key.0.wrapping_add(stream)))
    }
}
