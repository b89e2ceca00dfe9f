//! No dispersion: the standard drag law acts on the mean slip.

use std::marker::PhantomData;

use super::model::Dispersion;
use crate::batch::{Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::Motion;
use crate::integrator::settings::{DispersionName, Stepping};
use crate::integrator::substeps::{self, Dependence};
use crate::model::parts::{Fluctuation, Inputs, Limits, Settings};
use crate::simd::Real;

#[derive(Clone, Copy)]
pub struct MeanDragAlone<R>(PhantomData<R>);

impl<R: Real> Dispersion<R> for MeanDragAlone<R> {
    type Own = ();

    fn restrict(_: DispersionName, settings: Settings) -> Settings {
        settings.with_standard_drag(Fluctuation::None)
    }

    fn signature(_: &Stepping, common: Signature) -> Signature {
        common
    }

    #[inline(always)]
    fn has_langevin_state(_: &Settings) -> bool {
        false
    }

    #[inline(always)]
    fn read(_: &Inputs<R>, _: &mut impl Row<R>) -> (Self, ()) {
        (Self(PhantomData), ())
    }

    #[inline(always)]
    fn prepare(&mut self, _: &mut Surroundings<R>) {}

    #[inline(always)]
    fn equation(
        &self,
        surroundings: &Surroundings<R>,
        motion: &Motion<R, ()>,
        _remaining: R,
    ) -> Equation<R> {
        let slip = surroundings.fluid_velocity - motion.velocity;
        surroundings.equation(slip, surroundings.flow.mean_force(slip))
    }

    #[inline(always)]
    fn limits(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        motion: &Motion<R, ()>,
        remaining: R,
    ) -> Option<Limits<R>> {
        substeps::limits(surroundings, equation, motion.state, remaining, Dependence::DRAG_ON_SLIP)
    }
}
