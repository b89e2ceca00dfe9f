//! Mean and variance, in one pass.

/// Welford's running moments, which lose no digits to a large mean.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
    /// The moments of these samples.
    pub fn of(samples: impl IntoIterator<Item = f64>) -> Self {
        let mut moments = Self::default();
        for sample in samples {
            let departure = sample - moments.mean;
            moments.count += 1.0;
            moments.mean += departure / moments.count;
            moments.squares += departure * (sample - moments.mean);
        }
        moments
    }

    /// NaN without a sample.
    pub fn mean(&self) -> f64 {
        if self.count > 0.0 { self.mean } else { f64::NAN }
    }

    /// The mean square about the samples' own mean; NaN without a sample.
    pub fn variance(&self) -> f64 {
        self.squares / self.count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_mean_costs_no_digits() {
        let moments = Moments::of([1e9 - 1.0, 1e9, 1e9 + 1.0]);
        assert_eq!((moments.mean(), moments.variance()), (1e9, 2.0 / 3.0));
        assert!(Moments::of([]).mean().is_nan());
    }
}
