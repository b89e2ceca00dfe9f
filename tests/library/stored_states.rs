//! The numbers that a host has saved with its particles keep their meaning in every release.

use turbforce::Quantity::*;

use crate::cloud::{Cloud, integrator};
use crate::formula::GRAIN;

/// Each row has options, and what one particle carried after three steps under them.
const STORED: &str = include_str!("../data/formats/1/particles.csv");

#[test]
fn a_particle_still_carries_the_numbers_that_were_stored() {
    assert!(STORED.lines().count() > 1);
    for row in STORED.lines().skip(1) {
        let (options, stored) = row.split_once(',').unwrap();
        let cloud = Cloud::of(&GRAIN, 1).released(2650.0).with(KGradient, &[0.0, 0.01, 0.0]);
        let mut cloud = cloud.zeroed(&[History, EddyTime]).with(Dt, &[1e-3]);
        for step in 0..3 {
            cloud.steps[0] = step;
            cloud.advance(&integrator(options)).unwrap();
        }
        let carried = [State, History, EddyTime].map(|quantity| cloud.all(quantity)).concat();
        let stored: Vec<f64> = stored.split(',').map(|cell| cell.parse().unwrap()).collect();
        let is_near = |(now, then): (&f64, &f64)| (now - then).abs() <= 1e-9 * then.abs();

        assert!(
            stored.len() == carried.len() && carried.iter().zip(&stored).all(is_near),
            "{options}: {carried:?}"
        );
    }
}
