//! A case's text, from a file or built in, with the changes that the command line makes.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::built_in::BUILT_IN;
use crate::io::{Error, Result, nearest};
use crate::memory;
use crate::options::quoted;
use crate::text::{self, LONGEST_TEXT};

/// A case has under 200.
const MOST_KEYS: usize = 1000;
/// In letters. No valid key is near it, and each key of a table repeats the table's name.
const LONGEST_KEY: usize = 120;
/// Bounds what parsing takes for each byte of TOML.
const GROWTH: u64 = 1024;

/// One key of a case, before anything has read it.
#[derive(Debug, Clone)]
pub struct Given {
    /// With the names of its tables, joined by dots.
    pub key: String,
    pub value: Value,
    /// The file that gave it, or `--set`.
    pub origin: String,
    /// What a relative path in it starts from.
    pub folder: PathBuf,
}

/// A case as the user gave it.
#[derive(Debug, Clone)]
pub struct Source {
    /// The built-in name, or the file's without its extension.
    pub name: String,
    pub(crate) given: Vec<Given>,
}

impl Source {
    /// The file `case` if there is one, or else the built-in case of that name.
    pub fn open(case: &Path) -> Result<Self> {
        let name = case.to_string_lossy();
        let is_file = case.exists() && !case.is_dir();
        if is_file || case.extension().is_some() || case.components().count() > 1 {
            let text =
                text::read(case, LONGEST_TEXT).map_err(|cause| Error::in_file(case, cause))?;
            return Self::parse(&text, case);
        }
        Self::parse(built_in(&name)?, case)
    }

    /// A case from its TOML text. `path` names it in messages, and anchors its relative paths.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        check_length(text, path)?;
        require_room(text)?;
        let table: Table = text.parse().map_err(|error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            let line = before.matches('\n').count();
            let shown: String =
                text.lines().nth(line).unwrap_or_default().chars().take(80).collect();
            Error::case(format!("{}, in `{}`", error.message(), shown.trim()))
                .within_line(path, line + 1)
        })?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut source = Self { name, given: Vec::new() };
        let keys = flatten("", Value::Table(table));
        if keys.len() > MOST_KEYS {
            return Err(Error::case(format!("it has over {MOST_KEYS} keys")).within(path.display()));
        }
        for (key, value) in keys {
            let folder = path.parent().unwrap_or(path).to_path_buf();
            source.given.push(Given { key, value, origin: path.display().to_string(), folder });
        }
        Ok(source)
    }

    /// Replaces a key. Text needs no quotes, and an empty value restores the default.
    pub fn set(&mut self, key: &str, value: &str) {
        if value.is_empty() && self.given.iter().any(|given| given.key == key) {
            return self.given.retain(|given| given.key != key);
        }
        for (key, value) in flatten(key, loose_value(value)) {
            self.given.retain(|given| given.key != key);
            self.given.push(Given { key, value, origin: "--set".into(), folder: PathBuf::new() });
        }
    }
}

pub fn check_length(text: &str, path: &Path) -> Result<()> {
    text::check_length(text.len(), LONGEST_TEXT)
        .map_err(|cause| Error::case(cause).within(path.display()))
}

/// An error unless there is the memory to parse this text. One that is too long is never parsed.
pub fn require_room(text: &str) -> crate::Result<()> {
    let length = if text.len() > LONGEST_TEXT { 0 } else { text.len() };
    memory::require(GROWTH * length as u64, "reading the case")
}

/// The text of a built-in case.
pub fn built_in(name: &str) -> Result<&'static str> {
    BUILT_IN.iter().find(|case| case.name == name).map(|case| case.text).ok_or_else(|| {
        let near = nearest(name, BUILT_IN.iter().map(|case| case.name)).unwrap_or_default();
        let name = quoted(name);
        Error::case(format!(
            "no built-in case is called {name}; the nearest is {near}, \
             and `turbforce cases` lists them all"
        ))
    })
}

/// A TOML value, or what is left of one after a shell has removed its quotes.
fn loose_value(text: &str) -> Value {
    let text = text.trim();
    text.parse().unwrap_or_else(|_| {
        match text.strip_prefix('[').and_then(|items| items.strip_suffix(']')) {
            Some(items) => items.split(',').map(str::trim).collect::<Vec<_>>().into(),
            None => text.into(),
        }
    })
}

/// Each value that is not a table, under its dotted name.
pub fn flatten(key: &str, value: Value) -> Vec<(String, Value)> {
    let Value::Table(table) = value else { return vec![(key.into(), value)] };
    let joint = if key.is_empty() { "" } else { "." };
    let inner = |name: String| -> String {
        key.chars().chain(joint.chars()).chain(name.chars()).take(LONGEST_KEY).collect()
    };
    table.into_iter().flat_map(|(name, value)| flatten(&inner(name), value)).collect()
}
