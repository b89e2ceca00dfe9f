//! The normalised Langevin equation for the velocity of the fluid that the particle sees.

use super::model::Dispersion;
use crate::batch::{Quantity, Row, Signature};
use crate::integrator::equation::{Equation, Surroundings};
use crate::integrator::motion::Motion;
use crate::integrator::settings::DispersionName;
use crate::integrator::substeps::{self, Dependence, Limits};
use crate::model::parts::{Fluctuation, Inputs, Settings, stress_divergence};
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
}

impl<R: Real> Dispersion<R> for ContinuousRandomWalk<R> {
    type Own = ();

    fn restrict(_: DispersionName, settings: Settings) -> Settings {
        settings.with_standard_drag(Fluctuation::Same)
    }

    fn signature(common: Signature) -> Signature {
        use Quantity::*;
        common.require_for("the continuous random walk", &[KGradient]).read(&[
            WallDistance,
            FrictionVelocity,
            RandomWalkDrift,
        ])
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
        (Self { stress_divergence, exact_drift, rate: lagrangian_rate(inputs, wall) }, ())
    }

    #[inline(always)]
    fn prepare(&mut self, surroundings: &mut Surroundings<R>) {
        let (flow, response_rate) = (&mut surroundings.flow, surroundings.response_rate);
        flow.resolve_turbulence(Some(self.stress_divergence));
        // An inertial particle takes `1/(1 + τ_p/τ_L)` of a tracer's drift (Bocksell & Loth 2006).
        if let Some(drift) = self.exact_drift.or(flow.turbulence.drift) {
            flow.turbulence.drift = Some(drift * (response_rate / (response_rate + self.rate)));
        }
    }

    #[inline(always)]
    fn equation(&self, surroundings: &Surroundings<R>, motion: &Motion<R, ()>) -> Equation<R> {
        let flow = &surroundings.flow;
        let slip = surroundings.fluid_velocity - motion.velocity;
        let modes = flow.turbulence.velocity_modes(&flow.scales, self.rate);
        let fluctuation = flow.settings.axes.keep(modes.forcing(modes.split(motion.state)));
        let mean = flow.mean_force(slip + fluctuation);
        // The fluid's velocity acts through the drag.
        Equation { modes, weight: mean.drag.factor, ..Equation::new(slip, mean) }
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
