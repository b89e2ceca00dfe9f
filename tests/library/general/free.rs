//! Grains, drops and bubbles.

use turbforce::Quantity;

use super::scene::*;
use crate::cloud::{Cloud, integrator, model};

#[test]
fn in_still_fluid_a_particle_settles_by_the_standard_drag_curve() {
    let gravel = Scene { diameter: 0.02, ..SAND };
    for scene in [SAND, DUST, RAINDROP, BUBBLE, gravel, Scene { diameter: 1e-6, ..DUST }] {
        let expected = scene.terminal(standard_drag);
        assert_near(scene.still().settling(GENERAL), expected, 1e-3, scene);
        let reported = scene.held(1).closures(&model(""), Quantity::SettlingVelocity)[2];
        assert_near(reported, expected, 1e-3, scene);
    }
}

#[test]
fn it_starts_to_fall_with_its_added_mass_and_follows_the_equation_of_motion() {
    for scene in [SAND.still(), BUBBLE.still(), RAINDROP.still()] {
        let inertia = scene.mass() * (1.0 + 0.5 * scene.fluid_density / scene.density);
        let first = scene.mass() * scene.acceleration() / inertia;
        let time = scene.terminal(standard_drag) / first;
        // From rest, and thrown the other way at ten times the terminal velocity.
        for start in [0.0, -10.0 * first * time] {
            let (mut velocity, mut position, dt) = (start, 0.0, time / 1e5);
            for _ in 0..100_000 {
                let reynolds = (velocity * scene.diameter / scene.viscosity).abs().max(1e-30);
                let area = std::f64::consts::PI / 4.0 * scene.diameter.powi(2);
                let drag = standard_drag(reynolds) * 0.5 * scene.fluid_density * area;
                position += velocity * dt;
                velocity += (first - drag * velocity * velocity.abs() / inertia) * dt;
            }
            let cloud = scene.released(1).with(Quantity::Velocity, &[0.0, 0.0, start]);
            let cloud = cloud.advanced(&integrator(GENERAL), time, 1);
            let error = cloud.vector(Quantity::Velocity, 0)[2] - velocity;
            assert!(error.abs() < 0.015 * (first * time).abs(), "{scene:?} from {start}: {error}");
            assert_near(cloud.vector(Quantity::Position, 0)[2], position, 0.02, (scene, start));
        }
    }
}

#[test]
fn in_turbulence_it_settles_about_as_in_still_fluid() {
    for scene in [SAND, DUST, RAINDROP, Scene { diameter: 2e-3, ..RAINDROP }, BUBBLE] {
        let time = 3000.0 * scene.k / scene.epsilon;
        let cloud = scene.released(200).advanced(&integrator(GENERAL), time / 10.0, 10);
        let settling = average(&cloud, Quantity::Position, 2) / time;
        assert_near(settling, scene.terminal(standard_drag), 0.07, scene);
    }
}

#[test]
fn sand_dust_and_a_small_bubble_have_the_fluids_rms_velocity() {
    for scene in [SAND, DUST, BUBBLE] {
        let cloud = scene.released(5000).advanced(&integrator(GENERAL), 5.0, 3);
        let rms = variance(&cloud, Quantity::Velocity, &[0, 1, 2]).sqrt();
        assert_near(rms, scene.variance().sqrt(), 0.03, scene);
        assert!(cloud.flags.iter().all(|&flags| flags == 0), "{scene:?}");
    }
}

#[test]
fn a_large_neutrally_buoyant_sphere_misses_the_small_eddies() {
    let ratio = |diameter| {
        let scene = Scene { diameter, epsilon: 0.3, ..TRACER };
        let cloud = scene.released(10_000).advanced(&integrator(GENERAL), 10.0, 1);
        variance(&cloud, Quantity::Velocity, &[0, 1, 2]) / scene.variance()
    };
    // The mean over a sphere loses `½⟨δu²⟩` between two of its points. In the inertial range that
    // is `½ (11/9) 2.0 (εr)^⅔`, and the mean of `r^⅔` over such pairs is `0.63 D^⅔`.
    let diameter = 2e-3f64;
    let loss = 11.0 / 9.0 * 0.63 * (0.3 * diameter).powf(2.0 / 3.0) / TRACER.variance();
    assert_near(-ratio(diameter).ln(), loss, 0.2, "loss of variance");
    assert_near(ratio(2e-5), 1.0, 0.03, "a small sphere");
}

#[test]
fn a_drop_that_falls_or_is_shot_through_the_eddies_spreads_by_csanadys_law() {
    let drop = Scene { diameter: 3e-4, k: 0.01, epsilon: 1e-4, ..RAINDROP };
    let time = 2000.0;
    let cloud = drop.released(10_000).advanced(&integrator(GENERAL), time, 1);
    let [across, along] =
        [&[0, 1][..], &[2]].map(|axes| variance(&cloud, Quantity::Position, axes));
    // At 14 times the rms velocity. Without crossing it would be `0.2 t k²/ε`.
    assert_near(along / across, 2.0, 0.12, "along over across");
    let length = across / time * drop.terminal(standard_drag).abs() / drop.variance();
    assert_near(length, 0.4 * drop.variance().powf(1.5) / drop.epsilon, 0.15, "eddy length");

    // The state of a shot drop forgets itself as fast as that of one which has that mean slip.
    let weightless = Scene { gravity: 0.0, ..drop };
    let memory = |cloud: Cloud| {
        let cloud = cloud.with(Quantity::Slip, &[0.0, 0.0, 5.0]).with(Quantity::Dt, &[1e-3]);
        let cloud = cloud.with(Quantity::State, &[1e-9, 0.0, 0.0]).pushed(&model(GENERAL));
        variance(&cloud, Quantity::State, &[0, 1])
    };
    let known = weightless.held(2000).with(Quantity::MeanSlip, &[0.0, 0.0, 5.0]);
    assert_near(memory(weightless.held(2000)), memory(known), 0.02, "shot");
}

#[test]
fn the_step_changes_neither_the_variance_nor_the_dispersion() {
    let stirred = Scene { diameter: 1e-3, density: 7800.0, epsilon: 0.3, gravity: 0.0, ..SAND };
    let droplet = Scene { diameter: 5e-5, epsilon: 30.0, ..RAINDROP };
    for scene in [TRACER, SAND, BUBBLE, stirred, droplet] {
        let time_scale = scene.held(1).closure(&model(GENERAL), Quantity::DragTimeScale);
        let moments = |count, dt: f64, steps| {
            let start = scene.released(count).advanced(&integrator(GENERAL), 100.0 * time_scale, 1);
            let cloud = start.zeroed(&[Quantity::Position]);
            let cloud = cloud.advanced(&integrator(GENERAL), dt * time_scale, steps);
            [Quantity::Velocity, Quantity::Position].map(|of| variance(&cloud, of, &[0, 1, 2]))
        };
        // The sampling error of each ratio is 1.1%.
        for (dt, steps) in [(0.01, 20), (0.3, 10), (10.0, 10)] {
            let (fine, coarse) =
                (moments(10_000, dt, steps), moments(12_000, dt * steps as f64, 1));
            for (fine, coarse) in fine.into_iter().zip(coarse) {
                assert_near(coarse, fine, 0.03, (scene, dt));
            }
        }
    }
}

#[test]
fn the_mean_flows_acceleration_acts_as_buoyancy_does() {
    // A neutral particle takes all of it, and a bubble three times as much.
    for (density, share) in [(1000.0, 1.0), (1e-3, 3.0), (2650.0, 3.0 / 6.3)] {
        let scene = Scene { density, gravity: 0.0, ..SAND.still() };
        let cloud = scene.released(1).with(Quantity::FluidAcceleration, &[2.0, 0.0, 0.0]);
        let cloud = cloud.advanced(&integrator(GENERAL), 1e-7, 1);
        assert_near(cloud.vector(Quantity::Velocity, 0)[0], 2e-7 * share, 1e-4, scene);
    }
}

#[test]
fn a_particle_that_lags_a_shear_flow_is_lifted_toward_the_faster_fluid() {
    let (scene, shear) = (Scene { diameter: 1e-4, gravity: 0.0, ..SAND.still() }, 20.0);
    let lift = |slip: f64| {
        let gradient = [0.0, shear, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let cloud = scene.held(1).with(Quantity::VelocityGradient, &gradient);
        cloud
            .with(Quantity::Slip, &[slip, 0.0, 0.0])
            .pushed(&model(GENERAL))
            .vector(Quantity::Force, 0)[1]
    };
    let saffman = |slip| 1.615 * 1000.0 * 1e-8 * (1e-6 * shear).sqrt() * slip;
    assert_near(lift(1e-5), saffman(1e-5), 1e-3, "Saffman's");
    // At Re 100, Mei's factor is `0.0524 √(α Re)`, with `α = D·shear/2·slip`.
    assert_near(lift(1.0), saffman(1.0) * 0.0524 * 0.1f64.sqrt(), 5e-3, "Mei's");
}
