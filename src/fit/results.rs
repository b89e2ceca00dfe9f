//! A fit's summary and its table of runs.

use serde_json::{Map, Value, json};

use super::Fit;
use super::folders::KIND;
use super::form::Coefficient;
use super::form_fit::FormFit;
use super::run::{GROUPS, Measure};
use crate::io::case_file::FORMAT;
use crate::io::report::Table;
use crate::statistics::Interval;

impl Fit {
    /// The contents of `summary.json`.
    pub fn summary(&self) -> Map<String, Value> {
        let skipped = |(name, cause): &(String, String)| json!({ "name": name, "cause": cause });
        let forms = self.forms.iter().map(|fit| (fit.form.name, form(fit)));
        let entries = [
            ("format", FORMAT.into()),
            ("version", crate::VERSION.into()),
            ("case", KIND.into()),
            ("runs", self.runs.used.iter().map(|run| run.name.as_str()).collect()),
            ("skipped", self.runs.skipped.iter().map(skipped).collect()),
            ("forms", forms.collect()),
            ("fitted_range", self.range().into_iter().collect()),
            ("warnings", self.warnings().into()),
        ];
        entries.into_iter().map(|(name, value)| (name.into(), value)).collect()
    }

    /// A row for each run: its groups, its results as they were used, and each form's predictions.
    pub fn table(&self) -> Table {
        let (runs, mut table) = (&self.runs.used, Table::default());
        for (index, group) in GROUPS.into_iter().enumerate() {
            table.0.push((group.into(), runs.iter().map(|run| run.groups()[index]).collect()));
        }
        for measure in Measure::ALL {
            let parts = |Interval { value, low, high }| [value, low, high];
            let results =
                || runs.iter().map(|run| run.result(measure).map_or([f64::NAN; 3], parts));
            for (part, suffix) in ["", "_low", "_high"].into_iter().enumerate() {
                let column = results().map(|parts| parts[part]).collect();
                table.0.push((format!("{}{suffix}", measure.name()), column));
            }
        }
        for fit in &self.forms {
            let names = ["fit", "paper"].map(|source| format!("{}_{source}", fit.form.name));
            table.0.extend(names.into_iter().zip(fit.predicted.clone()));
        }
        table
    }
}

fn form(fit: &FormFit) -> Value {
    let coefficient = |it: &Coefficient| {
        let Interval { value, low, high } = it.estimate;
        let status = it.standing.name();
        (
            it.member(),
            json!({ "value": value, "interval": [low, high], "status": status, "paper": it.paper }),
        )
    };
    let [own, paper] = fit.agreement;
    json!({
        "runs": fit.count,
        "r_squared": own.r_squared,
        "r_squared_paper": paper.r_squared,
        "deviation": own.deviation,
        "deviation_paper": paper.deviation,
        "scatter": fit.scatter,
        "coefficients": fit.coefficients.iter().map(coefficient).collect::<Value>(),
    })
}
