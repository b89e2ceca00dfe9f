//! The force model moves the particle, along all of the host's axes or along some.

use super::model::Dispersion;
use crate::batch::{Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::Motion;
use crate::integrator::settings::{DispersionName, Scheme, Stepping};
use crate::integrator::substeps::{self, Dependence};
use crate::model::Flag;
use crate::model::parts::{
    Axes, Bounds, Call, Fluctuation, Inputs, Instant, Limits, Preset, Settings,
};
use crate::physics::response::response_rate;
use crate::simd::{Real, Vector, exp};

#[derive(Clone, Copy)]
pub struct StochasticForce<P>(P);

impl<R: Real, P: Preset<R>> Dispersion<R> for StochasticForce<P> {
    type Own = ();
    const HAS_ADDED_MASS: bool = P::HAS_ADDED_MASS;

    fn restrict(name: DispersionName, settings: Settings) -> Settings {
        let axes = match name {
            DispersionName::DragFluctuation => Axes::X,
            DispersionName::LateralFluctuation => Axes::Yz,
            _ => Axes::Xyz,
        };
        match settings.axes.shared_with(axes) {
            Some(axes) => Settings { axes, ..settings },
            None => Settings { fluctuation: Fluctuation::None, ..settings },
        }
    }

    fn signature(_: &Stepping, common: Signature) -> Signature {
        P::signature(Call::Integrator, common)
    }

    #[inline(always)]
    fn has_langevin_state(settings: &Settings) -> bool {
        settings.fluctuates()
    }

    #[inline(always)]
    fn read(inputs: &Inputs<R>, row: &mut impl Row<R>) -> (Self, ()) {
        (Self(P::read(Call::Integrator, inputs, row)), ())
    }

    #[inline(always)]
    fn prepare(&mut self, surroundings: &mut Surroundings<R>) {
        surroundings.flow.resolve_turbulence(self.0.stress_divergence());
        self.0.prepare(&surroundings.flow);
    }

    #[inline(always)]
    fn equation(
        &self,
        surroundings: &Surroundings<R>,
        motion: &Motion<R, ()>,
        remaining: R,
    ) -> Equation<R> {
        let slip = surroundings.fluid_velocity - motion.velocity;
        let Stepping { scheme, substep_tolerance, .. } = surroundings.stepping;
        let instant = Instant {
            slip,
            state: motion.state,
            displacement: motion.displacement,
            // Adams–Bashforth samples the force at an instant.
            remaining: if scheme == Scheme::Exponential { remaining } else { R::splat(0.0) },
            substep_tolerance: Some(substep_tolerance),
        };
        surroundings.equation(slip, self.0.force(&surroundings.flow, &instant))
    }

    #[inline(always)]
    fn seen_velocity(&self, surroundings: &Surroundings<R>, motion: &Motion<R, ()>) -> Vector<R> {
        self.0.seen_velocity(&surroundings.flow, motion.state, motion.displacement)
    }

    #[inline(always)]
    fn limits(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        motion: &Motion<R, ()>,
        remaining: R,
    ) -> Option<Limits<R>> {
        if let Some(free) = &equation.terms.free {
            return Some(free.limits);
        }
        let dependence =
            Dependence { time_scale_on_slip: P::SLIP_SETS_TIME_SCALE, ..Dependence::DRAG_ON_SLIP };
        substeps::limits(surroundings, equation, motion.state, remaining, dependence)
    }

    #[inline(always)]
    fn flags(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        bounds: &Bounds,
    ) -> R::Bits {
        let Surroundings { flow, density_ratio, .. } = surroundings;
        let flags = P::flags(flow, &equation.terms, bounds, Some(*density_ratio));
        if P::HAS_ADDED_MASS {
            return flags;
        }
        // `1/τ_η` is `(D/η)²` times the viscous rate.
        let quick = exp(equation.terms.groups.ln_size_ratio * 2.0)
            .lt(response_rate(R::splat(1.0), surroundings.density_ratio));
        surroundings.drag_only_flags()
            | flags
            | Flag::StokesLow.raised::<R>(quick & flow.scales.turbulent)
    }
}
