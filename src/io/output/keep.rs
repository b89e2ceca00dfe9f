//! The files that replacing an earlier run must not cost.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::{CHECKPOINT, Folder, entries};
use crate::io::error::{Error, Result};

impl Folder {
    /// An error if one of these inputs is a result of the run that this one would replace. The
    /// resolved case names its inputs, and so could not be run again.
    pub fn refuse_replacing(&self, inputs: &[PathBuf]) -> Result<()> {
        let earlier = self.earlier_files();
        let mut names = inputs.iter().flat_map(|input| self.names_of(input));
        names.find(|name| earlier.contains(name)).map_or(Ok(()), |name| {
            Err(Error::in_file(
                &self.path,
                format!(
                    "this run reads {name}, and would replace the run that wrote it; choose another \
                     --out, or read a copy"
                ),
            ))
        })
    }

    /// Keeps a file if it is in the folder. If a result that differs has its name, it is renamed.
    pub fn keep(&mut self, file: &Path) {
        self.kept.extend(self.names_of(file));
    }

    /// Keeps the checkpoint, for a run that writes none. Gives a note if there is one.
    pub fn keep_checkpoint(&mut self) -> Option<String> {
        self.kept.push(CHECKPOINT.into());
        self.checkpoint().exists().then(|| format!("{CHECKPOINT} is a DNS's, and is left in place"))
    }

    /// Renames the checkpoint, for a run that writes its own. Gives a note that says so.
    pub fn set_checkpoint_aside(&self) -> Result<String> {
        let spare =
            self.set_aside(CHECKPOINT).map_err(|it| Error::in_file(&self.checkpoint(), it))?;
        Ok(format!("{CHECKPOINT} was not of this kind of case, and is now {spare}"))
    }

    /// Gives a file the first free name `NAME.N.bak`.
    pub(super) fn set_aside(&self, name: &str) -> io::Result<String> {
        let mut spare = (1..).map(|number| format!("{name}.{number}.bak"));
        let spare = spare.find(|spare| !self.path.join(spare).exists()).unwrap_or_default();
        fs::rename(self.path.join(name), self.path.join(&spare)).map(|()| spare)
    }

    /// The entries of the folder that are this file, by whatever path or link it was given.
    fn names_of(&self, file: &Path) -> Vec<String> {
        let Ok(file) = file.canonicalize() else { return Vec::new() };
        let is_it = |name: &String| self.path.join(name).canonicalize().is_ok_and(|it| it == file);
        entries(&self.path).into_iter().filter(is_it).collect()
    }
}
