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

/// A sphere's added mass, over the mass of the fluid that it displaces.
pub const ADDED_MASS_COEFFICIENT: f64 = 0.5;

/// The particle's mass, over that and the added mass.
#[inline(always)]
pub fn own_share<R: Real>(density_ratio: R) -> R {
    (density_ratio * (1.0 + ADDED_MASS_COEFFICIENT).recip() * inertial_share(density_ratio))
        .min(1.0)
}

/// `β = 3ρ/(2ρ_p + ρ)`: the share of the fluid's acceleration that a particle takes at once.
#[inline(always)]
pub fn inertial_share<R: Real>(density_ratio: R) -> R {
    R::splat(1.0 + ADDED_MASS_COEFFICIENT) / (density_ratio + ADDED_MASS_COEFFICIENT)
}

/// `θ = T/(T + τ)`: the share of a velocity with the time scale `T` that drag alone passes on.
#[inline(always)]
pub fn drag_share<R: Real>(eddy_rate: R, response_time: R) -> R {
    eddy_rate.mul_add(response_time, 1.0).recip()
}

/// Tchen's `a = θ + β(1 − θ)`, and at most one: the share of its eddy that a particle follows.
#[inline(always)]
pub fn followed_share<R: Real>(drag_share: R, inertial_share: R) -> R {
    drag_share.toward(1.0, inertial_share).min(1.0)
}

/// Boltzmann's constant [J/K].
const BOLTZMANN: f64 = 1.380649e-23;

/// `k_B T` [J].
#[inline(always)]
pub fn thermal_energy(temperature: f64) -> f64 {
    BOLTZMANN * temperature
}

/// `k_B T/M`: the variance of a Brownian velocity along an axis [m²/s²].
#[inline(always)]
pub fn thermal_variance<R: Real>(temperature: f64, response_rate: R, stokes_drag: R) -> R {
    response_rate / stokes_drag * thermal_energy(temperature)
}

/// The added mass of a sphere [kg].
#[inline(always)]
pub fn added_mass<R: Real>(fluid_density: R, diameter: R) -> R {
    fluid_density * diameter * diameter * diameter * (ADDED_MASS_COEFFICIENT * PI / 6.0)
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
