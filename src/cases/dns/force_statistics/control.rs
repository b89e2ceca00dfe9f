//! Estimates of the force that a control variate has narrowed.

use crate::cases::dns::kind::Past;
use crate::cases::dns::recording::Averages;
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

/// `pair` makes a signal and its control from the means over a block of time.
pub fn controlled(averages: &Averages, past: &Past, pair: impl Fn(&[f64]) -> [f64; 2]) -> Interval {
    if !averages.has_begun(past.records) {
        return Interval::UNKNOWN;
    }
    let window = averages.window_in(past.records, past.average_from, BLOCKS);
    let block = |(weight, means): (f64, Vec<f64>)| {
        let [signal, control] = pair(&means);
        Controlled { weight, signal, control }
    };
    controlled_mean(&window.blocks().map(block).collect::<Vec<_>>())
}
