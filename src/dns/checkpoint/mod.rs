//! Saving an engine, and resuming it to the bit.
//!
//! A file is a header, then one record for each plane of each flow. Each has its own CRC-32, and
//! a record's place follows from the header, so every rank reads and writes only its own planes.

mod header;
mod planes;
mod points;
mod spheres;

use std::fs::{self, File};
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use header::{Header, damaged};
pub use header::{Records, size_of_records};
use planes::Layout;
use points::Share;

use super::clock::Clock;
use super::domain::Boundaries;
use super::engine::{Engine, Resources};
use super::setup::Setup;
use super::sphere::Spheres;
use super::whole_file::write_whole;
use crate::error::{Error, Result};

/// The engine's own numbers are the records whose names start with this.
const OWN: &str = "engine.";
/// No run reaches this time.
const LATEST: f64 = 1e200;

/// A checkpoint whose header is sound.
pub struct Checkpoint {
    path: PathBuf,
    file: File,
    header: Header,
    layout: Layout,
    /// Where the point particles' numbers are.
    points: Option<Range<u64>>,
}

fn cannot_load(path: &Path, cause: io::Error) -> Error {
    let message = |cause| format!("cannot load the checkpoint {}: {cause}", path.display());
    if let Some(Error::Resource(cause)) = cause.get_ref().and_then(|inner| inner.downcast_ref()) {
        return Error::Resource(message(cause.clone()));
    }
    let cause = match cause.kind() {
        io::ErrorKind::UnexpectedEof => "it is damaged: it ends too soon".into(),
        _ => cause.to_string(),
    };
    Error::File(message(cause))
}

fn of_another_case(saved: &Header) -> io::Error {
    io::Error::other(format!("it is of another case, with {:?} cells", saved.cells))
}

impl Checkpoint {
    /// Reads the header, and checks the file's length. Each rank opens it for itself.
    pub fn open(path: &Path) -> Result<Self> {
        let open = || {
            // Opening a pipe would wait for ever.
            if !fs::metadata(path)?.is_file() {
                return Err(io::Error::other("it is not a file"));
            }
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            let (header, seal, points) = Header::read(&file, length)?;
            let layout = Layout::new(&header, seal);
            if layout.length() != length {
                return Err(damaged(format!(
                    "it has {length} bytes, and should have {}",
                    layout.length()
                )));
            }
            Ok(Self { path: path.into(), file, header, layout, points })
        };
        open().map_err(|cause| cannot_load(path, cause))
    }

    /// The text that it was saved with.
    pub fn case(&self) -> &str {
        &self.header.case
    }

    /// The numbers that it was saved with.
    pub fn records(&self) -> Records {
        let records = self.header.records.iter().filter(|(name, _)| !name.starts_with(OWN));
        records.map(|(name, values)| (name.clone(), values.clone())).collect()
    }

    /// The error for a part of it that cannot be right.
    pub fn refuse(&self, cause: &str) -> Error {
        cannot_load(&self.path, damaged(cause))
    }

    /// One of the engine's own records, if all its numbers are finite.
    fn finite(&self, name: &str) -> Option<&[f64]> {
        let saved = self.header.records.get(&format!("{OWN}{name}"))?;
        saved.iter().all(|value| value.is_finite()).then_some(saved)
    }

    fn own(&self, name: &str, values: &mut [f64]) -> io::Result<()> {
        let saved = self.finite(name).filter(|saved| saved.len() == values.len());
        values.copy_from_slice(saved.ok_or_else(|| damaged(format!("it lacks its {name}")))?);
        Ok(())
    }
}

impl Engine {
    /// Writes a checkpoint, with a text and named numbers of the caller's, which are the same on
    /// every rank. An earlier file at `path` stays whole until the new one is.
    pub fn save(&self, path: &Path, case: &str, records: &Records) -> Result<()> {
        self.check()?;
        self.require_room(2 * size_of_records(records))?;
        let header = self.header(case, records);
        let ranks = &self.domain.ranks;
        let sealed = header.sealed(self.points().map(|points| Share::new(ranks, points)));
        write_whole(ranks, path, "save the checkpoint", |file| {
            sealed.write(file, ranks.is_first())?;
            Layout::new(&header, sealed.seal).write(file, &self.domain, self.flows())
        })
    }

    fn header(&self, case: &str, records: &Records) -> Header {
        let Clock { steps, time, last_dt, first_dt, courant } = self.clock;
        let mut records = records.clone();
        let mut own =
            |name: &str, values: &[f64]| records.insert(format!("{OWN}{name}"), values.into());
        own("clock", &[steps as f64, time, last_dt, first_dt, courant]);
        own(
            "pressure_gradient",
            &self.flows().map(|flow| flow.pressure_gradient).collect::<Vec<_>>(),
        );
        own(
            "forcing",
            &self.forcing.as_ref().map_or([0.0; 2], |forcing| [forcing.dissipation, forcing.power]),
        );
        if let Some(settings) = &self.setup.spheres {
            own(spheres::LIST, &spheres::listed(settings));
        }
        for (name, values) in self.spheres.iter().flat_map(|it| spheres::records(&self.domain, it))
        {
            own(name, &values);
        }
        let grid = &self.domain.grid;
        Header {
            cells: grid.cells,
            flows: self.flows().count(),
            is_open: !grid.is_periodic(0),
            case: case.into(),
            records,
        }
    }

    /// The engine that was saved, on any threads and ranks. The set-up must have its grid; where
    /// the rest differs, the run goes on under the new one.
    pub fn load(mut setup: Setup, resources: Resources, checkpoint: &Checkpoint) -> Result<Self> {
        let (saved, is_open) =
            (&checkpoint.header, matches!(setup.shape.boundaries, Boundaries::Open { .. }));
        if (saved.cells, saved.is_open) != (setup.shape.cells, is_open) {
            return Err(cannot_load(&checkpoint.path, of_another_case(saved)));
        }
        let is_listed = |it: &Spheres| !it.list.is_empty() && it.placement_seed.is_none();
        if let Some(settings) = setup.spheres.as_mut().filter(|settings| !is_listed(settings)) {
            let list = spheres::list(checkpoint.finite(spheres::LIST));
            settings.list = list.map_err(|cause| cannot_load(&checkpoint.path, cause))?;
            settings.placement_seed = None;
        }
        let mut engine = Self::at_rest(setup, resources)?;
        let restored =
            engine.restore(checkpoint).map_err(|cause| cannot_load(&checkpoint.path, cause));
        engine.domain.ranks.agree(restored)?;
        engine.rebuild_derived_state();
        if let Some(spheres) = &mut engine.spheres {
            spheres.markers.place(&engine.domain, &spheres.states);
        }
        engine.check().map_err(|_| checkpoint.refuse("its flow has diverged"))?;
        Ok(engine)
    }

    fn restore(&mut self, checkpoint: &Checkpoint) -> io::Result<()> {
        if checkpoint.header.records.contains_key(&format!("{OWN}sphere")) {
            self.insert_spheres();
        }

        let saved = &checkpoint.header;
        if saved.flows != self.flows().count() {
            return Err(of_another_case(saved));
        }
        let (mut clock, mut gradients, mut energy_rates) = ([0.0; 5], [0.0; 2], [0.0; 2]);
        checkpoint.own("clock", &mut clock)?;
        checkpoint.own("pressure_gradient", &mut gradients[..saved.flows])?;
        checkpoint.own("forcing", &mut energy_rates)?;
        if !clock.iter().all(|number| (0.0..=LATEST).contains(number)) {
            return Err(damaged("its clock is impossible"));
        }
        let [steps, time, last_dt, first_dt, courant] = clock;
        self.clock = Clock { steps: steps as u64, time, last_dt, first_dt, courant };
        self.forcing
            .iter_mut()
            .for_each(|forcing| [forcing.dissipation, forcing.power] = energy_rates);
        if let Some(entered) = &mut self.spheres {
            spheres::restore(entered, |name| checkpoint.finite(name))?;
        }
        if let Some(place) = &checkpoint.points {
            self.restore_points(&checkpoint.file, place)?;
        }
        let mut flows: Vec<_> = [&mut self.flow].into_iter().chain(&mut self.precursor).collect();
        for (flow, gradient) in flows.iter_mut().zip(gradients) {
            flow.pressure_gradient = gradient;
        }
        checkpoint.layout.read(&checkpoint.file, &self.domain, &mut flows)
    }

    fn restore_points(&mut self, file: &File, place: &Range<u64>) -> io::Result<()> {
        let Self { particles, domain, .. } = self;
        if let Some(particles) = particles
            && particles.total_bytes() == place.end - place.start
            && points::read(file, place, |point| particles.restore(domain, point))?
        {
            particles.is_released = true;
            return Ok(());
        }
        Err(damaged("its point particles are not those of its case"))
    }
}
