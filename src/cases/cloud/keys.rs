//! The keys that describe a cloud.

use super::units::SiUnits;
use crate::io::case_file::{Count, Keys, Number, Vector};
use crate::physics::buoyancy::less_buoyancy;
use crate::tracker::ParticleProperties;

/// They take about 2 GB.
const MOST_PARTICLES: u64 = 10_000_000;

#[derive(Debug, Clone, Copy)]
pub struct CloudKeys {
    pub count: u64,
    pub density_ratio: f64,
    /// In the case's units.
    gravity: [f64; 3],
}

impl CloudKeys {
    /// Takes the case's defaults.
    pub fn read(keys: &mut Keys, count: u64, density_ratio: f64) -> Self {
        Self {
            gravity: keys.or("flow.gravity", Vector, [0.0; 3]),
            density_ratio: keys.or("particles.density_ratio", Number(1e-6, 1e12), density_ratio),
            count: keys.or("particles.count", Count(1, MOST_PARTICLES), count),
        }
    }

    /// Of particles of this diameter, in the units of the run.
    pub fn properties(&self, diameter: f64, units: Option<SiUnits>) -> ParticleProperties {
        let unit = units.map_or(1.0, |units| units.velocity / units.time());
        let acceleration = less_buoyancy(self.gravity.map(|part| part / unit), self.density_ratio);
        ParticleProperties { diameter, density_ratio: self.density_ratio, acceleration }
    }
}

/// How many slabs each half of a channel has.
pub fn read_bins(keys: &mut Keys) -> usize {
    keys.or("particles.bins", Count(4, 256), 48) as usize
}
