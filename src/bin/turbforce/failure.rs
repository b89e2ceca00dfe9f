//! What ends the command, with a message for the user.

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
