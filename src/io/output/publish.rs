//! Putting a run's results in place of an earlier run's.

use std::fs::{self, File};
use std::io::{self, Write};

use serde_json::{Map, Value};

use super::{CHECKPOINT, Folder, SUMMARY, entries, snapshot_name};
use crate::io::error::{Error, Result};

impl Folder {
    /// The summary of the run that last finished here, or null.
    pub fn earlier_summary(&self) -> Value {
        let summary = fs::read(self.path.join(SUMMARY)).unwrap_or_default();
        serde_json::from_slice(&summary).unwrap_or_default()
    }

    /// Writes the files and the summary, in place of an earlier run's. The checkpoint stays if it
    /// is this run's. Any other file in the way is renamed; the result says which.
    pub fn publish(
        &mut self,
        mut files: Vec<(String, Vec<u8>)>,
        mut summary: Map<String, Value>,
        owns_checkpoint: bool,
    ) -> Result<Vec<String>> {
        let mut kept: Vec<_> = self.snapshots().into_iter().map(snapshot_name).collect();
        kept.extend(owns_checkpoint.then(|| CHECKPOINT.into()));
        self.staged.extend(files.iter().map(|file| file.0.clone()));
        summary.insert("files".into(), [&self.staged[..], &kept].concat().into());
        self.staged.push(SUMMARY.into());
        files.push((SUMMARY.into(), format!("{:#}\n", Value::Object(summary)).into_bytes()));
        self.replace_with(&files, &kept).map_err(|error| {
            Error::in_file(&self.path, format!("cannot write the results: {error}"))
        })
    }

    fn replace_with(
        &self,
        files: &[(String, Vec<u8>)],
        kept: &[String],
    ) -> io::Result<Vec<String>> {
        // A full disk shows here, while the earlier results are still whole.
        for (name, bytes) in files {
            let mut file = File::create(self.partial(name))?;
            file.write_all(bytes)?;
            file.sync_all()?;
        }
        self.remove_earlier_run(kept)?;
        let mut notes = Vec::new();
        for name in &self.staged {
            let path = self.path.join(name);
            if path.exists() {
                let mut spare = (1..).map(|number| format!("{name}.{number}.bak"));
                let spare = spare.find(|spare| !self.path.join(spare).exists()).unwrap_or_default();
                fs::rename(&path, self.path.join(&spare))?;
                notes.push(format!("{name} was in the way, and is now {spare}"));
            }
            fs::rename(self.partial(name), path)?;
        }
        Ok(notes)
    }

    fn remove_earlier_run(&self, kept: &[String]) -> io::Result<()> {
        let summary = self.earlier_summary();
        let listed = summary["files"].as_array();
        if listed.is_some() {
            fs::remove_file(self.path.join(SUMMARY))?;
        }
        let is_earlier = |name: &String| {
            name == CHECKPOINT
                || listed.is_some_and(|listed| listed.iter().any(|file| file == name))
        };
        // Matching the folder's own entries keeps a listed path from reaching outside it.
        let earlier = entries(&self.path).into_iter().filter(is_earlier);
        earlier
            .filter(|name| !kept.contains(name))
            .try_for_each(|name| fs::remove_file(self.path.join(name)))
    }
}
