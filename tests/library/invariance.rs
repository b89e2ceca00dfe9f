//! Properties that hold for any input: the force turns with the axes, ignores units, and is finite.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use turbforce::{Error, Flag, Particle, Quantity};

use crate::cloud::{Cloud, integrator, model};
use crate::formula::{GRAIN, norm};
use crate::reproducibility::{INTEGRATORS, MODELS, with_integrator_fields, with_wall_fields};

type Matrix = [[f64; 3]; 3];

fn vector() -> impl Strategy<Value = [f64; 3]> {
    [-1.0..1.0, -1.0..1.0, -1.0..1.0f64]
}

/// From the unit quaternion along `(1, v)`.
fn rotation([x, y, z]: [f64; 3]) -> Matrix {
    let s = 2.0 / (1.0 + x * x + y * y + z * z);
    [
        [1.0 - s * (y * y + z * z), s * (x * y - z), s * (x * z + y)],
        [s * (x * y + z), 1.0 - s * (x * x + z * z), s * (y * z - x)],
        [s * (x * z - y), s * (y * z + x), 1.0 - s * (x * x + y * y)],
    ]
}

fn turned(turn: &Matrix, vector: [f64; 3]) -> [f64; 3] {
    turn.map(|row| (0..3).map(|axis| row[axis] * vector[axis]).sum())
}

/// The covariance of three independent fluctuations, one along each of these vectors.
fn stress(vectors: Matrix) -> [f64; 6] {
    [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
        .map(|(i, j)| vectors.iter().map(|v| v[i] * v[j]).sum())
}

fn distance(first: [f64; 3], second: [f64; 3]) -> f64 {
    norm([0, 1, 2].map(|axis| first[axis] - second[axis]))
}

/// The powers of mass, length and time.
fn dimensions(quantity: Quantity) -> [i32; 3] {
    use Quantity::*;
    match quantity {
        Dt | EddyTime => [0, 0, 1],
        Diameter | Position | WallDistance => [0, 1, 0],
        FluidDensity | ParticleDensity => [1, -3, 0],
        KinematicViscosity => [0, 2, -1],
        K | ReynoldsStress => [0, 2, -2],
        Epsilon => [0, 2, -3],
        Slip | MeanSlip | FluidVelocity | Velocity | FrictionVelocity => [0, 1, -1],
        KGradient | Acceleration => [0, 1, -2],
        Force | FluctuatingForce => [1, 1, -2],
        DragPerSlip => [1, 0, -1],
        _ => [0; 3],
    }
}

fn in_units(mut cloud: Cloud, units: [f64; 3]) -> Cloud {
    for quantity in cloud.quantities() {
        let factor: f64 =
            units.iter().zip(dimensions(quantity)).map(|(unit, power)| unit.powi(power)).product();
        cloud.all_mut(quantity).iter_mut().for_each(|value| *value *= factor);
    }
    cloud
}

fn assert_same(found: &Cloud, expected: &Cloud, quantities: &[Quantity], tolerance: f64) {
    for &quantity in quantities {
        for index in 0..found.count {
            let (found, expected) =
                (found.vector(quantity, index), expected.vector(quantity, index));
            assert!(
                distance(found, expected) <= tolerance * norm(expected),
                "{quantity}: {found:?}, {expected:?}"
            );
        }
    }
    assert_eq!(found.flags, expected.flags);
}

/// From the least subnormal to the greatest double, with ordinary values too.
fn magnitude() -> impl Strategy<Value = f64> {
    let power_of_ten = |power: f64| 10f64.powf(power);
    prop_oneof![
        select(vec![5e-324, f64::MIN_POSITIVE, f64::MAX]),
        (-323.0..308.0).prop_map(power_of_ten),
        (-3.0..3.0).prop_map(power_of_ten)
    ]
}

/// Fills every input with these magnitudes, and with zeros and signs where it may have them.
fn scrambled(mut cloud: Cloud, values: &[(f64, i8)]) -> Cloud {
    use Quantity::*;
    let mut values = values.iter().cycle();
    for quantity in cloud.quantities() {
        for (value, &(magnitude, sign)) in cloud.all_mut(quantity).iter_mut().zip(&mut values) {
            *value = match quantity {
                Diameter | FluidDensity | KinematicViscosity | Epsilon | ParticleDensity
                | FrictionVelocity | WallNormal => magnitude,
                Dt | EddyTime | WallDistance | History => magnitude * f64::from(sign.abs()),
                _ => magnitude * f64::from(sign),
            };
        }
    }
    cloud
}

fn assert_finite(cloud: &Cloud) {
    for quantity in cloud.quantities() {
        assert!(
            cloud.all(quantity).iter().all(|value| value.is_finite()),
            "{quantity}: {:?}",
            cloud.all(quantity)
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_force_turns_with_the_axes(
        axis in vector(), slip in vector(), state in vector(), gradient in vector(),
        eddies in [vector(), vector(), vector()], isotropic: bool,
        options in select(vec!["", "fluctuation=separate", "mean_drag=cd4", "preset=wall-corrected", "preset=wall-corrected fluctuation=separate", "preset=general"]),
    ) {
        // The noise stays in the host's frame, so it is taken out: by a step of zero, or as the
        // difference that the state and the drift make.
        let response = |turn: &Matrix, dt: f64| [0.0, 1.0].map(|weight| {
            let scaled = |vector: [f64; 3], factor: f64| turned(turn, vector).map(|part| part * factor);
            let cloud = Cloud::of(&Particle { dt, slip: scaled(slip, 0.1), ..GRAIN }, 1)
                .with(Quantity::State, &scaled(state, 1.0 + weight))
                .with(Quantity::MeanSlip, &scaled(slip, 0.05))
                .with(Quantity::ParticleDensity, &[2650.0])
                .with(Quantity::KGradient, &scaled(gradient, weight));
            let cloud = if isotropic { cloud } else { cloud.with_stress_shape(stress(eddies.map(|eddy| turned(turn, eddy)))) };
            cloud.pushed(&model(&format!("anisotropy=tensor {options}"))).vector(Quantity::Force, 0)
        });
        let (turn, identity) = (rotation(axis.map(|part| 3.0 * part)), rotation([0.0; 3]));
        let expected = turned(&turn, response(&identity, 0.0)[0]);
        prop_assert!(distance(response(&turn, 0.0)[0], expected) < 1e-9 * norm(expected));

        // Under general, the state can change the coefficients, and the noise does not cancel.
        if options == "preset=general" {
            return Ok(());
        }
        let difference = |[first, second]: [[f64; 3]; 2]| [0, 1, 2].map(|axis| second[axis] - first[axis]);
        let expected = turned(&turn, difference(response(&identity, 0.02)));
        prop_assert!(distance(difference(response(&turn, 0.02)), expected) < 1e-9 * norm(expected));
    }

    #[test]
    fn the_force_is_the_same_in_other_units(powers in vector(), options in select(&MODELS[..]), isotropic: bool) {
        let units = powers.map(|power| 10f64.powf(15.0 * power));
        let cloud = with_wall_fields(Cloud::varied(24));
        let cloud = if isotropic { cloud } else { cloud.with_stress_shape([4.0, 0.5, 1.5, -0.9, 0.7, 0.1]) };
        let found = in_units(cloud.clone(), units).pushed(&model(options));
        let expected = in_units(cloud.pushed(&model(options)), units);
        assert_same(&found, &expected, &[Quantity::Force, Quantity::FluctuatingForce, Quantity::State], 1e-11);
    }

    #[test]
    fn so_is_the_integrators_step(powers in vector(), options in select(&INTEGRATORS[..7])) {
        let units = powers.map(|power| 10f64.powf(15.0 * power));
        let mut expected = with_integrator_fields(Cloud::varied(24));
        let mut found = in_units(expected.clone(), units);
        for cloud in [&mut found, &mut expected] {
            cloud.advance(&integrator(options)).unwrap();
        }
        assert_same(&found, &in_units(expected, units), &[Quantity::Position, Quantity::Velocity, Quantity::Force], 1e-8);
    }

    #[test]
    fn the_force_is_finite_for_any_finite_input(
        values in prop::collection::vec((magnitude(), -1..=1i8), 997), options in select(&MODELS[..]), isotropic: bool,
    ) {
        let cloud = with_wall_fields(Cloud::of(&GRAIN, 40));
        let cloud = if isotropic { cloud } else { cloud.with_stress_shape([1.0; 6]) };
        assert_finite(&scrambled(cloud, &values).pushed(&model(&format!("{options} unrealizable_stress=clip"))));
    }

    #[test]
    fn so_is_the_integrators_step_unless_it_is_refused_as_unstable(
        values in prop::collection::vec((magnitude(), -1..=1i8), 997), options in select(&INTEGRATORS[..]), isotropic: bool,
    ) {
        let cloud = with_integrator_fields(Cloud::of(&GRAIN, 16));
        let cloud = scrambled(if isotropic { cloud } else { cloud.with_stress_shape([1.0; 6]) }, &values);
        let integrator = integrator(&format!("{options} unrealizable_stress=clip max_substeps=20"));
        for index in 0..cloud.count {
            let mut particle = cloud.picked(&[index]);
            match particle.advance(&integrator) {
                Ok(()) => assert_finite(&particle),
                Err(error) => prop_assert!(matches!(&error, Error::Value { cause, .. } if cause.contains("unstable")), "{error}"),
            }
        }
    }
}

#[test]
fn a_force_beyond_the_range_of_doubles_is_held_and_flagged() {
    let force = model("")
        .force(
            &Particle { dt: 0.0, fluid_density: 1e300, slip: [-1e30, 0.0, 0.0], ..GRAIN },
            &mut [0.0, 1.0, 0.0],
        )
        .unwrap();
    assert_eq!(force.total[0], f64::MIN);
    assert!(Flag::Saturated.is_in(force.flags));
}
