//! The integrator's own options.

use crate::options::{Entry, Slot, choice};

choice! {
    DispersionName {
        StochasticForce = "stochastic-force" | "sfm",
        MeanDrag = "mean-drag" | "pprans",
        DragFluctuation = "drag-fluctuation" | "sdm",
        LateralFluctuation = "lateral-fluctuation" | "slm",
        ContinuousRandomWalk = "continuous-random-walk" | "crw",
        DiscreteRandomWalk = "discrete-random-walk" | "drw",
    }
}

choice! {
    Scheme {
        Exponential = "exponential",
        AdamsBashforth = "adams-bashforth",
    }
}

choice! {
    Switch {
        Off = "off" | "false" | "no",
        On = "on" | "true" | "yes",
    }
}

choice! {
    WallContact {
        Host = "host",
        Deposit = "deposit",
        Rebound = "rebound",
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Stepping {
    pub dispersion: DispersionName,
    pub scheme: Scheme,
    pub substep_tolerance: f64,
    pub max_substeps: u64,
    pub eddy_lifetime: f64,
    pub crossing_trajectories: Switch,
    pub wall_contact: WallContact,
    pub restitution: f64,
}

impl Default for Stepping {
    fn default() -> Self {
        Self {
            dispersion: DispersionName::StochasticForce,
            scheme: Scheme::Exponential,
            substep_tolerance: 0.05,
            max_substeps: 10_000,
            eddy_lifetime: 0.3,
            crossing_trajectories: Switch::Off,
            wall_contact: WallContact::Host,
            restitution: 1.0,
        }
    }
}

pub static OPTIONS: &[Entry<Stepping>] = &[
    Entry {
        name: "dispersion",
        meaning: "How turbulence moves a particle: by the force model; not at all, with Schiller-Naumann drag; by the \
                  force model along x only, or y and z only; or by a random walk of the fluid's velocity.",
        slot: |stepping| Slot::Choice(&mut stepping.dispersion),
    },
    Entry {
        name: "scheme",
        meaning: "Exponential, which is stable at any step; or the paper's, which needs the field history and a short step.",
        slot: |stepping| Slot::Choice(&mut stepping.scheme),
    },
    Entry {
        name: "substep_tolerance",
        meaning: "How far the slip may change while the exponential scheme holds its coefficients. Errors are proportional to it.",
        slot: |stepping| Slot::Number(&mut stepping.substep_tolerance, 1e-4..=1.0),
    },
    Entry {
        name: "max_substeps",
        meaning: "The most sub-steps in one step. A particle that needs more is flagged.",
        slot: |stepping| Slot::Count(&mut stepping.max_substeps, 1..=10_000_000),
    },
    Entry {
        name: "eddy_lifetime",
        meaning: "For the discrete random walk, in units of k/epsilon. Fluent takes 0.3.",
        slot: |stepping| Slot::Number(&mut stepping.eddy_lifetime, 1e-3..=1e3),
    },
    Entry {
        name: "crossing_trajectories",
        meaning: "For the continuous random walk: whether a particle that settles through the eddies leaves them sooner.",
        slot: |stepping| Slot::Choice(&mut stepping.crossing_trajectories),
    },
    Entry {
        name: "wall_contact",
        meaning: "What a particle does at the nearest wall: whatever the host makes of it, deposit, or rebound. The last \
                  two need the fields wall_distance and wall_normal.",
        slot: |stepping| Slot::Choice(&mut stepping.wall_contact),
    },
    Entry {
        name: "restitution",
        meaning: "For wall_contact rebound: the velocity off the wall over that toward it.",
        slot: |stepping| Slot::Number(&mut stepping.restitution, 0.0..=1.0),
    },
];
