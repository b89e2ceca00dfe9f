//! How long an ensemble remembers: its autocorrelation, and the integral of that.
//!
//! Times are in steps. Errors follow Bartlett's formulas for a Gaussian process.

use super::ensemble::{Ensemble, dot};
use super::interval::Interval;

/// The narrowest window, in time scales.
const NARROWEST: f64 = 2.0;
/// A window of this many time scales will do when the records allow no wider.
const AMPLE: f64 = 5.0;
/// The most lags on the curve, after lag 0.
const CURVE_POINTS: usize = 100;

/// The autocorrelation, corrected for the removal of the sample mean.
pub struct Memory {
    /// Of the process, and so a little above that of the samples.
    pub variance: f64,
    /// The integral of the correlation over the window.
    pub integral: f64,
    /// The integral, or more if negative lobes cancel part of it.
    pub scale: f64,
    /// Whether the correlation dies out within the lags that the records can measure.
    pub is_resolved: bool,
    /// The last lag that counts as signal.
    window: usize,
    coefficients: Vec<f64>,
    count: f64,
    components: f64,
}

impl Memory {
    /// None if the ensemble is constant or has too few samples for one lag.
    pub fn of(ensemble: &Ensemble) -> Option<Self> {
        if !ensemble.fluctuates() {
            return None;
        }
        let (count, components) = (ensemble.count(), ensemble.components);
        let length = count / components;
        let covariance = ensemble.covariance();
        let widest = (3 * ensemble.longest() / 4).min((length / 4.0) as usize);
        let (mut sum, mut squares, mut found) = (ensemble.variance, 1.0, None);
        for (window, &value) in covariance.iter().enumerate().skip(1).take(widest) {
            sum += 2.0 * value;
            squares += 2.0 * (value / ensemble.variance).powi(2);
            // Removing the sample mean lowers every lag by the variance of that mean.
            let offset = sum.max(0.0) / (length - (2 * window + 1) as f64);
            let variance = ensemble.variance + offset;
            let integral = 0.5 * offset * length / variance;
            // A wider window cuts off less of the tail and lets in more noise. As the record grows,
            // the loss from an exponential tail falls faster than the noise at this width.
            let reach = integral.max(squares);
            let width = (1.5 * (count / reach).ln() - 3.0).max(NARROWEST);
            let is_resolved = window as f64 >= width.min(AMPLE) * reach;
            found = Some((window, offset, integral, integral.max(0.5 * squares), is_resolved));
            if window as f64 >= width * reach {
                break;
            }
        }
        let (window, offset, integral, scale, is_resolved) = found?;
        let variance = ensemble.variance + offset;
        let shown = covariance.iter().take(widest.min(2 * window) + 1);
        let coefficients = shown.map(|value| (value + offset) / variance).collect();
        Some(Self {
            variance,
            integral,
            scale,
            is_resolved,
            window,
            coefficients,
            count,
            components,
        })
    }

    /// The degrees of freedom of the integral over the window, and of errors that rest on it.
    pub fn freedom(&self) -> f64 {
        let stretches = self.count / (2 * self.window + 1) as f64;
        if self.is_resolved { stretches } else { f64::NAN }
    }

    /// How many nearly independent blocks a jackknife can have.
    pub fn blocks(&self) -> usize {
        ((self.count / (6.0 * self.scale)) as usize).clamp(4, 16)
    }

    /// The sum over lags of both signs of the product of two correlations.
    pub fn overlap(&self, other: &Self) -> f64 {
        let window = self.window.min(other.window);
        (2.0 * dot(&self.coefficients[..=window], &other.coefficients) - 1.0).max(1.0)
    }

    pub fn integral_time(&self) -> Interval {
        if !self.is_resolved {
            return Interval::UNKNOWN;
        }
        let window = self.window as isize;
        let (mut inside, mut squares) = (0.0, 0.0);
        for lag in -2 * window..=2 * window {
            inside += self.at(lag + window) - self.at(lag - window - 1);
            squares += (0.5 * inside - self.integral * self.at(lag)).powi(2);
        }
        let spare = self.count - self.components * (2 * window + 1) as f64;
        let error = (2.0 * squares / spare).sqrt();
        // The error grows with the value, so the interval is even in its logarithm.
        let logarithm = Interval::student(0.0, error / self.scale, self.freedom());
        logarithm.map(|change| (self.integral + self.scale * change.exp_m1()).max(0.0))
    }

    /// The coefficient at evenly spread lags, out to twice the window.
    pub fn curve(&self) -> impl Iterator<Item = (f64, Interval)> {
        let stride = (self.coefficients.len() - 1).div_ceil(CURVE_POINTS);
        let window = self.window as isize;
        self.coefficients.iter().zip(0..).step_by(stride).map(move |(&value, lag)| {
            let term =
                |at| self.at(at + lag) + self.at(at - lag) - 2.0 * self.at(lag) * self.at(at);
            let squares: f64 = (1..=lag + window).map(|at| term(at).powi(2)).sum();
            (lag as f64, Interval::student(value, (squares / self.count).sqrt(), self.freedom()))
        })
    }

    /// Zero beyond the window.
    fn at(&self, lag: isize) -> f64 {
        if lag.unsigned_abs() > self.window { 0.0 } else { self.coefficients[lag.unsigned_abs()] }
    }
}
