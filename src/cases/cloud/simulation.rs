//! What a case of the force model is, once it has been read.

use crate::io::report::Report;
use crate::io::{Progress, Result};
use crate::tracker::profile::Profile;

/// A case whose input has been read and checked.
pub trait Simulation: Sync {
    /// Runs on the current thread pool.
    fn run(&self, progress: &dyn Progress) -> Result<Report>;

    /// The tabulated flow that it runs in, which the run describes and draws.
    fn profile(&self) -> Option<&Profile> {
        None
    }
}
