//! The keys of the `channel` case.

use super::case::{ChannelCase, ParticleSize};
use crate::cases::cloud::{
    CloudKeys, FluidDensity, MeanFlow, SiUnits, Simulation, profiles, rans, read_bins, read_contact,
};
use crate::io::case_file::{
    File, Keys, Number, OneOf, POSITIVE, References, Several, Time, models,
};
use crate::io::report::Condition;
use crate::io::{Error, Result};
use crate::physics::response::{diameter_at, stokes_number};
use crate::tracker::Contact;
use crate::tracker::profile::{Hints, Mapping, Profile, REYNOLDS_RANGE, WallUnits};
use crate::tracker::rans::Section;

/// Absorbing walls empty the channel, so averaging starts by this t+.
const LATEST_DEPOSITION_AVERAGE: f64 = 1000.0;
/// The default Re_τ under a turbulence model.
const SOLVED_REYNOLDS: f64 = 590.0;

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let is_si = keys.or("units", OneOf(&["wall", "si"]), "wall") == "si";
    let models = models::read(keys);
    let density = FluidDensity::read(keys, &models, is_si);
    let paths = keys.optional("flow.profile", Several(File)).unwrap_or_default();
    let hints = read_hints(keys);
    let reynolds =
        keys.optional("flow.friction_reynolds", Number(REYNOLDS_RANGE.0, REYNOLDS_RANGE.1));
    let is_solved = keys.is_given(rans::KEYS[0]);
    let problem = is_solved.then(|| rans::read(keys, Section::Channel));
    if is_solved {
        keys.exclude(&["flow.profile"], "beside flow.turbulence_model");
    } else {
        keys.exclude(&rans::KEYS, "without flow.turbulence_model");
    }
    let contact = read_contact(keys);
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

    let flow = match problem {
        Some(problem) => MeanFlow::Solved(problem.solve(reynolds.unwrap_or(SOLVED_REYNOLDS))?),
        None => {
            let mut profile = Profile::read(&paths, &hints)?;
            if let Some(reynolds) = reynolds {
                profile = profile.rescaled(reynolds)?;
            }
            MeanFlow::Tabulated(profile.into())
        }
    };
    let height = flow.height();
    let units = is_si.then(|| units_of(&flow, &hints)).transpose()?;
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
        if diameter >= height {
            return Err(Error::case(format!(
                "at {label} a particle is {diameter:.1} wall units wide, and does not fit in a \
                 half-channel of {height:.1}"
            )));
        }
        let mut reference = references.load(index, &profiles::COLUMNS)?;
        if let Some(reference) = &mut reference {
            reference.results = profiles::of_reference(&reference.table, height);
            units.inspect(|units| units.add_results(&mut reference.results));
        }
        sizes.push(ParticleSize { stokes, diameter, schedule });
        conditions.push(Condition { label, tag, work: schedule.steps as f64, reference });
    }
    Ok(Box::new(ChannelCase {
        flow,
        units,
        particles,
        sizes,
        conditions,
        contact,
        bins,
        models: density.convert(&models, units)?,
    }))
}

/// The keys that say how to read a profile.
pub fn read_hints(keys: &mut Keys) -> Hints {
    let hints = Hints {
        mapping: Mapping::read(keys),
        viscosity: keys.optional("flow.kinematic_viscosity", POSITIVE),
        friction_velocity: keys.optional("flow.friction_velocity", POSITIVE),
        has_free_surface: false,
    };
    if hints.friction_velocity.is_some() && hints.viscosity.is_none() {
        keys.refuse("flow.friction_velocity", "needs flow.kinematic_viscosity beside it");
    }
    hints
}

fn units_of(flow: &MeanFlow, hints: &Hints) -> Result<SiUnits> {
    let cause = "units = \"si\" needs flow.kinematic_viscosity, and also flow.friction_velocity \
                 unless the profile is in SI";
    let given = hints.friction_velocity.zip(hints.viscosity);
    let given = given.map(|(velocity, viscosity)| WallUnits { velocity, viscosity });
    let units = flow.profile().map_or(given, |profile| profile.units).ok_or(Error::case(cause))?;
    Ok(SiUnits { length: units.length(), velocity: units.velocity })
}
