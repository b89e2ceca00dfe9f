//! Means over time whose start is chosen afterwards, with errors from blocks of time.

use super::series::Series;
use crate::dns::Records;
use crate::statistics::{Estimate, Interval, jackknife_error};

/// The blocks that give an error.
pub const BLOCKS: usize = 8;
const MOST_NOTES: usize = 128;

/// From an error that a window's blocks gave.
pub fn block_interval(Estimate { value, error }: Estimate) -> Interval {
    Interval::student(value, error, (BLOCKS - 1) as f64)
}

/// For each of the averages in the records, its most rows and the numbers in each.
pub fn shapes(records: &Records) -> impl Iterator<Item = [u64; 2]> {
    let names = records.keys().filter_map(|name| name.strip_suffix(".values"));
    let latest = names.filter_map(|name| records.get(&format!("{name}.latest")));
    latest.map(|row| [MOST_NOTES as u64, row.len() as u64])
}

/// Integrals from time zero, noted at 64 to 128 times. The difference of two notes gives a mean.
pub struct Averages(Series);

impl Averages {
    pub const fn new(name: &'static str) -> Self {
        Self(Series { name, most_rows: MOST_NOTES })
    }

    /// A window gives the mean of each of the `values`, by the trapezoidal rule, and then the mean
    /// rate of change of each of the `totals`.
    pub fn offer(&self, records: &mut Records, time: f64, values: &[f64], totals: &[f64]) {
        let earlier = records.insert(format!("{}.values", self.0.name), values.into());
        let mut row = [&[time], &vec![0.0; values.len()][..], totals].concat();
        if let (Some(earlier), [then, integrals @ ..]) = (earlier, self.0.latest(records)) {
            let ends = values.iter().zip(earlier).zip(integrals);
            for (sum, ((value, earlier), integral)) in row[1..].iter_mut().zip(ends) {
                *sum = integral + 0.5 * (time - then) * (value + earlier);
            }
        }
        self.0.offer(records, row);
    }

    /// Whether it was offered anything.
    pub fn has_begun(&self, records: &Records) -> bool {
        !self.0.latest(records).is_empty()
    }

    /// From the first note at or after `from`, or else the last but one, to the latest. With a
    /// single note, every mean is NaN.
    pub fn window<'a>(&self, records: &'a Records, from: f64) -> Window<'a> {
        self.window_in(records, from, BLOCKS)
    }

    /// The same in this many blocks, if it has the notes for them.
    pub fn window_in<'a>(&self, records: &'a Records, from: f64, blocks: usize) -> Window<'a> {
        let notes = self.0.rows(records);
        let first = notes.partition_point(|note| note[0] < from).min(notes.len().saturating_sub(2));
        let (notes, spans) = (&notes[first..], notes.len() - first - 1);
        let blocks = spans.clamp(1, blocks);
        let edges = (0..=blocks).map(|edge| notes[edge * spans / blocks]).collect();
        let period = Period { from: notes[0][0], duration: notes[spans][0] - notes[0][0] };
        Window { period, edges }
    }
}

/// The stretch of time that an average spans.
#[derive(Clone, Copy)]
pub struct Period {
    pub from: f64,
    pub duration: f64,
}

/// A period, in blocks.
pub struct Window<'a> {
    pub period: Period,
    edges: Vec<&'a [f64]>,
}

impl Window<'_> {
    /// The means over all of the window but the time between two notes.
    fn means_without(&self, gap: [&[f64]; 2]) -> Vec<f64> {
        let (first, last) = (self.edges[0], self.edges[self.edges.len() - 1]);
        let part = |index: usize| (last[index] - gap[1][index]) + (gap[0][index] - first[index]);
        (1..first.len()).map(|index| part(index) / part(0)).collect()
    }

    pub fn means(&self) -> Vec<f64> {
        self.means_without([self.edges[0]; 2])
    }

    /// Each block's duration and means.
    pub fn blocks(&self) -> impl Iterator<Item = (f64, Vec<f64>)> {
        self.edges.windows(2).map(|edges| {
            let part = |index: usize| edges[1][index] - edges[0][index];
            (part(0), (1..edges[0].len()).map(|index| part(index) / part(0)).collect())
        })
    }

    /// Several functions of the means, each with its jackknife error.
    pub fn estimates(&self, statistics: impl Fn(&[f64]) -> Vec<f64>) -> Vec<Estimate> {
        let without = |block: &[&[f64]]| statistics(&self.means_without([block[0], block[1]]));
        let partial: Vec<_> = self.edges.windows(2).map(without).collect();
        let estimate = |(index, value): (usize, f64)| Estimate {
            value,
            error: jackknife_error(partial.iter().map(|values| values[index])),
        };
        statistics(&self.means()).into_iter().enumerate().map(estimate).collect()
    }

    pub fn estimate(&self, statistic: impl Fn(&[f64]) -> f64) -> Estimate {
        self.estimates(|means| vec![statistic(means)])[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AVERAGES: Averages = Averages::new("test");

    #[test]
    fn a_long_record_stays_small_and_its_means_exact() {
        let mut records = Records::new();
        for step in 0..=10_000 {
            let time = f64::from(step).powf(1.5) / 1e5;
            AVERAGES.offer(&mut records, time, &[3.0 * time], &[time * time]);
        }
        assert!(records.values().map(Vec::len).sum::<usize>() <= 3 * 128 + 6);
        let window = AVERAGES.window(&records, 4.0);
        assert!((4.0..4.2).contains(&window.period.from));
        let means = window.means();
        assert!((means[0] - 1.5 * (window.period.from + 10.0)).abs() < 1e-11);
        assert!((means[1] - (window.period.from + 10.0)).abs() < 1e-12);
    }

    #[test]
    fn the_error_is_that_of_the_blocks_means() {
        let mut records = Records::new();
        // The rates in the eight blocks are 1, 3, ... 15, whose variance is 24.
        for time in (0..=8).map(f64::from) {
            AVERAGES.offer(&mut records, time, &[], &[time * time]);
        }
        let Estimate { value, error } = AVERAGES.window(&records, 0.0).estimate(|means| means[0]);
        assert!(value == 8.0 && (error - 3f64.sqrt()).abs() < 1e-13);
    }
}
