//! The `[particles]` keys that the cases with several sizes of point particle share.

use crate::dns::MOST_POINTS;
use crate::io::case_file::{Count, Keys, Number, Several};

/// Each has its own sums, which are noted many times.
const MOST_STOKES_NUMBERS: usize = 16;

pub struct ParticleKeys {
    pub stokes: Vec<f64>,
    /// Of each size.
    pub count: usize,
    pub density_ratio: f64,
    pub release_time: f64,
}

impl ParticleKeys {
    /// None without `particles.stokes`, which the case's `own` keys need too. `count` and
    /// `release_time` are the defaults.
    pub fn read(keys: &mut Keys, own: &[&str], count: u64, release_time: f64) -> Option<Self> {
        let Some(stokes) = keys.optional("particles.stokes", Several(Number(1e-6, 1e9))) else {
            let shared = ["particles.count", "particles.density_ratio", "particles.release_time"];
            keys.exclude(&[&shared, own].concat(), "without particles.stokes");
            return None;
        };
        if stokes.len() > MOST_STOKES_NUMBERS {
            keys.refuse("particles.stokes", format!("takes {MOST_STOKES_NUMBERS} values at most"));
        }
        keys.refuse_repeats("particles.stokes", &stokes);
        Some(Self {
            stokes,
            count: keys.or("particles.count", Count(1, MOST_POINTS as u64), count) as usize,
            density_ratio: keys.or("particles.density_ratio", Number(1e-6, 1e12), 2650.0),
            release_time: keys.or("particles.release_time", Number(0.0, 1e12), release_time),
        })
    }
}

/// The warning of a run that ends before its particles enter.
pub fn not_released(release_time: f64) -> String {
    format!(
        "the particles have not entered: the flow spins up until time {release_time}; \
         raise time.end, or lower particles.release_time"
    )
}
