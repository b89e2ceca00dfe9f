//! How a run tells its caller where it is.

/// Hears from a run, on any thread.
pub trait Progress: Sync {
    /// The run is in its part `stage`, and has done this share of all its work.
    fn advance(&self, stage: &str, done: f64);
}

/// Ignores all progress.
impl Progress for () {
    fn advance(&self, _: &str, _: f64) {}
}
