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
    /// From `Re`, `I`, `D/η` and `Re_λ`, of which one may be NaN. `None` if they are out of reason.
    pub fn from_any_three([reynolds, intensity, size_ratio, taylor]: [f64; 4]) -> Option<Self> {
        let unit = Self { reynolds: 1.0, intensity: 1.0, size_ratio: 1.0 }.taylor_reynolds();
        // `Re·I` over `D/η`.
        let ratio = (taylor / unit).sqrt();
        let or = |given: f64, implied: f64| {
            Some(if given.is_nan() { implied } else { given })
                .filter(|it| (1e-12..=1e12).contains(it))
        };
        Some(Self {
            reynolds: or(reynolds, ratio * size_ratio / intensity)?,
            intensity: or(intensity, ratio * size_ratio / reynolds)?,
            size_ratio: or(size_ratio, reynolds * intensity / ratio)?,
        })
    }

    /// `Re_λ`.
    pub fn taylor_reynolds(&self) -> f64 {
        15f64.sqrt() * (self.reynolds * self.intensity / self.size_ratio).powi(2)
    }

    /// One output and the flags. The drag per slip becomes `C_D`, an rms is over `½ρ u_rms² A`, and
    /// a time scale is over `τ_η`.
    pub fn closure(&self, model: &Model, output: Quantity) -> crate::Result<(f64, u32)> {
        Self::closures(&[*self], model, output).map(|(values, flags)| (values[0], flags[0]))
    }

    /// The same at many points.
    pub fn closures(
        points: &[Self],
        model: &Model,
        output: Quantity,
    ) -> crate::Result<(Vec<f64>, Vec<u32>)> {
        // Diameter, density and viscosity are one, so that each velocity equals its Reynolds number.
        let variance = |point: &Self| (point.reynolds * point.intensity).powi(2);
        let slips: Vec<_> = points.iter().map(|point| [point.reynolds, 0.0, 0.0]).collect();
        let energies: Vec<_> = points.iter().map(|point| 1.5 * variance(point)).collect();
        let dissipations: Vec<_> = points.iter().map(|point| point.size_ratio.powi(4)).collect();
        let (mut values, mut flags) = (vec![0.0; points.len()], vec![0; points.len()]);
        model.closures(
            points.len(),
            &mut [
                Field::uniform(Quantity::Diameter, &1.0),
                Field::uniform(Quantity::FluidDensity, &1.0),
                // So heavy that it is fixed.
                Field::uniform(Quantity::ParticleDensity, &1e100),
                Field::uniform(Quantity::KinematicViscosity, &1.0),
                Field::input(Quantity::Slip, &slips),
                // The particle is fixed, so its slip is also the mean slip of `wall-corrected`.
                Field::input(Quantity::MeanSlip, &slips),
                Field::input(Quantity::K, &energies),
                Field::input(Quantity::Epsilon, &dissipations),
                Field::output(output, &mut values),
                Field::output(Quantity::Flags, &mut flags),
            ],
        )?;
        for (value, point) in values.iter_mut().zip(points) {
            *value /= match output {
                Quantity::DragPerSlip => PI / 8.0 * point.reynolds,
                Quantity::DragRms | Quantity::LateralRms => PI / 8.0 * variance(point),
                Quantity::DragTimeScale | Quantity::LateralTimeScale => point.size_ratio.powi(-2),
                _ => 1.0,
            };
        }
        Ok((values, flags))
    }
}
