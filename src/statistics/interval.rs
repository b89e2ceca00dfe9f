//! Confidence intervals, for errors that are themselves uncertain or lopsided.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

/// A measured value and its 95% confidence interval. What the samples cannot tell is NaN.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval {
    /// The best estimate.
    pub value: f64,
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Interval {
    /// A value that the samples do not give.
    pub const UNKNOWN: Self = Self::without_ends(f64::NAN);

    /// A value whose interval is not known.
    pub const fn without_ends(value: f64) -> Self {
        Self { value, low: f64::NAN, high: f64::NAN }
    }

    /// Whether it has both ends.
    pub fn is_known(&self) -> bool {
        self.low <= self.high
    }

    /// The standard error that would give it its width, at the customary 1.96 to each side.
    pub fn error(&self) -> f64 {
        0.5 * (self.high - self.low) / 1.96
    }

    /// False if the ends are not known.
    pub fn contains(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The image under a function that only rises or only falls, such as a change of units.
    #[must_use]
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let [value, low, high] = [self.value, self.low, self.high].map(function);
        if low > high { Self { value, low: high, high: low } } else { Self { value, low, high } }
    }

    /// Student's interval, from a standard error with these degrees of freedom.
    pub fn student(value: f64, error: f64, freedom: f64) -> Self {
        let reach = student_quantile(freedom) * error;
        Self { value, low: value - reach, high: value + reach }
    }
}

/// The 97.5% point of Student's t; NaN below one degree of freedom.
fn student_quantile(freedom: f64) -> f64 {
    const PROBABILITY: f64 = 0.975;
    if freedom > 1e4 {
        // Here the inverse of the incomplete beta function loses digits, and Fisher's expansion
        // (Abramowitz & Stegun 26.7.5) is exact to 1e-11.
        let z = Normal::standard().inverse_cdf(PROBABILITY);
        let first = (z.powi(3) + z) / 4.0;
        let second = (5.0 * z.powi(5) + 16.0 * z.powi(3) + 3.0 * z) / 96.0;
        return z + (first + second / freedom) / freedom;
    }
    let distribution = StudentsT::new(0.0, 1.0, freedom).ok().filter(|_| freedom >= 1.0);
    distribution.map_or(f64::NAN, |distribution| distribution.inverse_cdf(PROBABILITY))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_matches_its_closed_forms_and_the_tables() {
        let cauchy = (0.475 * std::f64::consts::PI).tan();
        let with_two = 0.95 * (2.0 / (1.0 - 0.95f64.powi(2))).sqrt();
        for (freedom, exact) in [(1.0, cauchy), (2.0, with_two)] {
            assert!((student_quantile(freedom) / exact - 1.0).abs() < 1e-9, "{freedom}");
        }
        let tables =
            [(4.0, 2.776445), (7.0, 2.364624), (120.0, 1.979930), (f64::INFINITY, 1.959964)];
        for (freedom, quantile) in tables {
            assert!((student_quantile(freedom) - quantile).abs() < 1e-6, "{freedom}");
        }
        for freedom in [-1.0, 0.0, 0.5, f64::NAN] {
            assert!(!Interval::student(1.0, 1.0, freedom).is_known());
        }
    }

    #[test]
    fn the_quantile_falls_steadily_as_the_freedom_grows() {
        let quantiles: Vec<_> =
            (0..20_000).map(|step| student_quantile(1.001f64.powi(step))).collect();
        assert!(quantiles.is_sorted_by(|wider, narrower| wider > narrower));
    }

    #[test]
    fn a_falling_function_swaps_the_ends() {
        let inverse = Interval { value: 2.0, low: 1.0, high: 4.0 }.map(f64::recip);
        assert_eq!(inverse, Interval { value: 0.5, low: 0.25, high: 1.0 });
    }
}
