//! The lift on a sphere in a shear flow: Saffman's (1965), with Mei's (1992) factor for a finite
//! Reynolds number.

use crate::simd::{Real, Vector, exp};

/// Saffman's `1.615 ρD²√(ν|ω|)` over Stokes's `3πρνD`, at a shear Reynolds number of one.
const SAFFMAN: f64 = 1.615 / (3.0 * std::f64::consts::PI);
/// Mei's two fits meet at this Reynolds number.
const END_OF_FIRST_FIT: f64 = 40.0;

/// The lift over `3πρνD` [m/s], for the fluid's velocity less the particle's.
#[inline(always)]
pub fn shear_lift<R: Real>(
    slip: Vector<R>,
    vorticity: Vector<R>,
    diameter: R,
    viscosity: R,
) -> Vector<R> {
    let per_velocity = diameter / viscosity;
    let reynolds = (slip.norm() * per_velocity).max(1e-100);
    let shear_reynolds = vorticity.norm() * per_velocity * diameter;
    let saffman_share = exp(reynolds * -0.1);
    let inertial_share = R::select(
        reynolds.le(END_OF_FIRST_FIT),
        -saffman_share + 1.0,
        (reynolds * END_OF_FIRST_FIT.recip()).sqrt(),
    );
    let inertial = (shear_reynolds / (reynolds + reynolds)).sqrt() * 0.3314;
    let factor = inertial.mul_add(inertial_share, saffman_share);
    slip.cross(vorticity.direction()) * (shear_reynolds.sqrt() * factor * SAFFMAN)
}
