//! The processes that share a grid. A serial run is the case of one.
//!
//! Every rank makes the same calls in the same order, from the thread that called the engine.

use std::ops::{Deref, Range};
use std::sync::Arc;

use crate::error::Result;

/// What the engine needs of MPI.
pub trait Network: Send + Sync {
    /// This process's number, from 0.
    fn rank(&self) -> usize;
    /// How many there are.
    fn count(&self) -> usize;
    /// How many share this machine's memory.
    fn count_on_this_machine(&self) -> usize;
    /// Sends to one rank while it receives from another. Either may be this one. An empty list
    /// is no message.
    fn exchange(&self, to: usize, sent: &[f64], from: usize, received: &mut [f64]);
    /// Replaces each value with its sum over the ranks. All get the same bits.
    fn sum(&self, values: &mut [f64]);
    /// The largest of the ranks' values, none of which is NaN.
    fn max(&self, value: f64) -> f64;
    /// Whether a rank may have threads beside the one that uses the network.
    fn allows_threads(&self) -> bool {
        true
    }
    /// An error if this thread may not use the network now. It asks no other rank.
    fn check(&self) -> Result<()> {
        Ok(())
    }
}

/// The network of a serial run.
struct Serial;

impl Network for Serial {
    fn rank(&self) -> usize {
        0
    }
    fn count(&self) -> usize {
        1
    }
    fn count_on_this_machine(&self) -> usize {
        1
    }
    fn exchange(&self, _: usize, sent: &[f64], _: usize, received: &mut [f64]) {
        received.copy_from_slice(sent);
    }
    fn sum(&self, _: &mut [f64]) {}
    fn max(&self, value: f64) -> f64 {
        value
    }
}

/// A network, with the patterns that are built on it.
#[derive(Clone)]
pub struct Ranks(pub Arc<dyn Network>);

impl Default for Ranks {
    fn default() -> Self {
        Self(Arc::new(Serial))
    }
}

impl Deref for Ranks {
    type Target = dyn Network;
    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl Ranks {
    /// Whether this is the rank that writes what only one should.
    pub fn is_first(&self) -> bool {
        self.rank() == 0
    }

    /// A rank's part of `total` things. Parts differ by one at most.
    pub fn share(&self, total: usize, rank: usize) -> Range<usize> {
        let start = |rank: usize| (total as u128 * rank as u128 / self.count() as u128) as usize;
        start(rank)..start(rank + 1)
    }

    /// The rank whose share of `total` things has the one at `index`.
    pub fn holder(&self, total: usize, index: usize) -> usize {
        (((index as u128 + 1) * self.count() as u128 - 1) / total as u128) as usize
    }

    /// The ranks `distance` above and below this one, on a ring.
    pub(crate) fn around(&self, distance: usize) -> (usize, usize) {
        let (rank, count) = (self.rank(), self.count());
        ((rank + distance) % count, (rank + count - distance % count) % count)
    }

    pub(crate) fn pass_up(&self, sent: &[f64], from_below: &mut [f64]) {
        let (above, below) = self.around(1);
        self.exchange(above, sent, below, from_below);
    }

    pub(crate) fn pass_down(&self, sent: &[f64], from_above: &mut [f64]) {
        let (above, below) = self.around(1);
        self.exchange(below, sent, above, from_above);
    }

    /// Sends each rank its part of `sent`, and puts what each sends in its part of `received`.
    pub(crate) fn all_to_all(
        &self,
        (sent, sent_part): (&[f64], impl Fn(usize) -> Range<usize>),
        (received, received_part): (&mut [f64], impl Fn(usize) -> Range<usize>),
    ) {
        for (to, from) in (0..self.count()).map(|distance| self.around(distance)) {
            self.exchange(to, &sent[sent_part(to)], from, &mut received[received_part(from)]);
        }
    }
}
