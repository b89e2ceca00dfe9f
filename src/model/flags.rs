//! Telling the host where the model extrapolates.

use super::coefficients::FittedRange;
use super::scales::Groups;
use crate::batch::Row;
use crate::simd::{Bits, Float, Mask, Portable, Real, Vector, can_pack, ln, pack};

/// One bit of a particle's flags. A flag is never an error: a free particle leaves the fitted
/// range often. In laminar flow the range does not apply. The preset general has a wider range,
/// and raises only the upper bounds on the Reynolds numbers and the size.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum Flag {
    /// Particle Reynolds number below the fitted range, 0.1.
    ReynoldsLow = 1,
    /// Particle Reynolds number above the fitted range, 300.
    ReynoldsHigh = 2,
    /// Rms velocity over slip below the fitted range, 0.1.
    IntensityLow = 4,
    /// Rms velocity over slip above the fitted range, 20.
    IntensityHigh = 8,
    /// Diameter over Kolmogorov length below the fitted range, 0.22.
    SizeRatioLow = 16,
    /// Diameter over Kolmogorov length above the fitted range, 76.9.
    SizeRatioHigh = 32,
    /// Taylor-scale Reynolds number below the fitted range, 6.
    TaylorReynoldsLow = 64,
    /// Taylor-scale Reynolds number above the fitted range, 164.
    TaylorReynoldsHigh = 128,
    /// k was negative, and was taken as zero.
    NegativeK = 256,
    /// A result was beyond the range of its type, and a finite value stands in for it.
    Saturated = 512,
    /// From the integrator: the response time is below the Kolmogorov time.
    StokesLow = 1024,
    /// From the integrator: the particle is less than ten times as dense as the fluid.
    DensityRatioLow = 2048,
    /// From the integrator: the step needed more sub-steps than max_substeps, and is less accurate.
    SubstepLimit = 4096,
    /// The particle follows the eddies, so the force on a fixed sphere is wrong for it: use the
    /// preset general. It needs the particle's density.
    FollowsEddies = 8192,
    /// From the integrator, with wall_contact deposit: the particle is on the wall.
    Deposited = 16384,
    /// No valid history leads to this state. Most likely the step number is not increased.
    UnreachableState = 32768,
    /// Particles of this call have the same id and step, and so the same noise.
    RepeatedId = 65536,
    /// From the integrator: the position's type is too coarse to hold this step's displacement.
    LostDisplacement = 131072,
}

impl Flag {
    /// Every flag with its name, lowest bit first.
    pub const ALL: &[(Self, &str)] = &[
        (Self::ReynoldsLow, "reynolds_low"),
        (Self::ReynoldsHigh, "reynolds_high"),
        (Self::IntensityLow, "intensity_low"),
        (Self::IntensityHigh, "intensity_high"),
        (Self::SizeRatioLow, "size_ratio_low"),
        (Self::SizeRatioHigh, "size_ratio_high"),
        (Self::TaylorReynoldsLow, "taylor_reynolds_low"),
        (Self::TaylorReynoldsHigh, "taylor_reynolds_high"),
        (Self::NegativeK, "negative_k"),
        (Self::Saturated, "saturated"),
        (Self::StokesLow, "stokes_low"),
        (Self::DensityRatioLow, "density_ratio_low"),
        (Self::SubstepLimit, "substep_limit"),
        (Self::FollowsEddies, "follows_eddies"),
        (Self::Deposited, "deposited"),
        (Self::UnreachableState, "unreachable_state"),
        (Self::RepeatedId, "repeated_id"),
        (Self::LostDisplacement, "lost_displacement"),
    ];

    /// Whether this flag is among `flags`.
    pub const fn is_in(self, flags: u32) -> bool {
        flags & self as u32 != 0
    }

    /// The names of the flags among `flags`.
    pub fn names(flags: u32) -> impl Iterator<Item = &'static str> {
        Self::ALL.iter().filter(move |(flag, _)| flag.is_in(flags)).map(|(_, name)| *name)
    }

    /// This flag in the lanes of `mask`.
    #[inline(always)]
    pub(crate) fn raised<R: Real>(self, mask: R::Mask) -> R::Bits {
        R::select(mask, R::from_bits(R::Bits::splat(self as u64)), 0.0).to_bits()
    }
}

/// The flags of a caller's slips. `is_normal` says that the state is three normal deviates.
#[inline(always)]
pub fn misuse_flags<R: Real>(row: &impl Row<R>, state: Vector<R>, is_normal: bool) -> R::Bits {
    // Three normal deviates pass this once in 10¹³ draws, and once in 600 under the strongest drift.
    const LARGEST_SQUARE: f64 = 64.0;
    let repeated = R::Bits::splat(if row.repeats_ids() { Flag::RepeatedId as u64 } else { 0 });
    if !is_normal {
        return repeated;
    }
    repeated | Flag::UnreachableState.raised::<R>(state.dot(state).gt(LARGEST_SQUARE))
}

/// For each of the first eight flags, the bound below which it is raised. A group's logarithm is
/// held to its lower bound, and the negative of that to its upper one.
#[derive(Debug, Clone, Copy)]
pub struct Bounds([f64; 8]);

impl Bounds {
    pub fn new(range: &FittedRange) -> Self {
        // A particle that sits on a bound is inside, whatever the round-off.
        const MARGIN: f64 = 1e-9;
        let groups = [range.reynolds, range.intensity, range.size_ratio, range.taylor_reynolds];
        Self(std::array::from_fn(|bit| {
            let logarithm = ln(Portable::splat(groups[bit / 2][bit % 2])).get();
            [logarithm, -logarithm][bit % 2] - MARGIN
        }))
    }

    #[inline(always)]
    pub fn flags<R: Real>(&self, groups: &Groups<R>, k: R) -> R::Bits {
        let (reynolds, intensity) = (groups.slip.ln, groups.ln_intensity());
        let (size, taylor) = (groups.ln_size_ratio, groups.ln_taylor_reynolds);
        let values = [reynolds, -reynolds, intensity, -intensity, size, -size, taylor, -taylor];
        let mut range = R::Bits::splat(0);
        if can_pack::<R>() && R::Across::LANES == values.len() {
            range = R::Bits::splat(pack(values).lt(R::Across::load(&self.0)).to_bitmask());
        } else {
            for (bit, value) in values.into_iter().enumerate() {
                range = range | Flag::ALL[bit].0.raised::<R>(value.lt(self.0[bit]));
            }
        }
        R::select(k.gt(0.0), R::from_bits(range), 0.0).to_bits()
            | Flag::NegativeK.raised::<R>(k.lt(0.0))
    }
}
