//! Input and output: case files, tables of numbers, reports, plots, VTK, and the folder that a run
//! writes.

pub mod case_file;
mod digits;
mod error;
mod file_kind;
pub mod output;
#[cfg(feature = "cli")]
pub mod plot;
mod progress;
pub mod report;
mod spelling;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod vtk;
pub(crate) mod vtk_points;

pub(crate) use digits::rounded_text;
pub use error::{Error, Result};
pub use progress::Progress;
pub(crate) use spelling::nearest;
