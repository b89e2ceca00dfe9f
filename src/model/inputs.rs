//! What the model reads about a particle and the flow around it, and the rules that it must meet.

use super::drag_inputs;
use super::extras::Extras;
use super::settings::{MeanDragLaw, Settings, UnrealizableStress};
use crate::batch::{Quantity, Row, Signature};
use crate::physics::drag_law::ParticleDrag;
use crate::physics::response::added_mass;
use crate::physics::turbulence::dissipation_from_omega;
use crate::simd::{Real, Symmetric, Vector};

/// A negative principal stress within this share of the largest component is round-off: stresses
/// that were stored with five digits pass.
const STRESS_ROUND_OFF: f64 = 1e-4;
/// Energies are held below this, so that their sums are finite.
pub const LARGEST_ENERGY: f64 = 1e300;

/// Everything that stays fixed during a step.
#[derive(Clone, Copy)]
pub struct Inputs<R> {
    pub diameter: R,
    pub fluid_density: R,
    pub viscosity: R,
    pub k: R,
    /// Any value, even NaN, where `k ≤ 0`.
    pub epsilon: R,
    pub stress: Option<Symmetric<R>>,
    /// Only for the increments that take them.
    pub extras: Option<Extras<R>>,
    /// `None` for a rigid sphere in a continuum.
    pub drag: Option<ParticleDrag<R>>,
}

impl Settings {
    /// The fields that [`Inputs::read`] takes, and those that other options would.
    pub fn signature(&self, call: &'static str) -> Signature {
        use Quantity::*;
        let signature = Signature::new(call)
            .require(&[Diameter, FluidDensity, KinematicViscosity, K, Epsilon])
            .tolerate(&[AnisotropyRatio, SaltationVelocityRatio, VolumeFraction])
            .tolerate(&[MeanSlip, KGradient, StressDivergence])
            .tolerate(&[ParticleDensity, Acceleration, FluidAcceleration, VelocityGradient])
            .tolerate(&[Sphericity, WallDistance, WallNormal, FrictionVelocity])
            .read(self.mean_drag.extra_quantities());
        let signature = drag_inputs::signature(self, signature);
        if self.mean_drag == MeanDragLaw::WangSaltation && self.saltation_velocity_ratio.is_none() {
            return signature.require_for(
                "mean_drag cd5, without the option of that name,",
                &[SaltationVelocityRatio],
            );
        }
        signature
    }
}

impl<R: Real> Inputs<R> {
    #[inline(always)]
    pub fn read(settings: &Settings, row: &mut impl Row<R>) -> Self {
        let diameter = row.positive(Quantity::Diameter);
        let fluid_density = row.positive(Quantity::FluidDensity);
        let viscosity = row.positive(Quantity::KinematicViscosity);

        let (k, stress) = read_turbulence(row);
        let quantity = if row.has(Quantity::Omega) { Quantity::Omega } else { Quantity::Epsilon };
        let given = row.get(quantity, 0);
        let usable = given.gt(0.0) & given.is_finite();
        row.require(usable | k.le(0.0), quantity, "positive and finite where k is positive");
        let epsilon =
            if quantity == Quantity::Omega { dissipation_from_omega(k, given) } else { given };

        let drag = drag_inputs::read(settings, diameter, row);
        let mut inputs =
            Self { diameter, fluid_density, viscosity, k, epsilon, stress, extras: None, drag };
        if let (Some(stress), UnrealizableStress::Error) = (&stress, settings.unrealizable_stress) {
            let rule = "realizable: a flow has no negative variance along any direction \
                        (the order is xx, yy, zz, xy, xz, yz; see the option unrealizable_stress)";
            row.require(inputs.is_realizable(stress), Quantity::ReynoldsStress, rule);
        }
        if !settings.mean_drag.extra_quantities().is_empty() {
            inputs.extras = Some(Extras::read(settings, row));
        }
        inputs
    }

    /// The added mass [kg], under a model that `has` one.
    #[inline(always)]
    pub fn added_mass(&self, has: bool) -> R {
        if has { added_mass(self.fluid_density, self.diameter) } else { R::splat(0.0) }
    }

    /// A tensor with no positive principal value passes too: it is an undershoot, like `k < 0`.
    #[inline(always)]
    fn is_realizable(&self, stress: &Symmetric<R>) -> R::Mask {
        let size = stress.largest().max(f64::MIN_POSITIVE);
        let mut scaled = stress.scaled(R::select(self.k.lt(0.0), -1.0, 1.0) / size);
        scaled.diagonal = scaled.diagonal + Vector::splat(STRESS_ROUND_OFF);
        // At a wall the whole tensor is round-off, which only another scale can show: the
        // Kolmogorov velocity, or that at which the particle's Reynolds number is one.
        let viscous_velocity = self.viscosity / self.diameter;
        let kolmogorov_energy = self.viscosity.sqrt() * self.epsilon.sqrt();
        let negligible = size.le(kolmogorov_energy * 1e-6)
            | size.le(viscous_velocity * viscous_velocity * 1e-14);
        scaled.is_positive_definite() | negligible
    }
}

/// k, and the stresses if they are given in its place.
#[inline(always)]
pub fn read_turbulence<R: Real>(row: &mut impl Row<R>) -> (R, Option<Symmetric<R>>) {
    if row.has(Quantity::ReynoldsStress) {
        let diagonal = row.vector(Quantity::ReynoldsStress);
        let shear = row.vector_from(Quantity::ReynoldsStress, 3);
        (diagonal.dot(Vector::splat(0.5)), Some(Symmetric { diagonal, shear }))
    } else {
        (row.finite(Quantity::K), None)
    }
}

/// `∂R_ij/∂x_j`: given, or from the gradient of k for a tensor whose shape is the same nearby.
#[inline(always)]
pub fn stress_divergence<R: Real>(inputs: &Inputs<R>, row: &mut impl Row<R>) -> Vector<R> {
    if row.has(Quantity::StressDivergence) {
        return row.vector(Quantity::StressDivergence);
    }
    let gradient = row.vector(Quantity::KGradient);
    match &inputs.stress {
        Some(stress) => {
            stress.scaled(inputs.k.max(f64::MIN_POSITIVE).recip()).rows().project(gradient)
        }
        None => gradient * R::splat(2.0 / 3.0),
    }
}

/// The particle's density over the fluid's.
#[inline(always)]
pub fn density_ratio<R: Real>(inputs: &Inputs<R>, row: &mut impl Row<R>) -> R {
    row.positive(Quantity::ParticleDensity) / inputs.fluid_density
}

/// [`density_ratio`], if the host gives the density.
#[inline(always)]
pub fn optional_density_ratio<R: Real>(inputs: &Inputs<R>, row: &mut impl Row<R>) -> Option<R> {
    if row.has(Quantity::ParticleDensity) { Some(density_ratio(inputs, row)) } else { None }
}

/// The forces that are not the fluid's, over the particle's mass; zero unless given.
#[inline(always)]
pub fn acceleration<R: Real>(row: &mut impl Row<R>) -> Vector<R> {
    row.optional_vector(Quantity::Acceleration).unwrap_or(Vector::splat(0.0))
}
