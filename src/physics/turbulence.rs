//! The scales of turbulence, from what a RANS code knows of it.

use crate::simd::Real;

/// `C_μ` of the k–ε model, which is `β*` of the k–ω models.
pub const C_MU: f64 = 0.09;

/// `T_L ε/k`. With it, a tracer's diffusivity `(2/3) k T_L` is `ν_t/Sc_t` at `Sc_t = 0.9`.
pub const LAGRANGIAN_TIME: f64 = 0.15;

/// `1/T` along the mean slip `w` and across it, for a particle that crosses eddies of length `L`
/// (Csanady 1963). `crossing` is `(w/L)²`. Continuity halves the length across a straight
/// path; `straightness` is the share of the mean in the slip's square.
#[inline(always)]
pub fn crossing_rates<R: Real>(rate: R, crossing: R, straightness: R) -> [R; 2] {
    let (own, crossing) = ((rate * rate).clamp(1e-300, 1e300), crossing.clamp(0.0, 1e300));
    [(own + crossing).sqrt(), crossing.mul_add(straightness.mul_add(3.0, 1.0), own).sqrt()]
}

/// `u_τ = C_μ^¼ √k`, as in the log layer.
#[inline(always)]
pub fn equilibrium_friction_velocity<R: Real>(k: R) -> R {
    (k * C_MU.sqrt()).sqrt()
}

/// `ε = C_μ k ω`.
#[inline(always)]
pub fn dissipation_from_omega<R: Real>(k: R, omega: R) -> R {
    omega * k * C_MU
}

/// `η = (ν³/ε)^¼`.
#[cfg(feature = "dns")]
pub fn kolmogorov_length(viscosity: f64, dissipation: f64) -> f64 {
    (viscosity.powi(3) / dissipation).powf(0.25)
}
