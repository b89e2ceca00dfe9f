//! The library's one error type.

/// Why a call was refused. A refused call has written nothing.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument that is not a particle's value: a null pointer, a negative count.
    #[error("{0}")]
    Argument(String),
    /// An unknown option, or a value that the option does not take.
    #[error("{0}")]
    Option(String),
    /// A missing, repeated, unknown or badly laid out field.
    #[error("{0}")]
    Field(String),
    /// A value that no particle or flow can have.
    #[error("particle {index} (counting from 0{}): {cause}", id_note(*.id))]
    Value {
        /// The particle's place in the call.
        index: usize,
        /// The particle's id, where the call has one.
        id: Option<i64>,
        /// The quantity, its value and the rule that it breaks.
        cause: String,
    },
    /// The system refused threads or memory.
    #[error("{0}")]
    Resource(String),
    /// A case that cannot be run as it is written.
    #[error("{0}")]
    Case(String),
    /// A file that cannot be read or written, or that is damaged.
    #[error("{0}")]
    File(String),
    /// A simulation whose velocity has grown without bound. Unlike the others, it has changed.
    #[error("{0}")]
    Diverged(String),
}

fn id_note(id: Option<i64>) -> String {
    id.map(|id| format!(", id {id}")).unwrap_or_default()
}

/// The result of a call that can be refused.
pub type Result<T> = std::result::Result<T, Error>;
