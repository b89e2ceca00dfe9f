//! A solver that takes the force and moves its own particles gets the integrator's results.

use turbforce::{Model, Quantity};

use super::scene::*;
use crate::cloud::{Cloud, integrator, model};

/// One step with implicit drag, in a fluid whose mean velocity is in `FluidVelocity`.
pub fn host_step(cloud: &mut Cloud, scene: &Scene, model: &Model, positions: &mut [f64]) {
    cloud.push(model).unwrap();
    for index in 0..cloud.count {
        let value = |quantity| cloud.at(quantity, index)[0];
        let (dt, drag) = (value(Quantity::Dt), value(Quantity::DragPerSlip));
        let relaxations = drag * dt / (scene.mass() + value(Quantity::AddedMass));
        let lasting = -(-relaxations).exp_m1() / relaxations;
        for axis in 0..3 {
            let force = cloud.at(Quantity::FluctuatingForce, index)[axis]
                + scene.mass() * cloud.at(Quantity::Acceleration, index)[axis];
            let slip = &mut cloud.at_mut(Quantity::Slip, index)[axis];
            let gap = *slip + force / drag;
            positions[3 * index + axis] += (force / drag - gap * lasting) * dt;
            *slip -= gap * lasting * relaxations;
        }
    }
}

#[test]
fn the_force_call_gives_the_integrators_variance_dispersion_and_settling() {
    let stirred = Scene { diameter: 1e-3, epsilon: 0.3, ..SAND };
    let bubble = Scene { density: 1.2, ..stirred };
    for scene in [TRACER, SAND, DUST, stirred, bubble] {
        let time_scale = scene.held(1).closure(&model(GENERAL), Quantity::DragTimeScale);
        for (dt, steps) in [(time_scale / 40.0, 120), (5.0 * time_scale, 20)] {
            let (count, time) = (5000, dt * steps as f64);
            let expected = scene.released(20_000).advanced(&integrator(GENERAL), time, 1);
            let mut cloud = scene.held(count).with(Quantity::Dt, &[dt]);
            let mut positions = vec![0.0; 3 * count];
            (0..steps).for_each(|_| host_step(&mut cloud, &scene, &model(GENERAL), &mut positions));
            cloud = cloud.zeroed(&[Quantity::Position]);
            cloud.all_mut(Quantity::Position).copy_from_slice(&positions);

            let spread = |cloud: &Cloud, quantity| variance(cloud, quantity, &[0, 1, 2]);
            let dispersion = spread(&expected, Quantity::Position);
            assert_near(spread(&cloud, Quantity::Position), dispersion, 0.05, (scene, dt));
            let [found, fall] =
                [&cloud, &expected].map(|cloud| average(cloud, Quantity::Position, 2));
            assert!(
                (found - fall).abs() < 0.07 * dispersion.sqrt() + 0.02 * fall.abs(),
                "{scene:?}"
            );
            // A longer step's velocity is an average over that step.
            if dt < time_scale {
                let variance = spread(&expected, Quantity::Velocity);
                assert_near(spread(&cloud, Quantity::Slip), variance, 0.05, (scene, dt));
            }
        }
    }
}

#[test]
fn both_schemes_agree() {
    let scene = Scene { diameter: 1e-3, epsilon: 0.3, ..SAND };
    let after = |options, steps: usize| {
        let cloud = scene.released(5000).zeroed(&[Quantity::History]);
        let cloud = cloud.advanced(&integrator(options), 0.05 / steps as f64, steps);
        [Quantity::Velocity, Quantity::Position].map(|of| variance(&cloud, of, &[0, 1, 2]))
    };
    let explicit = after("preset=general scheme=adams-bashforth", 100);
    for (found, expected) in explicit.into_iter().zip(after(GENERAL, 1)) {
        assert_near(found, expected, 0.06, "Adams-Bashforth");
    }
}
