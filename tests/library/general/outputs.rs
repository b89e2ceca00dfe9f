//! The seen velocity, the added mass, the force and the flags.

use turbforce::{Flag, Quantity};

use super::scene::*;
use crate::cloud::{integrator, model};

#[test]
fn a_tracer_moves_with_the_velocity_that_it_sees() {
    for options in [GENERAL, "dispersion=crw", "dispersion=drw"] {
        let cloud = TRACER.released(2000).with(Quantity::FluidVelocity, &[3.0, 0.0, 0.0]);
        let cloud = cloud.zeroed(&[Quantity::EddyTime]).advanced(&integrator(options), 0.37, 2);
        let (seen, velocity) = (cloud.all(Quantity::SeenVelocity), cloud.all(Quantity::Velocity));
        assert!(
            seen.iter().zip(velocity).all(|(seen, own)| (seen - own).abs() < 1e-3),
            "{options}"
        );
        let found = variance(&cloud, Quantity::SeenVelocity, &[0, 1, 2]);
        assert_near(found, TRACER.variance(), 0.07, options);
    }
}

#[test]
fn a_heavy_particle_sees_the_whole_fluctuation_in_the_force_call() {
    let scene = Scene { density: 1e8, ..SAND };
    let cloud = scene.held(5000).with(Quantity::FluidVelocity, &[3.0, 0.0, 0.0]);
    let general = cloud.clone().pushed(&model(GENERAL));
    assert_near(variance(&general, Quantity::SeenVelocity, &[0, 1, 2]), scene.variance(), 0.05, "");
    assert_near(average(&general, Quantity::SeenVelocity, 0), 3.0, 0.003, "mean");
    assert_near(general.all(Quantity::AddedMass)[0], 0.5 * 1000.0 * 6.54498e-11, 1e-5, "mass");

    // The published model knows neither.
    let paper = cloud.pushed(&model(""));
    assert_eq!(paper.vector(Quantity::SeenVelocity, 0), [3.0, 0.0, 0.0]);
    assert_eq!(paper.all(Quantity::AddedMass)[0], 0.0);
}

#[test]
fn the_integrators_force_is_the_momentum_that_the_fluid_gave() {
    for scene in [SAND, BUBBLE, DUST] {
        for dt in [1e-4, 0.02, 3.0] {
            let cloud = scene.released(20).with(Quantity::KGradient, &[0.01, 0.0, 0.0]);
            let cloud = cloud.with(Quantity::FluidAcceleration, &[0.0, 1.0, 0.0]);
            let cloud = cloud.advanced(&integrator(GENERAL), dt, 1);
            for index in 0..cloud.count {
                for axis in 0..3 {
                    let gained = cloud.at(Quantity::Velocity, index)[axis] / dt
                        - cloud.at(Quantity::Acceleration, index)[axis];
                    let force = cloud.at(Quantity::Force, index)[axis];
                    assert_near(force, scene.mass() * gained, 1e-5, (scene, dt, axis));
                }
            }
        }
    }
}

#[test]
fn the_other_presets_flag_a_particle_that_follows_the_eddies() {
    let steel = Scene { diameter: 2e-3, density: 7800.0, k: 1e-3, epsilon: 0.01, ..SAND };
    for (scene, follows) in [(SAND, true), (DUST, true), (steel, false), (SAND.still(), false)] {
        for preset in ["preset=paper", "preset=wall-corrected", GENERAL] {
            let held = scene.held(1).zeroed(&[Quantity::MeanSlip]).pushed(&model(preset));
            let moved = scene.released(1).advanced(&integrator(preset), 1e-3, 1);
            for flags in [held.flags[0], moved.flags[0]] {
                let expected = follows && preset != GENERAL;
                assert_eq!(Flag::FollowsEddies.is_in(flags), expected, "{preset}: {scene:?}");
            }
        }
    }
}

#[test]
fn general_flags_only_what_is_beyond_its_own_range() {
    let flags = |scene: Scene, slip: f64| {
        scene.held(1).with(Quantity::Slip, &[0.0, 0.0, slip]).pushed(&model(GENERAL)).flags[0]
    };
    assert_eq!(flags(Scene { diameter: 2e-3, ..RAINDROP }, 6.5), 0);
    assert_eq!(flags(Scene { diameter: 0.02, ..SAND }, 1.0), Flag::SizeRatioHigh as u32);
    assert_eq!(flags(Scene { k: 30.0, ..DUST }, 0.0), Flag::TaylorReynoldsHigh as u32);
    assert_eq!(flags(Scene { density: 1e9, gravity: 0.0, ..SAND }, 1.0), Flag::ReynoldsHigh as u32);
}

#[test]
fn a_missing_field_is_named() {
    for missing in [Quantity::ParticleDensity, Quantity::KGradient] {
        let error = SAND.held(1).without(missing).push(&model(GENERAL)).unwrap_err().to_string();
        assert!(error.contains(missing.name()) && error.contains("preset general"), "{error}");
    }
}
