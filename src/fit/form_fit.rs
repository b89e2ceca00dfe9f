//! One form, fitted, and how well it and the paper's agree with the runs.

use super::determination::Problem;
use super::form::{Coefficient, Form, Hold, Standing};
use super::run::{Measure, SphereRun};
use crate::io::Result;
use crate::statistics::Interval;

/// How near one set of coefficients comes to the runs, with every run counted alike.
#[derive(Debug, Clone, Copy)]
pub struct Agreement {
    /// Of the results themselves, as the paper gives it. NaN unless they differ.
    pub r_squared: f64,
    /// The rms logarithm of predicted over measured; for the increment, of the whole drag.
    pub deviation: f64,
}

impl Agreement {
    fn new(measure: Measure, predicted: &[f64], measured: &[Interval]) -> Self {
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            let terms = predicted.iter().zip(measured).map(|(&model, run)| term(model, run.value));
            terms.sum::<f64>() / measured.len() as f64
        };
        let centre = mean(&|_, run| run);
        let variance = mean(&|_, run| (run - centre).powi(2));
        let unexplained = mean(&|model, run| (model - run).powi(2)) / variance;
        let ratio = |model, run| measure.magnitude(model) / measure.magnitude(run);
        Self {
            r_squared: if variance.sqrt() > 1e-9 * centre.abs() {
                1.0 - unexplained
            } else {
                f64::NAN
            },
            deviation: mean(&|model, run| ratio(model, run).ln().powi(2)).sqrt(),
        }
    }
}

/// A form's coefficients, and its predictions with them.
#[derive(Debug, Clone)]
pub struct FormFit {
    /// Which one it is.
    pub form: &'static Form,
    /// In the order of the options.
    pub coefficients: Vec<Coefficient>,
    /// How many runs measured what it predicts.
    pub count: usize,
    /// The part of the deviation that the runs' own intervals do not explain.
    pub scatter: f64,
    /// With these coefficients, and with the paper's.
    pub agreement: [Agreement; 2],
    /// For every run, in the same two ways.
    pub predicted: [Vec<f64>; 2],
}

impl FormFit {
    /// Fits what is not held. Of two holds on one coefficient, the later counts.
    pub fn new(form: &'static Form, runs: &[SphereRun], holds: &[Hold]) -> Result<Self> {
        let counted = |(index, run): (usize, &SphereRun)| Some((index, run.result(form.measure)?));
        let (indices, measured): (Vec<_>, Vec<_>) =
            runs.iter().enumerate().filter_map(counted).unzip();
        let points: Vec<_> = indices.iter().map(|&index| runs[index].point).collect();

        let mut coefficients = form.coefficients();
        for coefficient in &mut coefficients {
            if let Some(hold) = holds.iter().rfind(|hold| hold.option == coefficient.option) {
                (coefficient.estimate.value, coefficient.standing) = (hold.value, Standing::Held);
            }
        }
        let model = form.model(&coefficients)?;
        let problem = Problem { form, model, points: &points, measured: &measured };
        let scatter = problem.determine(&mut coefficients);

        let everywhere: Vec<_> = runs.iter().map(|run| run.point).collect();
        let predict =
            |coefficients: &[Coefficient]| form.predict(&form.model(coefficients)?, &everywhere);
        let predicted = [predict(&coefficients)?, predict(&[])?];
        let agreement = predicted.each_ref().map(|all| {
            let counted: Vec<_> = indices.iter().map(|&index| all[index]).collect();
            Agreement::new(form.measure, &counted, &measured)
        });
        Ok(Self { form, coefficients, count: measured.len(), scatter, agreement, predicted })
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let members = |standing| {
            let chosen = self.coefficients.iter().filter(|it| it.standing == standing);
            let members: Vec<_> = chosen.map(Coefficient::member).collect();
            (!members.is_empty()).then(|| members.join(", "))
        };
        let (form, measure) = (self.form.name, self.form.measure);
        let kind = if measure == Measure::Increment { "resolved run" } else { "run" };
        let undetermined = members(Standing::Undetermined).map(|members| match self.count {
            0 => format!("{form}: no {kind} has {}; the paper's values stay", measure.name()),
            _ => format!("{form}: the runs cannot determine {members}; held as in the paper"),
        });
        let loose = members(Standing::Loose).map(|members| {
            format!(
                "{form}: the runs differ from the paper in {members}, but leave a wide interval"
            )
        });
        undetermined.into_iter().chain(loose).collect()
    }
}
