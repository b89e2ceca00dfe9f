//! Estimates of the force that a control variate has narrowed.

use std::f64::consts::PI;

use super::averages::Averages;
use super::sampler::Recorded;
use crate::physics::drag::drag_factor;
use crate::statistics::{Controlled, Interval, controlled_mean};

/// A record that is long enough gives each at least three integral times.
const BLOCKS: usize = 16;

/// The mean drag and the two rms, as forces.
#[derive(Clone, Copy)]
pub struct ForceMoments {
    pub drag: Interval,
    pub drag_rms: Interval,
    pub lateral_rms: Interval,
}

impl ForceMoments {
    /// Of each moment, the other estimate where it is narrower.
    pub fn narrowed_by(self, other: Self) -> Self {
        let narrower = |own: Interval, other: Interval| {
            if other.high - other.low < own.high - own.low { other } else { own }
        };
        Self {
            drag: narrower(self.drag, other.drag),
            drag_rms: narrower(self.drag_rms, other.drag_rms),
            lateral_rms: narrower(self.lateral_rms, other.lateral_rms),
        }
    }
}

/// Schiller & Naumann's force on a fixed point particle.
pub fn point_force(velocity: [f64; 3], reynolds: f64) -> [f64; 3] {
    let per_slip = 3.0 * PI / reynolds * drag_factor(velocity, reynolds);
    velocity.map(|part| per_slip * part)
}

/// `pair` makes a signal and its control from the means over a block of time.
pub fn controlled(
    averages: &Averages,
    recorded: &Recorded,
    pair: impl Fn(&[f64]) -> [f64; 2],
) -> Interval {
    if !averages.has_begun(recorded.records) {
        return Interval::UNKNOWN;
    }
    let window = averages.window_in(recorded.records, recorded.average_from, BLOCKS);
    let block = |(weight, means): (f64, Vec<f64>)| {
        let [signal, control] = pair(&means);
        Controlled { weight, signal, control }
    };
    controlled_mean(&window.blocks().map(block).collect::<Vec<_>>())
}
