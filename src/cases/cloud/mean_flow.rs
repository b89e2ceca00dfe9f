//! The flow beside a plane wall, from the user's tables or from a built-in turbulence model.

use super::rans;
use super::units::SiUnits;
use crate::io::report::Table;
use crate::tracker::ChannelFlow;
use crate::tracker::profile::{Profile, Station};
use crate::tracker::rans::RansSolution;

/// In wall units.
pub enum MeanFlow {
    Tabulated(Box<Profile>),
    Solved(RansSolution),
}

impl MeanFlow {
    /// How far from the wall it is known.
    pub fn height(&self) -> f64 {
        match self {
            Self::Tabulated(profile) => profile.height,
            Self::Solved(solution) => solution.height(),
        }
    }

    pub fn profile(&self) -> Option<&Profile> {
        match self {
            Self::Tabulated(profile) => Some(profile),
            Self::Solved(_) => None,
        }
    }

    pub fn has_stresses(&self) -> bool {
        self.profile().is_some_and(Profile::has_stresses)
    }

    pub fn at(&self, y: f64) -> Station {
        match self {
            Self::Tabulated(profile) => profile.at(y.min(profile.height)),
            Self::Solved(solution) => solution.at(y),
        }
    }

    /// The flow up to `height`, as the tracker takes it.
    pub fn carrier(&self, height: f64) -> ChannelFlow {
        ChannelFlow::new(height, self.has_stresses(), |y| self.at(y))
    }

    /// What the turbulence model gave, for the run to save.
    pub fn table(&self, units: Option<SiUnits>) -> Option<(String, Table)> {
        match self {
            Self::Tabulated(_) => None,
            Self::Solved(solution) => Some(rans::table(solution, units)),
        }
    }
}
