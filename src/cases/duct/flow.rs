//! The duct and its flow.

use crate::cases::cloud::{SiUnits, rans, read_gravitational_acceleration};
use crate::io::Result;
use crate::io::case_file::{Keys, OneOf, POSITIVE};
use crate::tracker::rans::{RansProblem, RansSolution, Section};
use crate::tracker::{DuctSection, DuctShape};

/// The default length, in widths.
const LENGTH: f64 = 100.0;

/// In SI units.
pub struct FlowKeys {
    shape: DuctShape,
    width: f64,
    length: f64,
    viscosity: f64,
    speed: Speed,
    problem: RansProblem,
    is_horizontal: bool,
    pub gravity: [f64; 3],
}

enum Speed {
    Bulk(f64),
    Friction(f64),
}

/// In wall units.
pub struct Duct {
    pub section: DuctSection,
    pub length: f64,
    pub is_horizontal: bool,
    pub solution: RansSolution,
    pub units: SiUnits,
}

impl FlowKeys {
    pub fn read(keys: &mut Keys) -> Self {
        let shape = match keys.or("flow.shape", OneOf(&["round", "square"]), "round") {
            "square" => DuctShape::Square,
            _ => DuctShape::Round,
        };
        let width = keys.required("flow.width", POSITIVE, "a duct");
        let length = keys.optional("flow.length", POSITIVE).unwrap_or(LENGTH * width);
        let speed = match keys.optional("flow.friction_velocity", POSITIVE) {
            Some(speed) => {
                keys.exclude(&["flow.velocity"], "beside flow.friction_velocity");
                Speed::Friction(speed)
            }
            None => Speed::Bulk(keys.required("flow.velocity", POSITIVE, "a duct")),
        };
        let viscosity = keys.required("flow.kinematic_viscosity", POSITIVE, "a duct");
        let orientations = OneOf(&["horizontal", "upward", "downward"]);
        let orientation = keys.or("flow.orientation", orientations, "horizontal");
        let gravity = read_gravitational_acceleration(keys);
        let gravity = match orientation {
            "upward" => [-gravity, 0.0, 0.0],
            "downward" => [gravity, 0.0, 0.0],
            _ => [0.0, -gravity, 0.0],
        };
        let (problem, is_horizontal) =
            (rans::read(keys, Section::Pipe), orientation == "horizontal");
        Self { shape, width, length, viscosity, speed, problem, is_horizontal, gravity }
    }

    pub fn solve(&self) -> Result<Duct> {
        let reynolds = |speed: f64| speed * 0.5 * self.width / self.viscosity;
        let solution = match self.speed {
            Speed::Bulk(speed) => self.problem.solve_for_bulk(reynolds(speed))?,
            Speed::Friction(speed) => self.problem.solve(reynolds(speed))?,
        };
        let section = DuctSection { shape: self.shape, half_width: solution.height() };
        let length = 0.5 * self.width / section.half_width;
        let units = SiUnits { length, velocity: self.viscosity / length };
        Ok(Duct {
            section,
            length: self.length / length,
            is_horizontal: self.is_horizontal,
            solution,
            units,
        })
    }
}

impl Duct {
    /// The deposition velocity at which the particles' flux falls by `e` in a unit of length. It is
    /// the bulk velocity times the area over the perimeter.
    pub fn velocity_per_rate(&self) -> f64 {
        0.5 * self.section.half_width * self.solution.bulk_velocity()
    }

    /// The share of the particles that passes through, at a mean deposition velocity.
    pub fn penetration(&self, deposition_velocity: f64) -> f64 {
        (-self.length * deposition_velocity / self.velocity_per_rate()).exp()
    }
}
