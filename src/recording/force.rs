//! What the histories of the force at points of one flow say.
//!
//! Probes share their eddies, so they are not independent, and only stretches of time are. Their
//! intervals are widened to those of a jackknife that leaves out one stretch of them all.

use super::averages::{BLOCKS, block_interval};
use super::control_variate::ForceMoments;
use crate::statistics::{Estimate, History, Interval, Statistics, correlation, jackknife_error};

pub struct ForceStatistics {
    pub drag: Statistics,
    pub lateral: Statistics,
    /// Of x with y, x with z, and y with z.
    pub correlations: [Interval; 3],
}

impl ForceStatistics {
    /// From the histories alone.
    pub fn moments(&self) -> ForceMoments {
        ForceMoments {
            drag: self.drag.mean,
            drag_rms: self.drag.rms,
            lateral_rms: self.lateral.rms,
        }
    }

    /// `forces` are less their transient.
    pub fn of(forces: &[History]) -> Self {
        let mut whole = Self::pooled(forces);
        if forces.len() < 2 {
            return whole;
        }
        let without = |block: usize| {
            let rest: Vec<_> =
                forces.iter().flat_map(|it| it.without_part(block, BLOCKS)).collect();
            Self::pooled(&rest).intervals().map(|interval| interval.value).collect::<Vec<_>>()
        };
        let partial: Vec<_> = (0..BLOCKS).map(without).collect();
        for (index, interval) in whole.intervals().enumerate() {
            let error = jackknife_error(partial.iter().map(|values| values[index]));
            let wide = block_interval(Estimate { value: interval.value, error });
            if interval.is_known() {
                (interval.low, interval.high) =
                    (wide.low.min(interval.low), wide.high.max(interval.high));
            }
        }
        for statistics in [&mut whole.drag, &mut whole.lateral] {
            statistics.length = statistics.length.of_each(forces.len());
            let r_squared = &mut statistics.distribution.r_squared;
            r_squared.high = r_squared.high.clamp(f64::NEG_INFINITY, 1.0);
        }
        whole
    }

    fn pooled(forces: &[History]) -> Self {
        Self {
            drag: Statistics::of(forces, &[0]),
            lateral: Statistics::of(forces, &[1, 2]),
            correlations: [[0, 1], [0, 2], [1, 2]].map(|pair| correlation(forces, pair)),
        }
    }

    fn intervals(&mut self) -> impl Iterator<Item = &mut Interval> {
        let of_both = [&mut self.drag, &mut self.lateral].into_iter().flat_map(|it| {
            [&mut it.mean, &mut it.rms, &mut it.integral_time, &mut it.distribution.r_squared]
        });
        of_both.chain(&mut self.correlations)
    }
}
