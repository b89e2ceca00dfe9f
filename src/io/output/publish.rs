//! Putting a run's results in place of an earlier run's.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};

use serde_json::{Map, Value};

use super::{CHECKPOINT, Folder, SUMMARY, entries};
use crate::io::error::{Error, Result};

impl Folder {
    /// The summary of the run that last finished here, or null.
    pub fn earlier_summary(&self) -> Value {
        let summary = fs::read(self.path.join(SUMMARY)).unwrap_or_default();
        serde_json::from_slice(&summary).unwrap_or_default()
    }

    /// The entries that it lists, and itself. Matching the folder's own entries keeps a listed path
    /// from reaching outside it.
    pub(super) fn earlier_files(&self) -> Vec<String> {
        let summary = self.earlier_summary();
        let Some(listed) = summary["files"].as_array() else { return Vec::new() };
        let is_listed = |name: &String| *name != SUMMARY && listed.iter().any(|file| file == name);
        let others = entries(&self.path).into_iter().filter(is_listed);
        std::iter::once(SUMMARY.into()).chain(others).collect()
    }

    /// Writes one result, which gets its name with the others. A full disk shows here, while the
    /// earlier results are still whole.
    pub fn write(
        &mut self,
        name: &str,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.staged.push(name.into());
        let written = File::create(self.partial(name)).and_then(|file| {
            let mut writer = BufWriter::new(file);
            contents(&mut writer)?;
            writer.into_inner()?.sync_all()
        });
        written.map_err(|error| self.unwritten(error))
    }

    /// The same for one that is already text.
    pub fn write_bytes(&mut self, name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.write(name, |file| file.write_all(bytes.as_ref()))
    }

    /// Puts what was written, and the summary, in place of an earlier run's. The checkpoint stays if
    /// it is this run's. Any other file in the way is renamed; the result says which.
    pub fn publish(
        &mut self,
        mut summary: Map<String, Value>,
        owns_checkpoint: bool,
    ) -> Result<Vec<String>> {
        let mut own: Vec<_> = self.snapshots().into_iter().map(|(_, name)| name).collect();
        own.extend(owns_checkpoint.then(|| CHECKPOINT.into()));
        summary.insert("files".into(), [&self.staged[..], &own].concat().into());
        self.write(SUMMARY, |file| writeln!(file, "{:#}", Value::Object(summary)))?;
        self.kept.extend(own);
        self.replace().map_err(|error| self.unwritten(error))
    }

    fn unwritten(&self, cause: impl Display) -> Error {
        Error::in_file(&self.path, format!("cannot write the results: {cause}"))
    }

    fn replace(&self) -> io::Result<Vec<String>> {
        let mut earlier = self.earlier_files();
        earlier.retain(|name| name != CHECKPOINT);
        earlier.extend(self.checkpoint().exists().then(|| CHECKPOINT.into()));
        for name in earlier.iter().filter(|name| !self.kept.contains(name)) {
            fs::remove_file(self.path.join(name))?;
        }
        let mut notes = Vec::new();
        for name in &self.staged {
            let (path, partial) = (self.path.join(name), self.partial(name));
            let is_the_same = || fs::read(&path).ok() == fs::read(&partial).ok();
            if path.exists() && !(self.kept.contains(name) && is_the_same()) {
                notes.push(format!("{name} was in the way, and is now {}", self.set_aside(name)?));
            }
            fs::rename(partial, path)?;
        }
        Ok(notes)
    }
}
