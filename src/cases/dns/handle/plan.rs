//! A simulation's case, read and checked.

use std::path::{Path, PathBuf};

use crate::cases::dns::kind::{Kind, StartFile};
use crate::cases::dns::readers::{Output, RunLength, load_spectrum, load_spheres, slow_sizes};
use crate::cases::dns::registry::KINDS;
use crate::dns::{MemoryBudget, Setup, Spectrum};
use crate::io::case_file::{
    Head, Keys, References, Source, built_in, check_length, require_room, resolved,
};
use crate::io::report::Reference;
use crate::io::{Error, Result};
use crate::text::decode;

/// All that a case says. The files that it names are read only where they are needed, so that a
/// checkpoint loads without them.
pub struct Plan {
    pub(super) head: Head,
    pub(super) kind: Kind,
    pub(super) span: RunLength,
    pub(super) resolved: String,
    references: References,
    /// The files that it names.
    pub inputs: Vec<PathBuf>,
    /// What the command writes.
    pub output: Output,
    /// What is known to be amiss before the run starts.
    pub warnings: Vec<String>,
}

impl Plan {
    /// From TOML, or from the name of a built-in case. `origin` names the text in messages.
    pub(super) fn parse(text: &str, origin: &Path) -> Result<Self> {
        require_room(text)?;
        check_length(text, origin)?;
        let text = decode(text.as_bytes())
            .ok_or_else(|| Error::case("it is not text").within(origin.display()))?;
        let is_name = !text.trim().contains(['=', '\n']);
        let source = Source::parse(if is_name { built_in(text.trim())? } else { &text }, origin)?;
        let mut keys = Keys::new(source.given);
        let head = Head::read(&mut keys, &source.name, &KINDS.map(|kind| kind.0))?;
        Self::read(head, &mut keys)
    }

    pub(in crate::cases) fn read(head: Head, keys: &mut Keys) -> Result<Self> {
        let (_, read) = KINDS.iter().find(|kind| kind.0 == head.kind).expect("a kind of DNS");
        let kind = read(keys);
        let span = RunLength::read(keys, kind.end, kind.sample_steps);
        let (output, references) = (Output::read(keys), References::read(keys, 1));
        keys.finish()?;
        let warnings = slow_sizes(kind.setup.shape.cells);
        Ok(Self {
            head,
            kind,
            span,
            resolved: resolved(keys),
            references,
            inputs: keys.files.clone(),
            output,
            warnings,
        })
    }

    /// The case's `threads`.
    pub fn threads(&self) -> Option<usize> {
        self.head.threads
    }

    /// The memory that it will take.
    pub fn budget(&self, threads: usize, ranks: usize) -> crate::Result<MemoryBudget> {
        MemoryBudget::new(&self.kind.setup, threads, ranks)
    }

    /// Reads the reference table, if the case has one.
    pub fn reference(&self) -> Result<Option<Reference>> {
        self.references.load_with(0, |path| self.kind.recorder.read_reference(path))
    }

    /// The set-up of a new run.
    pub(super) fn start(&self) -> Result<Setup> {
        let mut setup = self.kind.setup.clone();
        match (&self.kind.start_file, &mut setup.start.eddies, &mut setup.spheres) {
            (Some(StartFile::Spectrum(path)), Some(eddies), _) => {
                eddies.spectrum = Spectrum::Table(load_spectrum(path)?);
            }
            (Some(StartFile::Spheres(path, gravity, density_ratio)), _, Some(spheres)) => {
                spheres.list = load_spheres(path, *gravity, *density_ratio)?;
            }
            _ => {}
        }
        Ok(setup)
    }
}
