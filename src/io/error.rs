//! Why a case cannot be read or run.

use std::fmt::Display;
use std::path::Path;

/// A message for the user, which names the file, line or key at fault.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub String);

impl Error {
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }

    pub(crate) fn on_line(path: &Path, line: usize, cause: impl Display) -> Self {
        Self(format!("{}, line {line}: {cause}", path.display()))
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self(error.to_string())
    }
}

/// The result of reading or running a case.
pub type Result<T> = std::result::Result<T, Error>;

/// The valid name that a user most likely meant. One in the wrong table counts as near.
pub fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name: String = name.to_lowercase().replace('-', "_").chars().take(80).collect();
    let last = |name: &str| name.rsplit('.').next().unwrap_or_default().to_string();
    let likeness = |valid: &str| {
        let (valid, alike) = (valid.replace('-', "_"), strsim::normalized_damerau_levenshtein);
        alike(&name, &valid) + 2.0 * alike(&last(&name), &last(&valid))
    };
    let scored = valid.into_iter().map(|valid| (likeness(valid), valid));
    scored.max_by(|first, second| first.0.total_cmp(&second.0)).map(|best| best.1)
}
