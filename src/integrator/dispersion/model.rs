//! What a model of dispersion must supply.

use crate::batch::{Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::{Motion, OwnState};
use crate::integrator::settings::{DispersionName, Stepping};
use crate::model::parts::{Bounds, Inputs, Limits, Settings};
use crate::simd::{Real, Vector};

/// How turbulence moves a particle. A value holds the fields that the model reads for itself.
pub trait Dispersion<R: Real>: Copy {
    /// What it carries with a particle beside the three numbers of the state.
    type Own: OwnState<R>;

    /// Whether its equation of motion has added mass.
    const HAS_ADDED_MASS: bool = false;

    /// The force model's settings, less what this model overrules when it is chosen as `name`.
    fn restrict(name: DispersionName, settings: Settings) -> Settings;

    /// The integrator's fields, with its own added.
    fn signature(stepping: &Stepping, common: Signature) -> Signature;

    /// Whether the state is an Ornstein–Uhlenbeck process, which the scheme then advances.
    fn has_langevin_state(settings: &Settings) -> bool;

    /// Reads its own fields, and so states their rules.
    fn read(inputs: &Inputs<R>, row: &mut impl Row<R>) -> (Self, Self::Own);

    /// Works out what holds for the whole step.
    fn prepare(&mut self, surroundings: &mut Surroundings<R>);

    /// Changes what changes by jumps, in the `active` lanes, before each sub-step. That will
    /// last at least `_shortest`.
    #[inline(always)]
    fn renew(
        &self,
        _surroundings: &Surroundings<R>,
        _motion: &mut Motion<R, Self::Own>,
        _active: R::Mask,
        _stream: u64,
        _shortest: R,
    ) {
    }

    /// For the `remaining` time, or as much of it as [`Self::limits`] allows.
    fn equation(
        &self,
        surroundings: &Surroundings<R>,
        motion: &Motion<R, Self::Own>,
        remaining: R,
    ) -> Equation<R>;

    /// How long `equation` holds. `None` if it does for all of the `remaining` time.
    fn limits(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        motion: &Motion<R, Self::Own>,
        remaining: R,
    ) -> Option<Limits<R>>;

    /// The fluid's velocity at the particle, less the host's mean velocity.
    #[inline(always)]
    fn seen_velocity(&self, _: &Surroundings<R>, _: &Motion<R, Self::Own>) -> Vector<R> {
        Vector::splat(0.0)
    }

    /// Where the particle is outside what the model is meant for.
    #[inline(always)]
    fn flags(&self, surroundings: &Surroundings<R>, _: &Equation<R>, _: &Bounds) -> R::Bits {
        surroundings.drag_only_flags()
    }
}
