//! Why a case cannot be read or run.

use std::fmt::Display;
use std::path::Path;

/// One of the library's errors, after the file, line or step in which it arose.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{places}{cause}")]
pub struct Error {
    /// From the outermost in, each followed by a colon.
    places: String,
    cause: crate::Error,
}

impl Error {
    /// A case that cannot be run as it is written.
    pub(crate) fn case(cause: impl Display) -> Self {
        crate::Error::Case(cause.to_string()).into()
    }

    /// A file that cannot be read or written, or that is damaged.
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::from(crate::Error::File(cause.to_string())).within(path.display())
    }

    /// The same, for one line of it.
    pub(crate) fn on_line(path: &Path, line: usize, cause: impl Display) -> Self {
        Self::from(crate::Error::File(cause.to_string())).within_line(path, line)
    }

    /// The same error, with this place before its message.
    pub(crate) fn within(self, place: impl Display) -> Self {
        Self { places: format!("{place}: {}", self.places), ..self }
    }

    pub(crate) fn within_line(self, path: &Path, line: usize) -> Self {
        self.within(format!("{}, line {line}", path.display()))
    }

    /// The same error, with what to do about it after its message.
    pub(crate) fn with_advice(mut self, advice: impl Display) -> Self {
        message_of(&mut self.cause).push_str(&format!("; {advice}"));
        self
    }

    /// Whether the system refused memory or threads.
    pub(crate) fn is_for_resources(&self) -> bool {
        matches!(self.cause, crate::Error::Resource(_))
    }

    /// The library's error of the same kind, with the places in its message.
    // Not `From`: a second conversion into that type would break inference in callers' closures.
    pub(crate) fn flatten(mut self) -> crate::Error {
        message_of(&mut self.cause).insert_str(0, &self.places);
        self.cause
    }
}

impl From<crate::Error> for Error {
    fn from(cause: crate::Error) -> Self {
        Self { places: String::new(), cause }
    }
}

fn message_of(error: &mut crate::Error) -> &mut String {
    use crate::Error::*;
    match error {
        Argument(message)
        | Option(message)
        | Field(message)
        | Value { cause: message, .. }
        | Resource(message)
        | Case(message)
        | File(message)
        | Diverged(message) => message,
    }
}

/// The result of reading or running a case.
pub type Result<T> = std::result::Result<T, Error>;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_keeps_its_kind_through_places_and_advice() {
        let error = Error::from(crate::Error::Resource("no memory".into()));
        let error = error.within("step 3").with_advice("use fewer").within("St 5");
        let message = "St 5: step 3: no memory; use fewer";
        assert_eq!(error.to_string(), message);
        assert_eq!(error.flatten(), crate::Error::Resource(message.into()));

        let error = Error::on_line(Path::new("a.csv"), 7, "no number");
        assert_eq!(error.flatten(), crate::Error::File("a.csv, line 7: no number".into()));
    }
}
