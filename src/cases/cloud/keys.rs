//! The keys that describe a cloud.

use super::units::SiUnits;
use crate::io::case_file::{Count, Keys, Number, OneOf, POSITIVE, Schedule, Several, Vector};
use crate::io::report::{Condition, Reference};
use crate::physics::buoyancy::less_buoyancy;
use crate::tracker::{Contact, ParticleProperties};

/// They take about 2 GB.
const MOST_PARTICLES: u64 = 10_000_000;
const DENSITY_RATIO: Number = Number(1e-6, 1e12);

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
            density_ratio: keys.or("particles.density_ratio", DENSITY_RATIO, density_ratio),
            count: read_count(keys, count),
        }
    }

    /// Of particles of this diameter, in the units of the run.
    pub fn properties(&self, diameter: f64, units: Option<SiUnits>) -> ParticleProperties {
        let unit = units.map_or(1.0, |units| units.velocity / units.time());
        let acceleration = less_buoyancy(self.gravity.map(|part| part / unit), self.density_ratio);
        ParticleProperties { diameter, density_ratio: self.density_ratio, acceleration }
    }
}

fn read_count(keys: &mut Keys, default: u64) -> u64 {
    keys.or("particles.count", Count(1, MOST_PARTICLES), default)
}

/// One of the kinds of particle in a case that is always in SI units.
pub struct Species {
    /// [m]
    pub diameter: f64,
    pub cloud: CloudKeys,
    pub label: String,
    /// For the names of files.
    pub tag: String,
}

impl Species {
    /// One for each place in the lists of diameters and density ratios.
    pub fn read(keys: &mut Keys, default_count: u64, gravity: [f64; 3]) -> Vec<Self> {
        keys.or("units", OneOf(&["si"]), "si");
        let names = ["particles.diameter", "particles.density_ratio"];
        let diameters = keys.required(names[0], Several(POSITIVE), "this case");
        let ratios = keys.required(names[1], Several(DENSITY_RATIO), "this case");
        let (count, densities_differ) = (read_count(keys, default_count), ratios.len() > 1);
        let pairs = zip(keys, names, [diameters, ratios]);
        if (1..pairs.len()).any(|index| pairs[..index].contains(&pairs[index])) {
            keys.refuse(names[0], "has a particle twice");
        }
        let species = |[diameter, density_ratio]: [f64; 2]| {
            let (mut label, mut tag) = (format!("D {diameter:e} m"), format!("d{diameter:e}"));
            if densities_differ {
                label += &format!(", ρp/ρ {density_ratio}");
                tag += &format!("-ratio{density_ratio}");
            }
            Self { diameter, cloud: CloudKeys { count, density_ratio, gravity }, label, tag }
        };
        pairs.into_iter().map(species).collect()
    }

    /// In the units of the run.
    pub fn properties(&self, units: SiUnits) -> ParticleProperties {
        self.cloud.properties(self.diameter / units.length, Some(units))
    }

    pub fn condition(&self, schedule: Schedule, reference: Option<Reference>) -> Condition {
        let (label, tag) = (self.label.clone(), self.tag.clone());
        Condition { label, tag, work: schedule.steps as f64, reference }
    }
}

/// For a case that knows which way is down [m/s²].
pub fn read_gravitational_acceleration(keys: &mut Keys) -> f64 {
    keys.or("flow.gravitational_acceleration", Number(0.0, 1e6), 9.81)
}

/// What a channel's walls do.
pub fn read_contact(keys: &mut Keys) -> Contact {
    match keys.or("flow.walls", OneOf(&["reflecting", "absorbing"]), "reflecting") {
        "absorbing" => Contact::Absorb,
        _ => Contact::Reflect,
    }
}

/// How many slabs each half of a channel has.
pub fn read_bins(keys: &mut Keys) -> usize {
    read_bins_or(keys, 48)
}

pub fn read_bins_or(keys: &mut Keys, default: u64) -> usize {
    keys.or("particles.bins", Count(4, 256), default) as usize
}

/// The lists, place by place. One value stands for a whole list.
pub fn zip<const N: usize>(
    keys: &mut Keys,
    names: [&str; N],
    lists: [Vec<f64>; N],
) -> Vec<[f64; N]> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    if let Some(odd) = lists.iter().position(|list| ![1, longest].contains(&list.len())) {
        keys.refuse(names[odd], format!("needs one value, or {longest} like the longest list"));
        return Vec::new();
    }
    (0..longest).map(|place| lists.each_ref().map(|list| list[place % list.len()])).collect()
}
