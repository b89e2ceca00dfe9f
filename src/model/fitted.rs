//! What cases and fits build on.

pub use super::coefficient_file::FORMAT;
pub use super::option_table::{fitted_numbers, group_of};
pub use super::sources::FILE_OPTION;
