//! The memory that a simulation's statistics take, beside its grid.

use super::simulation::Dns;
use crate::dns::size_of_records;
use crate::error::Result;
use crate::memory;
use crate::recording::most_bytes;

/// The copies of the records that a checkpoint makes, and the most that a report does.
const COPIES_TO_SAVE: u64 = 2;
const COPIES_TO_REPORT: u64 = 5;

#[doc(hidden)]
impl Dns {
    /// The most that this rank will hold at once, up to the case's end and with its report.
    pub fn peak_memory(&self) -> u64 {
        let budget = self.engine.budget();
        budget.held + budget.passing + (1 + COPIES_TO_REPORT) * self.final_records()
    }

    /// Whether a limit on the process, or the machine, may refuse that on some rank.
    pub fn may_outgrow_memory(&self) -> bool {
        let growth = self.peak_memory() - self.engine.budget().held;
        let is_refused = memory::require(growth, "its growth").is_err();
        self.engine.ranks().any(is_refused || growth > self.spare_memory())
    }

    /// This rank's share of what the machine and the control group can give, beyond the grid.
    pub fn spare_memory(&self) -> u64 {
        let ranks = self.engine.ranks().count_on_this_machine() as u64;
        let held = self.engine.budget().held;
        memory::available().map_or(u64::MAX, |all| (all / ranks).saturating_sub(held).max(held / 8))
    }

    /// What the statistics take now while they are saved.
    pub fn memory_to_save(&self) -> u64 {
        (1 + COPIES_TO_SAVE) * size_of_records(&self.records)
    }

    /// An error on every rank, unless each has the memory for [`Dns::report`].
    pub fn require_room_to_report(&self) -> Result<()> {
        self.engine.require_room(COPIES_TO_REPORT * size_of_records(&self.records))
    }

    fn final_records(&self) -> u64 {
        // A step that follows the Courant number may shrink, as it does when turbulence sets in.
        let span = &self.plan.span;
        let steps = (self.engine.steps() as f64 + 2.0 * self.steps_left()) as u64;
        most_bytes(
            self.engine.setup(),
            &self.records,
            steps.min(span.steps.max(self.engine.steps())),
        )
    }
}
