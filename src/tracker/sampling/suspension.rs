//! Sampling sediment that is suspended in an open channel.

use super::channel::{ChannelSampler, ChannelSnapshot};
use super::profiles::ChannelStatistics;
use super::sampler::CloudSampler;
use super::sums::{FIRST_SLAB, SLAB};
use crate::statistics::{Estimate, jackknife_error};
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::carrier::CarrierFlow;
use crate::tracker::trajectories::TrajectoryPoint;

/// The heights, over the depth, between which Rouse's profile is fitted.
pub const ROUSE_RANGE: [f64; 2] = [0.1, 0.6];

/// Rouse's (1937) profile, in which the concentration is a power of `h/y − 1`.
#[derive(Debug, Clone, Copy)]
pub struct RouseProfile {
    pub exponent: f64,
    /// At the foot of [`ROUSE_RANGE`].
    pub concentration: f64,
}

impl RouseProfile {
    /// Least squares in the logarithms. Each point is `y/h`, the concentration and a weight.
    pub fn fit(points: &[[f64; 3]]) -> Self {
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            let terms = points.iter().map(|&[y, c, weight]| weight * term(abscissa(y), c.ln()));
            terms.sum::<f64>() / points.iter().map(|point| point[2]).sum::<f64>()
        };
        let (middle, level) = (mean(&|x, _| x), mean(&|_, c| c));
        let exponent =
            mean(&|x, c| (x - middle) * (c - level)) / mean(&|x, _| (x - middle).powi(2));
        Self { exponent, concentration: (level - exponent * middle).exp() }
    }

    /// The concentration at `y/h`.
    pub fn at(&self, height: f64) -> f64 {
        self.concentration * (self.exponent * abscissa(height)).exp()
    }
}

/// `ln(h/y − 1)`, less its value at the foot of the range.
fn abscissa(height: f64) -> f64 {
    ((height.recip() - 1.0) / (ROUSE_RANGE[0].recip() - 1.0)).ln()
}

pub struct SuspensionSampler<'a, C> {
    /// With slabs from the reference height to the surface.
    pub slabs: ChannelSampler<'a, C>,
    pub depth: f64,
}

pub struct SuspensionStatistics {
    pub profiles: ChannelStatistics,
    /// NaN if a slab in the range is empty.
    pub rouse_exponent: Estimate,
    /// The fitted concentration at the foot of the range, over the mean one.
    pub foot_concentration: f64,
}

impl<C: CarrierFlow> CloudSampler for SuspensionSampler<'_, C> {
    type Sums = Vec<f64>;
    type Snapshot = ChannelSnapshot;
    type Statistics = SuspensionStatistics;

    fn bytes_per_block(&self) -> usize {
        self.slabs.bytes_per_block()
    }

    fn start(&self, block: &ParticleBlock) -> Vec<f64> {
        self.slabs.start(block)
    }

    fn add(&self, sums: &mut Vec<f64>, block: &ParticleBlock, _: &[[f64; 3]], step: &TrackerStep) {
        self.slabs.add(sums, block, &[], step);
    }

    fn snapshot(&self, blocks: &[ParticleBlock], time: f64) -> ChannelSnapshot {
        self.slabs.snapshot(blocks, time)
    }

    fn statistics(&self, sums: &[Vec<f64>], paths: &[TrajectoryPoint]) -> SuspensionStatistics {
        let samples = |sums: &[f64], bin: usize| sums[FIRST_SLAB + SLAB * bin];
        let totals: Vec<f64> = (0..self.slabs.bins.count())
            .map(|bin| sums.iter().map(|sums| samples(sums, bin)).sum())
            .collect();
        let whole = self.fit(|bin| totals[bin]);
        let without = |sums: &Vec<f64>| self.fit(|bin| totals[bin] - samples(sums, bin)).exponent;
        let error = jackknife_error(sums.iter().map(without));
        SuspensionStatistics {
            profiles: self.slabs.statistics(sums, paths),
            rouse_exponent: Estimate { value: whole.exponent, error },
            foot_concentration: whole.concentration / totals.iter().sum::<f64>(),
        }
    }
}

impl<C> SuspensionSampler<'_, C> {
    /// A slab weighs as much as it covers of the range, so the fit does not depend on the slabs.
    fn fit(&self, samples: impl Fn(usize) -> f64) -> RouseProfile {
        let bins = &self.slabs.bins;
        let edge = |edge: usize| {
            abscissa((bins.edge(edge) / self.depth).clamp(ROUSE_RANGE[0], ROUSE_RANGE[1]))
        };
        let point = |bin: usize| {
            [
                bins.middle(bin) / self.depth,
                samples(bin) / bins.share(bin),
                edge(bin) - edge(bin + 1),
            ]
        };
        let points: Vec<_> = (0..bins.count()).map(point).filter(|point| point[2] > 0.0).collect();
        RouseProfile::fit(&points)
    }
}
