//! Bad input gets an error that names its cause, and nothing is written.

use turbforce::{Element, Error, Field, Particle, Quantity};

use crate::cloud::{Cloud, integrator, model};
use crate::formula::GRAIN;
use crate::reproducibility::{with_integrator_fields, with_wall_fields};

fn refusal(start: &Cloud, call: impl Fn(&mut Cloud) -> turbforce::Result<()>) -> String {
    let mut cloud = start.clone();
    let message = call(&mut cloud).unwrap_err().to_string();
    assert!(cloud.bits() == start.bits(), "written despite: {message}");
    message
}

fn force_refusal(start: &Cloud, options: &str) -> String {
    refusal(start, |cloud| cloud.push(&model(options)))
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "{message:?} lacks one of {parts:?}");
}

fn bad_values(quantity: Quantity) -> Vec<f64> {
    use Quantity::*;
    let mut values = vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
    match quantity {
        Force | FluctuatingForce | DragPerSlip => values.clear(),
        Diameter | FluidDensity | KinematicViscosity | Epsilon | ParticleDensity
        | FrictionVelocity => values.extend([0.0, -2.5]),
        Dt | WallDistance | History => values.push(-1e-300),
        _ => {}
    }
    values
}

/// Spoils the last component of each input of a late particle in turn.
fn assert_each_input_is_checked(good: &Cloud, call: impl Fn(&mut Cloud) -> turbforce::Result<()>) {
    let index = good.count - 2;
    for quantity in good.quantities() {
        for value in bad_values(quantity) {
            let mut cloud = good.clone();
            *cloud.at_mut(quantity, index).last_mut().unwrap() = value;
            let (particle, id) = (format!("particle {index} "), format!("id {}", good.ids[index]));
            assert_mentions(
                &refusal(&cloud, &call),
                &[&particle, &id, quantity.name(), &format!("{value:?}")],
            );
        }
    }
}

#[test]
fn a_bad_value_is_named_with_its_particle() {
    for (count, threads) in [(3, 1), (300, 1), (9000, 2)] {
        let grains = Cloud::of(&Particle { id: 5000, dt: 1e-4, ..GRAIN }, count);
        let model = model(&format!("preset=wall-corrected threads={threads}"));
        assert_each_input_is_checked(&with_wall_fields(grains.clone()), |cloud| cloud.push(&model));

        let integrator =
            integrator(&format!("dispersion=crw scheme=adams-bashforth threads={threads}"));
        let released =
            with_integrator_fields(grains.with_stress_shape([1.0, 1.0, 1.0, 0.0, 0.0, 0.0]));
        assert_each_input_is_checked(
            &(released.clone().without(Quantity::MeanSlip).without(Quantity::EddyTime))
                .without(Quantity::WallNormal),
            |cloud| cloud.advance(&integrator),
        );

        // Its friction velocity may be zero.
        let unread = [Quantity::FrictionVelocity, Quantity::History, Quantity::EddyTime];
        let general = crate::cloud::integrator(&format!("preset=general threads={threads}"));
        assert_each_input_is_checked(&unread.into_iter().fold(released, Cloud::without), |cloud| {
            cloud.advance(&general)
        });
    }
}

#[test]
fn the_first_bad_particle_is_the_one_named() {
    let mut cloud = Cloud::of(&GRAIN, 20_000);
    for (quantity, index) in
        [(Quantity::Dt, 19_000), (Quantity::Dt, 2051), (Quantity::Epsilon, 2050)]
    {
        cloud.at_mut(quantity, index)[0] = -1.0;
    }
    for options in ["", "threads=2", "instruction_set=scalar"] {
        assert_mentions(&force_refusal(&cloud, options), &["particle 2050 ", "epsilon is -1.0"]);
    }
}

#[test]
fn a_refused_single_call_keeps_the_state() {
    let mut state = [0.0; 3];
    let error =
        model("").force(&Particle { id: 9, epsilon: 0.0, ..GRAIN }, &mut state).unwrap_err();
    assert!(matches!(error, Error::Value { index: 0, id: Some(9), .. }));
    assert_mentions(
        &model("preset=wall-corrected").force(&GRAIN, &mut state).unwrap_err().to_string(),
        &["mean_slip", "n = 1"],
    );
    assert_eq!(state, [0.0; 3]);
}

#[test]
fn impossible_stresses_are_refused_and_round_off_is_not() {
    let with = |stress: [f64; 6]| {
        Cloud::of(&GRAIN, 9)
            .without(Quantity::K)
            .with(Quantity::ReynoldsStress, &stress.map(|part| part * 1e-3))
    };
    for impossible in [
        [1.0, -0.01, 1.0, 0.0, 0.0, 0.0],
        [1.0, -3.0, 1.0, 0.0, 0.0, 0.0],
        [1.0, 1.0, 1.0, 1.01, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.0, 0.0, 1.0],
        // Each pair is possible, but not all three.
        [1.0, 1.0, 1.0, 0.9, 0.9, -0.9],
    ] {
        assert_mentions(
            &force_refusal(&with(impossible), ""),
            &["particle 0 ", "reynolds_stress is (", "realizable"],
        );
        let clipped = with(impossible).pushed(&model("unrealizable_stress=clip anisotropy=tensor"));
        assert!(clipped.all(Quantity::Force).iter().all(|force| force.abs() < 1e-3));
    }
    for possible in [
        [0.0; 6],
        [1.0, -1e-9, 1.0, 0.0, 0.0, 0.0],
        [1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
        [1.0, 2.0, 0.0, 1.4143, 0.0, 0.0],
        [1e-14, -3e-14, 0.0, 2e-14, 0.0, 0.0],
        // What an eddy-viscosity model makes of a negative k.
        [-1e-3, -1e-3, -1e-3, 0.0, 0.0, 0.0],
    ] {
        for options in ["", "anisotropy=tensor"] {
            assert_eq!(with(possible).push(&model(options)), Ok(()), "{possible:?}");
        }
    }
}

#[test]
fn a_wrong_set_of_fields_is_explained() {
    let good = || Cloud::of(&GRAIN, 4);
    for (cloud, options, parts) in [
        (good().without(Quantity::Diameter), "", &["diameter", "missing"][..]),
        (good().without(Quantity::Epsilon), "", &["epsilon or omega", "missing"]),
        (good().with(Quantity::Omega, &[1.0]), "", &["epsilon and omega", "both"]),
        (good().zeroed(&[Quantity::Position]), "", &["takes no field position", "slip"]),
        (good(), "mean_drag=cd5", &["saltation_velocity_ratio", "cd5"]),
        (
            good().zeroed(&[Quantity::MeanSlip]),
            "preset=wall-corrected",
            &["k_gradient or stress_divergence", "wall-corrected"],
        ),
    ] {
        assert_mentions(&force_refusal(&cloud, options), parts);
    }
    let walking = || good().released(2650.0).zeroed(&[Quantity::KGradient]);
    for (cloud, options, parts) in [
        (walking(), "scheme=adams-bashforth", &["history", "adams-bashforth"][..]),
        (walking(), "dispersion=drw", &["eddy_time", "discrete random walk"]),
        (
            walking().zeroed(&[Quantity::WallDistance]),
            "dispersion=crw",
            &["wall_distance", "friction_velocity"],
        ),
    ] {
        assert_mentions(&refusal(&cloud, |cloud| cloud.advance(&integrator(options))), parts);
    }
}

#[test]
fn a_field_of_the_wrong_length_type_or_access_is_refused() {
    let values = [1.0; 12];
    // SAFETY: four particles lie within `values`, and the slip is only read.
    let unspaced = unsafe {
        Field::from_raw_parts(
            Quantity::Slip,
            Element::F64,
            values.as_ptr().cast_mut().cast(),
            24,
            0,
        )
    };
    for (field, parts) in [
        (Field::input(Quantity::Slip, &values[..11]), ["slip", "11 numbers", "must hold 12"]),
        (Field::uniform(Quantity::Slip, &1.0), ["slip", "1 numbers", "must hold 3"]),
        (Field::input(Quantity::Id, &values[..4]), ["id", "F64", "I64 or I32"]),
        (Field::uniform(Quantity::Id, &7), ["id", "stride is 0", "same noise"]),
        (unspaced, ["slip", "3 components", "component_stride is 0"]),
        (Field::input(Quantity::State, &values), ["state", "writes it", "input"]),
    ] {
        assert_mentions(&model("").forces(4, &mut [field]).unwrap_err().to_string(), &parts);
    }
}
