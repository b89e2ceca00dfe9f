//! The normalised Langevin equation for the velocity of the fluid that the particle sees.

use super::model::Dispersion;
use crate::batch::{Quantity, Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::Motion;
use crate::integrator::settings::{DispersionName, Stepping, Switch};
use crate::integrator::substeps::{self, Dependence};
use crate::model::parts::{
    Fluctuation, Inputs, Limits, Modes, Settings, eulerian_rate, stress_divergence,
};
use crate::physics::drag_law::Accuracy;
use crate::physics::turbulence::crossing_rates;
use crate::simd::{Real, Vector};

/// `τ_L·ε/k` away from walls (Dehbi 2008).
const LAGRANGIAN_TIME: f64 = 0.14;
/// Kallio & Reeks's (1989) fit ends at this y+. By twice that, the law from k and ε has taken over.
const END_OF_FIT: f64 = 200.0;

/// The nearest wall.
#[derive(Clone, Copy)]
struct Wall<R> {
    distance: R,
    friction_velocity: R,
}

#[derive(Clone, Copy)]
pub struct ContinuousRandomWalk<R> {
    stress_divergence: Vector<R>,
    /// The host's own drift of `ξ` for a tracer [1/s].
    exact_drift: Option<Vector<R>>,
    /// `1/τ_L` [1/s].
    rate: R,
    /// The slip that carries the particle across the eddies, if the host gives it.
    mean_slip: Option<Vector<R>>,
    /// Of the fluid's velocity, once prepared.
    modes: Modes<R>,
}

impl<R: Real> Dispersion<R> for ContinuousRandomWalk<R> {
    type Own = ();

    fn restrict(_: DispersionName, settings: Settings) -> Settings {
        settings.with_standard_drag(Fluctuation::Same)
    }

    fn signature(stepping: &Stepping, common: Signature) -> Signature {
        use Quantity::*;
        let crossing = stepping.crossing_trajectories == Switch::On;
        let common = common.read(if crossing { &[MeanSlip] } else { &[] });
        let common = common.read_both(WallDistance, FrictionVelocity).read(&[RandomWalkDrift]);
        common.require_for("the continuous random walk", &[KGradient])
    }

    #[inline(always)]
    fn has_langevin_state(_: &Settings) -> bool {
        true
    }

    #[inline(always)]
    fn read(inputs: &Inputs<R>, row: &mut impl Row<R>) -> (Self, ()) {
        let stress_divergence = stress_divergence(inputs, row);
        let exact_drift = row.optional_vector(Quantity::RandomWalkDrift);
        let mut wall = None;
        if row.has(Quantity::WallDistance) {
            wall = Some(Wall {
                distance: row.non_negative(Quantity::WallDistance),
                friction_velocity: row.positive(Quantity::FrictionVelocity),
            });
        }
        let (rate, mean_slip) =
            (lagrangian_rate(inputs, wall), row.optional_vector(Quantity::MeanSlip));
        (Self { stress_divergence, exact_drift, rate, mean_slip, modes: Modes::none() }, ())
    }

    #[inline(always)]
    fn prepare(&mut self, surroundings: &mut Surroundings<R>) {
        let (flow, response_rate) = (&mut surroundings.flow, surroundings.response_rate);
        flow.resolve_turbulence(Some(self.stress_divergence));
        // An inertial particle takes `1/(1 + τ_p/τ_L)` of a tracer's drift (Bocksell & Loth 2006).
        if let Some(drift) = self.exact_drift.or(flow.turbulence.drift) {
            flow.turbulence.drift = Some(drift * (response_rate / (response_rate + self.rate)));
        }
        self.modes = match surroundings.stepping.crossing_trajectories {
            Switch::Off => flow.turbulence.velocity_modes(&flow.scales, self.rate),
            Switch::On => self.crossing_modes(surroundings),
        };
    }

    #[inline(always)]
    fn equation(
        &self,
        surroundings: &Surroundings<R>,
        motion: &Motion<R, ()>,
        _remaining: R,
    ) -> Equation<R> {
        let flow = &surroundings.flow;
        let slip = surroundings.fluid_velocity - motion.velocity;
        let mut mean = flow.mean_force(slip + self.seen_velocity(surroundings, motion));
        // The fluid's velocity acts through the drag.
        mean.weight = mean.drag.factor;
        surroundings.equation(slip, flow.with_modes(mean, self.modes))
    }

    #[inline(always)]
    fn seen_velocity(&self, surroundings: &Surroundings<R>, motion: &Motion<R, ()>) -> Vector<R> {
        surroundings.flow.settings.axes.keep(self.modes.forcing(self.modes.split(motion.state)))
    }

    #[inline(always)]
    fn limits(
        &self,
        surroundings: &Surroundings<R>,
        equation: &Equation<R>,
        motion: &Motion<R, ()>,
        remaining: R,
    ) -> Option<Limits<R>> {
        let dependence = Dependence { drag_on_state: true, ..Dependence::DRAG_ON_SLIP };
        substeps::limits(surroundings, equation, motion.state, remaining, dependence)
    }
}

impl<R: Real> ContinuousRandomWalk<R> {
    /// With the time scales of a particle that settles through the eddies.
    #[inline(always)]
    fn crossing_modes(&self, surroundings: &Surroundings<R>) -> Modes<R> {
        let Surroundings { flow, acceleration, response_rate, .. } = surroundings;
        let slip = match self.mean_slip {
            Some(slip) => slip,
            None => flow.terminal_velocity(*acceleration, *response_rate, Accuracy::Quick).0,
        };
        let rms_velocity = flow.scales.rms_velocity;
        let crossing = slip.norm() / rms_velocity * eulerian_rate(flow.settings, &flow.scales);
        let rates = crossing_rates(self.rate, crossing * crossing, R::splat(1.0));
        Modes::around_slip(slip, rates, rms_velocity, &flow.turbulence.stress_root())
    }
}

/// `1/τ_L` [1/s].
#[inline(always)]
fn lagrangian_rate<R: Real>(inputs: &Inputs<R>, wall: Option<Wall<R>>) -> R {
    let mut time =
        R::select(inputs.k.gt(0.0), inputs.k / inputs.epsilon * LAGRANGIAN_TIME, 0.0).min(1e300);
    if let Some(Wall { distance, friction_velocity }) = wall {
        let viscous_length = inputs.viscosity / friction_velocity;
        let height = distance / viscous_length;
        let within = height.clamp(0.0, END_OF_FIT);
        let fit = within.mul_add(within.mul_add(-0.00129, 0.5731), 7.122).max(10.0);
        let outer_share = height.mul_add(END_OF_FIT.recip(), -1.0).clamp(0.0, 1.0);
        time = time.mul_add(
            outer_share,
            fit * (viscous_length / friction_velocity) * (-outer_share + 1.0),
        );
    }
    time.recip().clamp(1e-300, 1e300)
}
