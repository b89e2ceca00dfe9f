//! A channel's particle profiles and main figures, from the sums of its blocks.

use super::bins::Bins;
use super::sums::{DEPOSITION, EARLY, FIRST_SLAB, LATE, SLAB};
use crate::statistics::{Estimate, Replicates};

/// The y+ of the viscous sublayer, which the range of the concentration leaves out.
pub const SUBLAYER: f64 = 5.0;

/// The particles in one slab.
pub struct Slab {
    /// Of its middle.
    pub y: f64,
    /// Over the bulk concentration.
    pub concentration: Estimate,
    pub u_mean: Estimate,
    pub rms: [Estimate; 3],
    pub uv: Estimate,
}

/// In wall units.
pub struct ChannelStatistics {
    pub slabs: Vec<Slab>,
    pub peak_rms: [Estimate; 3],
    /// The least and the greatest, outside the [`SUBLAYER`].
    pub concentration_range: [Estimate; 2],
    pub core_concentration: Estimate,
    /// Its change from the first half of the window to the second.
    pub core_drift: Estimate,
    /// The flux to one wall, over the mean concentration of the particles that are airborne.
    pub deposition_velocity: Estimate,
}

impl ChannelStatistics {
    /// `blocks` are the sums of independent groups of particles, or of stretches of time.
    pub fn new(blocks: &[Vec<f64>], bins: &Bins) -> Self {
        let slabs: Vec<_> = (0..bins.count()).map(|bin| slab(blocks, bins, bin)).collect();
        let is_outer = |slab: &&Slab| (slab.y - bins.height).abs() < bins.height - SUBLAYER;
        let outer = || slabs.iter().filter(is_outer).map(|slab| slab.concentration);
        let range = [outer().min_by(by_value), outer().max_by(by_value)];

        let halves =
            replicates(blocks, |sums| [EARLY, EARLY + 1, LATE, LATE + 1].map(|sum| sums[sum]));
        let core = halves.estimate(|[early, early_core, late, late_core]| {
            (early_core + late_core) / (early + late)
        });
        let drift = halves
            .estimate(|[early, early_core, late, late_core]| late_core / late - early_core / early);
        let rate = replicates(blocks, |sums| [sums[DEPOSITION], sums[DEPOSITION + 1]]);
        Self {
            peak_rms: [0, 1, 2].map(|axis| peak(slabs.iter().map(|slab| slab.rms[axis]))),
            concentration_range: range.map(|end| end.unwrap_or(Estimate::UNKNOWN)),
            core_concentration: core.scaled(bins.core_share().recip()),
            core_drift: drift.scaled(bins.core_share().recip()),
            deposition_velocity: rate
                .estimate(|[deposited, airborne]| bins.reach() * deposited / airborne),
            slabs,
        }
    }
}

fn replicates<const N: usize>(
    blocks: &[Vec<f64>],
    pick: impl Fn(&[f64]) -> [f64; N],
) -> Replicates<N> {
    blocks.iter().map(|sums| pick(sums)).collect()
}

fn slab(blocks: &[Vec<f64>], bins: &Bins, bin: usize) -> Slab {
    let first = FIRST_SLAB + SLAB * bin;
    let shares = replicates(blocks, |sums| [sums[first], sums[EARLY] + sums[LATE]]);
    let sums = replicates::<SLAB>(blocks, |sums| std::array::from_fn(|term| sums[first + term]));
    let covariance = |sums: [f64; SLAB], product: usize, [one, other]: [usize; 2]| {
        (sums[product] - sums[2 + one] * sums[2 + other] / sums[0]) / sums[0]
    };
    let rms =
        |axis: usize| sums.estimate(|sums| covariance(sums, 5 + axis, [axis; 2]).abs().sqrt());
    Slab {
        y: bins.middle(bin),
        concentration: shares.estimate(|[inside, all]| inside / all / bins.share(bin)),
        u_mean: sums.estimate(|[count, fluid, excess, ..]| (fluid + excess) / count),
        rms: [0, 1, 2].map(rms),
        uv: sums.estimate(|sums| covariance(sums, 8, [0, 1])),
    }
}

fn by_value(first: &Estimate, second: &Estimate) -> std::cmp::Ordering {
    first.value.total_cmp(&second.value)
}

/// The slab that is most surely high: the largest value alone would favour the noisiest slab.
fn peak(slabs: impl Iterator<Item = Estimate>) -> Estimate {
    let assured = |slab: &Estimate| slab.value - 2.0 * slab.error;
    let known = slabs.filter(|slab| assured(slab).is_finite());
    known
        .max_by(|first, second| assured(first).total_cmp(&assured(second)))
        .unwrap_or(Estimate::UNKNOWN)
}
