//! The text of a table or a summary.

use std::path::Path;

use super::error::{Error, Result};
use super::file_kind;
use crate::memory::MEBIBYTE;

/// Some 100,000 rows.
const LARGEST_FILE: usize = 16 * MEBIBYTE as usize;

/// A file's text, with every line ended by `\n`.
pub fn read(path: &Path) -> Result<String> {
    if let Some(cause) = file_kind::unreadable(path) {
        return Err(Error::in_file(path, cause));
    }
    crate::text::read(path, LARGEST_FILE).map_err(|cause| Error::in_file(path, cause))
}
