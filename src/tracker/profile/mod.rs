//! The mean flow of a channel, from the tables that users have.

mod axes;
mod checks;
mod columns;
mod curve;
mod friction;
mod gather;
mod geometry;
mod headings;
mod hints;
mod lookup;
mod mapping;
mod reading;
mod reducer;
mod shape;
mod turbulence;
mod units;

use std::path::{Path, PathBuf};

pub(crate) use columns::is_heading_of;
pub use friction::law_of_the_wall;
pub use geometry::REYNOLDS_RANGE;
pub use hints::Hints;
pub use lookup::{Local, Lookup};
pub use mapping::{Mapping, QUANTITIES};
pub use reading::{Reading, SourceColumn};
pub use shape::Station;
pub use units::WallUnits;

use crate::io::{Error, Result, rounded_text, text};
use checks::Checks;
use gather::Tables;
use reducer::Reducer;
use shape::HalfChannel;
use turbulence::TurbulenceReader;

const BUILT_IN: &str = include_str!("../../../cases/channel-180.csv");
/// Beyond this factor in the Reynolds number, a rescaled profile is a guess.
const WIDEST_RESCALING: f64 = 2.0;

/// A channel's mean flow, in wall units.
#[derive(Debug, Clone)]
pub struct Profile {
    shape: HalfChannel,
    /// The half-height, which is the friction Reynolds number.
    pub height: f64,
    /// The distance from the wall of the first row off it.
    pub first_row: f64,
    /// Known if the hints have the viscosity, and they or the tables give the friction velocity.
    pub units: Option<WallUnits>,
    /// Which column gave what.
    pub reading: Reading,
    /// What looks wrong, though a flow could have it.
    pub warnings: Vec<String>,
}

impl Profile {
    /// Reads the tables in these files; with none, the built-in one.
    pub fn read(paths: &[PathBuf], hints: &Hints) -> Result<Self> {
        if paths.is_empty() {
            return Self::parse(&[(Path::new("the built-in profile"), BUILT_IN)], hints);
        }
        let texts = paths.iter().map(|path| text::read(path)).collect::<Result<Vec<_>>>()?;
        let files = paths.iter().zip(&texts).map(|(path, text)| (path.as_path(), text.as_str()));
        Self::parse(&files.collect::<Vec<_>>(), hints)
    }

    /// Reads tables from their text. Each path names its table in messages.
    pub fn parse(files: &[(&Path, &str)], hints: &Hints) -> Result<Self> {
        let tables = &Tables::parse(files, &hints.mapping, hints.viscosity)?;
        let column = tables.find("u")?.ok_or_else(|| tables.lacks("mean velocity, u"))?;
        let (mut reducer, mut warnings) = (Reducer::new(&column, hints)?, Vec::new());
        let velocity = reducer.points(&column, 1.0)?;
        let mut turbulence =
            TurbulenceReader { tables, reducer: &mut reducer, warnings: &mut warnings };
        let fluctuations = turbulence.fluctuations(&velocity)?;
        let epsilon = turbulence.epsilon(&fluctuations)?;

        let (height, reading) = (reducer.height(), Reading::new(tables, &reducer));
        let shape = HalfChannel::new(height, &velocity, &fluctuations, &epsilon);
        let checks = Checks {
            shape: &shape,
            height,
            velocity: &velocity,
            uv: fluctuations.uv(),
            reading: &reading,
            has_free_surface: hints.has_free_surface,
            is_k_chosen: hints.mapping.has("k"),
        };
        if let Some(cause) = checks.refusal() {
            return Err(column.refuse_table(cause));
        }
        warnings.extend(checks.doubts());
        Ok(Self {
            shape,
            height,
            first_row: velocity[0].0,
            units: reducer.units,
            reading,
            warnings,
        })
    }

    /// Which column gave each quantity, and the scales that follow, on several lines.
    pub fn description(&self) -> String {
        let friction = match self.units {
            Some(units) => format!("{} m/s", rounded_text(units.velocity, 4)),
            None => "the unit of speed".into(),
        };
        let rescaled = Some(self.shape.height).filter(|&own| own != self.height);
        let rescaled = rescaled.map_or(String::new(), |own| format!(", rescaled from {own:.1}"));
        let (lines, height) = (self.reading.lines().join("\n"), self.height);
        format!("{lines}\nThe friction velocity is {friction}, and Re_τ is {height:.1}{rescaled}.")
    }

    /// The same flow at another friction Reynolds number.
    pub fn rescaled(self, height: f64) -> Result<Self> {
        if (height / self.height).ln().abs() > WIDEST_RESCALING.ln() {
            return Err(Error::case(format!(
                "flow.friction_reynolds is {height}, more than a factor of {WIDEST_RESCALING} \
                 from the profile's {:.1}; give a nearer flow.profile",
                self.height
            )));
        }
        Ok(Self { height, ..self })
    }

    /// Whether the tables gave the stresses, or only k.
    pub fn has_stresses(&self) -> bool {
        self.shape.has_stresses
    }

    /// The flow at a distance from the wall, up to the centre.
    pub fn at(&self, y: f64) -> Station {
        self.shape.at(y, self.height)
    }
}
