//! What a case of the force model is, once it has been read.

use crate::io::report::Report;
use crate::io::{Progress, Result};

/// A case whose input has been read and checked.
pub trait Simulation: Sync {
    /// Runs on the current thread pool.
    fn run(&self, progress: &dyn Progress) -> Result<Report>;
}
