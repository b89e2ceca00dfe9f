//! Runs of planes, for the passes in which a thread must take its planes in order.

use std::ops::Range;

/// Each thread starts with a long run, and a short one then evens out cores of unequal speed.
const SHARES: [f64; 2] = [0.82, 1.0];
/// Starting a run costs about a plane, so a thread with fewer than this takes only one.
const WORTH_SPLITTING: usize = 48;

pub struct PlaneRuns(Vec<Range<usize>>);

impl PlaneRuns {
    pub fn new(planes: usize, threads: usize) -> Self {
        let is_split = threads > 1 && planes >= WORTH_SPLITTING * threads;
        let (mut runs, mut start) = (Vec::new(), 0);
        for share in if is_split { &SHARES[..] } else { &[1.0] } {
            let length = (share * planes as f64) as usize - start;
            let edge = |thread: usize| start + length * thread / threads;
            runs.extend(
                (0..threads)
                    .map(|thread| edge(thread)..edge(thread + 1))
                    .filter(|run| !run.is_empty()),
            );
            start += length;
        }
        Self(runs)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Counted from the slab's first plane.
    pub fn iter(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().cloned()
    }

    /// Each run's part of a list that has one item for each plane.
    pub fn split<'a, T>(&self, mut items: &'a mut [T]) -> impl Iterator<Item = &'a mut [T]> {
        self.0
            .iter()
            .map(move |run| items.split_off_mut(..run.len()).expect("an item for each plane"))
    }
}
