//! Where a model's coefficients come from: options, else a file, else the paper.

use std::path::Path;

use super::coefficient_file;
use super::option_table::fitted_numbers;
use super::settings::Settings;
use crate::error::Result;
use crate::options::{Entry, Slot};

#[derive(Debug, Clone, Default)]
pub struct Sources {
    file: Option<String>,
    /// The options that were set. A file leaves them be, so that the order does not matter.
    named: Vec<&'static str>,
}

pub static FILE_OPTION: Entry<Sources> = Entry {
    name: "coefficient_file",
    meaning: "The coefficients and fitted range that `turbforce fit` wrote, read when this is set. \
              One that is set by its own option overrules the file.",
    slot: |sources| Slot::Path(&mut sources.file),
};

impl Sources {
    pub fn note(&mut self, option: &'static str) {
        if !self.named.contains(&option) {
            self.named.push(option);
        }
    }

    /// Puts a file's numbers in place of an earlier file's.
    pub fn load(&mut self, path: &str, settings: &mut Settings) -> Result<()> {
        FILE_OPTION.set(self, path)?;
        let loaded = self.file.as_ref().map(|path| coefficient_file::read(Path::new(path)));
        let loaded = loaded.transpose()?.unwrap_or_default();
        fitted_numbers()
            .filter(|entry| !self.named.contains(&entry.name))
            .try_for_each(|entry| entry.set(settings, &entry.get(&loaded)))
    }
}
