//! Giving the results of a dimensionless run in SI.

use crate::io::report::Table;

/// The units of a run whose case is in SI.
#[derive(Debug, Clone, Copy)]
pub struct SiUnits {
    /// [m]
    pub length: f64,
    /// [m/s]
    pub velocity: f64,
}

impl SiUnits {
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
