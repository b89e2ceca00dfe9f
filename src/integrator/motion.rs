//! What a step changes, and what it reports.

use crate::batch::Row;
use crate::model::parts::ForceTerms;
use crate::simd::{Mask, Real, Vector};

/// What a model of dispersion carries with a particle beside the three numbers of the state.
pub trait OwnState<R: Real>: Copy {
    /// Its value when `time` has passed.
    fn after(self, time: R) -> Self;
    fn select(mask: R::Mask, if_true: Self, if_false: Self) -> Self;
    fn write(self, row: &mut impl Row<R>);
}

impl<R: Real> OwnState<R> for () {
    #[inline(always)]
    fn after(self, _: R) {}
    #[inline(always)]
    fn select(_: R::Mask, (): (), (): ()) {}
    #[inline(always)]
    fn write(self, _: &mut impl Row<R>) {}
}

#[derive(Clone, Copy)]
pub struct Motion<R, O> {
    /// Since the start of the step: summed apart from the position, short sub-steps keep their digits.
    pub displacement: Vector<R>,
    pub velocity: Vector<R>,
    /// `ξ`, unless the model of dispersion says otherwise.
    pub state: Vector<R>,
    pub own: O,
}

impl<R: Real, O: OwnState<R>> Motion<R, O> {
    #[inline(always)]
    pub fn select(mask: R::Mask, if_true: &Self, if_false: &Self) -> Self {
        if mask.all() {
            return *if_true;
        }
        Self {
            displacement: Vector::select(mask, if_true.displacement, if_false.displacement),
            velocity: Vector::select(mask, if_true.velocity, if_false.velocity),
            state: Vector::select(mask, if_true.state, if_false.state),
            own: O::select(mask, if_true.own, if_false.own),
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

    /// With the lift and the force of the fluid's mean acceleration.
    #[inline(always)]
    pub fn with_steady_forces(self, terms: &ForceTerms<R>) -> Self {
        let Some(free) = &terms.free else { return self };
        let steady = free.acceleration * free.stokes_rate.recip();
        Self { total: self.total + steady, fluctuating: self.fluctuating + steady, ..self }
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
pub struct Outcome<R: Real, O> {
    pub motion: Motion<R, O>,
    pub flags: R::Bits,
    /// The lanes that were given up, to be started anew, and about how many sub-steps they need.
    pub unfinished: Option<(R::Mask, R)>,
}
