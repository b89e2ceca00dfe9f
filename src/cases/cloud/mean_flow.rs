//! The flow beside a plane wall, from the user's tables or from a built-in turbulence model.

use super::rans;
use super::units::SiUnits;
use crate::Integrator;
use crate::io::case_file::models::is_general;
use crate::io::report::Table;
use crate::tracker::ChannelFlow;
use crate::tracker::profile::{Profile, Station};
use crate::tracker::rans::RansSolution;
use crate::tracker::sampling::SUBLAYER;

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

    /// The first row of a profile from wall functions, which has none in the viscous sublayer.
    pub fn unresolved_layer(&self) -> Option<f64> {
        self.profile().map(|profile| profile.first_row).filter(|&first| first > SUBLAYER)
    }

    /// The flow up to `height`, for this model. `general` has a wall layer of its own, so it gets
    /// what a solver would give it. For the others, a profile is extrapolated to the wall.
    pub fn carrier(&self, height: f64, integrator: &Integrator) -> ChannelFlow {
        let nearest = self.unresolved_layer().filter(|_| is_general(integrator)).unwrap_or(0.0);
        ChannelFlow::new(height, self.has_stresses(), |y| self.at(y.max(nearest)))
    }

    /// What the turbulence model gave, for the run to save.
    pub fn table(&self, units: Option<SiUnits>) -> Option<(String, Table)> {
        match self {
            Self::Tabulated(_) => None,
            Self::Solved(solution) => Some(rans::table(solution, units)),
        }
    }
}
