//! The scales of turbulence, from what a RANS code knows of it.

use crate::simd::Real;

/// `C_μ` of the k–ε model, which is `β*` of the k–ω models.
pub const C_MU: f64 = 0.09;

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
