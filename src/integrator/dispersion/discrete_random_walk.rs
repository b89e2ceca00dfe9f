//! The eddy-interaction model of Gosman & Ioannides (1983). The state is the eddy's velocity.

use std::marker::PhantomData;

use super::model::Dispersion;
use crate::batch::{Quantity, Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::{Motion, OwnState};
use crate::integrator::settings::{DispersionName, Stepping};
use crate::integrator::substeps::{self, Dependence};
use crate::model::parts::{Fluctuation, Inputs, Limits, Settings};
use crate::physics::turbulence::C_MU;
use crate::simd::{Mask, Real, Vector, ln};

/// An eddy with more than this many of the local lifetimes left has come from elsewhere.
const FOREIGN_LIFETIMES: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct DiscreteRandomWalk<R>(PhantomData<R>);

/// The time until the next eddy [s].
#[derive(Clone, Copy)]
pub struct EddyTime<R>(R);

impl<R: Real> OwnState<R> for EddyTime<R> {
    #[inline(always)]
    fn after(self, time: R) -> Self {
        Self((self.0 - time).max(0.0))
    }

    #[inline(always)]
    fn select(mask: R::Mask, if_true: Self, if_false: Self) -> Self {
        Self(R::select(mask, if_true.0, if_false.0))
    }

    #[inline(always)]
    fn write(self, row: &mut impl Row<R>) {
        row.set(Quantity::EddyTime, 0, self.0.min(row.ceiling()));
    }
}

impl<R: Real> Dispersion<R> for DiscreteRandomWalk<R> {
    type Own = EddyTime<R>;

    fn restrict(_: DispersionName, settings: Settings) -> Settings {
        settings.with_standard_drag(Fluctuation::None)
    }

    fn signature(_: &Stepping, common: Signature) -> Signature {
        let own = [Quantity::EddyTime];
        common.require_for("the discrete random walk", &own).write(&own)
    }

    #[inline(always)]
    fn has_langevin_state(_: &Settings) -> bool {
        false
    }

    #[inline(always)]
    fn read(_: &Inputs<R>, row: &mut impl Row<R>) -> (Self, EddyTime<R>) {
        (Self(PhantomData), EddyTime(row.non_negative(Quantity::EddyTime)))
    }

    #[inline(always)]
    fn prepare(&mut self, surroundings: &mut Surroundings<R>) {
        surroundings.flow.resolve_turbulence(None);
    }

    /// Gives a new eddy to each particle that has left its last one.
    #[inline(always)]
    fn renew(
        &self,
        surroundings: &Surroundings<R>,
        motion: &mut Motion<R, EddyTime<R>>,
        active: R::Mask,
        stream: u64,
        shortest: R,
    ) {
        let flow = &surroundings.flow;
        let turbulent = flow.scales.turbulent;
        // An eddy from a quiet region would outlive many of those here.
        let lifetime = flow.inputs.k / flow.inputs.epsilon * surroundings.stepping.eddy_lifetime;
        let foreign = motion.own.0.gt(lifetime * FOREIGN_LIFETIMES)
            & motion.state.dot(motion.state).lt(flow.inputs.k * 4.0);
        let expired = (motion.own.0.le(shortest) | !turbulent | foreign) & active;
        if !expired.any() {
            return;
        }
        let modes = flow.turbulence.velocity_modes(&flow.scales, R::splat(0.0));
        let deviates = surroundings.noise.draw(stream)[0];
        let eddy = flow.settings.axes.keep(modes.forcing(modes.split(deviates)));
        let slip = surroundings.fluid_velocity + eddy - motion.velocity;
        let time = interaction_time(
            &flow.inputs,
            surroundings.stepping.eddy_lifetime,
            slip.dot(slip).sqrt(),
            flow.mean_force(slip).drag.factor * surroundings.response_rate,
        );
        // A sub-step that must span several eddies takes their mean.
        let eddy = Vector::select(time.lt(shortest), eddy * (time / shortest).sqrt(), eddy);
        motion.state = Vector::select(expired, eddy, motion.state);
        motion.own.0 = R::select(expired, R::select(turbulent, time, 0.0), motion.own.0);
    }

    #[inline(always)]
    fn equation(
        &self,
        surroundings: &Surroundings<R>,
        motion: &Motion<R, EddyTime<R>>,
        _remaining: R,
    ) -> Equation<R> {
        let slip = surroundings.fluid_velocity - motion.velocity + motion.state;
        surroundings.equation(slip, surroundings.flow.mean_force(slip))
    }

    #[inline(always)]
    fn seen_velocity(&self, _: &Surroundings<R>, motion: &Motion<R, EddyTime<R>>) -> Vector<R> {
        motion.state
    }

    /// A sub-step also ends with its eddy.
    #[inline(always)]
    fn limits(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        motion: &Motion<R, EddyTime<R>>,
        remaining: R,
    ) -> Option<Limits<R>> {
        let Limits { steady, transient } = substeps::limits(
            surroundings,
            equation,
            motion.state,
            remaining,
            Dependence::DRAG_ON_SLIP,
        )
        .unwrap_or(Limits { steady: remaining, transient: remaining });
        let turbulent = surroundings.flow.scales.turbulent;
        Some(Limits {
            steady,
            transient: R::select(turbulent, transient.min(motion.own.0), transient),
        })
    }
}

/// How long a particle stays in an eddy: until the eddy dies, or the particle has coasted through it.
#[inline(always)]
fn interaction_time<R: Real>(
    inputs: &Inputs<R>,
    lifetime_factor: f64,
    relative_speed: R,
    drag_rate: R,
) -> R {
    let turnover = inputs.k / inputs.epsilon;
    let length = turnover * inputs.k.sqrt() * (C_MU.sqrt() * C_MU.sqrt().sqrt());
    // The eddy's length over the distance in which the particle would stop.
    let share = length * drag_rate / relative_speed;
    // `−ln(1 − x)/x` is one to round-off for a particle that hardly slows.
    let rest = (-share + 1.0).clamp(f64::MIN_POSITIVE, 1.0 - 1e-15);
    let crossing = length / relative_speed * (ln(rest) / (rest - 1.0));
    let lifetime = turnover * lifetime_factor;
    R::select(share.lt(1.0), crossing.min(lifetime), lifetime).clamp(0.0, 1e300)
}
