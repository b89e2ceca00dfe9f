//! The `grid-turbulence` case: particles that spread in decaying turbulence. It works in SI units.

mod case;
mod report;

pub use case::read;
