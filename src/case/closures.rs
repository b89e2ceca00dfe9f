//! The model's closures for a fixed particle, scaled as Wang & Hu scale them.

use std::f64::consts::PI;

use crate::{Field, Model, Quantity};

/// The groups that describe a fixed particle in a turbulent stream.
#[derive(Debug, Clone, Copy)]
pub struct Groups {
    /// `U D/ν`.
    pub reynolds: f64,
    /// `u_rms/U`.
    pub intensity: f64,
    /// `D/η`.
    pub size_ratio: f64,
}

impl Groups {
    /// One output and the flags. The drag per slip becomes `C_D`, an rms is over `½ρ u_rms² A`, and
    /// a time scale is over `τ_η`.
    pub fn closure(&self, model: &Model, output: Quantity) -> crate::Result<(f64, u32)> {
        // Diameter, density and viscosity are one, so that each velocity equals its Reynolds number.
        let rms_velocity = self.reynolds * self.intensity;
        let (mut value, mut flags) = ([0.0], [0]);
        model.closures(
            1,
            &mut [
                Field::uniform(Quantity::Diameter, &1.0),
                Field::uniform(Quantity::FluidDensity, &1.0),
                Field::uniform(Quantity::KinematicViscosity, &1.0),
                Field::uniform(Quantity::Slip, &[self.reynolds, 0.0, 0.0]),
                // The particle is fixed, so its slip is also the mean slip of `wall-corrected`.
                Field::uniform(Quantity::MeanSlip, &[self.reynolds, 0.0, 0.0]),
                Field::uniform(Quantity::K, &(1.5 * rms_velocity.powi(2))),
                Field::uniform(Quantity::Epsilon, &self.size_ratio.powi(4)),
                Field::output(output, &mut value),
                Field::output(Quantity::Flags, &mut flags),
            ],
        )?;
        let scale = match output {
            Quantity::DragPerSlip => PI / 8.0 * self.reynolds,
            Quantity::DragRms | Quantity::LateralRms => PI / 8.0 * rms_velocity.powi(2),
            Quantity::DragTimeScale | Quantity::LateralTimeScale => self.size_ratio.powi(-2),
            _ => 1.0,
        };
        Ok((value[0] / scale, flags[0]))
    }
}

/// The drag coefficient without turbulence, which the model's increment multiplies.
pub fn schiller_naumann(reynolds: f64) -> f64 {
    let calm = Groups { reynolds, intensity: 0.0, size_ratio: 1.0 };
    calm.closure(&Model::new(0), Quantity::DragPerSlip).map_or(f64::NAN, |closure| closure.0)
}

/// A particle's response time in a stream of unit speed, at a slip of one rms velocity.
pub fn response_time(density_ratio: f64, reynolds: f64, intensity: f64) -> f64 {
    density_ratio / (0.75 * schiller_naumann(reynolds * intensity) * intensity)
}
