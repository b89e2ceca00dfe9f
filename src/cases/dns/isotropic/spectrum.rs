//! A spectrum in Kolmogorov units, and its ratio to a reference.

use std::path::Path;

use serde_json::json;

use super::sampler::EnergySpectrum;
use crate::cases::dns::readers::load_spectrum;
use crate::io::Result;
use crate::io::report::{Run, Table};
use crate::physics::turbulence::kolmogorov_length;
use crate::statistics::{Estimate, interpolate};

const COLUMNS: [&str; 6] = [
    "wavenumber",
    "energy",
    "energy_error",
    "wavenumber_kolmogorov",
    "energy_kolmogorov",
    "compensated",
];

fn scaled(
    spectrum: impl Iterator<Item = (f64, Estimate)>,
    viscosity: f64,
    dissipation: f64,
) -> Table {
    let length = kolmogorov_length(viscosity, dissipation);
    let row = |(wavenumber, Estimate { value, error }): (f64, Estimate)| {
        let (wave, energy) = (wavenumber * length, value * length / (viscosity * viscosity));
        [wavenumber, value, error, wave, energy, energy * wave.powf(5.0 / 3.0)]
    };
    Table::from_rows(COLUMNS, &spectrum.map(row).collect::<Vec<_>>())
}

/// `spectrum.csv`.
pub fn table(spectrum: &EnergySpectrum) -> Table {
    scaled(spectrum.shells.iter().copied(), spectrum.viscosity, spectrum.dissipation)
}

/// Unless it is given, its dissipation is the integral of `2νκ²E`, with each row as a shell.
pub fn read_reference(path: &Path, viscosity: f64, dissipation: Option<f64>) -> Result<Table> {
    let pairs = load_spectrum(path)?;
    let dissipated = pairs.iter().enumerate().map(|(row, [wavenumber, energy])| {
        let (below, above) = (row.saturating_sub(1), (row + 1).min(pairs.len() - 1));
        let width = (pairs[above][0] - pairs[below][0]) / (above - below) as f64;
        2.0 * viscosity * wavenumber * wavenumber * energy * width
    });
    let spectrum = pairs.iter().map(|pair| (pair[0], Estimate::without_error(pair[1])));
    Ok(scaled(spectrum, viscosity, dissipation.unwrap_or(dissipated.sum())))
}

/// Adds each shell's ratio to the reference, and sums up those that are resolved and not forced.
pub fn compare(run: &mut Run, spectrum: &EnergySpectrum, table: &mut Table, reference: &Table) {
    let in_logarithms = |table: &Table| -> Vec<_> {
        let [waves, energies] = ["wavenumber_kolmogorov", "energy_kolmogorov"]
            .map(|name| table.column(name).unwrap_or_default());
        waves.iter().zip(energies).map(|(wave, energy)| [wave.ln(), energy.ln()]).collect()
    };
    let expected = in_logarithms(reference);
    let ratio = |[wave, energy]: [f64; 2]| (energy - interpolate(&expected, wave)).exp();
    let ratios = in_logarithms(table).into_iter().map(ratio).collect();
    table.0.push(("reference_ratio".into(), ratios));

    let mut compared = table.points("wavenumber", "reference_ratio");
    compared.retain(|point| spectrum.unforced_resolved.contains(&point[0]));
    let extremes = |part: usize| {
        [f64::min, f64::max]
            .map(|pick| compared.iter().map(|point| point[part]).fold(f64::NAN, pick))
    };
    let logarithms: f64 = compared.iter().map(|point| point[1].ln()).sum();
    run.show("spectrum_ratio", (logarithms / compared.len() as f64).exp());
    run.put("spectrum_ratio_range", json!(extremes(1)));
    run.put("spectrum_ratio_wavenumbers", json!(extremes(0)));
    if compared.is_empty() {
        let warning = "the reference reaches none of the resolved shells above the forced ones; \
                       check reference.kinematic_viscosity";
        run.warnings.push(warning.into());
    }
}
