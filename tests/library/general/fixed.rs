//! A very heavy particle has Wang & Hu's force.

use turbforce::{Particle, Quantity};

use super::scene::{GENERAL, assert_near, variance};
use crate::cloud::{Cloud, integrator, model};

/// Points through the fitted range, with a diameter, a viscosity and a fluid density of one.
fn fitted_points() -> impl Iterator<Item = Particle> {
    let slips = [(0.1, 20.0), (1.0, 3.0), (10.0, 0.1), (10.0, 8.0), (100.0, 0.5), (300.0, 0.1)];
    let points = slips.into_iter().flat_map(|(reynolds, intensity): (f64, f64)| {
        [6.0, 40.0, 164.0].map(|taylor_reynolds: f64| {
            let rms = reynolds * intensity;
            Particle {
                dt: 0.0,
                diameter: 1.0,
                fluid_density: 1.0,
                kinematic_viscosity: 1.0,
                slip: [0.6 * reynolds, 0.0, -0.8 * reynolds],
                k: 1.5 * rms * rms,
                epsilon: 15.0 * rms.powi(4) / taylor_reynolds.powi(2),
                ..Particle::default()
            }
        })
    });
    points.filter(|point| (0.22..76.9).contains(&point.epsilon.powf(0.25)))
}

fn heavy(point: &Particle, count: usize) -> Cloud {
    Cloud::of(point, count).with(Quantity::ParticleDensity, &[1e6]).zeroed(&[Quantity::KGradient])
}

#[test]
fn its_closures_are_the_papers() {
    use Quantity::*;
    assert!(fitted_points().count() > 12);
    for point in fitted_points() {
        for output in
            [DragPerSlip, DragIncrement, DragRms, LateralRms, DragTimeScale, LateralTimeScale]
        {
            let value = |options| heavy(&point, 1).closure(&model(options), output);
            assert_near(value(GENERAL), value(""), 1e-9, (output, point));
        }
    }
}

#[test]
fn so_is_its_force_step_by_step() {
    for (point, options) in fitted_points().zip(["", "fluctuation=separate"].into_iter().cycle()) {
        let time_scale = heavy(&point, 1).closure(&model(""), Quantity::DragTimeScale);
        let after = |preset: &str| {
            let model = model(&format!("{preset} {options}"));
            let cloud = heavy(&Particle { dt: time_scale / 3.0, ..point }, 4);
            cloud.pushed(&model).pushed(&model).pushed(&model)
        };
        let (general, paper) = (after(GENERAL), after(""));
        let size = variance(&paper, Quantity::Force, &[0, 1, 2]).sqrt();
        for (found, expected) in general.all(Quantity::Force).iter().zip(paper.all(Quantity::Force))
        {
            assert!((found - expected).abs() < 0.01 * size, "{point:?}: {found}, not {expected}");
        }
    }
}

#[test]
fn and_it_moves_as_under_the_paper() {
    // 10 Kolmogorov lengths across, and a thousand times as dense as the fluid.
    let point =
        Particle { slip: [0.0; 3], k: 3000.0, epsilon: 1e4, ..fitted_points().next().unwrap() };
    let after = |options| {
        let cloud = heavy(&point, 3000).released(1000.0).advanced(&integrator(options), 40.0, 1);
        variance(&cloud, Quantity::Velocity, &[0, 1, 2])
    };
    assert_near(after(GENERAL), after(""), 0.05, "variance");
}
