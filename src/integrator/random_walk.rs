//! The time scales of the two random walks, which model the fluid's velocity and not the force.

use crate::model::parts::Inputs;
use crate::physics::turbulence::C_MU;
use crate::simd::{Real, ln};

/// `τ_L·ε/k` away from walls (Dehbi 2008).
const LAGRANGIAN_TIME: f64 = 0.14;
/// Kallio & Reeks's (1989) fit ends at this y+. By twice that, the law from k and ε has taken over.
const END_OF_FIT: f64 = 200.0;

/// The nearest wall.
#[derive(Clone, Copy)]
pub struct Wall<R> {
    pub distance: R,
    pub friction_velocity: R,
}

/// `1/τ_L` of the continuous random walk [1/s].
#[inline(always)]
pub fn lagrangian_rate<R: Real>(inputs: &Inputs<R>, wall: Option<Wall<R>>) -> R {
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

/// How long a particle stays in an eddy of the discrete random walk (Gosman & Ioannides 1983):
/// until the eddy dies, or the particle has coasted through it.
#[inline(always)]
pub fn interaction_time<R: Real>(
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
