//! Independent records of one process, on one even step.

use super::fourier::Fourier;
use super::history::History;
use super::moments::Moments;

/// A spread below this share of the mean is rounding.
pub const ROUNDING: f64 = 1e-13;

/// The fluctuations of some components of some histories.
pub struct Ensemble {
    pub step: f64,
    /// Over all the components.
    pub mean: f64,
    /// The mean square of the fluctuations.
    pub variance: f64,
    /// The number of components, each of which has lost its own mean over all the histories.
    pub components: f64,
    /// The records, end to end.
    pub samples: Vec<f64>,
    lengths: Vec<usize>,
}

impl Ensemble {
    pub fn new(histories: &[History], components: &[usize]) -> Self {
        let step = History::mean_step(histories);
        let (mut samples, mut lengths, mut means) = (Vec::new(), Vec::new(), Vec::new());
        for &component in components {
            let start = samples.len();
            for history in histories {
                // The nearest sample: a blend of two would lower the variance of a rough signal.
                let record = history.resampled(component, step, f64::round);
                lengths.push(record.len());
                samples.extend(record);
            }
            let mean = Moments::of(samples[start..].iter().copied()).mean();
            samples[start..].iter_mut().for_each(|sample| *sample -= mean);
            means.push(mean);
        }
        let variance = dot(&samples, &samples) / samples.len() as f64;
        let mean = Moments::of(means).mean();
        Self { step, mean, variance, components: components.len() as f64, samples, lengths }
    }

    pub fn fluctuates(&self) -> bool {
        self.variance.is_finite() && self.variance.sqrt() > ROUNDING * self.mean.abs()
    }

    pub fn count(&self) -> f64 {
        self.samples.len() as f64
    }

    /// The samples in the longest record.
    pub fn longest(&self) -> usize {
        self.lengths.iter().copied().max().unwrap_or(0)
    }

    /// The mean product of the pairs at each lag that the longest record has.
    pub fn covariance(&self) -> Vec<f64> {
        let mut sums = vec![(0.0, 0); self.longest()];
        let (mut fourier, mut start) = (Fourier::new(), 0);
        for &length in &self.lengths {
            let products = fourier.lagged_products(&self.samples[start..start + length]);
            for (lag, (sum, product)) in sums.iter_mut().zip(products).enumerate() {
                *sum = (sum.0 + product, sum.1 + length - lag);
            }
            start += length;
        }
        sums.iter().map(|&(sum, pairs)| sum / pairs as f64).collect()
    }

    /// The samples in this many stretches of like length.
    pub fn blocks(&self, blocks: usize) -> impl Iterator<Item = &[f64]> {
        let edge = move |block: usize| block * self.samples.len() / blocks;
        (0..blocks).map(move |block| &self.samples[edge(block)..edge(block + 1)])
    }
}

/// Over as many terms as the shorter has.
pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}
