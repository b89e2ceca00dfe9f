//! The model's options that have units, in a run that works in units of its own.

use super::units::SiUnits;
use crate::Integrator;
use crate::io::Result;
use crate::io::case_file::models::NamedModel;
use crate::io::case_file::{Keys, POSITIVE};

const DENSITY: &str = "flow.density";
/// Each with the powers of density, velocity and length in its unit. Boltzmann's constant is not
/// an option, so the temperature changes as an energy does.
const OPTIONS: [(&str, [i32; 3]); 3] = [
    ("mean_free_path", [0, 0, 1]),
    ("surface_tension", [1, 2, 1]),
    ("brownian_temperature", [1, 2, 3]),
];

/// The fluid's density [kg/m³], which is the unit of density in every run.
#[derive(Clone, Copy)]
pub struct FluidDensity(Option<f64>);

impl FluidDensity {
    /// Only some of the models' options need it.
    pub fn read(keys: &mut Keys, models: &[NamedModel], is_si: bool) -> Self {
        let density = keys.optional(DENSITY, POSITIVE);
        for (option, [power_of_density, ..]) in OPTIONS {
            if models.iter().all(|model| number(&model.integrator, option).is_none()) {
                continue;
            }
            if !is_si {
                keys.refuse("units", format!("must be \"si\" for the option {option}"));
            } else if power_of_density > 0 && density.is_none() {
                keys.refuse(DENSITY, format!("is missing; the option {option} needs it"));
            }
        }
        Self(density)
    }

    /// The models, with their options in the units of the run.
    pub fn convert(self, models: &[NamedModel], units: Option<SiUnits>) -> Result<Vec<NamedModel>> {
        let (mut models, units) = (models.to_vec(), units.unwrap_or(SiUnits::ONE));
        let bases = [self.0.unwrap_or(1.0), units.velocity, units.length];
        for model in &mut models {
            for (option, powers) in OPTIONS {
                let unit: f64 = bases.iter().zip(powers).map(|(base, it)| base.powi(it)).product();
                if let Some(value) = number(&model.integrator, option) {
                    model.integrator.set(option, &format!("{:e}", value / unit))?;
                }
            }
        }
        Ok(models)
    }
}

/// The value of an option that is set.
pub fn number(integrator: &Integrator, option: &str) -> Option<f64> {
    integrator.get(option).ok()?.parse().ok()
}
