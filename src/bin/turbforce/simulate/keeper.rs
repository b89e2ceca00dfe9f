//! What a simulation writes on its way: checkpoints, and fields.

use std::time::Instant;

use turbforce::Dns;
use turbforce::io::output::Folder;
use turbforce::recording::{write_spheres, write_vtk};

use crate::failure::Result;
use crate::job;
use crate::print::note;

pub struct Keeper<'a> {
    folder: &'a Folder,
    /// The step of this run's checkpoint.
    saved: Option<u64>,
    /// The last attempt to save.
    since: Instant,
    /// Writes that failed. The run goes on, since there may be room later.
    warnings: Vec<String>,
}

impl<'a> Keeper<'a> {
    pub fn new(dns: &Dns, folder: &'a Folder, is_resumed: bool) -> Result<Self> {
        let saved = is_resumed.then(|| dns.engine().steps());
        job::on_first(|| Ok(folder.rewind(saved.map_or(0, |step| step + 1))?))?;
        let mut keeper = Self { folder, saved, since: Instant::now(), warnings: Vec::new() };
        if !is_resumed {
            keeper.write_fields(dns, f64::NEG_INFINITY);
        }
        Ok(keeper)
    }

    /// Writes what is due after a step that started at the time `before`.
    pub fn follow(&mut self, dns: &Dns, before: f64) {
        self.write_fields(dns, before);
        let Some(minutes) = dns.plan().output.checkpoint_minutes else { return };
        let is_due = self.since.elapsed().as_secs_f64() >= 60.0 * minutes;
        if dns.engine().ranks().any(is_due) && !dns.is_finished() {
            let saved = self.save(dns);
            self.warn_of(saved);
        }
    }

    fn write_fields(&mut self, dns: &Dns, before: f64) {
        let (Some(interval), engine) = (dns.plan().output.fields_interval, dns.engine()) else {
            return;
        };
        // A time that is a multiple of the interval but for rounding counts as one.
        let count = |time: f64| (time / interval * (1.0 + 1e-10)).floor();
        if count(engine.time()) > count(before) {
            self.warn_of(write_vtk(engine, &self.folder.snapshot(engine.steps())));
            if !engine.spheres().is_empty() {
                self.warn_of(write_spheres(engine, &self.folder.sphere_snapshot(engine.steps())));
            }
        }
    }

    fn warn_of(&mut self, written: turbforce::Result<()>) {
        let Err(warning) = written.map_err(|error| error.to_string()) else { return };
        if !self.warnings.contains(&warning) {
            note(&format!("warning: {warning}"));
            self.warnings.push(warning);
        }
    }

    /// Unless checkpoints are off, or the last is of this step.
    pub fn save(&mut self, dns: &Dns) -> turbforce::Result<()> {
        let step = Some(dns.engine().steps());
        if dns.plan().output.checkpoint_minutes.is_none() || self.saved == step {
            return Ok(());
        }
        let saved = dns.save(self.folder.checkpoint());
        self.since = Instant::now();
        saved.map(|()| self.saved = step)
    }

    /// Saves a run that ends early, and says how to go on.
    pub fn stop(&mut self, dns: &Dns) -> String {
        let (steps, time) = (dns.engine().steps(), dns.engine().time());
        note(&format!(
            "stopping at step {steps}, time {time:.6}; a second signal ends the run at once"
        ));
        match self.save(dns) {
            Ok(()) => self.last_checkpoint(),
            Err(error) => format!("error: {error}. {}", self.last_checkpoint()),
        }
    }

    /// What is left of a run that ends early.
    pub fn last_checkpoint(&self) -> String {
        let Some(step) = self.saved else { return "The run has no checkpoint".into() };
        format!("The checkpoint of step {step} is kept. To go on from it:\n  {}", self.command())
    }

    /// This run's own command line, as one that resumes it. `reproduce` goes on as it is.
    fn command(&self) -> String {
        let mut words: Vec<String> =
            std::env::args_os().map(|word| word.to_string_lossy().into()).collect();
        if words
            .iter()
            .skip(1)
            .find(|word| !word.starts_with('-'))
            .is_some_and(|word| word == "run")
        {
            words = self.resuming(words);
        }
        job::launch_words()
            .iter()
            .chain(&words)
            .map(|word| quoted(word))
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn resuming(&self, given: Vec<String>) -> Vec<String> {
        let (mut given, mut words) = (given.into_iter(), Vec::new());
        while let Some(word) = given.next() {
            match word.split('=').next() {
                _ if word == "--out" => drop(given.next()),
                Some("--out" | "--overwrite" | "--resume" | "--resume-or-start") => {}
                _ => words.push(word),
            }
        }
        words.extend(["--out".into(), self.folder.path().display().to_string(), "--resume".into()]);
        words
    }

    /// The writes that failed, and whether the folder's checkpoint is this run's.
    pub fn close(self) -> (Vec<String>, bool) {
        (self.warnings, self.saved.is_some())
    }
}

/// As a shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./=,:+".contains(letter);
    if word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', "'\\''"))
    }
}
