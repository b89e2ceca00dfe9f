//! What a step changes, and what it reports.

use crate::simd::{Mask, Real, Vector};

#[derive(Clone, Copy)]
pub struct Motion<R> {
    /// Since the start of the step: summed apart from the position, short sub-steps keep their digits.
    pub displacement: Vector<R>,
    pub velocity: Vector<R>,
    /// `ξ`, or in the discrete random walk the eddy's velocity.
    pub state: Vector<R>,
    /// In the discrete random walk, the time until the next eddy.
    pub eddy_time: R,
}

impl<R: Real> Motion<R> {
    #[inline(always)]
    pub fn select(mask: R::Mask, if_true: &Self, if_false: &Self) -> Self {
        if mask.all() {
            return *if_true;
        }
        Self {
            displacement: Vector::select(mask, if_true.displacement, if_false.displacement),
            velocity: Vector::select(mask, if_true.velocity, if_false.velocity),
            state: Vector::select(mask, if_true.state, if_false.state),
            eddy_time: R::select(mask, if_true.eddy_time, if_false.eddy_time),
        }
    }
}

/// The fluid's force over `3πρνD`, averaged over some time.
#[derive(Clone, Copy)]
pub struct Load<R> {
    pub total: Vector<R>,
    pub fluctuating: Vector<R>,
    pub drag_factor: R,
}

impl<R: Real> Load<R> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self {
            total: Vector::splat(0.0),
            fluctuating: Vector::splat(0.0),
            drag_factor: R::splat(0.0),
        }
    }

    /// Adds `share` of `part`, in these lanes.
    #[inline(always)]
    pub fn add(&mut self, lanes: R::Mask, part: &Self, share: R) {
        self.total = Vector::select(lanes, part.total.mul_add(share, self.total), self.total);
        self.fluctuating = Vector::select(
            lanes,
            part.fluctuating.mul_add(share, self.fluctuating),
            self.fluctuating,
        );
        self.drag_factor =
            R::select(lanes, part.drag_factor.mul_add(share, self.drag_factor), self.drag_factor);
    }
}

/// The end of a step.
pub struct Outcome<R: Real> {
    pub motion: Motion<R>,

    pub flags: R::Bits,
}
