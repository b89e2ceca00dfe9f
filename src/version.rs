//! The release that this source belongs to.

/// The library's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
