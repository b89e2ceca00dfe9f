//! Cunningham's correction, Brownian motion and the other drag laws, which every model takes.

use turbforce::Quantity;

use super::host::host_step;
use super::scene::*;
use crate::cloud::{integrator, model};

const MODELS: [&str; 4] = [GENERAL, "preset=paper", "dispersion=crw", "dispersion=mean-drag"];
const SMOKE: Scene = Scene { diameter: 1e-7, density: 1000.0, k: 0.0, ..DUST };

#[test]
fn a_tenth_of_a_micron_settles_three_times_as_fast_as_in_a_continuum() {
    for options in MODELS {
        let slipping = SMOKE.settling(&format!("{options} mean_free_path=6.6e-8"));
        // 1 + 1.32 (1.257 + 0.4 e^(−1.1/1.32)), by hand.
        assert_near(slipping / SMOKE.settling(options), 2.8887, 1e-4, options);
    }
}

#[test]
fn brownian_motion_has_einsteins_diffusivity_and_the_thermal_velocity() {
    let scene = Scene { gravity: 0.0, ..SMOKE };
    let (energy, options) =
        (1.380649e-23 * 293.0, "brownian_temperature=293 mean_free_path=6.6e-8");
    let diffusivity = energy * 2.8887 / (3.0 * std::f64::consts::PI * 1.8e-5 * 1e-7);
    for (model, dt) in MODELS.into_iter().zip([1.0, 1e-3, 1e-4, 50.0]) {
        let integrator = integrator(&format!("{model} {options}"));
        let cloud = scene.released(5000).advanced(&integrator, dt, 2);
        assert_near(
            variance(&cloud, Quantity::Position, &[0, 1, 2]),
            4.0 * diffusivity * dt,
            0.05,
            model,
        );
        assert_near(
            variance(&cloud, Quantity::Velocity, &[0, 1, 2]),
            energy / scene.mass(),
            0.05,
            model,
        );
    }

    let (mut cloud, mut positions) =
        (scene.held(5000).with(Quantity::Dt, &[0.1]), vec![0.0; 15_000]);
    let model = model(&format!("{GENERAL} {options}"));
    (0..10).for_each(|_| host_step(&mut cloud, &scene, &model, &mut positions));
    assert_near(crate::statistics::mean_square(&positions), 2.0 * diffusivity, 0.05, "force call");
}

#[test]
fn a_grain_settles_by_its_sphericity() {
    // Haider & Levenspiel's separate fit for cubes, whose sphericity is 0.806, as recalled and not
    // checked against their paper. Their fit through all shapes is within a few percent of it.
    let cube = |re: f64| 24.0 / re * (1.0 + 0.2734 * re.powf(0.5510)) + 1.406 / (1.0 + 762.39 / re);
    for diameter in [5e-5, 5e-4, 5e-3] {
        let scene = Scene { diameter, ..SAND.still() };
        for options in MODELS {
            let found =
                scene.settling(&format!("{options} drag_law=non-spherical sphericity=0.806"));
            assert_near(found, scene.terminal(cube), 0.05, (options, diameter));
        }
        let integrator = integrator("preset=general drag_law=non-spherical");
        let round =
            scene.released(1).with(Quantity::Sphericity, &[1.0]).advanced(&integrator, 9.0, 1);
        assert_near(
            round.vector(Quantity::Velocity, 0)[2],
            scene.terminal(standard_drag),
            0.07,
            "round",
        );
    }
    let error =
        SAND.held(1).with(Quantity::Sphericity, &[1.2]).push(&model("drag_law=non-spherical"));
    assert!(error.unwrap_err().to_string().contains("sphericity is 1.2"));
}

#[test]
fn a_clean_bubble_rises_by_hadamards_and_levichs_laws_until_it_is_deformed() {
    let rise = |diameter, options: &str| {
        let scene = Scene { diameter, ..BUBBLE.still() };
        (scene, scene.settling(&format!("{GENERAL} drag_law=bubble {options}")))
    };
    let (scene, found) = rise(1e-5, "");
    assert_near(found, scene.terminal(|re| 16.0 / re), 1e-3, "Hadamard's");
    let (scene, found) = rise(2e-3, "");
    assert_near(found, scene.terminal(|re| 48.0 / re * (1.0 - 2.21 / re.sqrt())), 0.01, "Moore's");
    // Mendelson's (1967) `√(2σ/ρD + gD/2)`.
    let (_, found) = rise(5e-3, "surface_tension=0.072");
    assert_near(found, (2.0 * 0.072 / 5.0 + GRAVITY * 2.5e-3f64).sqrt(), 2e-3, "Mendelson's");
}

#[test]
fn the_continuous_walk_can_cross_trajectories() {
    let drop = Scene { diameter: 3e-4, k: 0.01, epsilon: 1e-4, ..RAINDROP };
    let spread = |options: &str| {
        let integrator = integrator(&format!("{options} substep_tolerance=1"));
        variance(&drop.released(3000).advanced(&integrator, 100.0, 1), Quantity::Position, &[0, 1])
    };
    let crossing = spread("dispersion=crw crossing_trajectories=on");
    assert_near(crossing, spread(GENERAL), 0.1, "as under general");
    assert!(spread("dispersion=crw") > 10.0 * crossing);
}
