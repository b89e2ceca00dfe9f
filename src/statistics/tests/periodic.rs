//! Frequencies, and signals that have none.

use std::f64::consts::TAU;

use super::signals::{Process, Random};
use crate::statistics::{History, Oscillation, oscillation};

const FREQUENCY: f64 = 0.137;

fn history(times: &[f64], value: impl Fn(usize, f64) -> f64) -> History {
    History::new(times.iter().enumerate().map(|(at, &time)| (time, [value(at, time); 3]))).unwrap()
}

/// A unit sine with a second harmonic, on a transient five times its size, in smooth noise.
fn shedding(cycles: f64, noise: f64, random: &mut Random) -> History {
    let duration = cycles / FREQUENCY;
    let times = random.times(duration, 0.25);
    let (start, wander) = (TAU * random.uniform(), Process::Smooth.sample(&times, random));
    history(&times, |at, time| {
        let phase = start + TAU * FREQUENCY * time;
        let drift = 200.0 + 5.0 * (-3.0 * time / duration).exp();
        drift + phase.sin() + 0.2 * (2.0 * phase).cos() + noise * wander[at]
    })
}

#[test]
fn the_frequency_lies_in_its_interval() {
    let mut random = Random(1);
    for (cycles, noise) in [(5.0, 0.0), (5.3, 0.1), (10.0, 0.1), (20.0, 0.0), (20.0, 0.3)] {
        let found: Vec<_> = (0..300)
            .filter_map(|_| oscillation(&shedding(cycles, noise, &mut random), 0))
            .collect();
        let held = found.iter().filter(|line| line.frequency.contains(FREQUENCY)).count();
        let mean = |part: fn(&Oscillation) -> f64| {
            found.iter().map(part).sum::<f64>() / found.len() as f64
        };
        let reach = mean(|line| line.frequency.high / line.frequency.value - 1.0);
        println!("{cycles} cycles, noise {noise}: {held} of {}, ±{reach:.4}", found.len());
        let amplitude = mean(|line| line.amplitude);
        // 95% of 300, less three standard errors.
        assert!(found.len() == 300 && held >= 274 && reach < 0.01);
        assert!((amplitude - 1.0).abs() < 0.02, "{amplitude}");
    }
}

#[test]
fn broadband_noise_is_no_oscillation() {
    let mut random = Random(2);
    for process in [Process::Rough, Process::Smooth] {
        for duration in [10.0, 40.0, 200.0] {
            let mut alarm = |_: &i32| {
                let times = random.times(duration, 0.25);
                let noise = process.sample(&times, &mut random);
                oscillation(&history(&times, |at, _| noise[at]), 0).is_some()
            };
            let alarms = (0..200).filter(&mut alarm).count();
            println!("{process:?}, {duration} long: {alarms} false alarms in 200");
            assert!(alarms <= 2);
        }
    }
}

#[test]
fn a_transient_is_no_oscillation() {
    let times = Random(3).times(50.0, 0.05);
    let transients: [fn(f64) -> f64; 7] = [
        |_| 0.0,
        |_| 0.7,
        |time| 1.0 + time,
        |time| 1.0 + (-time).exp(),
        |time| (0.1 + time).powf(-0.5),
        |time| (time - 20.0).signum(),
        |time| (0.25 * time).sin(),
    ];
    for (index, transient) in transients.iter().enumerate() {
        let found = oscillation(&history(&times, |_, time| transient(time)), 0);
        assert!(found.is_none(), "{index}: {found:?}");
    }
}

#[test]
fn a_growing_oscillation_keeps_its_frequency() {
    let times = Random(4).times(10.0 / FREQUENCY, 0.01);
    let growing =
        |_, time: f64| 1e-3 * (0.015 * time).exp() * (TAU * FREQUENCY * time).sin() + 0.66;
    let line = oscillation(&history(&times, growing), 0).unwrap();
    assert!(line.frequency.contains(FREQUENCY) && (line.cycles - 10.0).abs() < 0.05, "{line:?}");
}
