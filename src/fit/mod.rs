//! Refitting the model's forms to finished runs.

mod determination;
mod figure;
mod file;
mod folders;
mod form;
mod form_fit;
mod gather;
mod results;
mod run;
mod table;

use std::path::Path;

use crate::io::output::Folder;
use crate::io::{Error, Result};
pub use form::{Coefficient, Form, Hold, Standing};
pub use form_fit::{Agreement, FormFit};
pub use gather::Runs;
pub use run::{Measure, Method, SphereRun};

/// All seven forms, fitted to the same runs.
#[derive(Debug, Clone)]
pub struct Fit {
    /// The runs, and what was noted in reading them.
    pub runs: Runs,
    /// In the order of the model's options.
    pub forms: Vec<FormFit>,
}

impl Fit {
    /// Fits whatever is not held.
    pub fn new(runs: Runs, holds: &[Hold]) -> Result<Self> {
        let forms = Form::ALL.iter().map(|form| FormFit::new(form, &runs.used, holds));
        Ok(Self { forms: forms.collect::<Result<_>>()?, runs })
    }

    /// What the user should know before trusting the coefficients.
    pub fn warnings(&self) -> Vec<String> {
        let own = self.forms.iter().flat_map(FormFit::warnings);
        self.runs.warnings.iter().cloned().chain(own).collect()
    }

    /// Refuses a folder in which the results would replace a run.
    pub fn check_folder(path: &Path) -> Result<()> {
        let is_other =
            |summary: folders::Summary| summary.map_or(true, |it| it["case"] != folders::KIND);
        if Folder::checkpoint_in(path).exists() || folders::summary(path).is_some_and(is_other) {
            return Err(Error::in_file(path, "it holds a run; give the fit a folder of its own"));
        }
        Ok(())
    }
}
