//! The processes that share a grid. A serial run is the case of one.
//!
//! Every rank makes the same calls in the same order, from the thread that called the engine.

use std::ops::{Deref, Range};
use std::sync::Arc;

use crate::error::{Error, Result};

/// What the engine needs of MPI.
pub trait Network: Send + Sync {
    /// This process's number, from 0.
    fn rank(&self) -> usize;
    /// How many there are.
    fn count(&self) -> usize;
    /// How many share this machine's memory.
    fn count_on_this_machine(&self) -> usize;
    /// Sends to one rank while it receives from another. Either may be this one.
    fn exchange(&self, to: usize, sent: &[f64], from: usize, received: &mut [f64]);
    /// Replaces each value with its sum over the ranks. All get the same bits.
    fn sum(&self, values: &mut [f64]);
    /// The largest of the ranks' values, none of which is NaN.
    fn max(&self, value: f64) -> f64;
}

/// The network of a serial run.
pub struct Alone;

impl Network for Alone {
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
        Self(Arc::new(Alone))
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

    /// Whether it holds on some rank.
    pub fn any(&self, condition: bool) -> bool {
        self.max(f64::from(condition)) > 0.0
    }

    /// The text that one rank has, on all of them.
    pub fn broadcast(&self, text: &str, from: usize) -> String {
        let own = if self.rank() == from { text } else { "" };
        let mut bytes: Vec<_> = own.bytes().map(f64::from).collect();
        bytes.resize(self.max(own.len() as f64) as usize, 0.0);
        self.sum(&mut bytes);
        String::from_utf8_lossy(&bytes.iter().map(|&byte| byte as u8).collect::<Vec<_>>()).into()
    }

    /// Gives every rank the error of the lowest one that failed, so that none waits for another.
    pub fn agree<T>(&self, result: Result<T>) -> Result<T> {
        let behind = if result.is_err() { self.count() - self.rank() } else { 0 };
        let failed = self.count() - self.max(behind as f64) as usize;
        if failed == self.count() || self.count() == 1 {
            return result;
        }
        let kinds = [Error::Argument, Error::Resource, Error::File, Error::Case, Error::Diverged];
        let error = result.err().filter(|_| self.rank() == failed);
        let message = error.as_ref().map(Error::to_string).unwrap_or_default();
        let kind = kinds.iter().position(|kind| Some(kind(message.clone())) == error);
        Err(kinds[self.max(kind.unwrap_or(0) as f64) as usize](self.broadcast(&message, failed)))
    }
}
