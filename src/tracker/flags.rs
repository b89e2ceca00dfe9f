//! How much of a run lay outside the model's range.

use serde_json::{Map, Value};

use super::block::{Block, FITTED_RANGE};
use crate::Flag;

/// Shares of the sampled evaluations.
pub struct FlagShares {
    outside_fit: f64,
    /// Only the flags that were raised.
    raised: Vec<(Flag, &'static str, f64)>,
}

impl FlagShares {
    pub fn new(blocks: &[Block]) -> Self {
        let total = |count: &dyn Fn(&Block) -> u64| blocks.iter().map(count).sum::<u64>() as f64;
        let evaluations = total(&|block| block.flag_counts.evaluations).max(1.0);
        let raised = Flag::ALL.iter().enumerate().map(|(index, &(flag, name))| {
            (flag, name, total(&|block| block.flag_counts.raised[index]) / evaluations)
        });
        Self {
            outside_fit: total(&|block| block.flag_counts.outside_fit) / evaluations,
            raised: raised.filter(|entry| entry.2 > 0.0).collect(),
        }
    }

    pub fn summarize(&self, summary: &mut Map<String, Value>) {
        let shares = self.raised.iter().map(|&(_, name, share)| (name.to_string(), share.into()));
        summary.insert("outside_fitted_range".into(), self.outside_fit.into());
        summary.insert("flags".into(), Value::Object(shares.collect()));
    }

    /// `None` if every flag was too rare to matter.
    pub fn warning(&self) -> Option<String> {
        const RARE: f64 = 1e-3;
        let percent = |share: f64| format!("{:.1}%", 100.0 * share);
        let list = |of_fit: bool| {
            let common = self
                .raised
                .iter()
                .filter(|(flag, _, share)| flag.is_in(FITTED_RANGE) == of_fit && *share >= RARE);
            let items: Vec<_> =
                common.map(|&(_, name, share)| format!("{name} {}", percent(share))).collect();
            Some(items.join(", ")).filter(|list| !list.is_empty())
        };
        let outside = percent(self.outside_fit);
        let fit = list(true)
            .map(|list| format!("{outside} of evaluations left the fitted range ({list})"));
        let others = list(false).map(|list| format!("evaluations flagged {list}"));
        fit.into_iter().chain(others).reduce(|fit, others| format!("{fit}; {others}"))
    }
}
