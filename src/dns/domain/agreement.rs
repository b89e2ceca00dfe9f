//! Making every rank reach the same decision, so that none waits for another that has given up.

use std::hash::Hash;

use super::ranks::Ranks;
use crate::error::{Error, Result};

/// The errors that keep their kind between ranks. Any other arrives as the first.
const KINDS: [fn(String) -> Error; 7] = [
    Error::Argument,
    Error::Option,
    Error::Field,
    Error::Resource,
    Error::File,
    Error::Case,
    Error::Diverged,
];

impl Ranks {
    /// Whether it holds on some rank.
    pub fn any(&self, condition: bool) -> bool {
        self.max(f64::from(condition)) > 0.0
    }

    /// The few bytes that one rank has, on all of them.
    pub fn broadcast(&self, bytes: &[u8], from: usize) -> Vec<u8> {
        let own = if self.rank() == from { bytes } else { &[] };
        let mut numbers: Vec<_> = own.iter().copied().map(f64::from).collect();
        numbers.resize(self.max(own.len() as f64) as usize, 0.0);
        self.sum(&mut numbers);
        numbers.into_iter().map(|byte| byte as u8).collect()
    }

    /// Gives every rank the error of the lowest one that failed. It names any rank but the first.
    pub fn agree<T>(&self, result: Result<T>) -> Result<T> {
        let behind = if result.is_err() { self.count() - self.rank() } else { 0 };
        let failed = self.count() - self.max(behind as f64) as usize;
        if failed == self.count() || self.count() == 1 {
            return result;
        }
        let error = result.err().filter(|_| self.rank() == failed);
        let message = error.as_ref().map(Error::to_string).unwrap_or_default();
        let kind = KINDS.iter().position(|kind| Some(kind(message.clone())) == error);
        let kind = KINDS[self.max(kind.unwrap_or(0) as f64) as usize];
        let message = self.broadcast(message.as_bytes(), failed);
        let place = if failed > 0 { format!("on rank {failed}: ") } else { String::new() };
        Err(kind(place + &String::from_utf8_lossy(&message)))
    }

    /// Whether a value is not the same on every rank, by its checksum.
    pub fn differ(&self, value: impl Hash) -> bool {
        let mut hasher = crc32fast::Hasher::new();
        value.hash(&mut hasher);
        let own = f64::from(hasher.finalize());
        self.max(own) != -self.max(-own)
    }
}
