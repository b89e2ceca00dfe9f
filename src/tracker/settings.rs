//! What the cases with many particles have in common.

use crate::io::case_file::{Count, Keys, Number, Vector};
use crate::io::report::Table;
use crate::physics::buoyancy::less_buoyancy;

/// They take about 2 GB.
const MOST_PARTICLES: u64 = 10_000_000;

#[derive(Debug, Clone, Copy)]
pub struct Particles {
    pub count: u64,
    pub density_ratio: f64,
    /// In the case's units.
    gravity: [f64; 3],
}

impl Particles {
    /// Takes the case's defaults.
    pub fn read(keys: &mut Keys, count: u64, density_ratio: f64) -> Self {
        Self {
            gravity: keys.or("flow.gravity", Vector, [0.0; 3]),
            density_ratio: keys.or("particles.density_ratio", Number(1e-6, 1e12), density_ratio),
            count: keys.or("particles.count", Count(1, MOST_PARTICLES), count),
        }
    }

    /// Gravity less buoyancy, in the units of the run.
    pub fn acceleration(&self, scales: Option<Scales>) -> [f64; 3] {
        let unit = scales.map_or(1.0, |scales| scales.velocity / scales.time());
        less_buoyancy(self.gravity.map(|part| part / unit), self.density_ratio)
    }
}

/// The units of a run whose case is in SI.
#[derive(Debug, Clone, Copy)]
pub struct Scales {
    /// [m]
    pub length: f64,
    /// [m/s]
    pub velocity: f64,
}

impl Scales {
    /// [s]
    pub fn time(&self) -> f64 {
        self.length / self.velocity
    }

    /// Repeats each column that has a unit, in SI.
    pub fn add_columns(&self, table: &mut Table) {
        let names: Vec<_> = table.0.iter().map(|column| column.0.clone()).collect();
        for name in &names {
            let unit = match name.trim_end_matches("_error") {
                "time" => self.time(),
                "x" | "y" | "z" | "y_plus" => self.length,
                "x_variance" | "y_variance" | "z_variance" => self.length.powi(2),
                "u" | "v" | "w" | "u_mean" | "u_rms" | "v_rms" | "w_rms" => self.velocity,
                "uv" => self.velocity.powi(2),
                _ => continue,
            };
            table.add_si(name.trim_end_matches("_plus"), name, unit);
        }
    }
}
