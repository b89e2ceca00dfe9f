//! The reference data that lie beside the repository.

use std::path::{Path, PathBuf};

/// A file of the reference data. A test that asks for one is marked as ignored.
pub fn shared(file: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(file);
    assert!(path.is_file(), "../shared/data/{file} is absent");
    path
}
