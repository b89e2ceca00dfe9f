//! The keys of the `channel` case.

use super::case::{ChannelCase, ParticleSize};
use crate::cases::cloud::{CloudKeys, SiUnits, Simulation, profiles, read_bins};
use crate::io::case_file::{
    File, Keys, Number, OneOf, POSITIVE, References, Several, Text, Time, models,
};
use crate::io::report::Condition;
use crate::io::{Error, Result};
use crate::physics::response::{diameter_at, stokes_number};
use crate::tracker::profile::{Hints, Mapping, Profile, QUANTITIES, REYNOLDS_RANGE};
use crate::tracker::{ChannelFlow, Contact};

/// Absorbing walls empty the channel, so averaging starts by this t+.
const LATEST_DEPOSITION_AVERAGE: f64 = 1000.0;

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let is_si = keys.or("units", OneOf(&["wall", "si"]), "wall") == "si";
    let models = models::read(keys);
    let paths = keys.optional("flow.profile", Several(File)).unwrap_or_default();
    let hints = read_hints(keys);
    let reynolds =
        keys.optional("flow.friction_reynolds", Number(REYNOLDS_RANGE.0, REYNOLDS_RANGE.1));
    let contact = match keys.or("flow.walls", OneOf(&["reflecting", "absorbing"]), "reflecting") {
        "absorbing" => Contact::Absorb,
        _ => Contact::Reflect,
    };
    let given_sizes = if is_si {
        keys.exclude(&["particles.stokes"], "in SI, where particles.diameter sets it");
        keys.required("particles.diameter", Several(POSITIVE), "units = \"si\"")
    } else {
        keys.exclude(&["particles.diameter"], "without units = \"si\"");
        keys.or("particles.stokes", Several(Number(1e-6, 1e9)), vec![25.0])
    };
    keys.refuse_repeats(
        if is_si { "particles.diameter" } else { "particles.stokes" },
        &given_sizes,
    );
    let particles = CloudKeys::read(keys, 30_000, 2650.0);
    let time = Time::read(keys);
    let bins = read_bins(keys);
    let references = References::read(keys, given_sizes.len());
    keys.finish()?;

    let mut profile = Profile::read(&paths, &hints)?;
    if let Some(reynolds) = reynolds {
        profile = profile.rescaled(reynolds)?;
    }
    let units = is_si.then(|| units_of(&profile)).transpose()?;
    let latest_average =
        if contact == Contact::Absorb { LATEST_DEPOSITION_AVERAGE } else { f64::INFINITY };
    let time = time.over(units.map_or(1.0, |units| units.time()));

    let (mut sizes, mut conditions) = (Vec::new(), Vec::new());
    for (index, size) in given_sizes.into_iter().enumerate() {
        let (stokes, label, tag) = match units {
            Some(units) => (
                stokes_number(particles.density_ratio, size / units.length),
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
        let mut reference = references.load(index, &profiles::COLUMNS)?;
        if let Some(reference) = &mut reference {
            reference.results = profiles::of_reference(&reference.table, profile.height);
        }
        sizes.push(ParticleSize { stokes, diameter, schedule });
        conditions.push(Condition { label, tag, work: schedule.steps as f64, reference });
    }
    let carrier = ChannelFlow::new(&profile);
    Ok(Box::new(ChannelCase {
        profile,
        carrier,
        units,
        particles,
        sizes,
        conditions,
        contact,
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

fn units_of(profile: &Profile) -> Result<SiUnits> {
    let cause = "units = \"si\" needs flow.kinematic_viscosity, and also flow.friction_velocity \
                 if the profile is in wall units";
    let units = profile.units.ok_or(Error::case(cause))?;
    Ok(SiUnits { length: units.length(), velocity: units.velocity })
}
