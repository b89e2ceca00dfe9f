//! Giving the results of a dimensionless run in SI.

use crate::io::report::Table;
use crate::statistics::Estimate;

/// The units of a run whose case is in SI.
#[derive(Debug, Clone, Copy)]
pub struct SiUnits {
    /// [m]
    pub length: f64,
    /// [m/s]
    pub velocity: f64,
}

/// The results that are velocities, each with its name in SI.
const VELOCITIES: [(&str, &str); 4] = [
    ("peak_u_rms", "peak_u_rms_si"),
    ("peak_v_rms", "peak_v_rms_si"),
    ("peak_w_rms", "peak_w_rms_si"),
    ("deposition_velocity", "deposition_velocity_si"),
];

impl SiUnits {
    /// For a run that works in SI itself.
    pub const ONE: Self = Self { length: 1.0, velocity: 1.0 };

    /// Repeats each result of the closing table that is a velocity, in SI.
    pub fn add_results(&self, results: &mut Vec<(&'static str, Estimate)>) {
        for (name, in_si) in VELOCITIES {
            if let Some(&(_, result)) = results.iter().find(|result| result.0 == name) {
                results.push((in_si, result.scaled(self.velocity)));
            }
        }
    }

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
                "uv" | "k" => self.velocity.powi(2),
                "epsilon" => self.velocity.powi(3) / self.length,
                _ => continue,
            };
            table.add_si(name.trim_end_matches("_plus"), name, unit);
        }
    }
}
