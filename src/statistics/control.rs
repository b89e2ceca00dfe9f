//! The mean of a signal, narrowed by a control variate (Lavenberg & Welch 1981).

use super::interval::Interval;

/// With fewer blocks the slope is too uncertain to help.
const FEWEST_BLOCKS: usize = 8;

/// The means over one block of a record.
#[derive(Debug, Clone, Copy)]
pub struct Controlled {
    /// The block's length.
    pub weight: f64,
    /// What is measured.
    pub signal: f64,
    /// Something that varies with it, and whose true mean is zero.
    pub control: f64,
}

/// The signal where the control is zero, on the line through independent blocks.
pub fn controlled_mean(blocks: &[Controlled]) -> Interval {
    if blocks.len() < FEWEST_BLOCKS {
        return Interval::UNKNOWN;
    }
    let total: f64 = blocks.iter().map(|block| block.weight).sum();
    let mean = |term: &dyn Fn(&Controlled) -> f64| {
        blocks.iter().map(|block| block.weight * term(block)).sum::<f64>() / total
    };
    let (signal, control) = (mean(&|block| block.signal), mean(&|block| block.control));
    let spread = mean(&|block| (block.control - control).powi(2));
    let slope = mean(&|block| (block.control - control) * (block.signal - signal)) / spread;
    let rest = mean(&|block| (block.signal - signal - slope * (block.control - control)).powi(2));
    let freedom = blocks.len() as f64 - 2.0;
    let error = (rest / freedom * (1.0 + control * control / spread)).sqrt();
    Interval::student(signal - slope * control, error, freedom)
}
