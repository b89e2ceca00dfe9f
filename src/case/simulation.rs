//! What a case of the force model is, once it has been read.

use super::error::Result;
use super::progress::Progress;
use super::report::Report;

/// A case whose input has been read and checked.
pub trait Simulation: Sync {
    /// Runs on the current thread pool.
    fn run(&self, progress: &dyn Progress) -> Result<Report>;
}
