//! Confidence intervals, for errors that are themselves uncertain or lopsided.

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

    /// The standard error that would give it its width, were that error known exactly.
    pub fn error(&self) -> f64 {
        0.5 * (self.high - self.low) / student_quantile(f64::INFINITY)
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
    pub(super) fn student(value: f64, error: f64, freedom: f64) -> Self {
        let reach = student_quantile(freedom) * error;
        Self { value, low: value - reach, high: value + reach }
    }
}

/// The 97.5% point of Student's t, within 1%; NaN below one degree of freedom.
fn student_quantile(freedom: f64) -> f64 {
    const POINTS: [(f64, f64); 7] = [
        (1.0, 12.706),
        (1.5, 6.017),
        (2.0, 4.303),
        (3.0, 3.182),
        (5.0, 2.571),
        (10.0, 2.228),
        (f64::INFINITY, 1.960),
    ];
    let span = POINTS.windows(2).find(|pair| (pair[0].0..=pair[1].0).contains(&freedom));
    span.map_or(f64::NAN, |pair| {
        // Its logarithm is nearly linear in the inverse of the degrees of freedom.
        let [(fewer, wide), (more, narrow)] = [pair[0], pair[1]];
        wide * (narrow / wide).powf((1.0 - fewer / freedom) / (1.0 - fewer / more))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_matches_the_tables_between_its_points() {
        for (freedom, quantile) in [(4.0, 2.776), (7.0, 2.365), (30.0, 2.042), (120.0, 1.980)] {
            assert!((student_quantile(freedom) / quantile - 1.0).abs() < 0.005, "{freedom}");
        }
        assert!(!Interval::student(1.0, 1.0, 0.5).is_known());
    }

    #[test]
    fn a_falling_function_swaps_the_ends() {
        let inverse = Interval { value: 2.0, low: 1.0, high: 4.0 }.map(f64::recip);
        assert_eq!(inverse, Interval { value: 0.5, low: 0.25, high: 1.0 });
    }
}
