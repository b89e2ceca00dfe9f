//! The force `A·ũ` on the largest eddies, with the `A` that holds k (Bassenne et al. 2016), and
//! any random force beside it.

use super::domain::Grid;
use super::flow::Diagnostics;
use super::setup::{ForcingScheme, ForcingSettings};
use super::solver::{Band, StepConstants};
use super::stirring::Stirring;

/// The gain times the step is at most this. Adams–Bashforth would oscillate at 1.
const MOST_GAIN: f64 = 0.5;
/// `A` times the step is at most this, however little energy the band has.
const MOST_GROWTH: f64 = 0.25;

pub struct Forcing {
    settings: ForcingSettings,
    pub band: Band,
    /// This step's `A`.
    amplitude: f64,
    /// The coefficients of the force on one flow.
    force: Vec<f64>,
    stirring: Option<Stirring>,
    /// This step's random force, which both flows share; zeros without one.
    random: Vec<f64>,
    /// Room for a sum of two flows' modes.
    mixed: Vec<f64>,
    /// What the last step's force gave to the flow, for each unit of mass and time.
    pub power: f64,
    /// What the flow lost in that step, from its energy budget. That costs nothing to find, and
    /// includes the error of the time scheme, which the force should also make up.
    pub dissipation: f64,
    /// The k that this step would end with if it lost nothing.
    lossless_energy: f64,
}

impl Forcing {
    pub fn new(grid: &Grid, settings: ForcingSettings) -> Self {
        let band = Band::new(grid, settings.band);
        let force = vec![0.0; band.mode_count()];
        let stirring = match settings.scheme {
            ForcingScheme::Random { seed } => {
                Some(Stirring::new(grid, &band, seed, settings.kinetic_energy))
            }
            _ => None,
        };
        Self {
            settings,
            stirring,
            random: force.clone(),
            mixed: force.clone(),
            force,
            band,
            amplitude: 0.0,
            power: 0.0,
            dissipation: 0.0,
            lossless_energy: 0.0,
        }
    }

    /// Chooses the force for a step from the flow at its start.
    pub fn drive(
        &mut self,
        diagnostics: &Diagnostics,
        time: f64,
        StepConstants { dt, weights, .. }: StepConstants,
    ) {
        let [kinetic_energy, band_energy] = self.energies(diagnostics);
        let gain = self.settings.gain.min(MOST_GAIN / dt);
        let mut random_power = 0.0;
        if let Some(stirring) = &mut self.stirring {
            let mean_flow = self.band.mean_flow(&diagnostics.modes);
            stirring.stir(&self.band, time, mean_flow, self.dissipation, &mut self.random);
            random_power = self.band.mean_product(&self.random, &diagnostics.modes);
        }
        let wanted = self.dissipation
            - gain * (kinetic_energy - self.settings.kinetic_energy)
            - random_power;
        let over_total = self.settings.scheme == ForcingScheme::TotalEnergy;
        let forced = if over_total { kinetic_energy } else { band_energy };
        let most = MOST_GROWTH / dt;
        let amplitude = if forced > 0.0 { (0.5 * wanted / forced).clamp(-most, most) } else { 0.0 };
        self.amplitude = amplitude;
        self.band.filter(&diagnostics.modes, amplitude, &mut self.force);
        self.add_random_force();
        let power = 2.0 * amplitude * band_energy + random_power;
        let earlier = std::mem::replace(&mut self.power, power);
        self.lossless_energy = kinetic_energy + weights[0] * self.power + weights[1] * earlier;
    }

    /// Turns the precursor's force into that on the flow with the sphere. The precursor's feeds it
    /// only as far as the two are alike, so its own eddies make up the rest. To force those alone
    /// would also strengthen the sphere's wake.
    pub fn adapt_to_main_flow(&mut self, precursor: &Diagnostics, own: &Diagnostics) {
        self.mix(precursor, own, -1.0);
        let [theirs, ours, apart] =
            [&precursor.modes, &own.modes, &self.mixed].map(|modes| self.band.energies(modes)[1]);
        let likeness = if theirs > 0.0 { 0.5 * (theirs + ours - apart) / theirs } else { 1.0 };
        self.mix(precursor, own, (1.0 - likeness).clamp(0.0, 1.0));
        self.band.filter(&self.mixed, self.amplitude, &mut self.force);
        self.add_random_force();
    }

    fn add_random_force(&mut self) {
        self.force.iter_mut().zip(&self.random).for_each(|(force, random)| *force += random);
    }

    fn mix(&mut self, precursor: &Diagnostics, own: &Diagnostics, share: f64) {
        for ((mixed, theirs), ours) in self.mixed.iter_mut().zip(&precursor.modes).zip(&own.modes) {
            *mixed = theirs + share * ours;
        }
    }

    /// The band, and the coefficients for the flow that is forced now.
    pub fn force(&self) -> (&Band, &[f64]) {
        (&self.band, &self.force)
    }

    /// Takes the flow at the step's end.
    pub fn update_dissipation(&mut self, diagnostics: &Diagnostics, dt: f64) {
        self.dissipation = (self.lossless_energy - self.energies(diagnostics)[0]) / dt;
    }

    /// k, and the band's part of it.
    fn energies(&self, diagnostics: &Diagnostics) -> [f64; 2] {
        let [mean, band] = self.band.energies(&diagnostics.modes);
        [diagnostics.energy - mean, band]
    }
}
