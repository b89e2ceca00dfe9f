//! The `channel` case: particles between two walls, in a given mean flow.

mod case;
mod keys;
mod report;

pub use keys::{read, read_hints};
