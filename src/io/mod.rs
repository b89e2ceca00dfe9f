//! Input and output: case files, tables of numbers, reports, and the folder that a run writes.

pub mod case_file;
mod error;
pub mod output;
mod progress;
pub mod report;
pub(crate) mod table;
pub(crate) mod text;

pub(crate) use error::nearest;
pub use error::{Error, Result};
pub use progress::Progress;
