//! The integrator's own handling of a wall.

use turbforce::{Flag, Integrator, Quantity};

use crate::cloud::{Cloud, integrator};
use crate::general::scene::{GRAVITY, RAINDROP, SAND, Scene, assert_near, standard_drag};

const MODELS: [&str; 4] =
    ["preset=general", "preset=paper", "dispersion=mean-drag", "dispersion=drw"];

/// Above a floor at `z = 0`.
fn above_floor(scene: Scene, height: f64) -> Cloud {
    (scene.released(1).with(Quantity::Position, &[0.0, 0.0, height]))
        .with(Quantity::WallNormal, &[0.0, 0.0, 2.0])
        .zeroed(&[Quantity::WallDistance, Quantity::EddyTime])
}

fn step(cloud: Cloud, integrator: &Integrator, dt: f64) -> Cloud {
    let height = cloud.vector(Quantity::Position, 0)[2];
    cloud.with(Quantity::WallDistance, &[height]).advanced(integrator, dt, 1)
}

#[test]
fn a_particle_deposits_where_it_touches_and_stays_there() {
    for options in MODELS {
        let integrator = integrator(&format!("{options} wall_contact=deposit"));
        let drop = Scene { diameter: 1e-5, ..RAINDROP.still() };
        let cloud = above_floor(drop, 0.01).with(Quantity::FluidVelocity, &[1.0, 0.0, 0.0]);
        let early = step(cloud, &integrator, 1.0);
        assert_eq!(early.flags[0], 0, "{options}");
        let landed = step(early, &integrator, 10.0);
        let [x, _, z] = landed.vector(Quantity::Position, 0);
        assert_near(z, 5e-6, 1e-6, options);
        assert_near(x, 0.01 / drop.terminal(standard_drag).abs(), 0.01, options);
        let later = step(landed.clone(), &integrator, 10.0);
        assert_eq!(later.all(Quantity::Position), landed.all(Quantity::Position));
        assert_eq!(later.vector(Quantity::Velocity, 0), [0.0; 3]);
        assert!(Flag::Deposited.is_in(landed.flags[0] & later.flags[0]), "{options}");
    }
}

#[test]
fn a_ball_bounces_by_its_restitution_at_any_step() {
    // In so thin a gas it flies freely: it lands after one second, and is at its top at 1.5.
    let ball = Scene { fluid_density: 1e-9, ..RAINDROP.still() };
    for options in MODELS {
        let integrator = integrator(&format!("{options} wall_contact=rebound restitution=0.5"));
        for steps in [1, 7, 100] {
            let start = above_floor(ball, GRAVITY / 2.0 + 5e-4);
            let top =
                (0..steps).fold(start, |cloud, _| step(cloud, &integrator, 1.5 / f64::from(steps)));
            assert_near(
                top.vector(Quantity::Position, 0)[2],
                GRAVITY / 8.0 + 5e-4,
                1e-3,
                (options, steps),
            );
        }
    }
}

#[test]
fn gravity_brings_a_particle_to_rest_on_a_floor() {
    for options in MODELS {
        for scene in [SAND, RAINDROP, Scene { diameter: 2e-5, ..RAINDROP }].map(Scene::still) {
            let integrator = integrator(&format!("{options} wall_contact=rebound"));
            let rested =
                (0..20).fold(above_floor(scene, 0.005), |cloud, _| step(cloud, &integrator, 1.0));
            assert_near(
                rested.vector(Quantity::Position, 0)[2],
                scene.diameter / 2.0,
                1e-6,
                (options, scene),
            );
            assert_eq!(rested.vector(Quantity::Velocity, 0), [0.0; 3], "{options}: {scene:?}");
            assert!(!Flag::SubstepLimit.is_in(rested.flags[0]), "{options}: {scene:?}");
        }
    }
}

#[test]
fn contact_needs_a_wall_and_sub_steps() {
    let refusal =
        |mut cloud: Cloud, options| cloud.advance(&integrator(options)).unwrap_err().to_string();
    let error = refusal(SAND.released(1), "wall_contact=rebound");
    assert!(error.contains("wall_distance") && error.contains("wall_contact"), "{error}");
    let cloud = above_floor(SAND, 1.0).zeroed(&[Quantity::History]);
    assert!(refusal(cloud, "wall_contact=deposit scheme=adams-bashforth").contains("no sub-steps"));
}
