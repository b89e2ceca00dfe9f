//! A small particle moves as the fluid does.

use std::f64::consts::TAU;

use turbforce::Quantity;

use super::scene::{GENERAL, Scene, TRACER, assert_near, variance};
use crate::cloud::integrator;

const AXES: [usize; 3] = [0, 1, 2];

#[test]
fn it_has_the_fluids_variance_and_the_eddy_diffusivity() {
    for taylor_reynolds in [50.0f64, 400.0, 10_000.0] {
        for density in [1.0, 1000.0, 8000.0] {
            let epsilon = 20.0 / 3.0 * (TRACER.k / taylor_reynolds).powi(2) / TRACER.viscosity;
            let scene = Scene { epsilon, density, ..TRACER };
            let time = 100.0 * scene.k / epsilon;
            let cloud = scene.released(8000).advanced(&integrator(GENERAL), time, 1);
            assert_near(variance(&cloud, Quantity::Velocity, &AXES), scene.variance(), 0.04, scene);
            let diffusivity = variance(&cloud, Quantity::Position, &AXES) / (2.0 * time);
            // `ν_t/Sc_t`, with `C_μ` 0.09 and a Schmidt number of 0.9.
            assert_near(diffusivity, 0.1 * scene.k * scene.k / epsilon, 0.04, scene);
            assert!(cloud.flags.iter().all(|&flags| flags == 0), "{scene:?}");
        }
    }
}

#[test]
fn it_has_the_given_stresses() {
    let shape = [4.0, 0.5, 1.5, -0.9, 0.7, 0.1];
    let cloud =
        TRACER.released(20_000).with_stress_shape(shape).advanced(&integrator(GENERAL), 1.0, 2);
    let velocity = |axis| cloud.component(Quantity::Velocity, axis);
    for (part, (i, j)) in shape.into_iter().zip([(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]) {
        let stress = part * TRACER.k / 3.0;
        crate::statistics::assert_mean_product(&velocity(i), &velocity(j), stress, "stress");
    }
}

/// The largest departure from a uniform concentration, in a periodic flow whose k varies by a
/// factor of four along x over `length`. `k/ε` is 1/0.15 s, and `ε` scales with `k^power`.
fn unevenness(scene: Scene, length: f64, power: f64, dt: f64, steps: usize) -> f64 {
    const BINS: usize = 5;
    let (mut cloud, integrator) = (scene.released(20_000), integrator(GENERAL));
    for index in 0..cloud.count {
        cloud.at_mut(Quantity::Position, index)[0] = length * index as f64 / cloud.count as f64;
    }
    let mut counts = [0.0; BINS];
    for step in 0..steps {
        for (index, x) in cloud.component(Quantity::Position, 0).into_iter().enumerate() {
            let (sine, cosine) = (TAU * x / length).sin_cos();
            let level = 1.0 + 0.6 * cosine;
            cloud.at_mut(Quantity::K, index)[0] = scene.k * level;
            cloud.at_mut(Quantity::Epsilon, index)[0] = 0.15 * scene.k * level.powf(power);
            cloud.at_mut(Quantity::KGradient, index)[0] = -0.6 * scene.k * sine * TAU / length;
            if step >= steps / 4 {
                counts[((cosine.acos() / TAU * 2.0 * BINS as f64) as usize).min(BINS - 1)] += 1.0;
            }
        }
        cloud = cloud.advanced(&integrator, dt, 1);
    }
    let even = counts.iter().sum::<f64>() / BINS as f64;
    counts.iter().map(|count| (count / even - 1.0).abs()).fold(0.0, f64::max)
}

#[test]
fn it_stays_well_mixed_in_a_gradient_of_k() {
    // Steps are in units of the Lagrangian time scale, and an eddy is 0.115 m long.
    for (length, power, dt) in
        [(1.0, 1.0, 0.1), (1.0, 0.0, 0.1), (2.0, 1.5, 0.3), (10.0, 1.0, 10.0)]
    {
        let found = unevenness(TRACER, length, power, dt, 300);
        assert!(found < 0.05, "length {length}, power {power}, dt {dt}: {found}");
    }
}
