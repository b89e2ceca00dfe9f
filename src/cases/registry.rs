//! Finding a case's reader by its kind.

use std::path::PathBuf;

use super::cloud::{Simulation, flow_profile};
use super::{channel, dns, duct, free_particle, grid_turbulence, open_channel};
use crate::io::case_file::{Head, Keys, Source, resolved};
use crate::io::report::Report;
use crate::io::{Progress, Result};
use crate::tracker::profile::Profile;

/// Asks for every key of its kind, and calls [`Keys::finish`] before it trusts their values.
type CaseReader = fn(&mut Keys) -> Result<Box<dyn Simulation>>;

const KINDS: [(&str, CaseReader); 5] = [
    ("free-particle", free_particle::read),
    ("channel", channel::read),
    ("open-channel", open_channel::read),
    ("grid-turbulence", grid_turbulence::read),
    ("duct", duct::read),
];

/// A case that is ready to run.
pub enum Case {
    /// Particles in a given mean flow.
    Model(ModelCase),
    /// The flow itself.
    Dns(Box<dns::Plan>),
}

impl Case {
    /// Checks every key.
    pub fn new(source: &Source) -> Result<Self> {
        let mut keys = Keys::new(source.given.clone());
        let kinds: Vec<_> = KINDS.iter().map(|kind| kind.0).chain(dns::kinds()).collect();
        let head = Head::read(&mut keys, &source.name, &kinds)?;
        let Some((_, read)) = KINDS.iter().find(|kind| kind.0 == head.kind) else {
            return Ok(Self::Dns(Box::new(dns::Plan::read(head, &mut keys)?)));
        };
        let simulation = read(&mut keys)?;
        Ok(Self::Model(ModelCase {
            head,
            resolved: resolved(&keys),
            simulation,
            inputs: keys.files,
        }))
    }
}

/// A case of the force model, with the files that it names read.
pub struct ModelCase {
    head: Head,
    resolved: String,
    simulation: Box<dyn Simulation>,
    /// The files that it names.
    pub inputs: Vec<PathBuf>,
}

impl ModelCase {
    /// The case as TOML, with every change and fixed default in it.
    pub fn resolved(&self) -> &str {
        &self.resolved
    }

    /// The tabulated flow that it runs in, if it has one.
    pub fn profile(&self) -> Option<&Profile> {
        self.simulation.profile()
    }

    /// Runs on this many threads, or the case's, or on every core. The results are the same.
    pub fn run(&self, threads: Option<usize>, progress: &dyn Progress) -> Result<Report> {
        let threads = threads.or(self.head.threads).unwrap_or(0);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| {
            crate::Error::Resource(format!("cannot start the threads: {error}"))
        })?;
        let mut report = pool.install(|| self.simulation.run(progress))?;
        self.profile().inspect(|profile| flow_profile::add(profile, &mut report));
        Ok(self.head.sign(report, pool.current_num_threads()))
    }
}
