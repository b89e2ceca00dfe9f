//! The inputs that only some of the earlier correlations for `ΔC_D` take.

use super::settings::{Anisotropy, MeanDragLaw, Settings};
use crate::batch::{Quantity, Row};
use crate::simd::{Real, Symmetric, Vector, ln};

#[derive(Clone, Copy)]
pub struct Extras<R> {
    anisotropy: AnisotropyRatio<R>,
    pub saltation_velocity_ratio: R,
    pub volume_fraction: R,
}

/// Where `β` comes from.
#[derive(Clone, Copy)]
enum AnisotropyRatio<R> {
    Given(R),
    FromStress(Anisotropy),
}

impl MeanDragLaw {
    #[inline(always)]
    pub fn extra_quantities(self) -> &'static [Quantity] {
        match self {
            Self::Peng => &[Quantity::AnisotropyRatio],
            Self::WangSaltation => &[Quantity::SaltationVelocityRatio],
            Self::XiaEnergy | Self::XiaAsymptotic | Self::XiaIntensity => {
                &[Quantity::VolumeFraction]
            }
            Self::XiaAnisotropic => &[Quantity::AnisotropyRatio, Quantity::VolumeFraction],
            _ => &[],
        }
    }
}

impl<R: Real> Extras<R> {
    #[inline(always)]
    pub fn read(settings: &Settings, row: &mut impl Row<R>) -> Self {
        let mut extras = Self {
            anisotropy: match settings.anisotropy_ratio {
                Some(ratio) => AnisotropyRatio::Given(R::splat(ratio)),
                None => AnisotropyRatio::FromStress(settings.anisotropy),
            },
            saltation_velocity_ratio: R::splat(settings.saltation_velocity_ratio.unwrap_or(0.0)),
            volume_fraction: R::splat(settings.volume_fraction),
        };
        if row.has(Quantity::AnisotropyRatio) {
            extras.anisotropy = AnisotropyRatio::Given(row.positive(Quantity::AnisotropyRatio));
        }
        if row.has(Quantity::SaltationVelocityRatio) {
            extras.saltation_velocity_ratio = row.finite(Quantity::SaltationVelocityRatio);
        }
        if row.has(Quantity::VolumeFraction) {
            let fraction = row.get(Quantity::VolumeFraction, 0);
            row.require(
                fraction.ge(0.0) & fraction.lt(1.0),
                Quantity::VolumeFraction,
                "at least 0 and below 1",
            );
            extras.volume_fraction = fraction;
        }
        extras
    }

    /// `ln β`. From a tensor, the first of its three directions is the slip's.
    #[inline(always)]
    pub fn ln_anisotropy_ratio(&self, stress: Option<Symmetric<R>>, slip: Vector<R>) -> R {
        let tensor = match (self.anisotropy, stress) {
            (AnisotropyRatio::Given(ratio), _) => return ln(ratio.max(f64::MIN_POSITIVE)),
            (AnisotropyRatio::FromStress(Anisotropy::Tensor), Some(stress)) => stress,
            (AnisotropyRatio::FromStress(Anisotropy::PerAxis), Some(stress)) => {
                Symmetric::from_diagonal(stress.diagonal)
            }
            _ => return R::splat(0.0),
        };
        let tensor = tensor.scaled(tensor.largest().max(f64::MIN_POSITIVE).recip());
        let direction = slip.direction();
        // The adjugate along a direction is the product of the two principal variances across it.
        // The floors keep β finite at a wall, and make it one where there is no slip.
        let along = tensor.along(direction).max(1e-6);
        ln(along * along / tensor.adjugate().along(direction).max(1e-12)) * 0.25
    }
}
