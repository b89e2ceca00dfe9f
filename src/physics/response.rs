//! How quickly a particle follows the fluid, and how fast it settles.

use std::f64::consts::PI;

#[cfg(feature = "dns")]
use crate::simd::{Float, Portable};
use crate::simd::{Real, Vector};

/// `3πρνD`: Stokes's drag over the slip [kg/s].
#[inline(always)]
pub fn stokes_drag<R: Real>(fluid_density: R, viscosity: R, diameter: R) -> R {
    fluid_density * viscosity * diameter * (3.0 * PI)
}

/// `1/τ_p` [1/s], from `ν/D²`. The response time under Stokes's drag is `τ_p = ρ_p D²/18ρν`.
#[inline(always)]
pub fn response_rate<R: Real>(viscous_rate: R, density_ratio: R) -> R {
    (viscous_rate * 18.0 / density_ratio).clamp(1e-300, 1e300)
}

/// `τ_p/f` [s]: the response time under a drag of `f` times Stokes's.
#[inline(always)]
pub fn response_time<R: Real>(response_rate: R, drag_factor: R) -> R {
    (drag_factor * response_rate).recip()
}

/// The particle's velocity through the fluid once its drag balances `acceleration` [m/s].
#[inline(always)]
pub fn settling_velocity<R: Real>(acceleration: Vector<R>, response_time: R) -> Vector<R> {
    acceleration * response_time
}

/// `τ_p`, in the time unit `L²/ν` of the diameter's unit `L`: a Stokes number.
#[cfg(feature = "dns")]
pub fn stokes_number(density_ratio: f64, diameter: f64) -> f64 {
    let [unit, density_ratio] = [1.0, density_ratio].map(Portable::splat);
    diameter * diameter / response_rate(unit, density_ratio).get()
}

/// The inverse of [`stokes_number`].
#[cfg(feature = "dns")]
pub fn diameter_at(density_ratio: f64, stokes: f64) -> f64 {
    (stokes / stokes_number(density_ratio, 1.0)).sqrt()
}
