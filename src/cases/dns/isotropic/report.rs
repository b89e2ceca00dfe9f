//! The report of a box of turbulence.

use std::f64::consts::PI;
use std::path::Path;

use serde_json::json;

use super::sampler::{EnergyBudget, EnergySpectrum, HISTORY, IsotropicResults, Regime};
use super::{particle_report, spectrum};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::reports::turbulence::{
    DISSIPATION, ENERGY, TIME, put_decay, put_window, resolution_warning,
};
use crate::io::Result;
use crate::io::report::{Axis, Plot, Reference, Report, Run, Table};
use crate::recording::SCALES;

const PLOTS: [Plot; 2] = [
    Plot {
        name: "history",
        title: "Isotropic turbulence",
        panels: &[("history", TIME, ENERGY), ("history", TIME, DISSIPATION)],
    },
    Plot {
        name: "spectrum",
        title: "Energy spectrum",
        panels: &[
            ("spectrum", WAVENUMBER, Axis::logarithmic("energy_kolmogorov", "E / (ε ν⁵)^¼")),
            ("spectrum", WAVENUMBER, Axis::linear("compensated", "E κ^(5/3) / ε^(2/3)")),
        ],
    },
];
const WAVENUMBER: Axis = Axis::logarithmic("wavenumber_kolmogorov", "κ η");

pub struct IsotropicReporter {
    pub reference_viscosity: f64,
    pub reference_dissipation: Option<f64>,
}

impl Reporter for IsotropicReporter {
    type Results = IsotropicResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        spectrum::read_reference(path, self.reference_viscosity, self.reference_dissipation)
    }

    fn report(&self, results: &IsotropicResults, reference: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        match results.regime {
            Regime::Forced { ref scales, period, departure } => {
                scales.estimates.iter().for_each(|&(name, scale)| run.show_estimate(name, scale));
                run.warnings.extend(resolution_warning(scales.mean, "on average"));
                put_window(
                    &mut run,
                    period,
                    scales.mean.kinetic_energy / 1.5 / scales.mean.dissipation,
                );
                results.budget.iter().for_each(|budget| put_budget(&mut run, budget));
                run.put("kinetic_energy_departure", json!(departure));
                run.put("integral_length", json!(integral_length(&results.spectrum)));
            }
            Regime::Decaying { last, peak_dissipation } => {
                SCALES[..3].iter().for_each(|(name, measure)| run.show(name, measure(last)));
                put_decay(&mut run, last, peak_dissipation);
                results.budget.iter().for_each(|budget| put_budget(&mut run, budget));
            }
        }
        let mut table = spectrum::table(&results.spectrum);
        if let Some(reference) = reference {
            spectrum::compare(&mut run, &results.spectrum, &mut table, &reference.table);
        }
        run.tables.extend([
            ("history", Table::from_rows(HISTORY.0, &results.history)),
            ("spectrum", table),
        ]);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }

    fn append(&self, results: &IsotropicResults, report: &mut Report) {
        if let (Some(particles), Regime::Forced { scales, .. }) =
            (&results.particles, &results.regime)
        {
            particle_report::append(particles, scales.mean, report);
        }
    }
}

/// The longitudinal one, `(3π/4k) ∫E/κ dκ` (Pope 2000, §6.5).
fn integral_length(EnergySpectrum { shells, .. }: &EnergySpectrum) -> f64 {
    let moment = |power| shells.iter().map(|(at, it)| it.value * at.powi(power)).sum::<f64>();
    0.75 * PI * moment(-1) / moment(0)
}

fn put_budget(run: &mut Run, budget: &EnergyBudget) {
    let &EnergyBudget { forcing_power, dissipation, kinetic_energy_rate } = budget;
    let budget = json!({
        "forcing_power": forcing_power,
        "dissipation": dissipation,
        "kinetic_energy_rate": kinetic_energy_rate,
        "imbalance": (forcing_power - dissipation - kinetic_energy_rate) / dissipation,
    });
    run.put("budget", budget);
}
