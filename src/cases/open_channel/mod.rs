//! The `open-channel` case: sediment that a flume or a river holds in suspension.

mod case;
mod flow;
mod report;

pub use case::read;
