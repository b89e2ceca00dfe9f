//! The same bits, however the particles are handed over.

use turbforce::{Field, Model, Particle, Quantity, Result};

use crate::cloud::{Cloud, integrator, model};

const SHEARED: [f64; 6] = [4.0, 0.5, 1.5, -0.9, 0.7, 0.1];

/// Between them, these reach every branch of the force.
pub const MODELS: [&str; 10] = [
    "",
    "fluctuation=separate anisotropy=tensor",
    "preset=wall-corrected axes=xy",
    "mean_drag=gaussian-exact drag_rms=gaussian-exact lateral_rms=gaussian-exact fluctuation=separate",
    "mean_drag=gaussian-fit drag_rms=gaussian-fit drag_time_scale=power-law",
    "mean_drag=cd9 anisotropy=tensor fluctuation=none",
    "mean_drag=cd5 saltation_velocity_ratio=0.4",
    "mean_drag=cd7 anisotropy=isotropic coefficients.drag_rms.factor=3",
    "preset=general",
    "preset=general fluctuation=separate axes=yz drag_law=non-spherical sphericity=0.7",
];

pub const INTEGRATORS: [&str; 13] = [
    "max_substeps=40",
    "max_substeps=40 preset=wall-corrected fluctuation=separate",
    "dispersion=pprans",
    "max_substeps=40 dispersion=slm",
    "max_substeps=40 dispersion=crw anisotropy=tensor",
    "max_substeps=40 preset=general",
    "max_substeps=40 dispersion=crw crossing_trajectories=on drag_law=bubble",
    "max_substeps=40 preset=general brownian_temperature=300 mean_free_path=1e-5",
    "max_substeps=40 dispersion=drw",
    "max_substeps=40 preset=general wall_contact=rebound restitution=0.5",
    "max_substeps=40 wall_contact=deposit",
    "scheme=adams-bashforth",
    "scheme=adams-bashforth dispersion=drw",
];

pub fn with_wall_fields(cloud: Cloud) -> Cloud {
    let cloud = cloud.with(Quantity::ParticleDensity, &[2650.0]);
    cloud.with(Quantity::MeanSlip, &[0.01, 0.0, -0.02]).with(Quantity::KGradient, &[0.0, 0.3, 0.1])
}

pub fn with_integrator_fields(cloud: Cloud) -> Cloud {
    with_wall_fields(cloud.released(2650.0))
        .with(Quantity::Acceleration, &[0.0, 0.0, -6.1])
        .with(Quantity::WallDistance, &[3e-3])
        .with(Quantity::WallNormal, &[0.0, 0.6, 0.8])
        .with(Quantity::FrictionVelocity, &[0.04])
        .zeroed(&[Quantity::History, Quantity::EddyTime])
}

fn instruction_sets() -> Vec<&'static str> {
    let choices = Model::option("instruction_set").unwrap().choices;
    choices.into_iter().filter(|set| Model::new(0).set("instruction_set", set).is_ok()).collect()
}

/// `step` takes a cloud and more options. Order, split, instructions and threads must not show.
fn assert_reproducible(
    start: &Cloud,
    options: &str,
    step: impl Fn(&mut Cloud, &str) -> Result<()>,
) {
    let after = |mut cloud: Cloud, more: &str| {
        (0..2).for_each(|_| step(&mut cloud, &format!("{options} {more}")).unwrap());
        cloud
    };
    let expected = after(start.clone(), "");
    assert!(expected.bits() != start.bits());
    assert!(after(start.clone(), "threads=3").bits() == expected.bits(), "{options}: threads");

    let shuffled: Vec<_> = (0..300).map(|index| index * 7919 % start.count).collect();
    for set in instruction_sets() {
        let found = after(start.picked(&shuffled), &format!("instruction_set={set}"));
        assert!(found.bits() == expected.picked(&shuffled).bits(), "{options}: {set}");
    }
    for piece in [1, 2, 7, 9, 129].iter().flat_map(|&length| shuffled.chunks(length).take(8)) {
        assert!(
            after(start.picked(piece), "").bits() == expected.picked(piece).bits(),
            "{options}: {piece:?}"
        );
    }
}

#[test]
fn forces_do_not_depend_on_order_split_threads_or_instructions() {
    let isotropic = with_wall_fields(Cloud::varied(9001));
    for start in [isotropic.clone().with_stress_shape(SHEARED), isotropic] {
        for options in MODELS {
            assert_reproducible(&start, options, |cloud, options| cloud.push(&model(options)));
        }
    }
}

#[test]
fn nor_do_the_integrators_steps() {
    let isotropic = with_integrator_fields(Cloud::varied(9001));
    let away = isotropic.clone().without(Quantity::WallDistance);
    let away = away.without(Quantity::WallNormal).without(Quantity::FrictionVelocity);
    assert_reproducible(&away, "preset=general", |cloud, options| {
        cloud.advance(&integrator(options))
    });
    for start in [isotropic.clone().with_stress_shape(SHEARED), isotropic] {
        for options in INTEGRATORS {
            let mut start = start.clone();
            if options.contains("adams-bashforth") {
                start.all_mut(Quantity::Dt).iter_mut().for_each(|dt| *dt *= 1e-5);
            }
            assert_reproducible(&start, options, |cloud, options| {
                cloud.advance(&integrator(options))
            });
        }
    }
}

#[test]
fn nor_on_which_neighbours_are_in_the_wall_layer_or_need_sub_steps() {
    // The first count is one that threads share only once they have timed it.
    for (count, period) in [(2003, 2), (9001, 10)] {
        let mut start = with_integrator_fields(Cloud::varied(count)).without(Quantity::MeanSlip);
        for index in (0..count).filter(|index| index * index / 7 % period != 0) {
            start.at_mut(Quantity::WallDistance, index)[0] = 50.0;
        }
        for options in ["preset=general", "preset=general wall_contact=deposit", "dispersion=drw"] {
            assert_reproducible(&start, &format!("{options} max_substeps=40"), |cloud, options| {
                cloud.advance(&integrator(options))
            });
        }
        let unread =
            [Quantity::Position, Quantity::Velocity, Quantity::History, Quantity::EddyTime];
        let held = unread.into_iter().fold(start, Cloud::without);
        let held = held.with(Quantity::Slip, &[0.02, 0.0, 0.1]);
        assert_reproducible(&held, "preset=general", |cloud, options| cloud.push(&model(options)));
    }
}

#[test]
fn the_single_call_has_the_batchs_bits() {
    let start = Cloud::varied(500);
    for options in MODELS.into_iter().filter(|options| !options.contains("preset")) {
        let batch = start.clone().pushed(&model(options));
        for set in instruction_sets() {
            let model = model(&format!("{options} instruction_set={set}"));
            let mut singly = start.clone();
            for index in 0..start.count {
                let value = |quantity| start.at(quantity, index)[0];
                let particle = Particle {
                    id: start.ids[index],
                    step: start.steps[index],
                    dt: value(Quantity::Dt),
                    diameter: value(Quantity::Diameter),
                    fluid_density: value(Quantity::FluidDensity),
                    kinematic_viscosity: value(Quantity::KinematicViscosity),
                    slip: start.vector(Quantity::Slip, index),
                    k: value(Quantity::K),
                    epsilon: value(Quantity::Epsilon),
                };
                let force = model
                    .force(&particle, singly.at_mut(Quantity::State, index).try_into().unwrap())
                    .unwrap();
                singly.at_mut(Quantity::Force, index).copy_from_slice(&force.total);
                singly
                    .at_mut(Quantity::FluctuatingForce, index)
                    .copy_from_slice(&force.fluctuating);
                singly.at_mut(Quantity::DragPerSlip, index)[0] = force.drag_per_slip;
                singly.flags[index] = force.flags;
            }
            assert!(singly.bits() == batch.bits(), "{options}: {set}");
        }
    }
}

#[test]
fn the_default_models_own_kernel_has_the_general_ones_bits() {
    // An option that the default never reads is enough to leave that kernel.
    let (start, unread) = (Cloud::varied(500), "lateral_rms=gaussian-fit");
    assert!(start.clone().pushed(&model("")).bits() == start.clone().pushed(&model(unread)).bits());
    let after =
        |options| start.clone().released(2650.0).advanced(&integrator(options), 0.01, 1).bits();
    assert!(after("") == after(unread));
}

#[test]
fn single_precision_planar_and_uniform_fields_give_the_rounded_result() {
    const COUNT: usize = 70;
    let slips: Vec<f32> = (0..3 * COUNT).map(|index| (index as f32).sin() / 8.0).collect();
    let ids: Vec<i32> = (-30..).take(COUNT).collect();
    let mut doubles = Cloud::of(&Particle { id: -30, step: -4, ..crate::formula::GRAIN }, COUNT);
    for (index, slip) in doubles.all_mut(Quantity::Slip).iter_mut().enumerate() {
        *slip = slips[index % 3 * COUNT + index / 3].into();
    }
    let expected = doubles.clone().pushed(&model(""));

    let (mut states, mut forces, mut flags) =
        (vec![[0f32; 3]; COUNT], vec![0f32; 3 * COUNT], vec![0i64; COUNT]);
    let shared = [
        Quantity::Dt,
        Quantity::Diameter,
        Quantity::FluidDensity,
        Quantity::KinematicViscosity,
        Quantity::K,
        Quantity::Epsilon,
    ];
    let mut fields = vec![
        Field::input(Quantity::Id, &ids),
        Field::uniform(Quantity::Step, &-4i32),
        Field::input(Quantity::Slip, &slips).planar(),
        Field::output(Quantity::State, &mut states),
        Field::output(Quantity::Force, &mut forces).planar(),
        Field::output(Quantity::Flags, &mut flags),
    ];
    fields.extend(shared.map(|quantity| Field::uniform(quantity, &doubles.all(quantity)[0])));
    model("").forces(COUNT, &mut fields).unwrap();
    for index in 0..COUNT {
        assert_eq!(states[index], expected.vector(Quantity::State, index).map(|part| part as f32));
        assert_eq!(
            [0, 1, 2].map(|axis| forces[axis * COUNT + index]),
            expected.vector(Quantity::Force, index).map(|part| part as f32)
        );
        assert_eq!(flags[index], i64::from(expected.flags[index]));
    }
}
