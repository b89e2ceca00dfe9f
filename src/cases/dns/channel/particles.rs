//! The keys of the point particles in the channel.

use crate::cases::cloud::read_bins;
use crate::dns::{MOST_POINTS, Mobility, PointSettings, Species};
use crate::io::case_file::{Count, Keys, Number, Several, Vector};
use crate::physics::response::diameter_at;
use crate::tracker::sampling::Bins;

/// The start has turned into a channel's own turbulence by then, in half heights over `u_τ`.
const RELEASE_TIME: f64 = 8.0;
/// Each has its own sums, which are noted many times.
const MOST_SPECIES: usize = 16;

/// One size of particle.
pub struct SizeClass {
    pub stokes: f64,
    pub bins: Bins,
    pub species: Species,
}

pub struct ChannelParticles {
    pub sizes: Vec<SizeClass>,
    pub release_time: f64,
    pub reynolds: f64,
}

impl ChannelParticles {
    /// None without `particles.stokes`.
    pub fn read(keys: &mut Keys, reynolds: f64) -> Option<Self> {
        let Some(stokes) = keys.optional("particles.stokes", Several(Number(1e-6, 1e9))) else {
            let others = ["count", "density_ratio", "release_time", "bins"]
                .map(|key| format!("particles.{key}"));
            let others: Vec<_> =
                others.iter().map(String::as_str).chain(["flow.gravity"]).collect();
            keys.exclude(&others, "without particles.stokes");
            return None;
        };
        if stokes.len() > MOST_SPECIES {
            keys.refuse("particles.stokes", format!("takes {MOST_SPECIES} values at most"));
        }
        keys.refuse_repeats("particles.stokes", &stokes);
        let count = keys.or("particles.count", Count(1, MOST_POINTS as u64), 30_000) as usize;
        let density_ratio = keys.or("particles.density_ratio", Number(1e-6, 1e12), 2650.0);
        let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
        let release_time = keys.or("particles.release_time", Number(0.0, 1e12), RELEASE_TIME);
        let (per_half, mobility) = (read_bins(keys), Mobility::Free { density_ratio, gravity });
        let size = |stokes: f64| {
            let diameter = diameter_at(density_ratio, stokes);
            let bins = Bins::new(reynolds, 0.5 * diameter, per_half, gravity[1] == 0.0);
            SizeClass {
                stokes,
                bins,
                species: Species { count, diameter: diameter / reynolds, mobility },
            }
        };
        Some(Self { sizes: stokes.into_iter().map(size).collect(), release_time, reynolds })
    }

    pub fn points(&self) -> PointSettings {
        let species = self.sizes.iter().map(|size| size.species).collect();
        PointSettings { species, release_time: self.release_time }
    }
}
