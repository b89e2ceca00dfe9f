//! What a formula over particles must supply.

use super::block::Row;
use super::set::Quantities;
use crate::error::Result;
use crate::simd::Real;

/// `check` and `apply` must be marked `#[inline(always)]`.
pub trait Kernel: Sync {
    /// Whether [`Self::check`] needs the id and the step.
    fn check_draws_noise(&self) -> bool {
        false
    }

    /// Refuses a set of fields for a reason that a signature cannot state.
    fn check_fields(&self, _given: Quantities) -> Result<()> {
        Ok(())
    }

    /// Reads every input, which tests its rule.
    fn check<R: Real>(&self, row: &mut impl Row<R>);
    /// Computes the outputs. It cannot fail, and a lane's result never depends on another lane.
    fn apply<R: Real>(&self, row: &mut impl Row<R>);
}
