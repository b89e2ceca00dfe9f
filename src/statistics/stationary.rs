//! What stationary histories say about the process behind them.

use std::fmt;

use super::autocorrelation::Memory;
use super::distribution::Distribution;
use super::ensemble::{Ensemble, dot};
use super::estimate::Replicates;
use super::history::History;
use super::interval::Interval;

/// In integral times. A short record understates its integral time: one of 10 often seems to
/// hold 30, and seldom 50.
const SHORTEST_RECORD: f64 = 50.0;

/// The statistics of one component, or of several that share them.
#[derive(Debug, Clone)]
pub struct Statistics {
    /// The mean over time.
    pub mean: Interval,
    /// About each component's own mean.
    pub rms: Interval,
    /// The integral of the autocorrelation coefficient over positive lags.
    pub integral_time: Interval,
    /// Pairs of a lag and the coefficient there: at most 101, and none for a constant.
    pub autocorrelation: Vec<(f64, Interval)>,
    /// The PDF of the standardised signal.
    pub distribution: Distribution,
    /// Whether the intervals can be trusted.
    pub length: Length,
}

/// The length of the histories together, in integral times.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Length {
    /// The signal is constant, or has hardly any samples.
    Unknown,
    /// The intervals are missing, or too narrow.
    TooShort {
        /// A rough count, and more likely too high than too low. If no single history outlasts
        /// the correlation, the count in the longest.
        holds: f64,
        /// The least that will do.
        needs: f64,
    },
    /// The intervals hold.
    Enough {
        /// The count.
        holds: f64,
    },
}

impl Length {
    /// That of each of so many histories that were pooled.
    #[must_use]
    pub fn of_each(self, histories: usize) -> Self {
        match self {
            Self::Enough { holds } if holds >= SHORTEST_RECORD * histories as f64 => {
                Self::Enough { holds: holds / histories as f64 }
            }
            Self::Enough { holds } => {
                Self::TooShort { holds: holds / histories as f64, needs: SHORTEST_RECORD }
            }
            too_short => too_short,
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unknown => write!(out, "the record is constant or has too few samples"),
            Self::TooShort { holds, needs } => write!(
                out,
                "the record is too short: it holds about {} integral times and needs {needs}",
                holds.floor()
            ),
            Self::Enough { holds } => write!(out, "the record holds {holds:.0} integral times"),
        }
    }
}

impl Statistics {
    /// Pools the `components` (each 0, 1 or 2) of all the histories, taking each as independent
    /// of the others.
    pub fn of(histories: &[History], components: &[usize]) -> Self {
        let ensemble = Ensemble::new(histories, components);
        let (count, step) = (ensemble.count(), ensemble.step);
        let Some(memory) = Memory::of(&ensemble) else {
            let rms = if step.is_nan() { f64::NAN } else { ensemble.variance.sqrt() };
            return Self {
                mean: Interval::without_ends(ensemble.mean),
                rms: Interval::without_ends(rms),
                integral_time: Interval::UNKNOWN,
                autocorrelation: Vec::new(),
                distribution: Distribution::UNKNOWN,
                length: Length::Unknown,
            };
        };
        let mean_error = (2.0 * memory.scale * memory.variance / count).sqrt();
        Self {
            mean: Interval::student(ensemble.mean, mean_error, memory.freedom()),
            rms: rms(&ensemble, &memory),
            integral_time: memory.integral_time().map(|steps| steps * step),
            autocorrelation: memory.curve().map(|(lag, value)| (lag * step, value)).collect(),
            distribution: Distribution::of(&ensemble, &memory),
            length: length(&ensemble, &memory),
        }
    }
}

fn length(ensemble: &Ensemble, memory: &Memory) -> Length {
    let together = ensemble.count() / ensemble.components;
    let holds =
        if memory.is_resolved { together } else { ensemble.longest() as f64 } / memory.scale;
    if memory.is_resolved && holds >= SHORTEST_RECORD {
        Length::Enough { holds }
    } else {
        Length::TooShort { holds, needs: SHORTEST_RECORD }
    }
}

fn rms(ensemble: &Ensemble, memory: &Memory) -> Interval {
    if !memory.is_resolved {
        return Interval::without_ends(ensemble.variance.sqrt());
    }
    let blocks = ensemble.blocks(memory.blocks());
    let sums: Replicates<2> = blocks.map(|block| [block.len() as f64, dot(block, block)]).collect();
    // The formula is the steadier of the two errors, and the jackknife sees heavy tails.
    let jackknife = sums.estimate(|[count, squares]| 0.5 * (squares / count).ln()).error;
    let gaussian = (0.5 * memory.overlap(memory) / ensemble.count()).sqrt();
    let freedom = memory.freedom().min(memory.blocks() as f64 - 1.0);
    Interval::student(0.5 * memory.variance.ln(), gaussian.max(jackknife), freedom).map(f64::exp)
}

/// The correlation coefficient of two components (each 0, 1 or 2) at equal times, pooled over the
/// histories.
pub fn correlation(histories: &[History], components: [usize; 2]) -> Interval {
    let [first, second] = components.map(|component| Ensemble::new(histories, &[component]));
    let (Some(one), Some(other)) = (Memory::of(&first), Memory::of(&second)) else {
        return Interval::UNKNOWN;
    };
    let blocks = one.blocks().min(other.blocks());
    let pairs = first.blocks(blocks).zip(second.blocks(blocks));
    let sums: Replicates<3> = pairs.map(|(x, y)| [dot(x, y), dot(x, x), dot(y, y)]).collect();
    // Fisher's transformation makes the error independent of the value. It is infinite at ±1.
    let fisher = sums.estimate(|[product, x, y]| {
        (product / x.sqrt() / y.sqrt()).clamp(f64::EPSILON - 1.0, 1.0 - f64::EPSILON).atanh()
    });
    let gaussian = (one.overlap(&other) / first.count()).sqrt();
    let is_resolved = one.is_resolved && other.is_resolved;
    let freedom = if is_resolved { one.freedom().max(other.freedom()) } else { f64::NAN };
    Interval::student(fisher.value, gaussian.max(fisher.error), freedom).map(f64::tanh)
}
