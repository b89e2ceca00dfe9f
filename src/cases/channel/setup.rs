//! The keys of the `channel` case.

use super::{Channel, Species, read_bins, statistics};
use crate::cases::simulation::Simulation;
use crate::io::case_file::{
    File, Keys, Number, OneOf, POSITIVE, References, Several, Text, Time, models,
};
use crate::io::report::Condition;
use crate::io::{Error, Result};
use crate::physics::response::{diameter_at, stokes_number};
use crate::tracker::profile::{Hints, Lookup, Mapping, Profile, QUANTITIES, REYNOLDS_RANGE};
use crate::tracker::{Particles, Scales};

/// Absorbing walls empty the channel, so averaging starts by this t+.
const LATEST_DEPOSITION_AVERAGE: f64 = 1000.0;

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let is_si = keys.or("units", OneOf(&["wall", "si"]), "wall") == "si";
    let models = models::read(keys);
    let paths = keys.optional("flow.profile", Several(File)).unwrap_or_default();
    let hints = read_hints(keys);
    let reynolds =
        keys.optional("flow.friction_reynolds", Number(REYNOLDS_RANGE.0, REYNOLDS_RANGE.1));
    let absorbs =
        keys.or("flow.walls", OneOf(&["reflecting", "absorbing"]), "reflecting") == "absorbing";
    let sizes = if is_si {
        keys.exclude(&["particles.stokes"], "in SI, where particles.diameter sets it");
        keys.required("particles.diameter", Several(POSITIVE), "units = \"si\"")
    } else {
        keys.exclude(&["particles.diameter"], "without units = \"si\"");
        keys.or("particles.stokes", Several(Number(1e-6, 1e9)), vec![25.0])
    };
    keys.refuse_repeats(if is_si { "particles.diameter" } else { "particles.stokes" }, &sizes);
    let particles = Particles::read(keys, 30_000, 2650.0);
    let time = Time::read(keys);
    let bins = read_bins(keys);
    let references = References::read(keys, sizes.len());
    keys.finish()?;

    let mut profile = Profile::read(&paths, &hints)?;
    if let Some(reynolds) = reynolds {
        profile = profile.rescaled(reynolds)?;
    }
    let scales = is_si.then(|| scales_of(&profile)).transpose()?;
    let latest_average = if absorbs { LATEST_DEPOSITION_AVERAGE } else { f64::INFINITY };
    let time = time.over(scales.map_or(1.0, |scales| scales.time()));

    let (mut species, mut conditions) = (Vec::new(), Vec::new());
    for (index, size) in sizes.into_iter().enumerate() {
        let (stokes, label, tag) = match scales {
            Some(scales) => (
                stokes_number(particles.density_ratio, size / scales.length),
                format!("D {size:e} m"),
                format!("d{size:e}"),
            ),
            None => (size, format!("St {size}"), format!("st{size}")),
        };
        let diameter = diameter_at(particles.density_ratio, stokes);
        // A light particle's velocity shows at once that the flow is frozen over a step.
        let schedule = time.schedule(20_000.0, (stokes / 10.0).clamp(1.0, 2.0), latest_average)?;
        if diameter >= profile.height {
            return Err(Error::case(format!(
                "at {label} a particle is {diameter:.1} wall units wide, and does not fit in a \
                 half-channel of {:.1}",
                profile.height
            )));
        }
        let mut reference = references.load(index, &statistics::COLUMNS)?;
        if let Some(reference) = &mut reference {
            reference.results = statistics::of_reference(&reference.table, profile.height);
        }
        species.push(Species { stokes, diameter, schedule });
        conditions.push(Condition { label, tag, work: schedule.steps as f64, reference });
    }
    let lookup = Lookup::new(profile.height, |y| profile.at(y));
    Ok(Box::new(Channel {
        profile,
        lookup,
        scales,
        particles,
        species,
        conditions,
        absorbs,
        bins,
        models,
    }))
}

fn read_hints(keys: &mut Keys) -> Hints {
    let mapped = QUANTITIES.iter().filter_map(|&(quantity, _)| {
        Some((quantity, keys.optional(&format!("flow.columns.{quantity}"), Text)?))
    });
    let hints = Hints {
        mapping: Mapping(mapped.collect()),
        viscosity: keys.optional("flow.kinematic_viscosity", POSITIVE),
        friction_velocity: keys.optional("flow.friction_velocity", POSITIVE),
    };
    if hints.friction_velocity.is_some() && hints.viscosity.is_none() {
        keys.refuse("flow.friction_velocity", "needs flow.kinematic_viscosity beside it");
    }
    hints
}

fn scales_of(profile: &Profile) -> Result<Scales> {
    let cause = "units = \"si\" needs flow.kinematic_viscosity, and also flow.friction_velocity \
                 if the profile is in wall units";
    let units = profile.units.ok_or(Error::case(cause))?;
    Ok(Scales { length: units.length(), velocity: units.velocity })
}
