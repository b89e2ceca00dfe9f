//! Fitting a form that is not exact to measurements of unequal precision.
//!
//! A residual's variance is its measurement's plus the square of one scatter, which is found so
//! that χ² equals the degrees of freedom (Paule & Mandel 1982). A parameter's interval holds the
//! values at which a fit of the others raises χ² by less than the square of Student's t.

use super::interval::Interval;
use super::least_squares::{Minimum, minimise};

/// The scatter of the first round, in which all measurements count about the same.
const FIRST_SCATTER: f64 = 0.3;
const MOST_ROUNDS: usize = 40;
/// Of the scatter, and of the rise of χ² at an interval's end.
const PRECISION: f64 = 0.01;

/// A form and its measurements. The parameters should be of order one.
pub struct Regression<'a> {
    /// Each prediction less its measurement.
    pub residuals: &'a dyn Fn(&[f64]) -> Vec<f64>,
    /// The measurements' standard errors, which must be positive.
    pub errors: &'a [f64],
    /// Where the search starts.
    pub start: Vec<f64>,
    /// Each parameter's least and greatest value.
    pub bounds: Vec<[f64; 2]>,
}

/// What the measurements say.
#[derive(Debug, Clone)]
pub struct Solution {
    /// An interval that the measurements do not close ends at its bound.
    pub parameters: Vec<Interval>,
    /// The rms residual that their errors do not explain; NaN if there are too few to tell.
    pub scatter: f64,
}

impl Regression<'_> {
    /// The best parameters, with their 95% intervals.
    pub fn solve(&self) -> Solution {
        let freedom = self.errors.len() as f64 - self.start.len() as f64;
        if freedom < 1.0 {
            let open = |(&value, &[low, high]): (&f64, &[f64; 2])| Interval { value, low, high };
            let parameters = self.start.iter().zip(&self.bounds).map(open).collect();
            return Solution { parameters, scatter: f64::NAN };
        }
        let mut scatter = FIRST_SCATTER;
        let mut best = self.minimum(scatter, self.start.clone(), &self.bounds);
        for _ in 0..MOST_ROUNDS {
            let earlier = std::mem::replace(&mut scatter, self.scatter(&best.place, freedom));
            best = self.minimum(scatter, best.place, &self.bounds);
            if (scatter - earlier).abs() <= PRECISION * scatter {
                break;
            }
        }
        let reach = Interval::student(0.0, 1.0, freedom).high;
        let profile =
            |index| ParameterProfile { regression: self, best: &best, scatter, reach, index };
        let parameters = (0..self.start.len()).map(|index| profile(index).interval()).collect();
        Solution { parameters, scatter }
    }

    fn minimum(&self, scatter: f64, from: Vec<f64>, bounds: &[[f64; 2]]) -> Minimum {
        let totals: Vec<_> = self.errors.iter().map(|error| error.hypot(scatter)).collect();
        let weighted = |place: &[f64]| {
            let mut residuals = (self.residuals)(place);
            residuals.iter_mut().zip(&totals).for_each(|(residual, total)| *residual /= total);
            residuals
        };
        minimise(&weighted, from, bounds)
    }

    /// Zero if the errors explain the residuals.
    fn scatter(&self, place: &[f64], freedom: f64) -> f64 {
        let residuals = (self.residuals)(place);
        let mut variance = 0.0;
        // χ² falls and is convex in the variance, so Newton's steps rise to the root.
        for _ in 0..100 {
            let (mut squares, mut fall) = (0.0, 0.0);
            for (residual, error) in residuals.iter().zip(self.errors) {
                let total = error * error + variance;
                squares += residual * residual / total;
                fall += (residual / total).powi(2);
            }
            if squares <= freedom * (1.0 + 1e-9) {
                break;
            }
            variance += (squares - freedom) / fall;
        }
        variance.sqrt()
    }
}

/// The best fits with one parameter held at other values.
struct ParameterProfile<'a> {
    regression: &'a Regression<'a>,
    best: &'a Minimum,
    scatter: f64,
    /// Student's t.
    reach: f64,
    index: usize,
}

impl ParameterProfile<'_> {
    fn interval(&self) -> Interval {
        let [low, high] = self.regression.bounds[self.index].map(|bound| self.end(bound));
        let value = self.best.place[self.index];
        // From a fit that has drifted onto a plateau, the search may not find its way back.
        let start = self.regression.start[self.index];
        if !(low..=high).contains(&start) && self.at(start, &self.regression.start).0 < 1.0 {
            return Interval { value, low: low.min(start), high: high.max(start) };
        }
        Interval { value, low, high }
    }

    /// The root of χ²'s rise over `reach`, which is linear in `value` for a linear form; and the fit.
    fn at(&self, value: f64, from: &[f64]) -> (f64, Vec<f64>) {
        let (mut from, mut bounds) = (from.to_vec(), self.regression.bounds.clone());
        (from[self.index], bounds[self.index]) = (value, [value; 2]);
        let Minimum { place, squares } = self.regression.minimum(self.scatter, from, &bounds);
        ((squares - self.best.squares).clamp(0.0, 1e12).sqrt() / self.reach, place)
    }

    /// The interval's end on the side of `bound`.
    fn end(&self, bound: f64) -> f64 {
        let centre = self.best.place[self.index];
        let (room, side) = ((bound - centre).abs(), (bound - centre).signum());
        // Each is a distance from the centre, and the rise there.
        let (mut inside, mut outside) = ((0.0, 0.0), None);
        let (mut from, mut distance) = (self.best.place.clone(), room.min(0.05));
        for _ in 0..MOST_ROUNDS {
            let value = if distance < room { centre + side * distance } else { bound };
            let (rise, place) = self.at(value, &from);
            if (rise - 1.0).abs() < PRECISION || rise < 1.0 && distance == room {
                return value;
            } else if rise < 1.0 {
                (inside, from) = ((distance, rise), place);
            } else {
                outside = Some((distance, rise));
            }
            distance = match outside {
                None => room.min(distance / rise.max(0.25)),
                Some(outside) => {
                    let share = (1.0 - inside.1) / (outside.1 - inside.1);
                    inside.0 + (outside.0 - inside.0) * share.clamp(0.05, 0.95)
                }
            };
        }
        centre + side * distance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Anscombe's first set: y = 3.0001 + 0.5001 x, with standard errors 1.1247 and 0.1179.
    #[test]
    fn without_errors_a_line_has_the_intervals_of_ordinary_least_squares() {
        let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
        let residuals = &|at: &[f64]| x.iter().zip(y).map(|(x, y)| at[0] + at[1] * x - y).collect();
        let bounds = vec![[-10.0, 10.0]; 2];
        let found =
            Regression { residuals, errors: &[1e-4; 11], start: vec![0.0; 2], bounds }.solve();
        assert!((found.scatter - 1.2366).abs() < 1e-3);
        for (found, (value, error)) in
            found.parameters.iter().zip([(3.0001, 1.1247), (0.5001, 0.1179)])
        {
            assert!((found.value - value).abs() < 1e-4);
            for reach in [found.high - value, value - found.low] {
                assert!((reach / (2.262 * error) - 1.0).abs() < 0.015, "{found:?}");
            }
        }
    }

    #[test]
    fn precise_measurements_count_for_more() {
        let residuals = &|at: &[f64]| vec![at[0] - 1.0, at[0] - 2.0];
        let bounds = vec![[-99.0, 99.0]];
        let found = Regression { residuals, errors: &[1.0, 2.0], start: vec![0.0], bounds }.solve();
        assert!(found.scatter == 0.0 && (found.parameters[0].value - 1.2).abs() < 1e-6);
    }
}
