//! Reading a case's keys: each one checked, and recorded with its default.
//!
//! No call fails. The first fault is kept for [`Keys::finish`], which puts a misspelt key before
//! it, since that is the likely cause of a missing one.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::rules::Rule;
use super::source::Given;
use crate::io::{Error, Result, nearest};

pub struct Keys {
    given: Vec<Given>,
    /// Every key that was asked for.
    valid: Vec<String>,
    resolved: Table,
    fault: Option<Error>,
    /// The files that the keys name.
    pub files: Vec<PathBuf>,
}

impl Keys {
    pub fn new(given: Vec<Given>) -> Self {
        Self { given, valid: Vec::new(), resolved: Table::new(), fault: None, files: Vec::new() }
    }

    fn find(&self, key: &str) -> Option<&Given> {
        self.given.iter().find(|given| given.key == key && given.value.as_str() != Some(""))
    }

    pub fn is_given(&self, key: &str) -> bool {
        self.find(key).is_some()
    }

    /// The value of a key that may be left out.
    pub fn optional<R: Rule>(&mut self, key: &str, rule: R) -> Option<R::Output> {
        let value = self.unrecorded(key, rule)?;
        self.record(key, R::write(&value));
        Some(value)
    }

    /// The same for a key that the resolved case gives in another form.
    pub fn unrecorded<R: Rule>(&mut self, key: &str, rule: R) -> Option<R::Output> {
        self.valid.push(key.into());
        let given = self.find(key)?;
        let Some(value) = rule.read(&given.value, Path::new(&given.folder)) else {
            let shown: String = given.value.to_string().chars().take(80).collect();
            self.refuse(key, format!("cannot be {shown}; it takes {}", rule.describe()));
            return None;
        };
        self.files.extend(R::files(&value));
        Some(value)
    }

    /// The value of a key that has a default.
    pub fn or<R: Rule>(&mut self, key: &str, rule: R, default: R::Output) -> R::Output {
        self.optional(key, rule).unwrap_or_else(|| {
            self.record(key, R::write(&default));
            default
        })
    }

    /// The value of a key that the setting `needed_by` cannot do without.
    pub fn required<R: Rule>(&mut self, key: &str, rule: R, needed_by: &str) -> R::Output
    where
        R::Output: Default,
    {
        self.optional(key, rule).unwrap_or_else(|| {
            self.refuse(key, format!("is missing; {needed_by} needs it"));
            R::Output::default()
        })
    }

    /// Refuses keys that are valid only under another setting.
    pub fn exclude(&mut self, keys: &[&str], reason: &str) {
        for &key in keys {
            self.valid.push(key.into());
            if self.find(key).is_some() {
                self.refuse(key, format!("cannot be given {reason}; `--set {key}=` removes it"));
            }
        }
    }

    /// The keys that were given in a table, without its name.
    pub fn under(&self, table: &str) -> Vec<String> {
        let inner = |given: &Given| Some(given.key.strip_prefix(table)?.strip_prefix('.')?.into());
        self.given.iter().filter_map(inner).collect()
    }

    /// Makes a key one that a misspelt key can be near.
    pub fn allow(&mut self, key: String) {
        self.valid.push(key);
    }

    /// Keeps a fault, unless there already is one. `cause` continues a sentence about the key.
    pub fn refuse(&mut self, key: &str, cause: impl Display) {
        let origin = self.find(key).map(|given| format!("{}: ", given.origin)).unwrap_or_default();
        self.fault.get_or_insert(Error::case(format!("{origin}{key} {cause}")));
    }

    /// Refuses a list that has a value twice.
    pub fn refuse_repeats(&mut self, key: &str, values: &[f64]) {
        if (1..values.len()).any(|index| values[..index].contains(&values[index])) {
            self.refuse(key, "has a value twice");
        }
    }

    /// Stops at a fault in a key that decides which others are valid.
    pub fn check(&self) -> Result<()> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    /// Refuses a key that nothing has read, or else the first fault.
    pub fn finish(&self) -> Result<()> {
        let unread = self.given.iter().find(|given| !self.valid.contains(&given.key));
        if let Some(Given { key, origin, .. }) = unread {
            let near = nearest(key, self.valid.iter().map(String::as_str)).unwrap_or_default();
            let message = format!("{origin}: unknown key {key:?}; the nearest valid one is {near}");
            return Err(Error::case(message));
        }
        self.check()
    }

    /// The case as it was read, as TOML.
    pub fn resolved(&self) -> String {
        self.resolved.to_string()
    }

    /// Puts a key in the resolved case.
    pub fn record(&mut self, key: &str, value: Value) {
        let mut names: Vec<_> = key.split('.').collect();
        let last = names.pop().unwrap_or(key);
        let mut table = Some(&mut self.resolved);
        for name in names {
            table = table
                .and_then(|table| table.entry(name).or_insert(Table::new().into()).as_table_mut());
        }
        table.map(|table| table.insert(last.into(), value));
    }
}
