//! The mean flow of a channel, from the tables that users have.

mod columns;
mod curve;
mod gather;
mod geometry;
mod lookup;
mod shape;
mod turbulence;
mod units;

use std::path::{Path, PathBuf};

pub use columns::{Mapping, QUANTITIES};
pub use geometry::{REYNOLDS_RANGE, law_of_the_wall};
pub use lookup::{Local, Lookup};
pub use shape::Station;
pub use units::WallUnits;

use crate::io::table::TextTable;
use crate::io::{Error, Result, text};
use curve::Points;
use gather::Tables;
use geometry::{Geometry, friction_velocity};
use shape::HalfChannel;
use turbulence::Reducer;

const BUILT_IN: &str = include_str!("../../../cases/channel-180.csv");
/// Beyond this factor in the Reynolds number, a rescaled profile is a guess.
const WIDEST_RESCALING: f64 = 2.0;

/// What a case says about its tables.
#[derive(Debug, Clone, Default)]
pub struct Hints {
    /// The columns that are not found by their names.
    pub mapping: Mapping,
    /// With it, a table that has y and not y+ is in SI [m²/s].
    pub viscosity: Option<f64>,
    /// For a table in SI; without it, the first row off the wall gives it [m/s].
    pub friction_velocity: Option<f64>,
}

/// A channel's mean flow, in wall units.
#[derive(Debug, Clone)]
pub struct Profile {
    shape: HalfChannel,
    /// The half-height, which is the friction Reynolds number.
    pub height: f64,
    /// Known if the hints have the viscosity, and they or the tables give the friction velocity.
    pub units: Option<WallUnits>,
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
        let mapping = &hints.mapping;
        let parse = |&(path, text)| TextTable::parse(text, path, |name| mapping.is_wanted(name));
        let tables = files.iter().map(parse).collect::<Result<Vec<_>>>()?;
        let tables = Tables { tables: &tables, mapping };
        let column = tables.find("u")?.ok_or_else(|| tables.lacks("mean velocity, u"))?;
        let geometry = Geometry::new(&column)?;

        let is_si = !column.in_wall_units && hints.viscosity.is_some();
        let first = geometry.fold(&column.points, 1.0).first().copied().filter(|_| is_si);
        let units = hints.viscosity.and_then(|viscosity| {
            let measured = first.map(|first| friction_velocity(first, viscosity));
            Some(WallUnits { velocity: hints.friction_velocity.or(measured)?, viscosity })
        });
        let table_units = units.filter(|_| is_si).unwrap_or(WallUnits::ONE);
        let height = geometry.half_height() / table_units.length();
        if !(REYNOLDS_RANGE.0..=REYNOLDS_RANGE.1).contains(&height) {
            return Err(column.refuse_table(format!(
                "the centre lies at y+ {height:.3}, which no turbulent channel has; \
                 a table in metres or outer units needs the right flow.kinematic_viscosity"
            )));
        }

        let in_wall_units = column.in_wall_units;
        let reducer = Reducer { tables, geometry, units: table_units, in_wall_units };
        let velocity = reducer.points(&column, table_units.velocity, 1.0)?;
        let fluctuations = reducer.fluctuations(&velocity)?;
        let shape =
            HalfChannel::new(height, &velocity, &fluctuations, &reducer.epsilon(&fluctuations)?);
        let mut profile = Self { shape, height, units, warnings: Vec::new() };
        profile.warnings = profile.doubts(&velocity);
        Ok(profile)
    }

    /// Signs of other units, or of a table that is cut short.
    fn doubts(&self, velocity: &Points) -> Vec<String> {
        let mut doubts = Vec::new();
        let (centre, usual) = (self.at(self.height).velocity.abs(), law_of_the_wall(self.height));
        // Nearly all the work of the pressure gradient that the mean shear leaves is dissipated.
        let dissipation = (0..200).map(|cell| {
            let root = (f64::from(cell) + 0.5) / 200.0;
            self.at(root * root * self.height).epsilon * root * self.height / 100.0
        });
        let dissipation: f64 = dissipation.sum();
        if !(0.7..1.5).contains(&(centre / usual)) || !(0.05..2.0).contains(&(dissipation / usual))
        {
            doubts.push(format!(
                "the profile has U+ {centre:.3} at the centre and dissipates {dissipation:.3}, \
                 where a channel has about {usual:.0} and {:.0}: check its units",
                (usual - 11.0).max(1.0)
            ));
        }
        if let [.., (near, slower), (far, faster)] = velocity[..]
            && far > 0.99 * self.height
            && (faster.abs() - slower.abs()) / (far / near).ln() > 2.0
            && far < 1.25 * near
        {
            doubts.push(
                "the profile's last row is taken as the centre, but U still rises there".into(),
            );
        }
        if velocity[0].0 > 5.0 {
            doubts.push(format!(
                "the profile starts at y+ {:.1}; the flow nearer the wall, which decides how \
                 particles gather and deposit, is extrapolated",
                velocity[0].0
            ));
        }
        doubts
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
