//! Writing the coefficient file.

use super::Fit;
use super::determination::rounded;
use super::form::{Coefficient, PREFIX};
use super::run::GROUPS;
use crate::model::fitted::{FILE_OPTION, FORMAT};
use crate::statistics::Interval;

impl Fit {
    /// What the model's option `coefficient_file` reads.
    pub fn coefficient_file(&self) -> String {
        let (version, option) = (crate::VERSION, FILE_OPTION.name);
        let mut text = format!(
            "# Fitted by turbforce {version}, with 95% intervals. The model's option {option} loads it.\n\
             format = {FORMAT}\n"
        );
        for fit in &self.forms {
            text += &format!("\n[{PREFIX}{}]  # runs: {}\n", fit.form.name, fit.count);
            text.extend(fit.coefficients.iter().map(line));
        }
        text += "\n[fitted_range]\n";
        text.extend(self.range().iter().map(|(name, bound)| format!("{name} = {bound:?}\n")));
        text
    }

    /// The span of the runs' groups, rounded outwards to three digits.
    pub(super) fn range(&self) -> Vec<(String, f64)> {
        let mut range = Vec::new();
        for (index, group) in GROUPS.into_iter().enumerate() {
            for (end, side) in [("min", -1.0), ("max", 1.0)] {
                let values = self.runs.used.iter().map(|run| side * run.groups()[index]);
                let furthest = side * values.fold(f64::NEG_INFINITY, f64::max);
                let (near, unit) =
                    (rounded(furthest, 3), 10f64.powf(furthest.log10().floor() - 2.0));
                let is_inside = side * (furthest - near) > 1e-12 * furthest;
                let bound = if is_inside { rounded(near + side * unit, 3) } else { near };
                range.push((format!("{group}_{end}"), bound));
            }
        }
        range
    }
}

fn line(coefficient: &Coefficient) -> String {
    let assignment = format!("{} = {:?}", coefficient.member(), coefficient.estimate.value);
    let interval = coefficient.interval_text().map(|text| format!(", {text}")).unwrap_or_default();
    format!("{assignment:32} # {}{interval}\n", coefficient.standing.name())
}

impl Coefficient {
    /// Its interval in words, if that has an end.
    pub fn interval_text(&self) -> Option<String> {
        let Interval { low, high, .. } = self.estimate;
        match [low, high].map(|end| (!end.is_nan()).then(|| rounded(end, 3))) {
            [Some(low), Some(high)] => Some(format!("{low:?} to {high:?}")),
            [Some(low), None] => Some(format!("above {low:?}")),
            [None, Some(high)] => Some(format!("below {high:?}")),
            [None, None] => None,
        }
    }
}
