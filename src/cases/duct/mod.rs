//! The `duct` case: particles that deposit from the fully developed flow in a straight duct.

mod case;
mod correlation;
mod flow;
mod report;

pub use case::read;
