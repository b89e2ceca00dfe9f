//! The `[initial]` and `[forcing]` tables of a box of turbulence.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use crate::dns::{Eddies, ForcingScheme, ForcingSettings, Spectrum};
use crate::io::case_file::{Column, Count, File, Keys, Number, OneOf, POSITIVE, load_columns};
use crate::io::{Error, Result};
use crate::physics::turbulence::kolmogorov_length;

/// `u_rms³/ε` over the shortest side, when the two lowest shells are forced (Wang & Hu's Appendix A).
pub const LARGE_EDDY_SHARE: f64 = 0.4;

const SPECTRUM: [Column; 2] =
    [("wavenumber", &["k", "kappa", "κ"]), ("energy", &["e", "ek", "spectrum"])];

/// How turbulence starts, and what keeps it going.
pub struct Turbulence {
    pub eddies: Eddies,
    /// See [`StartFile`](crate::cases::dns::kind::StartFile).
    pub spectrum_file: Option<PathBuf>,
    pub forcing: Option<ForcingSettings>,
}

impl Turbulence {
    /// For this k, in a box with this shortest side. `gain` is the default of `forcing.gain`.
    pub fn read(
        keys: &mut Keys,
        kinetic_energy: f64,
        viscosity: f64,
        side: f64,
        gain: f64,
    ) -> Self {
        let shapes = OneOf(&["von-karman-pao", "passot-pouquet", "table"]);
        let (mut spectrum, mut spectrum_file) = (Spectrum::Table(Vec::new()), None);
        let shape = keys.or("initial.spectrum", shapes, "von-karman-pao");
        if shape == "table" {
            keys.exclude(&["initial.peak"], "with a table");
            spectrum_file = Some(keys.required("initial.table", File, "a tabulated spectrum"));
        } else {
            keys.exclude(&["initial.table"], "without initial.spectrum = \"table\"");
            let peak = keys.or("initial.peak", Number(0.1, 1e4), 1.5) * TAU / side;
            let dissipation = (kinetic_energy / 1.5).powf(1.5) / (LARGE_EDDY_SHARE * side);
            // In a flow too slow for an inertial range, viscosity must still leave the first shell.
            let kolmogorov_length = kolmogorov_length(viscosity, dissipation).min(side / TAU);
            spectrum = match shape {
                "passot-pouquet" => Spectrum::PassotPouquet { peak },
                _ => Spectrum::VonKarmanPao { peak, kolmogorov_length },
            };
        }
        let seed = read_seed(keys);
        let eddies = Eddies { spectrum, kinetic_energy, seed };
        Self { eddies, spectrum_file, forcing: read_forcing(keys, kinetic_energy, gain, seed) }
    }
}

pub fn read_seed(keys: &mut Keys) -> u64 {
    keys.or("initial.seed", Count(0, u32::MAX.into()), 1)
}

fn read_forcing(
    keys: &mut Keys,
    kinetic_energy: f64,
    gain: f64,
    seed: u64,
) -> Option<ForcingSettings> {
    let schemes = OneOf(&["band-energy", "total-energy", "random", "none"]);
    let scheme = keys.or("forcing.scheme", schemes, "band-energy");
    if scheme == "none" {
        keys.exclude(&["forcing.gain", "forcing.band"], "without forcing");
        return None;
    }
    Some(ForcingSettings {
        kinetic_energy,
        gain: keys.optional("forcing.gain", POSITIVE).unwrap_or(gain),
        band: keys.or("forcing.band", Number(1.0, 16.0), 2.0),
        scheme: match scheme {
            "total-energy" => ForcingScheme::TotalEnergy,
            "random" => ForcingScheme::Random { seed },
            _ => ForcingScheme::BandEnergy,
        },
    })
}

/// The positive pairs of wavenumber and energy in a table, in rising order.
pub fn load_spectrum(path: &Path) -> Result<Vec<[f64; 2]>> {
    let mut pairs = load_columns(path, &SPECTRUM, 2)?.points("wavenumber", "energy");
    let refuse = |cause: String| Err(Error::in_file(path, cause));
    if let Some([wavenumber, energy]) = pairs.iter().find(|pair| pair[0] < 0.0 || pair[1] < 0.0) {
        return refuse(format!("a spectrum is never negative, and it has {wavenumber}, {energy}"));
    }
    if let Some(twins) = pairs.windows(2).find(|twins| twins[0][0] == twins[1][0]) {
        return refuse(format!("it has the wavenumber {} twice", twins[0][0]));
    }
    pairs.retain(|pair| pair[0] > 0.0 && pair[1] > 0.0);
    if pairs.len() < 2 {
        return refuse("a spectrum needs two rows with a positive wavenumber and energy".into());
    }
    Ok(pairs)
}
