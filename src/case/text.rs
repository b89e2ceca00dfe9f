//! The text of a case or a table.

use std::path::Path;

use super::error::{Error, Result};
pub use crate::text::decode;

/// The largest case or table that is read, in MiB: some 100,000 rows.
const LARGEST_FILE: u64 = 16;

/// A file's text, with every line ended by `\n`.
pub fn read(path: &Path) -> Result<String> {
    crate::text::read(path, LARGEST_FILE).map_err(|cause| Error::in_file(path, cause))
}
