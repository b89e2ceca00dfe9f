//! A record of three components, sampled at any times.

/// Why samples do not make a history. Samples count from 0.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub enum HistoryError {
    /// A time or a value is NaN or infinite.
    #[error("sample {0} of the history is not finite")]
    NotFinite(usize),
    /// A time repeats or goes back.
    #[error("sample {0} of the history is no later than the one before it")]
    NotLater(usize),
}

/// Finite samples of three components, at rising times.
#[derive(Debug, Clone, Default)]
pub struct History(Vec<(f64, [f64; 3])>);

impl History {
    /// From pairs of a time and the components at that time.
    pub fn new(samples: impl IntoIterator<Item = (f64, [f64; 3])>) -> Result<Self, HistoryError> {
        let samples: Vec<_> = samples.into_iter().collect();
        for (index, (time, values)) in samples.iter().enumerate() {
            if !values.iter().chain([time]).all(|number| number.is_finite()) {
                return Err(HistoryError::NotFinite(index));
            }
            if index > 0 && *time <= samples[index - 1].0 {
                return Err(HistoryError::NotLater(index));
            }
        }
        Ok(Self(samples))
    }

    /// From the first sample to the last.
    pub fn duration(&self) -> f64 {
        self.0.last().map_or(0.0, |last| last.0 - self.0[0].0)
    }

    /// What lies before and after one of so many equal parts of its samples, where anything does.
    pub fn without_part(&self, part: usize, parts: usize) -> impl Iterator<Item = Self> {
        let [start, end] = [part, part + 1].map(|edge| edge * self.0.len() / parts);
        [&self.0[..start], &self.0[end..]]
            .into_iter()
            .filter(|it| !it.is_empty())
            .map(|it| Self(it.into()))
    }

    /// NaN unless one of them has two samples.
    pub(super) fn mean_step(histories: &[Self]) -> f64 {
        let steps: usize = histories.iter().map(|history| history.0.len().saturating_sub(1)).sum();
        histories.iter().map(Self::duration).sum::<f64>() / steps as f64
    }

    /// One component at even steps. `blend` turns the share of the way from one sample to the next
    /// into the weight of the next.
    pub(super) fn resampled(&self, component: usize, step: f64, blend: fn(f64) -> f64) -> Vec<f64> {
        if self.0.len() < 2 {
            return self.0.iter().map(|sample| sample.1[component]).collect();
        }
        let mut next = 1;
        let value = |index: usize| {
            let time = self.0[0].0 + index as f64 * step;
            while next + 1 < self.0.len() && self.0[next].0 < time {
                next += 1;
            }
            let [(start, early), (end, late)] = [self.0[next - 1], self.0[next]];
            let weight = blend(((time - start) / (end - start)).min(1.0));
            early[component] + weight * (late[component] - early[component])
        };
        (0..=(self.duration() / step).round() as usize).map(value).collect()
    }
}
