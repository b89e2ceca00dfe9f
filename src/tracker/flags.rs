//! How much of a run lay outside the model's range.

use crate::Flag;

/// The flags of the fitted range are the bits below this one.
pub const FITTED_RANGE: u32 = Flag::NegativeK as u32 - 1;

/// How often each flag was raised.
#[derive(Debug, Clone, Copy, Default)]
pub struct FlagCounts {
    evaluations: u64,
    outside_fit: u64,
    /// In the order of [`Flag::ALL`].
    raised: [u64; Flag::ALL.len()],
}

impl FlagCounts {
    /// Counts one evaluation of each particle.
    pub fn add(&mut self, flags: &[u32]) {
        let count = |mask: u32| flags.iter().filter(|&flags| flags & mask != 0).count() as u64;
        self.evaluations += flags.len() as u64;
        self.outside_fit += count(FITTED_RANGE);
        for (raised, &(flag, _)) in self.raised.iter_mut().zip(Flag::ALL) {
            *raised += count(flag as u32);
        }
    }
}

/// Shares of the sampled evaluations.
pub struct FlagShares {
    pub outside_fit: f64,
    /// Only the flags that were raised, with their names. A deposit is a result, and not among them.
    pub raised: Vec<(Flag, &'static str, f64)>,
}

impl FlagShares {
    pub fn new(blocks: &[FlagCounts]) -> Self {
        let total =
            |count: &dyn Fn(&FlagCounts) -> u64| blocks.iter().map(count).sum::<u64>() as f64;
        let evaluations = total(&|counts| counts.evaluations).max(1.0);
        let raised = Flag::ALL.iter().enumerate().map(|(index, &(flag, name))| {
            (flag, name, total(&|counts| counts.raised[index]) / evaluations)
        });
        Self {
            outside_fit: total(&|counts| counts.outside_fit) / evaluations,
            raised: raised.filter(|entry| entry.2 > 0.0 && entry.0 != Flag::Deposited).collect(),
        }
    }
}
