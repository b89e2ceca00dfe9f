//! The flow of an open channel, from a turbulence model or from the user's table.

use std::path::PathBuf;

use crate::cases::channel::read_hints;
use crate::cases::cloud::{MeanFlow, SiUnits, rans};
use crate::io::case_file::{File, Keys, Number, POSITIVE, Several};
use crate::io::{Error, Result};
use crate::tracker::profile::{Hints, Profile};
use crate::tracker::rans::{RansProblem, Section};

/// In SI units.
pub struct FlowKeys {
    pub depth: f64,
    hints: Hints,
    source: Source,
}

enum Source {
    Model(RansProblem),
    Tables(Vec<PathBuf>),
}

/// In wall units.
pub struct OpenChannelFlow {
    pub mean: MeanFlow,
    pub depth: f64,
    pub units: SiUnits,
}

impl FlowKeys {
    pub fn read(keys: &mut Keys, gravity: f64) -> Self {
        let depth = keys.required("flow.depth", POSITIVE, "an open channel");
        keys.required("flow.kinematic_viscosity", POSITIVE, "an open channel");
        let mut hints = Hints { has_free_surface: true, ..read_hints(keys) };
        if hints.friction_velocity.is_some() {
            keys.exclude(&["flow.slope"], "beside flow.friction_velocity");
        } else {
            let needed_by = "a flow without flow.friction_velocity";
            let slope = keys.required("flow.slope", Number(1e-12, 1.0), needed_by);
            hints.friction_velocity = Some((gravity * depth * slope).sqrt());
        }
        let source = match keys.optional("flow.profile", Several(File)) {
            Some(paths) => {
                keys.exclude(
                    &[rans::KEYS[0], rans::KEYS[1], "flow.roughness"],
                    "beside flow.profile",
                );
                Source::Tables(paths)
            }
            None => Source::Model(RansProblem {
                roughness: keys.or("flow.roughness", Number(0.0, POSITIVE.1), 0.0),
                ..rans::read(keys, Section::OpenChannel)
            }),
        };
        Self { depth, hints, source }
    }

    /// Solves the model, or reads the tables.
    pub fn load(&self) -> Result<OpenChannelFlow> {
        let velocity = self.hints.friction_velocity.unwrap_or_default();
        let units =
            SiUnits { length: self.hints.viscosity.unwrap_or_default() / velocity, velocity };
        let depth = self.depth / units.length;
        let mean = match &self.source {
            Source::Model(problem) => {
                let roughness = problem.roughness / units.length;
                MeanFlow::Solved(RansProblem { roughness, ..*problem }.solve(depth)?)
            }
            Source::Tables(paths) => MeanFlow::Tabulated(Profile::read(paths, &self.hints)?.into()),
        };
        // The last row may be a cell's centre, below the surface.
        if !(0.8..1.02).contains(&(mean.height() / depth)) {
            return Err(Error::case(format!(
                "flow.profile reaches {:.3e} m from the bed, but flow.depth is {:.3e} m",
                mean.height() * units.length,
                self.depth
            )));
        }
        Ok(OpenChannelFlow { mean, depth, units })
    }
}

impl OpenChannelFlow {
    pub fn bulk_velocity(&self) -> f64 {
        let middles = (0..1000).map(|slab| (f64::from(slab) + 0.5) / 1000.0 * self.depth);
        middles.map(|y| self.mean.at(y).velocity).sum::<f64>() / 1000.0
    }
}
