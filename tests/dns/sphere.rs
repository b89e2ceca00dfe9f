//! The resolved sphere against theory and published figures, on coarse grids.

use std::f64::consts::PI;

use turbforce::dns::*;

use crate::ranks::on_ranks;
use crate::support::*;

const FIXED: Sphere =
    Sphere { diameter: 1.0, position: [2.5, 2.0, 2.0], mobility: Mobility::Fixed, motion: None };
const WEIGHTLESS: Mobility =
    Mobility::Free { density_ratio: LEAST_DENSITY_RATIO, gravity: [0.0; 3] };

/// A sphere of unit diameter in a stream of unit speed.
fn in_stream(size: [f64; 3], resolution: f64, reynolds: f64, sphere: Sphere) -> Setup {
    let cells = size.map(|side| (side * resolution).round() as usize);
    let shape = Shape { cells, size, boundaries: Boundaries::Periodic };
    let time_step = TimeStep::Courant { number: 0.5, longest: 0.3 / resolution };
    Setup {
        time_step,
        spheres: Some(spheres(&[sphere])),
        start: Start::stream(1.0),
        ..setup(shape, 1.0 / reynolds, 0.0, |_, _| 0.0)
    }
}

fn fringed(fringe: Option<FringeSettings>, mut setup: Setup) -> Setup {
    setup.spheres.as_mut().unwrap().fringe = fringe;
    setup
}

/// The Stokes drag factor at a volume fraction of 1/8. `diffusion` is `ν·dt/h²`.
fn array_drag(cells: usize, diffusion: f64, shift: f64) -> f64 {
    let (side, reynolds) = ((8.0 * PI / 6.0).cbrt(), 1e-3);
    let spacing = side / cells as f64;
    let sphere = Sphere { position: [1.0, 0.6, 0.3].map(|share| share * shift * spacing), ..FIXED };
    let mut setup = in_stream([side; 3], 1.0 / spacing, reynolds, sphere);
    setup.time_step = TimeStep::Fixed(diffusion * spacing * spacing * reynolds);
    setup.drive = Drive::BulkVelocity(1.0);
    let engine = until(run(setup, 0), 0.5 * reynolds);
    let force = engine.sphere().unwrap().load.linear[0];
    assert!((force / (engine.pressure_gradient() * side.powi(3)) - 1.0).abs() < 1e-3);
    force * reynolds / (3.0 * PI)
}

#[test]
fn stokes_drag_in_an_array_converges_to_zick_and_homsys_at_second_order() {
    let errors = [16, 32].map(|cells| array_drag(cells, 0.5, 0.0) / 4.292 - 1.0);
    assert!(
        errors[1].abs() < 0.02 && (1.7..2.4).contains(&(errors[0] / errors[1]).log2()),
        "{errors:?}"
    );
}

#[test]
fn the_force_depends_on_neither_the_step_nor_the_place_in_a_cell() {
    let usual = array_drag(24, 0.5, 0.0);
    for (diffusion, shift) in [(0.125, 0.0), (2.0, 0.0), (0.5, 0.25), (0.5, 0.5)] {
        let change = array_drag(24, diffusion, shift) / usual - 1.0;
        assert!(change.abs() < 0.01, "{diffusion}, {shift}: {change}");
    }
}

#[test]
fn the_precursor_keeps_the_wake_from_the_inflow_and_equals_an_open_box() {
    let fringe = Some(FringeSettings { precursor: Precursor::Uniform(1.0), zone: Zone::Outlet });
    let results = [(None, Boundaries::Periodic), (fringe, Boundaries::Periodic), (None, OPEN)].map(
        |(fringe, boundaries)| {
            let mut setup = fringed(fringe, in_stream([10.0, 4.0, 4.0], 8.0, 100.0, FIXED));
            setup.shape.boundaries = boundaries;
            let (engine, mut inflow) = (until(run(setup, 0), 16.0), [[0.0; 4]]);
            engine.sample(&[[0.0, 2.0, 2.0]], &mut inflow).unwrap();
            let [drag, along_y, along_z] = engine.sphere().unwrap().load.linear;
            assert!(along_y.hypot(along_z) < 1e-6 * drag, "a symmetric flow has no lift");
            (inflow[0][0], drag * 8.0 / PI)
        },
    );
    let [(starved, _), (restored, drag), (_, open_drag)] = results;
    assert!(starved < 0.9 && (restored - 1.0).abs() < 0.005, "{results:?}");
    // Johnson & Patel have 1.09 with no sides; these block 5% of the stream.
    assert!(
        (drag / open_drag - 1.0).abs() < 0.01 && (1.09..1.09 * 1.15).contains(&drag),
        "{results:?}"
    );
}

#[test]
fn a_sphere_that_drifts_with_the_stream_feels_nothing_and_crosses_the_sides() {
    let mut setup = in_stream([4.0; 3], 6.0, 50.0, Sphere { mobility: WEIGHTLESS, ..FIXED });
    let stream = [1.0, -0.7, 0.6];
    setup.start.velocity = std::sync::Arc::new(move |component, _| stream[component]);
    let engine = until(run(setup, 0), 5.0);
    let SphereState { position, load, .. } = engine.sphere().unwrap();
    let expected = [0, 1, 2].map(|axis| FIXED.position[axis] + stream[axis] * engine.time());
    assert!(largest_difference(&position, &expected) < 1e-10, "{position:?}");
    assert!(
        largest_difference(&[load.linear, load.angular].concat(), &[0.0; 6]) < 1e-10,
        "{load:?}"
    );
}

#[test]
fn in_slow_shear_a_free_sphere_turns_with_the_fluid_and_a_fixed_one_feels_faxens_torque() {
    let wave = 2.0 * PI / 6.0;
    let [free, fixed] = [WEIGHTLESS, Mobility::Fixed].map(|mobility| {
        let mut setup =
            in_stream([6.0; 3], 8.0, 1.0, Sphere { mobility, position: [3.0; 3], ..FIXED });
        setup.start.velocity = std::sync::Arc::new(move |component, [_, y, _]| {
            [1e-3 * (wave * (y - 3.0)).sin(), 0.0, 0.0][component]
        });
        setup.time_step = TimeStep::Fixed(0.005);
        let (engine, mut far) = (until(run(setup, 0), 1.0), [[0.0; 4]]);
        engine.sample(&[[0.0, 4.5, 0.0]], &mut far).unwrap();
        (engine.sphere().unwrap(), -0.5 * wave * far[0][0])
    });
    assert!((free.0.motion.angular[2] / free.1 - 1.0).abs() < 0.05, "{free:?}");
    // 8πμa³Ω. The wave's decay and the coarse grid each change it by a few percent.
    assert!((fixed.0.load.angular[2] / (PI * fixed.1) - 1.0).abs() < 0.1, "{fixed:?}");
}

#[test]
fn a_settling_sphere_reaches_mordant_and_pintons_velocity() {
    // In units of D and √((ρ_p/ρ − 1)·g·D), where their Reynolds number is 41.6.
    let (galileo, expected) = (49.14, 0.0741 / (1.56 * 9.81 * 5e-4f64).sqrt());
    for density_ratio in [2.56, 1.2, LEAST_DENSITY_RATIO] {
        let mobility =
            Mobility::Free { density_ratio, gravity: [-1.0 / (density_ratio - 1.0), 0.0, 0.0] };
        let fringe = Some(FringeSettings {
            precursor: Precursor::Uniform(0.0),
            zone: Zone::Opposite([true, false, false]),
        });
        let setup = fringed(
            fringe,
            in_stream([10.0, 5.0, 5.0], 8.0, galileo, Sphere { mobility, ..FIXED }),
        );
        let engine = until(run(Setup { start: Start::stream(0.0), ..setup }, 0), 17.0);
        let SphereState { position, motion, .. } = engine.sphere().unwrap();
        assert!(position[0] < -8.0, "it has fallen through the whole box");
        // The coarse grid and the narrow box both slow it.
        assert!((0.92..1.0).contains(&(-motion.linear[0] / expected)), "{motion:?}");
    }
}

/// Forced turbulence that carries a sphere across the planes.
fn forced(mobility: Mobility, insertion_time: f64) -> Setup {
    let fringe =
        Some(FringeSettings { precursor: Precursor::Concurrent, zone: Zone::Opposite([true; 3]) });
    let mut setup =
        fringed(fringe, in_stream([5.0, 4.0, 4.0], 5.0, 40.0, Sphere { mobility, ..FIXED }));
    setup.spheres.as_mut().unwrap().insertion_time = insertion_time;
    setup.start.velocity = std::sync::Arc::new(|component, _| [0.5, 1.0, 0.0][component]);
    setup.start.eddies = Some(Eddies {
        spectrum: Spectrum::PassotPouquet { peak: 2.0 },
        kinetic_energy: 0.1,
        seed: 5,
    });
    Setup { forcing: Some(forcing(0.1)), time_step: TimeStep::Fixed(0.025), ..setup }
}

const HEAVY: Mobility = Mobility::Free { density_ratio: 3.0, gravity: [0.0, 0.0, -0.5] };

fn everything(engine: &Engine) -> (Vec<f64>, Vec<f64>) {
    let SphereState { position, motion, load, .. } = engine.sphere().unwrap();
    (state(engine), [position, motion.linear, motion.angular, load.linear, load.angular].concat())
}

#[test]
fn the_concurrent_precursor_is_the_flow_that_there_would_be_without_the_sphere() {
    let with = run(forced(Mobility::Fixed, 0.2), 60);
    let without = run(Setup { spheres: None, ..forced(Mobility::Fixed, 0.2) }, 60);
    for (variable, [cell, plane, row], value) in values(&without, &VELOCITY) {
        assert_eq!(with.background_row(variable, plane, row)[cell], value);
    }
    assert!(largest_difference(&state(&with), &state(&without)) > 0.5);
    assert!(with.totals().divergence < 1e-13);
}

#[test]
fn a_free_sphere_is_the_same_on_any_threads_and_ranks_and_after_a_restart() {
    let whole = everything(&run(forced(HEAVY, 0.2), 120));
    assert!(whole.1[1] > 4.0, "it crosses the ranks and the side: {:?}", whole.1);
    assert_eq!(everything(&run_on(forced(HEAVY, 0.2), 120, Resources::threads(2))), whole);
    let (slabs, spheres): (Vec<_>, Vec<_>) =
        on_ranks(3, |ranks| everything(&run_on(forced(HEAVY, 0.2), 120, ranks)))
            .into_iter()
            .unzip();
    assert!(largest_difference(&slabs.concat(), &whole.0) < 1e-11);
    assert!(spheres.iter().all(|sphere| largest_difference(sphere, &whole.1) < 1e-11));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    for before in [5, 30] {
        run(forced(HEAVY, 0.2), before).save(&path, "", &Records::new()).unwrap();
        let mut resumed = Engine::load(
            forced(HEAVY, 0.2),
            Resources::threads(1),
            &Checkpoint::open(&path).unwrap(),
        )
        .unwrap();
        (before..120).for_each(|_| resumed.step().unwrap());
        assert_eq!(everything(&resumed), whole);
    }
}

#[test]
fn a_sphere_that_the_method_cannot_hold_is_refused() {
    let light = Mobility::Free { density_ratio: 0.49, gravity: [0.0; 3] };
    let fringe = Some(FringeSettings { precursor: Precursor::Concurrent, zone: Zone::Outlet });
    for (sphere, cause) in [
        (Sphere { mobility: light, ..FIXED }, "stable from a density ratio of 0.5"),
        (Sphere { diameter: 0.4, ..FIXED }, "3.20 cells across"),
        (Sphere { diameter: 3.6, ..FIXED }, "does not fit"),
        (Sphere { position: [7.0, 2.0, 2.0], ..FIXED }, "blending zone"),
    ] {
        let setup = fringed(fringe, in_stream([8.0, 4.0, 4.0], 8.0, 1.0, sphere));
        let error = Engine::new(setup, Resources::threads(1)).err();
        assert!(error.as_ref().unwrap().to_string().contains(cause), "{error:?}");
    }
}
