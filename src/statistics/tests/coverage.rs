//! How often each interval holds the true value. `--nocapture` prints the shares.

use super::signals::{Process, Random};
use crate::statistics::{Interval, Length, Moments, Statistics, correlation};

const REALISATIONS: usize = 400;
const NAMES: [&str; 9] =
    ["mean", "rms", "time", "pooled rms", "pooled time", "curve", "density", "R2", "correlation"];

/// The density in each bin and R², from the exact distribution.
fn exact_distribution(process: Process) -> (Vec<f64>, f64) {
    let densities = |process: Process| -> Vec<f64> {
        let below = |edge: i32| process.probability_below(f64::from(edge) / 4.0);
        (-16..16).map(|edge| 4.0 * (below(edge + 1) - below(edge))).collect()
    };
    let (own, gaussian) = (densities(process), densities(Process::Rough));
    let residual: f64 = own.iter().zip(gaussian).map(|(own, normal)| (own - normal).powi(2)).sum();
    let total = 32.0 * Moments::of(own.iter().copied()).variance();
    (own, 1.0 - residual / total)
}

/// For each of `NAMES`, the share of the known intervals that hold the truth; and the share
/// of records that are called too short.
fn coverage(process: Process, duration: f64, probes: usize) -> ([f64; 9], f64) {
    let mut random = Random(2024);
    let (densities, r_squared) = exact_distribution(process);
    let (mut counts, mut short) = ([(0.0, 0.0); 9], 0);
    for _ in 0..REALISATIONS {
        let probes: Vec<_> =
            (0..probes).map(|_| process.history(duration, 0.125, &mut random)).collect();
        let (drag, lateral) = (Statistics::of(&probes, &[0]), Statistics::of(&probes, &[1, 2]));
        let curve = &drag.autocorrelation;
        let (lag, coefficient) = *curve.iter().rfind(|point| point.0 < 1.0).unwrap();
        let results: [(Interval, f64); 9] = [
            (drag.mean, 5.0),
            (drag.rms, 2.0),
            (drag.integral_time, 1.0),
            (lateral.rms, 1.0),
            (lateral.integral_time, 1.0),
            (coefficient, process.autocorrelation(lag)),
            (lateral.distribution.bins[19].density, densities[19]),
            (lateral.distribution.r_squared, r_squared),
            (correlation(&probes, [0, 1]), 0.6),
        ];
        for ((held, known), (interval, truth)) in counts.iter_mut().zip(results) {
            *held += f64::from(interval.contains(truth));
            *known += f64::from(interval.is_known());
        }
        short += usize::from(!matches!(drag.length, Length::Enough { .. }));
    }
    let shares = counts.map(|(held, known)| held / known);
    let row = NAMES.iter().zip(shares).map(|(name, share)| format!("{name} {:.0}", 100.0 * share));
    let row = row.collect::<Vec<_>>().join(", ");
    println!("{process:?}, {probes} x {duration}: {row}; {short} of {REALISATIONS} too short");
    (shares, short as f64 / REALISATIONS as f64)
}

/// Three standard errors of a share of 95% in 400 trials are 3.3%.
const LEAST: f64 = 0.917;

fn assert_covers(process: Process, duration: f64, probes: usize, least: f64) -> f64 {
    let (shares, short) = coverage(process, duration, probes);
    for (name, share) in NAMES.iter().zip(shares) {
        assert!(share >= least, "{name}: {share}");
    }
    short
}

#[test]
fn intervals_hold_for_gaussian_processes() {
    for process in [Process::Rough, Process::Smooth] {
        assert_covers(process, 50.0, 1, LEAST);
        assert!(assert_covers(process, 200.0, 1, LEAST) < 0.02);
    }
}

#[test]
fn many_short_probes_make_one_long_record() {
    assert!(assert_covers(Process::Smooth, 10.0, 20, LEAST) < 0.05);
}

/// The square of a skewed signal has a long tail, which costs the rms a few points.
#[test]
fn intervals_nearly_hold_for_a_skewed_process() {
    assert_covers(Process::Skewed, 200.0, 1, 0.89);
}

#[test]
fn a_short_record_says_so_and_its_intervals_are_still_a_guide() {
    for process in [Process::Rough, Process::Smooth] {
        assert!(assert_covers(process, 10.0, 1, 0.78) > 0.97);
        assert!(assert_covers(process, 20.0, 1, 0.9) > 0.9);
    }
}

#[test]
fn a_weak_slow_tail_costs_only_the_integral_time() {
    let (shares, _) = coverage(Process::TwoScales, 200.0, 1);
    for (name, share) in NAMES.iter().zip(shares) {
        assert!(share >= if name.ends_with("time") { 0.78 } else { 0.9 }, "{name}: {share}");
    }
}

/// Coverage alone would pass intervals that are far too wide.
#[test]
fn a_long_record_gives_intervals_of_the_width_that_theory_expects() {
    let duration = 20_000.0;
    let probes = [Process::Rough.history(duration, 0.1, &mut Random(5))];
    let drag = Statistics::of(&probes, &[0]);
    // Bartlett's variances for an Ornstein-Uhlenbeck process, times the duration.
    for (interval, truth, variance) in [
        (drag.mean, 5.0, 8.0),
        (drag.rms, 2.0, 2.0),
        (drag.integral_time, 1.0, 4.0 * (1.5 * duration.ln() - 3.0) - 6.0),
        (correlation(&probes, [0, 1]), 0.6, 0.64 * 0.64),
        (correlation(&probes, [1, 2]), 0.0, 1.0),
    ] {
        let error = f64::sqrt(variance / duration);
        assert!((interval.value - truth).abs() < 3.5 * error, "{interval:?}");
        let width = (interval.high - interval.low) / (2.0 * 1.96 * error);
        assert!((0.85..1.6).contains(&width), "{interval:?}: {width}");
    }
    assert!(drag.distribution.r_squared.low > 0.998, "{:?}", drag.distribution.r_squared);
}

#[test]
fn r_squared_tells_a_skewed_signal_from_a_gaussian() {
    let (_, exact) = exact_distribution(Process::Skewed);
    let probes = [Process::Skewed.history(5000.0, 0.1, &mut Random(6))];
    let found = Statistics::of(&probes, &[1, 2]).distribution.r_squared;
    assert!(found.contains(exact) && found.high - found.low < 0.3 * (1.0 - exact), "{found:?}");
}
