//! The wall layer, from what a solver with wall functions knows.

use turbforce::{Flag, Quantity};

use super::channel::{Duct, Section, particle};
use super::host::host_step;
use super::scene::{GENERAL, assert_near, average, variance};
use crate::cloud::{Cloud, integrator, model};
use crate::statistics::mean;

const CHANNEL: Duct = Duct::channel(590.0, 30.0);
const TRACER: f64 = 1e-3;

/// For the force call, at this height in the lower half.
fn held_at(duct: &Duct, height: f64, count: usize) -> Cloud {
    let fields = [Quantity::WallDistance, Quantity::WallNormal, Quantity::FluidVelocity];
    let mut cloud = particle(TRACER).held(count).zeroed(&fields);
    duct.describe(&mut cloud, &[0.0, height - duct.half_height, 0.0].repeat(count));
    cloud
}

#[test]
fn the_seen_velocity_has_the_channel_dns_statistics_whatever_the_first_cell() {
    // Moser, Kim & Mansour (1999), at Re_τ 590: y+, U, uu, vv and uv.
    let dns = [
        [2.8, 2.81, 1.23, 0.0040, -0.024],
        [8.6, 7.64, 6.29, 0.093, -0.334],
        [21.3, 12.3, 7.11, 0.498, -0.771],
        [47.5, 14.8, 4.46, 0.983, -0.864],
    ];
    for [height, velocity, streamwise, normal, shear] in dns {
        // A solver that resolves the wall, and damps k there by itself.
        let damping = (-(-height / 12f64).exp_m1()).powi(3);
        let resolved = (held_at(&CHANNEL, height, 8000))
            .with(Quantity::FluidVelocity, &[velocity, 0.0, 0.0])
            .with(Quantity::K, &[3.0 * damping])
            .with(Quantity::Epsilon, &[2.4 / height.max(20.0)]);
        let coarse = held_at(&Duct::channel(590.0, 100.0), height, 8000);
        let interpolated =
            (coarse.clone()).with(Quantity::FluidVelocity, &[16.8 * height / 100.0, 0.0, 0.0]);
        let told = interpolated.clone().with(Quantity::FrictionVelocity, &[1.0]);
        let solvers = [held_at(&CHANNEL, height, 8000), coarse, interpolated, told, resolved];
        for (solver, cloud) in solvers.into_iter().enumerate() {
            let (cloud, what) = (cloud.pushed(&model(GENERAL)), (solver, height));
            let rms = |axis| variance(&cloud, Quantity::SeenVelocity, &[axis]).sqrt();
            let found = average(&cloud, Quantity::SeenVelocity, 0);
            assert_near(found, velocity, 0.1, what);
            assert_near(rms(0), f64::sqrt(streamwise), 0.15, what);
            assert_near(rms(1), f64::sqrt(normal), 0.15, what);
            let seen = cloud.all(Quantity::SeenVelocity).chunks(3);
            let correlation =
                mean(seen.map(|seen| (seen[0] - found) * seen[1])) / (rms(0) * rms(1));
            assert_near(correlation, shear / f64::sqrt(streamwise * normal), 0.25, what);
        }
    }
}

#[test]
fn it_turns_with_the_axes() {
    let turned = |[x, y, z]: [f64; 3]| {
        let across = 0.8 * x + 0.6 * z;
        [0.6 * x - 0.8 * z, 0.8 * across - 0.6 * y, 0.6 * across + 0.8 * y]
    };
    for height in [1.0, 20.0, 70.0, 400.0] {
        let cloud = (held_at(&CHANNEL, height, 1).with(Quantity::State, &[0.4, -1.0, 0.7]))
            .with(Quantity::Diameter, &[0.5])
            .with(Quantity::Slip, &[3.0, 0.2, -0.4])
            .with(Quantity::Acceleration, &[0.01, -0.02, 0.03]);
        let mut other = cloud.clone();
        for quantity in cloud.quantities().into_iter().filter(|field| field.components() == 3) {
            other = other.with(quantity, &turned(cloud.vector(quantity, 0)));
        }
        let expected = turned(cloud.pushed(&model(GENERAL)).vector(Quantity::Force, 0));
        let found = other.pushed(&model(GENERAL)).vector(Quantity::Force, 0);
        (0..3).for_each(|axis| assert_near(found[axis], expected[axis], 1e-9, height));
    }
}

#[test]
fn far_from_the_wall_and_in_laminar_flow_it_changes_nothing() {
    let duct = Duct::channel(1e4, 30.0);
    for cloud in [held_at(&duct, 2000.0, 9), held_at(&duct, 5.0, 9).with(Quantity::K, &[0.0])] {
        let cloud = (cloud.with(Quantity::Dt, &[100.0]).with(Quantity::Diameter, &[1.0]))
            .with(Quantity::Acceleration, &[0.01, -0.02, 0.03]);
        let plain = cloud.clone().without(Quantity::WallDistance).without(Quantity::WallNormal);
        let [found, expected] = [cloud, plain].map(|cloud| cloud.pushed(&model(GENERAL)));
        for (found, expected) in
            found.all(Quantity::Force).iter().zip(expected.all(Quantity::Force))
        {
            assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{found}, not {expected}");
        }
    }
}

#[test]
fn at_a_stagnation_point_the_flow_has_no_direction_and_does_not_enter_the_wall() {
    for friction in [None, Some(0.0)] {
        let mut cloud =
            held_at(&CHANNEL, 2.0, 5000).with(Quantity::FluidVelocity, &[0.0, -3.0, 0.0]);
        if let Some(velocity) = friction {
            cloud = cloud.with(Quantity::FrictionVelocity, &[velocity]);
        }
        let cloud = cloud.pushed(&model(GENERAL));
        let [x, z] = [0, 2].map(|axis| variance(&cloud, Quantity::SeenVelocity, &[axis]));
        assert_near(x, z, 0.1, "along the wall");
        assert!(average(&cloud, Quantity::SeenVelocity, 0).abs() < 0.01);
        assert!((-0.03..0.0).contains(&average(&cloud, Quantity::SeenVelocity, 1)));
        assert!(cloud.flags.iter().all(|&flags| flags == 0));
    }
}

/// The concentration over the mean, between these heights.
fn concentrations(duct: &Duct, mut step: impl FnMut() -> Vec<f64>, steps: usize) -> Vec<f64> {
    let edges = [0.0, 6.0, 15.0, 40.0, 100.0, duct.half_height];
    let mut counts = [0.0; 5];
    for done in 0..steps {
        for position in step().chunks(3).filter(|_| done >= steps / 3) {
            let distance = duct.wall(position.try_into().unwrap()).0;
            counts[edges[1..].iter().position(|&edge| distance <= edge).unwrap()] += 1.0;
        }
    }
    let power = if duct.section == Section::Channel { 1 } else { 2 };
    let beyond = |height: f64| (1.0 - height / duct.half_height).powi(power);
    let total: f64 = counts.iter().sum();
    (0..5).map(|bin| counts[bin] / total / (beyond(edges[bin]) - beyond(edges[bin + 1]))).collect()
}

#[test]
fn tracers_stay_well_mixed_in_a_channel_a_pipe_and_a_square_duct() {
    let integrator = integrator("preset=general wall_contact=rebound");
    for (section, first_cell, dt) in [
        (Section::Channel, 100.0, 20.0),
        (Section::Pipe, 30.0, 10.0),
        // Only the nearest wall is known, so a corner needs a shorter step.
        (Section::Square, 30.0, 5.0),
    ] {
        let duct = Duct { section, half_height: 300.0, first_cell };
        let mut cloud = duct.filled(&particle(TRACER), 10_000);
        let step = || {
            duct.advance(&mut cloud, &integrator, dt);
            cloud.all(Quantity::Position).to_vec()
        };
        let found = concentrations(&duct, step, (1500.0 / dt) as usize);
        assert!(found.iter().all(|level| (level - 1.0).abs() < 0.1), "{section:?}: {found:?}");
    }
}

#[test]
fn and_under_a_solvers_own_stresses() {
    let (duct, integrator) =
        (Duct::channel(180.0, 1.0), integrator("preset=general wall_contact=rebound"));
    let mut cloud = duct.filled(&particle(TRACER), 4000);
    // uu, vv, ww and uv, with the usual powers of y at the wall and no shear at the centre.
    let stresses = |y: f64| {
        let (damping, outer) = (y * y / (y * y + 150.0), 1.0 - y / 180.0);
        let level = 0.4 + 0.6 * outer * outer;
        let [u, v, w] = [7.0 * damping, damping * damping, 1.5 * damping].map(|part| part * level);
        [u, v, w, -0.4 * outer * (u * v).sqrt()]
    };
    let step = || {
        let positions = cloud.all(Quantity::Position).to_vec();
        duct.describe(&mut cloud, &positions);
        let mut given = (cloud.clone().without(Quantity::K).without(Quantity::KGradient))
            .zeroed(&[Quantity::ReynoldsStress, Quantity::StressDivergence])
            .with(Quantity::FrictionVelocity, &[1.0])
            .with(Quantity::Epsilon, &[0.03]);
        for index in 0..given.count {
            let (y, side) =
                (given.at(Quantity::WallDistance, index)[0], -positions[3 * index + 1].signum());
            let ([u, v, w, shear], above) = (stresses(y), stresses(y + 1e-6));
            let divergence = [(above[3] - shear) * 1e6, side * (above[1] - v) * 1e6, 0.0];
            given.at_mut(Quantity::ReynoldsStress, index).copy_from_slice(&[
                u,
                v,
                w,
                side * shear,
                0.0,
                0.0,
            ]);
            given.at_mut(Quantity::StressDivergence, index).copy_from_slice(&divergence);
        }
        cloud = given.advanced(&integrator, 5.0, 1).without(Quantity::ReynoldsStress);
        cloud = cloud
            .clone()
            .without(Quantity::StressDivergence)
            .zeroed(&[Quantity::K, Quantity::KGradient]);
        cloud.all(Quantity::Position).to_vec()
    };
    let found = concentrations(&duct, step, 240);
    assert!(found.iter().all(|level| (level - 1.0).abs() < 0.1), "{found:?}");
}

/// The deposition velocity from `t+` 300 to `end`.
fn deposition(duct: &Duct, stokes_number: f64, end: f64, count: usize, dt: f64) -> f64 {
    let integrator = integrator(&format!("{GENERAL} wall_contact=deposit"));
    let mut cloud = duct.filled(&particle(stokes_number), count);
    let (mut deposited, mut exposure) = (0, 0.0);
    for step in 0..(end / dt) as usize {
        duct.advance(&mut cloud, &integrator, dt);
        let airborne: Vec<_> =
            (0..cloud.count).filter(|&index| !Flag::Deposited.is_in(cloud.flags[index])).collect();
        if step as f64 * dt >= 300.0 {
            deposited += cloud.count - airborne.len();
            exposure += cloud.count as f64 * dt;
        }
        cloud = cloud.picked(&airborne);
    }
    deposited as f64 / exposure * duct.half_height
}

#[test]
fn deposition_follows_the_measured_curve() {
    let duct = Duct::channel(300.0, 30.0);
    // Between Liu & Agarwal's `6e-4 τ+²` and McCoy & Hanratty's `3.5e-4 τ+²`, up to 0.17.
    // Light particles must first gather at the wall, which takes as long as a measured pipe is.
    for (stokes_number, end, measured, factor) in
        [(3.0, 6000.0, 4.1e-3, 2.5), (10.0, 1500.0, 0.046, 1.7), (100.0, 1500.0, 0.17, 1.5)]
    {
        let found = deposition(&duct, stokes_number, end, 2500, 20.0);
        assert!((found / measured).ln().abs() < f64::ln(factor), "τ+ {stokes_number}: {found}");
    }
    assert!(deposition(&duct, 0.3, 1500.0, 2500, 20.0) < 1e-3);
}

#[test]
fn the_force_call_deposits_as_the_integrator_does_within_its_step_limit() {
    let (duct, scene) = (Duct::channel(300.0, 30.0), particle(20.0));
    let start = duct.filled(&scene, 2000);
    let fields = [Quantity::WallDistance, Quantity::WallNormal, Quantity::FluidVelocity];
    let mut cloud = scene.held(start.count).zeroed(&fields).zeroed(&[Quantity::StepLimit]);
    let mut positions = start.all(Quantity::Position).to_vec();
    let mut velocities = start.all(Quantity::Velocity).to_vec();
    let (mut clocks, mut deposited, mut exposure) = (vec![0.0; start.count], 0.0, 0.0);
    // The first step is tiny, and asks for the limit alone.
    cloud = cloud.with(Quantity::Dt, &[1e-9]);
    while cloud.count > 0 {
        duct.describe(&mut cloud, &positions);
        let fluid = cloud.all(Quantity::FluidVelocity).to_vec();
        let slips = cloud.all_mut(Quantity::Slip).iter_mut();
        slips.zip(fluid.iter().zip(&velocities)).for_each(|(slip, (u, v))| *slip = u - v);
        host_step(&mut cloud, &scene, &model(GENERAL), &mut positions);

        let mut moving = Vec::new();
        for index in 0..cloud.count {
            let (dt, counts) = (cloud.at(Quantity::Dt, index)[0], clocks[index] >= 300.0);
            let landed = positions[3 * index + 1].abs() > 300.0 - scene.diameter / 2.0;
            clocks[index] += dt;
            exposure += if counts { dt } else { 0.0 };
            deposited += f64::from(counts && landed);
            cloud.at_mut(Quantity::Dt, index)[0] =
                cloud.at(Quantity::StepLimit, index)[0].min(20.0);
            moving.extend((!landed && clocks[index] < 1500.0).then_some(index));
        }
        let keep = |values: &[f64], width: usize| -> Vec<f64> {
            moving.iter().flat_map(|&index| values[index * width..][..width].to_vec()).collect()
        };
        velocities =
            fluid.iter().zip(cloud.all(Quantity::Slip)).map(|(u, slip)| u - slip).collect();
        (positions, velocities, clocks) =
            (keep(&positions, 3), keep(&velocities, 3), keep(&clocks, 1));
        cloud = cloud.picked(&moving);
    }
    assert_near(
        deposited / exposure * 300.0,
        deposition(&duct, 20.0, 1500.0, 3000, 5.0),
        0.2,
        "V+",
    );
}

#[test]
fn half_of_a_walls_description_is_refused() {
    for missing in [Quantity::WallDistance, Quantity::WallNormal, Quantity::FluidVelocity] {
        let error = held_at(&CHANNEL, 5.0, 1).without(missing).push(&model(GENERAL)).unwrap_err();
        assert!(error.to_string().contains(missing.name()), "{error}");
    }
    let error = held_at(&CHANNEL, 5.0, 1).zeroed(&[Quantity::WallNormal]).push(&model(GENERAL));
    assert!(error.unwrap_err().to_string().contains("wall_normal is (0.0, 0.0, 0.0)"));
}
