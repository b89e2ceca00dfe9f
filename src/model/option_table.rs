//! The model's options, by the names that hosts use.

use std::ops::RangeInclusive;

use super::drag_inputs::LEAST_SPHERICITY;
use super::settings::Settings;
use crate::batch::MOST_THREADS;
use crate::options::{Entry, Slot};

const FACTOR: RangeInclusive<f64> = 0.0..=1e6;
const TIME_FACTOR: RangeInclusive<f64> = 1e-6..=1e6;
const EXPONENT: RangeInclusive<f64> = -10.0..=10.0;
const BOUND: RangeInclusive<f64> = 1e-30..=1e30;

macro_rules! named {
    ($name:literal, $($path:ident).+, $meaning:literal) => {
        Entry { name: $name, meaning: $meaning, slot: |settings| Slot::Choice(&mut settings.$($path).+) }
    };
}

macro_rules! coefficient {
    ($group:literal, $($path:ident).+: $name:ident, $range:expr) => {
        Entry {
            name: concat!("coefficients.", $group, ".", stringify!($name)),
            meaning: concat!("The ", stringify!($name), " of the fitted form ", $group, "."),
            slot: |settings| Slot::Number(&mut settings.coefficients.$($path).+.$name, $range),
        }
    };
}

macro_rules! bound {
    ($group:ident, $end:literal, $index:literal) => {
        Entry {
            name: concat!("fitted_range.", stringify!($group), "_", $end),
            meaning: concat!("The ", $end, "imum of ", stringify!($group), " that raises no flag."),
            slot: |settings| Slot::Number(&mut settings.fitted_range.$group[$index], BOUND),
        }
    };
}

pub static OPTIONS: &[Entry<Settings>] = &[
    named!(
        "preset",
        preset,
        "The model as published; that with a drift for walls; or the model for any particle, from a bubble to steel."
    ),
    named!("mean_drag", mean_drag, "The increase of the mean drag by turbulence."),
    named!(
        "fluctuation",
        fluctuation,
        "The drag law on all axes; the drag law along the slip and the lateral law across it; or no fluctuating force."
    ),
    named!("axes", axes, "The host's axes along which the force fluctuates."),
    named!(
        "anisotropy",
        anisotropy,
        "What is used of a stress tensor: its trace, its diagonal, or all of it. auto is per-axis, and tensor under the other presets."
    ),
    named!(
        "unrealizable_stress",
        unrealizable_stress,
        "Whether a stress tensor with a negative principal value is refused, or that value is taken as zero."
    ),
    named!("drag_rms", rms.drag, "The intensity of the fluctuating drag."),
    named!("lateral_rms", rms.lateral, "The intensity of the lateral force."),
    named!("drag_time_scale", time_scale.drag, "The time scale of the fluctuating drag."),
    named!("lateral_time_scale", time_scale.lateral, "The time scale of the lateral force."),
    Entry {
        name: "anisotropy_ratio",
        meaning: "For cd4 and cd9, where that field is not given. none takes it from the stresses, or 1 from k.",
        slot: |settings| Slot::Optional(&mut settings.anisotropy_ratio, 1e-6..=1e6),
    },
    Entry {
        name: "saltation_velocity_ratio",
        meaning: "For cd5, where that field is not given.",
        slot: |settings| Slot::Optional(&mut settings.saltation_velocity_ratio, -1e6..=1e6),
    },
    Entry {
        name: "volume_fraction",
        meaning: "For cd6 to cd9, where that field is not given.",
        slot: |settings| Slot::Number(&mut settings.volume_fraction, 0.0..=0.99),
    },
    named!(
        "drag_law",
        drag_law,
        "The drag in still fluid: of a rigid sphere, of a grain with a given sphericity, or of a clean bubble."
    ),
    Entry {
        name: "sphericity",
        meaning: "For the non-spherical drag law, where that field is not given.",
        slot: |settings| Slot::Number(&mut settings.sphericity, LEAST_SPHERICITY..=1.0),
    },
    Entry {
        name: "surface_tension",
        meaning: "In N/m. With it, a large bubble that rises is deformed, and has more drag.",
        slot: |settings| Slot::Optional(&mut settings.surface_tension, BOUND),
    },
    Entry {
        name: "mean_free_path",
        meaning: "Of the gas, in m: 6.7e-8 in room air. With it, the drag takes Cunningham's slip correction.",
        slot: |settings| Slot::Optional(&mut settings.mean_free_path, BOUND),
    },
    Entry {
        name: "brownian_temperature",
        meaning: "In K. With it, particles have Brownian motion, and all fields must be in SI units.",
        slot: |settings| Slot::Optional(&mut settings.brownian_temperature, BOUND),
    },
    Entry {
        name: "seed",
        meaning: "With a particle's id and step, it alone chooses the noise.",
        slot: |settings| Slot::Count(&mut settings.seed, 0..=u64::MAX),
    },
    Entry {
        name: "threads",
        meaning: "How many threads share a large batch. Results do not depend on it.",
        slot: |settings| Slot::Count(&mut settings.threads, 1..=MOST_THREADS as u64),
    },
    named!(
        "instruction_set",
        instruction_set,
        "The vector instructions; it reads back as those in use. Results do not depend on it."
    ),
    coefficient!("increment", increment: factor, FACTOR),
    coefficient!("increment", increment: intensity_exponent, EXPONENT),
    coefficient!("increment", increment: taylor_exponent, EXPONENT),
    coefficient!("drag_rms", rms.drag: offset, FACTOR),
    coefficient!("drag_rms", rms.drag: factor, FACTOR),
    coefficient!("drag_rms", rms.drag: intensity_exponent, EXPONENT),
    coefficient!("drag_rms", rms.drag: size_exponent, EXPONENT),
    coefficient!("lateral_rms", rms.lateral: offset, FACTOR),
    coefficient!("lateral_rms", rms.lateral: factor, FACTOR),
    coefficient!("lateral_rms", rms.lateral: intensity_exponent, EXPONENT),
    coefficient!("lateral_rms", rms.lateral: size_exponent, EXPONENT),
    coefficient!("drag_time_scale", time_scale.drag: factor, TIME_FACTOR),
    coefficient!("drag_time_scale", time_scale.drag: taylor_exponent, EXPONENT),
    coefficient!("drag_time_scale", time_scale.drag: amplitude, FACTOR),
    coefficient!("drag_time_scale", time_scale.drag: decay, FACTOR),
    coefficient!("lateral_time_scale", time_scale.lateral: factor, TIME_FACTOR),
    coefficient!("lateral_time_scale", time_scale.lateral: taylor_exponent, EXPONENT),
    coefficient!("lateral_time_scale", time_scale.lateral: amplitude, FACTOR),
    coefficient!("lateral_time_scale", time_scale.lateral: decay, FACTOR),
    coefficient!("drag_time_power_law", time_power_law.drag: factor, TIME_FACTOR),
    coefficient!("drag_time_power_law", time_power_law.drag: intensity_exponent, EXPONENT),
    coefficient!("drag_time_power_law", time_power_law.drag: reynolds_exponent, EXPONENT),
    coefficient!("drag_time_power_law", time_power_law.drag: size_exponent, EXPONENT),
    coefficient!("lateral_time_power_law", time_power_law.lateral: factor, TIME_FACTOR),
    coefficient!("lateral_time_power_law", time_power_law.lateral: intensity_exponent, EXPONENT),
    coefficient!("lateral_time_power_law", time_power_law.lateral: reynolds_exponent, EXPONENT),
    coefficient!("lateral_time_power_law", time_power_law.lateral: size_exponent, EXPONENT),
    bound!(reynolds, "min", 0),
    bound!(reynolds, "max", 1),
    bound!(intensity, "min", 0),
    bound!(intensity, "max", 1),
    bound!(size_ratio, "min", 0),
    bound!(size_ratio, "max", 1),
    bound!(taylor_reynolds, "min", 0),
    bound!(taylor_reynolds, "max", 1),
];

/// The options that a coefficient file holds: the coefficients, then the range.
pub fn fitted_numbers() -> impl Iterator<Item = &'static Entry<Settings>> {
    let is_fitted =
        |name: &str| name.starts_with("coefficients.") || name.starts_with("fitted_range.");
    OPTIONS.iter().filter(move |entry| is_fitted(entry.name))
}

/// A dotted name, less its last part.
pub fn group_of(name: &str) -> &str {
    name.rsplit_once('.').map_or("", |parts| parts.0)
}
