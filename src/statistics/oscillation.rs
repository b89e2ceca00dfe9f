//! The frequency of a periodic signal on a slow drift.

use std::f64::consts::{PI, TAU};
use std::slice;

use super::ensemble::{ROUNDING, dot};
use super::fourier::Fourier;
use super::history::History;
use super::interval::Interval;
use super::moments::Moments;
use super::projection::Basis;

/// The drift is a polynomial of this degree.
const DRIFT_DEGREE: i32 = 4;
/// Anything slower cannot be told from the drift.
const FEWEST_CYCLES: f64 = 4.0;
const FEWEST_SAMPLES: usize = 24;
/// How many peaks of the spectrum are tried, from the highest down.
const CANDIDATES: usize = 3;
/// The noise is measured at these distances from the peak, in cycles per record.
const NEIGHBOURS: [f64; 6] = [-2.0, -1.0, 1.0, 2.0, 3.0, -3.0];
/// The least ratio of a peak's power to that of its neighbours. Broadband noise seldom reaches it.
const PROMINENCE: f64 = 50.0;
/// The fit averages a finer record down to about this many samples a cycle.
const SAMPLES_PER_CYCLE: f64 = 32.0;

/// The strongest sharp line in a signal's spectrum.
#[derive(Debug, Clone, Copy)]
pub struct Oscillation {
    /// In cycles per unit of time.
    pub frequency: Interval,
    /// Of the sine at that frequency: half the way from trough to crest.
    pub amplitude: f64,
    /// How many the history holds.
    pub cycles: f64,
}

/// Fits a sine and a drift to one component (0, 1 or 2). None if no line of four cycles or more
/// stands out from the spectrum around it.
pub fn oscillation(history: &History, component: usize) -> Option<Oscillation> {
    let step = History::mean_step(slice::from_ref(history));
    let samples = history.resampled(component, step, |share| share);
    if samples.len() < FEWEST_SAMPLES {
        return None;
    }
    let size = (dot(&samples, &samples) / samples.len() as f64).sqrt();
    peaks(&samples).into_iter().take(CANDIDATES).find_map(|cycles| {
        let stride = ((samples.len() as f64 / (SAMPLES_PER_CYCLE * cycles)) as usize).max(1);
        let means = samples.chunks_exact(stride).map(|chunk| Moments::of(chunk.to_vec()).mean());
        let coarse: Vec<_> = means.collect();
        let kept = (coarse.len() * stride) as f64;
        let (cycles, amplitude) = fit(&coarse, cycles * kept / samples.len() as f64)?;
        let frequency = cycles.map(|cycles| cycles / (kept * step));
        let cycles = frequency.value * history.duration();
        (amplitude > ROUNDING * size).then_some(Oscillation { frequency, amplitude, cycles })
    })
}

/// The middle of each sample's share of the record, from -1/2 to 1/2.
fn times(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |index| (index as f64 + 0.5) / count as f64 - 0.5)
}

fn drift(count: usize) -> Basis {
    let power = |degree| times(count).map(|time| time.powi(degree)).collect();
    Basis::default().with((0..=DRIFT_DEGREE).map(power))
}

/// A cosine and a sine of this many cycles per record.
fn waves(count: usize, cycles: f64) -> [Vec<f64>; 2] {
    [f64::cos, f64::sin].map(|wave| times(count).map(|time| wave(TAU * cycles * time)).collect())
}

/// The maxima of the spectrum under a Hann window, in cycles per record, the highest first.
fn peaks(samples: &[f64]) -> Vec<f64> {
    let count = samples.len();
    let level = drift(count).residual(samples.to_vec());
    let tapered = level.iter().zip(times(count)).map(|(x, time)| x * (PI * time).cos().powi(2));
    let length = (4 * count).next_power_of_two();
    let power = Fourier::new().power(&tapered.collect::<Vec<_>>(), length);
    let cycles = |bin: usize| bin as f64 * count as f64 / length as f64;
    let is_peak = |bin: usize| power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
    let mut bins: Vec<_> =
        (1..length / 2).filter(|&bin| cycles(bin) >= FEWEST_CYCLES && is_peak(bin)).collect();
    bins.sort_by(|&first, &second| power[second].total_cmp(&power[first]));
    bins.into_iter().map(cycles).collect()
}

/// The cycles per record and the amplitude of the best sine near `guess`, if it stands out.
fn fit(samples: &[f64], guess: f64) -> Option<(Interval, f64)> {
    let count = samples.len();
    let drift = drift(count);
    let level = drift.residual(samples.to_vec());
    let mut cycles = guess;
    // Gauss-Newton steps, which converge in a few turns on a line that stands out.
    for _ in 0..20 {
        let [cosine, sine] = waves(count, cycles).map(|wave| drift.residual(wave));
        // Each is even or odd about the middle, so the two are orthogonal.
        let [even, odd] = [&cosine, &sine].map(|wave| dot(wave, &level) / dot(wave, wave));
        let slope = times(count).map(|time| {
            let (sine, cosine) = (TAU * cycles * time).sin_cos();
            TAU * time * (odd * cosine - even * sine)
        });
        let model = drift.clone().with([cosine, sine]);
        let slope = model.residual(slope.collect());
        let stiffness = dot(&slope, &slope);
        let change = dot(&slope, &level) / stiffness;
        if change.abs() < 1e-9 {
            let noise = noise_near(cycles, &level, model.with([slope]));
            let amplitude = even.hypot(odd);
            let freedom = 2.0 * NEIGHBOURS.len() as f64;
            let stands_out = 0.25 * amplitude * amplitude * count as f64 > PROMINENCE * noise;
            let interval = Interval::student(cycles, (noise / stiffness).sqrt(), freedom);
            return (stands_out && cycles >= FEWEST_CYCLES).then_some((interval, amplitude));
        }
        cycles += change.clamp(-0.25, 0.25);
    }
    None
}

/// The variance of the white noise that has the power which the model leaves beside its line.
fn noise_near(cycles: f64, samples: &[f64], model: Basis) -> f64 {
    let near = model.residual(samples.to_vec());
    let neighbours = NEIGHBOURS.iter().flat_map(|offset| waves(samples.len(), cycles + offset));
    let wider = model.clone().with(neighbours);
    let far = wider.residual(near.clone());
    let explained: f64 = near.iter().zip(far).map(|(near, far)| (near - far).powi(2)).sum();
    explained / (wider.rank() - model.rank()) as f64
}
