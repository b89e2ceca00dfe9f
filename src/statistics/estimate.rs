//! Errors from independent groups of samples.

use super::moments::Moments;

/// A measured value. What the samples cannot tell is NaN.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    /// The best estimate.
    pub value: f64,
    /// One standard error.
    pub error: f64,
}

impl Estimate {
    /// A value that the samples do not give.
    pub const UNKNOWN: Self = Self::without_error(f64::NAN);

    /// A value whose error is not known.
    pub const fn without_error(value: f64) -> Self {
        Self { value, error: f64::NAN }
    }

    /// The same in other units.
    #[must_use]
    pub fn scaled(self, factor: f64) -> Self {
        Self { value: self.value * factor, error: self.error * factor.abs() }
    }
}

/// The same `N` sums over each of several groups of like size that share no random number.
///
/// Samples within a group may be correlated in any way and for any length of time. The spread
/// between groups holds all of that, so no correlation time has to be estimated.
#[derive(Debug, Clone)]
pub struct Replicates<const N: usize>(Vec<[f64; N]>);

impl<const N: usize> FromIterator<[f64; N]> for Replicates<N> {
    fn from_iter<I: IntoIterator<Item = [f64; N]>>(groups: I) -> Self {
        Self(groups.into_iter().collect())
    }
}

impl<const N: usize> Replicates<N> {
    /// A statistic of the sums over all groups, with its jackknife error. It must not change
    /// when all sums are scaled alike.
    pub fn estimate(&self, statistic: impl Fn([f64; N]) -> f64) -> Estimate {
        let total: [f64; N] = std::array::from_fn(|sum| self.0.iter().map(|sums| sums[sum]).sum());
        let without = |group: &[f64; N]| std::array::from_fn(|sum| total[sum] - group[sum]);
        let error = jackknife_error(self.0.iter().map(|group| statistic(without(group))));
        Estimate { value: statistic(total), error }
    }
}

/// The standard error of a statistic, from its values with each group left out in turn.
pub fn jackknife_error(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    match values.len() {
        0 | 1 => f64::NAN,
        groups => ((groups - 1) as f64 * Moments::of(values).variance()).sqrt(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_error_of_a_mean_is_the_textbook_one() {
        let groups: Replicates<2> = [2.0, 4.0, 9.0].map(|sum| [1.0, sum]).into_iter().collect();
        let mean = groups.estimate(|[count, sum]| sum / count);
        assert_eq!(mean.value, 5.0);
        assert!((mean.error - (13.0f64 / 3.0).sqrt()).abs() < 1e-14);
    }

    #[test]
    fn one_group_has_no_error() {
        let group: Replicates<2> = [[2.0, 3.0]].into_iter().collect();
        let mean = group.estimate(|[count, sum]| sum / count);
        assert!(mean.value == 1.5 && mean.error.is_nan());
    }
}
