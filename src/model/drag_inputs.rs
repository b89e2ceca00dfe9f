//! What the options for the drag in still fluid read of a particle.

use super::settings::Settings;
use crate::batch::{Quantity, Row, Signature};
use crate::physics::drag_law::{DragLaw, ParticleDrag, slip_correction};
use crate::simd::Real;

/// That of the thinnest disc in Haider & Levenspiel's data.
pub const LEAST_SPHERICITY: f64 = 0.026;

pub fn signature(settings: &Settings, mut signature: Signature) -> Signature {
    use Quantity::*;
    if settings.drag_law == DragLaw::NonSpherical {
        signature = signature.read(&[Sphericity]);
    }
    if settings.surface_tension.is_some() {
        signature =
            signature.require_for("the option surface_tension", &[ParticleDensity, Acceleration]);
    }
    signature
}

/// `None` for a rigid sphere in a continuum.
#[inline(always)]
pub fn read<R: Real>(
    settings: &Settings,
    diameter: R,
    row: &mut impl Row<R>,
) -> Option<ParticleDrag<R>> {
    let Settings { drag_law: law, surface_tension, mean_free_path, .. } = *settings;
    if law == DragLaw::Sphere && surface_tension.is_none() && mean_free_path.is_none() {
        return None;
    }
    let mut drag = ParticleDrag {
        law,
        sphericity: R::splat(settings.sphericity),
        eotvos: R::splat(0.0),
        slip_correction: R::splat(1.0),
    };
    if row.has(Quantity::Sphericity) {
        drag.sphericity = row.get(Quantity::Sphericity, 0);
        let valid = drag.sphericity.ge(LEAST_SPHERICITY) & drag.sphericity.le(1.0);
        row.require(valid, Quantity::Sphericity, "from 0.026 to 1");
    }
    if let Some(tension) = surface_tension {
        // The particle's density times its acceleration is `Δρ g`.
        let weight =
            row.positive(Quantity::ParticleDensity) * row.vector(Quantity::Acceleration).norm();
        drag.eotvos = (weight * diameter * diameter * tension.recip()).min(1e100);
    }
    if let Some(path) = mean_free_path {
        drag.slip_correction = slip_correction(path, diameter);
    }
    Some(drag)
}
