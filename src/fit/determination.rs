//! Finding the coefficients that the runs determine, and their values.

use std::cell::RefCell;

use super::form::{Coefficient, Form, Standing};
use crate::Model;
use crate::cases::Groups;
use crate::statistics::{Interval, Regression, Solution};

/// An interval is wide if it reaches further than this from an exponent's estimate,
const EXPONENT_REACH: f64 = 0.25;
/// or past half or twice any other's.
const LOGARITHM_REACH: f64 = std::f64::consts::LN_2;
/// No result counts as more precise than this share, so that round-off determines nothing.
const LEAST_ERROR: f64 = 1e-4;

/// One form and its measurements.
pub struct Problem<'a> {
    pub form: &'a Form,
    /// With the held coefficients in it.
    pub model: Model,
    pub points: &'a [Groups],
    pub measured: &'a [Interval],
}

/// A fit of some coefficients, with the others at the model's values.
struct Trial {
    free: Vec<Coefficient>,
    solution: Solution,
}

impl Problem<'_> {
    /// Fits those that are not held, and gives the scatter.
    ///
    /// An undetermined coefficient stays at the paper's value. A form lists its coefficients from
    /// the most basic on, so of several that the runs cannot tell apart, the last gives way.
    pub fn determine(&self, coefficients: &mut [Coefficient]) -> f64 {
        let mut free: Vec<_> = (0..coefficients.len())
            .filter(|&index| coefficients[index].standing != Standing::Held)
            .collect();
        let paper = coefficients.to_vec();
        let attempt =
            |free: &[usize]| self.attempt(free.iter().map(|&index| paper[index]).collect());

        let (mut trial, mut dropped) = (attempt(&free), Vec::new());
        while let Some(place) = trial.last_undetermined() {
            dropped.push(free.remove(place));
            trial = attempt(&free);
        }
        // One that gave way early may have been loose only through another that has since gone.
        dropped.sort_unstable();
        for index in dropped {
            let wider = attempt(&[&free[..], &[index]].concat());
            if wider.last_undetermined().is_none() {
                free.push(index);
                trial = wider;
            } else {
                coefficients[index].estimate =
                    Interval { value: paper[index].paper, ..wider.estimate(free.len()) };
            }
        }
        for (place, &index) in free.iter().enumerate() {
            let standing = if trial.is_wide(place) { Standing::Loose } else { Standing::Fitted };
            (coefficients[index].estimate, coefficients[index].standing) =
                (trial.estimate(place), standing);
        }
        trial.solution.scatter
    }

    fn attempt(&self, free: Vec<Coefficient>) -> Trial {
        let (measure, model) = (self.form.measure, RefCell::new(self.model.clone()));
        let residuals = |parameters: &[f64]| {
            let model = &mut *model.borrow_mut();
            let mut pairs = free.iter().zip(parameters);
            let put = pairs.try_for_each(|(it, &parameter)| it.put(it.value(parameter), model));
            let predicted = put.ok().and_then(|()| self.form.predict(model, self.points).ok());
            let residual = |(run, measured): (usize, &Interval)| {
                let predicted = predicted.as_ref().map_or(f64::NAN, |all| all[run]);
                (measure.magnitude(predicted) / measure.magnitude(measured.value)).ln()
            };
            self.measured.iter().enumerate().map(residual).collect()
        };
        let regression = Regression {
            residuals: &residuals,
            errors: &self.errors(),
            start: free.iter().map(|it| it.parameter(it.paper)).collect(),
            bounds: free.iter().map(Coefficient::bounds).collect(),
        };
        Trial { solution: regression.solve(), free }
    }

    /// A result without an interval counts as the least precise of the others.
    fn errors(&self) -> Vec<f64> {
        let errors = || self.measured.iter().map(|&result| self.form.measure.error(result));
        let largest = errors().flatten().fold(0.0, f64::max);
        errors().map(|error| error.unwrap_or(largest).max(LEAST_ERROR)).collect()
    }
}

impl Trial {
    fn is_wide(&self, place: usize) -> bool {
        let (coefficient, found) = (&self.free[place], self.solution.parameters[place]);
        // A factor is the value where the groups are 1. That can be far from every run, so while
        // exponents are fitted, its interval only echoes theirs.
        if coefficient.member() == "factor" && self.free.iter().any(Coefficient::is_exponent) {
            return false;
        }
        let reach = if coefficient.is_exponent() { EXPONENT_REACH } else { LOGARITHM_REACH };
        (found.high - found.value).max(found.value - found.low) > reach
    }

    /// Holding a coefficient at a value that the runs rule out would bias the others.
    fn last_undetermined(&self) -> Option<usize> {
        (0..self.free.len()).rfind(|&place| {
            let paper = self.free[place].parameter(self.free[place].paper);
            self.is_wide(place) && self.solution.parameters[place].contains(paper)
        })
    }

    fn estimate(&self, place: usize) -> Interval {
        let (coefficient, found) = (&self.free[place], self.solution.parameters[place]);
        let end = |end: f64| {
            if coefficient.bounds().contains(&end) {
                f64::NAN
            } else {
                rounded(coefficient.value(end), 6)
            }
        };
        Interval {
            value: rounded(coefficient.value(found.value), 6),
            low: end(found.low),
            high: end(found.high),
        }
    }
}

/// To this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
