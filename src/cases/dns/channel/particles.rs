//! The keys of the point particles in the channel.

use crate::cases::cloud::{read_bins, read_contact};
use crate::cases::dns::readers::ParticleKeys;
use crate::dns::{Mobility, PointSettings, Species};
use crate::io::case_file::{Keys, Switch, Vector};
use crate::physics::response::diameter_at;
use crate::tracker::Contact;
use crate::tracker::sampling::Bins;

/// The start has turned into a channel's own turbulence by then, in half heights over `u_τ`.
const RELEASE_TIME: f64 = 8.0;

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
    pub contact: Contact,
    has_lift: bool,
}

impl ChannelParticles {
    /// None without `particles.stokes`.
    pub fn read(keys: &mut Keys, reynolds: f64) -> Option<Self> {
        let ParticleKeys { stokes, count, density_ratio, release_time } = ParticleKeys::read(
            keys,
            &["particles.bins", "flow.gravity", "flow.walls", "particles.lift"],
            30_000,
            RELEASE_TIME,
        )?;
        let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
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
        let sizes = stokes.into_iter().map(size).collect();
        let (contact, has_lift) = (read_contact(keys), keys.or("particles.lift", Switch, false));
        Some(Self { sizes, release_time, reynolds, contact, has_lift })
    }

    pub fn points(&self) -> PointSettings {
        let species = self.sizes.iter().map(|size| size.species).collect();
        PointSettings {
            species,
            release_time: self.release_time,
            has_absorbing_walls: self.contact == Contact::Absorb,
            has_lift: self.has_lift,
        }
    }
}
