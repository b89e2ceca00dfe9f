//! The PDF of a standardised signal, and how near it is to a Gaussian.

use std::array::from_fn;
use std::f64::consts::TAU;

use super::autocorrelation::Memory;
use super::ensemble::{Ensemble, dot};
use super::estimate::jackknife_error;
use super::interval::Interval;
use super::moments::Moments;

const BINS: usize = 32;
/// In standard deviations, so that the bins span ±4.
const WIDTH: f64 = 0.25;

/// A histogram of the signal, less its mean and over its standard deviation.
#[derive(Debug, Clone)]
pub struct Distribution {
    /// 32 bins from -4 to 4, or none for a constant.
    pub bins: Vec<Bin>,
    /// The coefficient of determination of the Gaussian as a prediction of the bins. Sampling
    /// noise lowers the value; the interval is for the process, and reaches 1 if that may be
    /// Gaussian.
    pub r_squared: Interval,
}

/// One bar of the histogram.
#[derive(Debug, Clone, Copy)]
pub struct Bin {
    /// In standard deviations from the mean.
    pub centre: f64,
    /// The probability density. An empty bin has no interval.
    pub density: Interval,
    /// The mean of the standard normal density over the bin.
    pub gaussian: f64,
}

impl Distribution {
    pub(super) const UNKNOWN: Self = Self { bins: Vec::new(), r_squared: Interval::UNKNOWN };

    /// Errors come from leaving out one block at a time.
    pub(super) fn of(ensemble: &Ensemble, memory: &Memory) -> Self {
        let blocks: Vec<_> = ensemble.blocks(memory.blocks()).collect();
        let freedom = if memory.is_resolved { blocks.len() as f64 - 1.0 } else { f64::NAN };
        let whole = histogram(&blocks);
        let without = |block| histogram(&[&blocks[..block], &blocks[block + 1..]].concat());
        let partial: Vec<_> = (0..blocks.len()).map(without).collect();
        let errors: [f64; BINS] =
            from_fn(|bin| jackknife_error(partial.iter().map(|densities| densities[bin])));

        let misfit_error = jackknife_error(partial.iter().map(misfit));
        let Interval { value, low, high } =
            Interval::student(misfit(&whole), misfit_error, freedom);
        // Noise adds its own square to the square of the misfit.
        let noise = dot(&errors, &errors) / spread(&whole);
        let least = (low.clamp(0.0, f64::MAX).powi(2) - noise).clamp(0.0, f64::MAX);
        let r_squared =
            Interval { value: 1.0 - value * value, low: 1.0 - high * high, high: 1.0 - least };

        let bin = |bin: usize| {
            // The error of a count goes as its root, so the interval is even in the root.
            let root = whole[bin].sqrt();
            let density = Interval::student(root, 0.5 * errors[bin] / root, freedom)
                .map(|root| root.clamp(0.0, f64::MAX).powi(2));
            Bin { centre: centre(bin), density, gaussian: gaussian(bin) }
        };
        Self { bins: (0..BINS).map(bin).collect(), r_squared }
    }
}

fn centre(bin: usize) -> f64 {
    (bin as f64 + 0.5 - 0.5 * BINS as f64) * WIDTH
}

/// By Simpson's rule.
fn gaussian(bin: usize) -> f64 {
    let at = |shift: f64| (-0.5 * (centre(bin) + shift * WIDTH).powi(2)).exp() / TAU.sqrt();
    (at(-0.5) + 4.0 * at(0.0) + at(0.5)) / 6.0
}

/// The densities of fluctuations, standardised by their own mean and variance.
fn histogram(blocks: &[&[f64]]) -> [f64; BINS] {
    let samples = || blocks.iter().copied().flatten();
    let [count, sum, squares] = samples()
        .fold([0.0; 3], |[count, sum, squares], x| [count + 1.0, sum + x, squares + x * x]);
    let mean = sum / count;
    let bins_per_unit = (WIDTH * (squares / count - mean * mean).sqrt()).recip();
    let mut counts = [0.0; BINS];
    for sample in samples() {
        let place = (sample - mean) * bins_per_unit + 0.5 * BINS as f64;
        if (0.0..BINS as f64).contains(&place) {
            counts[place as usize] += 1.0;
        }
    }
    counts.map(|inside| inside / (count * WIDTH))
}

/// The total sum of squares.
fn spread(densities: &[f64; BINS]) -> f64 {
    Moments::of(*densities).variance() * BINS as f64
}

/// The root of 1 - R².
fn misfit(densities: &[f64; BINS]) -> f64 {
    let residuals: [f64; BINS] = from_fn(|bin| densities[bin] - gaussian(bin));
    (dot(&residuals, &residuals) / spread(densities)).sqrt()
}
