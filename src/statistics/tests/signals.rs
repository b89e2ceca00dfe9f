//! Seeded processes of zero mean and unit variance, exact at any step.

use std::f64::consts::{SQRT_2, TAU};

use crate::statistics::History;

/// Steele, Lea & Flood's SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e3779b97f4a7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58476d1ce4e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d049bb133111eb);
        (((bits ^ bits >> 31) >> 11) as f64 + 0.5) / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (TAU * self.uniform()).cos()
    }

    /// Times up to `duration`, whose steps swing slowly by ±40% about `step` and jitter by ±10%.
    pub fn times(&mut self, duration: f64, step: f64) -> Vec<f64> {
        let next = |&time: &f64| {
            Some(time + step * (0.9 + 0.4 * (0.7 * time).sin() + 0.2 * self.uniform()))
        };
        std::iter::successors(Some(0.0), next).take_while(|&time| time <= duration).collect()
    }
}

/// Each has an integral time of 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Process {
    /// Ornstein-Uhlenbeck.
    Rough,
    /// A critically damped oscillator under white noise.
    Smooth,
    /// A Gaussian plus a part of its square: skewness 1.2 and kurtosis 4.8.
    Skewed,
    /// Two Ornstein-Uhlenbeck processes, of which the weaker is six times slower.
    TwoScales,
}

/// The weight of the square in `Process::Skewed`.
const BEND: f64 = 0.2;
const SKEWED_VARIANCE: f64 = 1.0 + 2.0 * BEND * BEND;
const SKEWED_RATE: f64 = (1.0 + BEND * BEND) / SKEWED_VARIANCE;

impl Process {
    pub fn autocorrelation(self, lag: f64) -> f64 {
        match self {
            Self::Rough => (-lag).exp(),
            Self::Smooth => (1.0 + 2.0 * lag) * (-2.0 * lag).exp(),
            Self::Skewed => {
                let gaussian = (-SKEWED_RATE * lag).exp();
                (gaussian + 2.0 * (BEND * gaussian).powi(2)) / SKEWED_VARIANCE
            }
            Self::TwoScales => 0.8 * (-2.0 * lag).exp() + 0.2 * (-lag / 3.0).exp(),
        }
    }

    /// The probability of a value below this one.
    pub fn probability_below(self, value: f64) -> f64 {
        let (mut low, mut high) = (-8.0, value);
        if self == Self::Skewed {
            let discriminant = 1.0 + 4.0 * BEND * (BEND + value * SKEWED_VARIANCE.sqrt());
            let root = discriminant.max(0.0).sqrt();
            (low, high) = ((-1.0 - root) / (2.0 * BEND), (-1.0 + root) / (2.0 * BEND));
        }
        let step = (high - low) / 4000.0;
        let height = |index| (-0.5 * (low + (f64::from(index) + 0.5) * step).powi(2)).exp();
        (0..4000).map(height).sum::<f64>() * step / TAU.sqrt()
    }

    pub fn sample(self, times: &[f64], random: &mut Random) -> Vec<f64> {
        match self {
            Self::Rough => rough(times, 1.0, random),
            Self::Smooth => smooth(times, random),
            Self::Skewed => {
                let bend = |x: &f64| (x + BEND * (x * x - 1.0)) / SKEWED_VARIANCE.sqrt();
                rough(times, SKEWED_RATE, random).iter().map(bend).collect()
            }
            Self::TwoScales => {
                let pairs =
                    rough(times, 2.0, random).into_iter().zip(rough(times, 1.0 / 3.0, random));
                pairs.map(|(fast, slow)| 0.8f64.sqrt() * fast + 0.2f64.sqrt() * slow).collect()
            }
        }
    }

    /// Component 0 has a mean of 5 and an rms of 2, and a correlation of 0.6 with component 1.
    /// Components 1 and 2 are independent samples of the process.
    pub fn history(self, duration: f64, step: f64, random: &mut Random) -> History {
        let times = random.times(duration, step);
        let [x, y, z] = [(); 3].map(|()| self.sample(&times, random));
        let sample = |at: usize| (times[at], [5.0 + 1.6 * x[at] + 1.2 * y[at], y[at], z[at]]);
        History::new((0..times.len()).map(sample)).unwrap()
    }
}

/// The first is so long that the process forgets its start.
fn steps(times: &[f64]) -> impl Iterator<Item = f64> {
    std::iter::once(200.0).chain(times.windows(2).map(|pair| pair[1] - pair[0]))
}

fn rough(times: &[f64], rate: f64, random: &mut Random) -> Vec<f64> {
    let mut value = 0.0;
    let next = |step: f64| {
        let memory = (-rate * step).exp();
        value = memory * value + (1.0 - memory * memory).sqrt() * random.normal();
        value
    };
    steps(times).map(next).collect()
}

/// Two first-order lags in a row, each of rate 2.
fn smooth(times: &[f64], random: &mut Random) -> Vec<f64> {
    let (mut inner, mut outer) = (0.0, 0.0);
    let next = |step: f64| {
        let (lag, memory) = (2.0 * step, (-2.0 * step).exp());
        // The covariance of the kicks is the stationary one less what the step carries over.
        let kept = memory * memory;
        let first = (1.0 - kept).sqrt();
        let shared = (0.5 - kept * (0.5 + lag)) / first;
        let own = (0.5 - kept * (0.5 + lag + lag * lag) - shared * shared).sqrt();
        let kick = random.normal();
        outer = memory * (outer + lag * inner) + shared * kick + own * random.normal();
        inner = memory * inner + first * kick;
        SQRT_2 * outer
    };
    steps(times).map(next).collect()
}
