//! Records that cannot tell, or that could mislead.

use std::slice;

use super::signals::{Process, Random};
use crate::statistics::{History, HistoryError, Length, Statistics, correlation, oscillation};

fn even(values: impl IntoIterator<Item = f64>) -> History {
    History::new(values.into_iter().zip(0..).map(|(value, at)| (f64::from(at), [value; 3])))
        .unwrap()
}

#[test]
fn empty_single_and_constant_records_are_not_known() {
    let rounding = (0..100).map(|at| 0.1 + 1e-17 * f64::from(at % 3));
    for probes in [
        vec![],
        vec![even([])],
        vec![even([0.1])],
        vec![even([0.1]), even([]), even([0.3])],
        vec![even([0.0; 100])],
        vec![even([0.1; 100]), even([0.1; 7])],
        vec![even(rounding)],
    ] {
        for components in [&[0][..], &[1, 2], &[]] {
            let found = Statistics::of(&probes, components);
            assert_eq!(found.length, Length::Unknown);
            assert!(!found.mean.is_known() && !found.rms.is_known());
            assert!(found.integral_time.value.is_nan() && found.autocorrelation.is_empty());
            assert!(found.distribution.r_squared.value.is_nan());
        }
        assert!(correlation(&probes, [0, 1]).value.is_nan());
        assert!(probes.iter().all(|probe| oscillation(probe, 0).is_none()));
    }
    let constant = Statistics::of(&[even([0.1; 100])], &[0]);
    assert_eq!((constant.mean.value, constant.rms.value), (0.1, 0.0));
}

#[test]
fn odd_records_give_ordered_intervals_or_none() {
    let mut random = Random(7);
    for length in 0..120 {
        for size in [1e-200, 1.0, 1e200] {
            let noise = even((0..length).map(|_| size * random.normal()));
            let spike = even((0..length).map(|at| size * f64::from(at == 2)));
            let zigzag = even((0..length).map(|at| size * f64::from(at % 2)));
            for probe in [noise, spike, zigzag] {
                let probes = slice::from_ref(&probe);
                let Statistics { mean, rms, integral_time, distribution, .. } =
                    Statistics::of(probes, &[0]);
                let mut all = vec![mean, rms, integral_time, distribution.r_squared];
                all.push(correlation(probes, [0, 1]));
                all.extend(oscillation(&probe, 0).map(|line| line.frequency));
                for found in all {
                    assert!(!found.is_known() || found.contains(found.value), "{found:?}");
                }
            }
        }
    }
}

#[test]
fn a_ramp_is_too_short() {
    let found = Statistics::of(&[even((0..1000).map(f64::from))], &[0]);
    assert!(matches!(found.length, Length::TooShort { holds, .. } if holds < 8.0));
    assert!(found.length.to_string().ends_with("integral times and needs 50"));
    assert!(!found.mean.is_known() && !found.distribution.r_squared.is_known());
}

#[test]
fn probes_shorter_than_the_correlation_are_too_short_however_many() {
    let mut random = Random(8);
    let probes: Vec<_> =
        (0..500).map(|_| Process::Smooth.history(1.0, 0.05, &mut random)).collect();
    let found = Statistics::of(&probes, &[0]);
    assert!(matches!(found.length, Length::TooShort { holds, .. } if holds < 8.0));
}

/// A Courant number shortens the step just when the force is large.
#[test]
fn samples_count_by_the_time_that_they_stand_for() {
    let next = |&time: &f64| Some(time + 0.01 / (1.5 + f64::sin(time)));
    let times = std::iter::successors(Some(0.0), next);
    let samples = times.take_while(|&time| time < 20.0 * std::f64::consts::TAU);
    let probes = [History::new(samples.map(|time| (time, [time.sin(); 3]))).unwrap()];
    let found = Statistics::of(&probes, &[0]);
    // The plain mean of the samples is 1/3.
    assert!(found.mean.value.abs() < 1e-3, "{:?}", found.mean);
    assert!((found.rms.value - 0.5f64.sqrt()).abs() < 1e-3, "{:?}", found.rms);
}

#[test]
fn a_million_fine_steps_give_the_same_as_a_few() {
    let times: Vec<_> = (0..=1000).map(|at| 0.1 * f64::from(at)).collect();
    let values = Process::Smooth.sample(&times, &mut Random(9));
    let between = |at: usize| {
        let share = (at % 1000) as f64 / 1000.0;
        values[at / 1000] * (1.0 - share) + values[at / 1000 + 1] * share
    };
    let fine = Statistics::of(&[even((0..1_000_000).map(between))], &[0]);
    let coarse = Statistics::of(&[even(values)], &[0]);
    let times = [fine.integral_time.map(|time| time / 1000.0), coarse.integral_time];
    assert!((times[0].value / times[1].value - 1.0).abs() < 0.03, "{times:?}");
    assert!((times[0].high / times[1].high - 1.0).abs() < 0.05, "{times:?}");
    assert!(fine.autocorrelation.len() <= 101);
}

#[test]
fn bad_samples_are_named() {
    let error = |second| History::new([(0.0, [0.0; 3]), second]).unwrap_err();
    assert_eq!(error((0.0, [1.0; 3])), HistoryError::NotLater(1));
    assert_eq!(error((f64::NAN, [1.0; 3])), HistoryError::NotFinite(1));
    assert_eq!(error((1.0, [1.0, f64::INFINITY, 1.0])), HistoryError::NotFinite(1));
}
