//! The model as Wang & Hu published it.

use std::marker::PhantomData;

use super::preset::{Call, Instant, Preset};
use crate::batch::{Row, Signature};
use crate::model::inputs::Inputs;
use crate::model::langevin::TimeScaleRule;
use crate::model::local_flow::{ForceTerms, LocalFlow, PointClosures};
use crate::model::scales::Groups;
use crate::model::settings::{Anisotropy, Settings};
use crate::simd::{Real, Vector};

#[derive(Clone, Copy)]
pub struct Paper<R>(PhantomData<R>);

impl<R: Real> Preset<R> for Paper<R> {
    const SLIP_SETS_TIME_SCALE: bool = true;
    type Inlined = Self;

    fn resolve(settings: Settings) -> Settings {
        Settings { anisotropy: settings.anisotropy.or(Anisotropy::PerAxis), ..settings }
    }

    fn signature(_: Call, common: Signature) -> Signature {
        common
    }

    #[inline(always)]
    fn read(_: Call, _: &Inputs<R>, _: &mut impl Row<R>) -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    fn stress_divergence(&self) -> Option<Vector<R>> {
        None
    }

    #[inline(always)]
    fn force(&self, flow: &LocalFlow<R>, instant: &Instant<R>) -> ForceTerms<R> {
        let mean = flow.mean_force(instant.slip);
        if !flow.settings.fluctuates() {
            return mean;
        }
        flow.with_fluctuation(mean, instant.slip, *self)
    }

    #[inline(always)]
    fn closures(&self, flow: &LocalFlow<R>, slip: Vector<R>) -> PointClosures<R> {
        flow.closures(&flow.mean_force(slip), *self)
    }
}

impl<R: Real> TimeScaleRule<R> for Paper<R> {
    #[inline(always)]
    fn time_scale_groups(&self, groups: &Groups<R>) -> Groups<R> {
        *groups
    }
}
