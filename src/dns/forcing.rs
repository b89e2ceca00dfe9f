//! The force `A·ũ` on the largest eddies, with the `A` that holds k (Bassenne et al. 2016).

use super::domain::Grid;
use super::flow::Flow;
use super::setup::Forcing;
use super::solver::{Band, Force};

/// The gain times the step is at most this. Adams–Bashforth would oscillate at 1.
const MOST_GAIN: f64 = 0.5;
/// `A` times the step is at most this, however little energy the band has.
const MOST_GROWTH: f64 = 0.25;

pub struct Stirrer {
    settings: Forcing,
    pub band: Band,
    /// The coefficients of this step's force.
    force: Vec<f64>,
    /// What the last step's force gave to the flow, for each unit of mass and time.
    pub power: f64,
}

impl Stirrer {
    pub fn new(grid: &Grid, settings: Forcing) -> Self {
        let band = Band::new(grid, settings.band);
        Self { settings, force: vec![0.0; band.mode_count()], band, power: 0.0 }
    }

    /// Chooses the force for a step. The dissipation is a step old, and barely changes in one.
    pub fn drive(&mut self, Flow { survey, dissipation, .. }: &Flow, dt: f64) -> Force<'_> {
        let [mean_energy, band_energy] = self.band.energies(&survey.modes);
        let kinetic_energy = survey.energy - mean_energy;
        let gain = self.settings.gain.min(MOST_GAIN / dt);
        let wanted = dissipation - gain * (kinetic_energy - self.settings.kinetic_energy);
        let forced = if self.settings.over_total_energy { kinetic_energy } else { band_energy };
        let most = MOST_GROWTH / dt;
        let amplitude = if forced > 0.0 { (0.5 * wanted / forced).clamp(-most, most) } else { 0.0 };
        self.band.filter(&survey.modes, amplitude, &mut self.force);
        self.power = 2.0 * amplitude * band_energy;
        Some((&self.band, &self.force))
    }
}
