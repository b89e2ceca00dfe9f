//! Spectra and sums over lags, in a time of n log n.

use rustfft::FftPlanner;
use rustfft::num_complex::Complex64;

/// Keeps its plans, so that many records of one length share them.
pub struct Fourier(FftPlanner<f64>);

impl Fourier {
    pub fn new() -> Self {
        Self(FftPlanner::new())
    }

    /// The squared magnitude of the transform of the samples, padded with zeros to `length`.
    pub fn power(&mut self, samples: &[f64], length: usize) -> Vec<f64> {
        self.transform(samples, length).iter().map(Complex64::norm_sqr).collect()
    }

    /// The sum of the products of all pairs at each lag, from 0 to the last.
    pub fn lagged_products(&mut self, samples: &[f64]) -> Vec<f64> {
        // Padding keeps the end from wrapping round to the start.
        let length = (2 * samples.len()).next_power_of_two();
        let power = self.power(samples, length);
        // The power is real and even, so its forward transform is also its inverse.
        let sums = self.transform(&power, length);
        sums[..samples.len()].iter().map(|sum| sum.re / length as f64).collect()
    }

    fn transform(&mut self, samples: &[f64], length: usize) -> Vec<Complex64> {
        let mut buffer: Vec<_> = samples.iter().map(Complex64::from).collect();
        buffer.resize(length, Complex64::ZERO);
        self.0.plan_fft_forward(length).process(&mut buffer);
        buffer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_products_are_those_of_the_direct_sum() {
        let sums = Fourier::new().lagged_products(&[1.0, 2.0, -3.0, 4.0]);
        assert_eq!(sums.len(), 4);
        for (sum, direct) in sums.iter().zip([30.0, -16.0, 5.0, 4.0]) {
            assert!((sum - direct).abs() < 1e-13, "{sums:?}");
        }
    }
}
