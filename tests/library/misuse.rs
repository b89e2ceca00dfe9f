//! A caller's slips raise flags, and the discrete walk survives hard use.

use turbforce::{Field, Flag, Quantity};

use crate::cloud::{Cloud, integrator, model};
use crate::formula::GRAIN;
use crate::general::scene::{RAINDROP, Scene, TRACER, assert_near, variance};

fn share(cloud: &Cloud, flag: Flag) -> f64 {
    cloud.flags.iter().filter(|&&flags| flag.is_in(flags)).count() as f64 / cloud.count as f64
}

#[test]
fn a_step_number_that_stands_still_is_flagged() {
    for options in ["preset=paper", "preset=general"] {
        for forgets in [false, true] {
            let start = TRACER.held(200).with(Quantity::Dt, &[0.01]);
            let (mut held, mut moved) = (start.clone(), start.released(1000.0));
            for _ in 0..300 {
                held.push(&model(options)).unwrap();
                moved.advance(&integrator(options)).unwrap();
                for cloud in [&mut held, &mut moved].into_iter().filter(|_| forgets) {
                    cloud.steps.fill(0);
                }
            }
            for found in [&held, &moved].map(|cloud| share(cloud, Flag::UnreachableState)) {
                assert!(if forgets { found > 0.7 } else { found == 0.0 }, "{options}: {found}");
            }
        }
    }
}

#[test]
fn ids_that_were_never_set_are_flagged() {
    let mut cloud = Cloud::of(&GRAIN, 50);
    assert_eq!(share(&cloud.clone().pushed(&model("")), Flag::RepeatedId), 0.0);
    cloud.ids.fill(7);
    assert_eq!(share(&cloud.clone().pushed(&model("")), Flag::RepeatedId), 1.0);
    let moved = cloud.clone().released(2650.0).advanced(&integrator(""), 1e-3, 1);
    assert_eq!(share(&moved, Flag::RepeatedId), 1.0);
    // One particle's steps, side by side, each have noise of their own.
    cloud.steps = (0..50).collect();
    assert_eq!(share(&cloud.pushed(&model("")), Flag::RepeatedId), 0.0);
}

#[test]
fn a_displacement_that_single_precision_loses_is_flagged() {
    let drop = Scene { diameter: 2e-5, ..RAINDROP.still() };
    for (height, lost) in [(1000f32, true), (1.0, false)] {
        let cloud = drop.released(1).with(Quantity::Dt, &[1e-3]);
        let (mut cloud, mut position) = (cloud.without(Quantity::Position), [0.0, 0.0, height]);
        let mut fields = cloud.fields();
        fields.push(Field::output(Quantity::Position, &mut position));
        integrator("").advance(1, &mut fields).unwrap();
        assert_eq!(
            (position[2] == height, Flag::LostDisplacement.is_in(cloud.flags[0])),
            (lost, lost)
        );
    }
}

#[test]
fn the_discrete_walk_leaves_a_quiet_regions_eddy_behind() {
    let walk = integrator("dispersion=drw");
    let quiet = Scene { k: 1e-4, epsilon: 1e-6, ..TRACER };
    let cloud = quiet.released(3000).zeroed(&[Quantity::EddyTime]).advanced(&walk, 0.01, 1);
    let cloud =
        cloud.with(Quantity::K, &[1.0]).with(Quantity::Epsilon, &[10.0]).advanced(&walk, 0.01, 1);
    assert_near(variance(&cloud, Quantity::Velocity, &[0, 1, 2]), 2.0 / 3.0, 0.06, "variance");
}

#[test]
fn the_discrete_walk_keeps_its_diffusivity_beyond_the_limit_on_sub_steps() {
    let (walk, time) = (integrator("dispersion=drw max_substeps=100"), 1e5);
    let cloud = TRACER.released(3000).zeroed(&[Quantity::EddyTime]).advanced(&walk, time, 1);
    // Eddies that last `t` give a diffusivity of half the variance times `t`.
    let expected = TRACER.variance() * 0.3 * TRACER.k / TRACER.epsilon * time;
    assert_near(variance(&cloud, Quantity::Position, &[0, 1, 2]), expected, 0.06, "dispersion");
    assert_eq!(share(&cloud, Flag::SubstepLimit), 1.0);
}
