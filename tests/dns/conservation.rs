//! What the scheme keeps to round-off, and when it gives up.

use turbforce::Error;
use turbforce::dns::*;

use crate::support::*;

const BOXES: [Boundaries; 3] = [Boundaries::Periodic, CHANNEL, OPEN];

/// From the fields themselves, in the cells whose faces they all hold.
fn largest_divergence(engine: &Engine) -> f64 {
    let grid = engine.grid();
    let at = |axis: usize, cell: [usize; 3]| match cell[axis] == grid.cells[axis]
        && !grid.is_periodic(axis)
    {
        true => 0.0,
        false => engine.row(VELOCITY[axis], cell[1] % grid.cells[1], cell[2] % grid.cells[2])
            [cell[0] % grid.cells[0]],
    };
    let cells = values(engine, &[Variable::Pressure]).into_iter().map(|value| value.1);
    let cells = cells.filter(|cell| grid.is_periodic(0) || cell[0] + 1 < grid.cells[0]);
    let divergence = |cell: [usize; 3]| {
        let across = |axis: usize| {
            let mut next = cell;
            next[axis] += 1;
            (at(axis, next) - at(axis, cell))
                / [grid.spacing[0], grid.height(cell[1]), grid.spacing[2]][axis]
        };
        (across(0) + across(1) + across(2)).abs()
    };
    cells.map(divergence).fold(0.0, f64::max)
}

#[test]
fn divergence_stays_at_round_off_on_any_grid() {
    for boundaries in BOXES {
        for cells in [[24, 16, 20], [17, 11, 13], [30, 7, 9], [9, 6, 34]] {
            for viscous_scheme in SCHEMES {
                let engine = run(Setup { viscous_scheme, ..disturbed(cells, boundaries) }, 20);
                let divergence = largest_divergence(&engine).max(engine.totals().divergence);
                assert!(divergence < 1e-13, "{boundaries:?} {cells:?}: {divergence}");
            }
        }
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    for boundaries in BOXES {
        for (viscous_scheme, planes) in SCHEMES.into_iter().zip([100, 13]) {
            let results = [1, 2, 3, 16].map(|threads| {
                let setup = Setup { viscous_scheme, ..disturbed([20, planes, 14], boundaries) };
                let mut engine = run_on(setup, 12, Resources::threads(threads));
                (state(&engine), engine.time(), engine.totals().dissipation, engine.spectrum())
            });
            assert!(results.iter().all(|result| *result == results[0]), "{boundaries:?}");
        }
    }
}

#[test]
fn convection_conserves_energy_and_momentum_on_a_stretched_grid_too() {
    for boundaries in [Boundaries::Periodic, CHANNEL] {
        let inviscid = Setup {
            viscosity: 0.0,
            forcing: None,
            drive: Drive::PressureGradient(0.0),
            ..disturbed([16, 14, 12], boundaries)
        };
        let before = run(inviscid.clone(), 0).totals();
        let changes = [200, 800].map(|steps| {
            let after = run(
                Setup { time_step: TimeStep::Fixed(1.0 / steps as f64), ..inviscid.clone() },
                steps,
            )
            .totals();
            assert!(largest_difference(&after.velocity, &before.velocity) < 1e-13);
            (after.kinetic_energy / before.kinetic_energy - 1.0).abs()
        });
        // Only the time scheme's error is left.
        assert!(changes[1] < 1e-4 && changes[1] < changes[0] / 14.0, "{boundaries:?}: {changes:?}");
    }
}

#[test]
fn dissipation_is_what_the_energy_loses() {
    for boundaries in [Boundaries::Periodic, CHANNEL] {
        let mut setup = Setup {
            forcing: None,
            drive: Drive::PressureGradient(0.0),
            ..disturbed([16, 14, 12], boundaries)
        };
        setup.time_step = TimeStep::Fixed(1e-4);
        let mut engine = run(setup, 5);
        let before = engine.totals();
        engine.step().unwrap();
        let after = engine.totals();
        let energy = |totals: Totals| {
            totals.kinetic_energy
                + totals.velocity.iter().map(|mean| 0.5 * mean * mean).sum::<f64>()
        };
        let (loss, dissipation) = (
            (energy(before) - energy(after)) / 1e-4,
            0.5 * (before.dissipation + after.dissipation),
        );
        assert!(
            (loss / dissipation - 1.0).abs() < 1e-5,
            "{boundaries:?}: {loss} against {dissipation}"
        );
    }
}

#[test]
fn a_fixed_flow_rate_finds_the_laminar_pressure_gradient() {
    let shape = Shape { cells: [2, 64, 2], size: [2.0; 3], boundaries: CHANNEL };
    let engine = run(
        Setup { drive: Drive::BulkVelocity(2.0), ..setup(shape, 0.5, 0.002, |_, _| 0.0) },
        2000,
    );
    assert!((engine.totals().velocity[0] - 2.0).abs() < 1e-13);
    // Three times the viscosity and the bulk velocity, over the half height squared.
    assert!(
        (engine.pressure_gradient() / 3.0 - 1.0).abs() < 2e-3,
        "{}",
        engine.pressure_gradient()
    );
    let wall_stress = 0.5 * engine.levels().faces[0].shear;
    assert!((wall_stress / engine.pressure_gradient() - 1.0).abs() < 1e-6);
}

#[test]
fn copying_the_velocity_out_and_in_changes_nothing_and_a_bad_one_is_refused_whole() {
    for boundaries in BOXES {
        let mut engine = run(disturbed([12, 8, 10], boundaries), 3);
        let copy = values(&engine, &VELOCITY);
        let value = |component: usize, [x, y, z]: [usize; 3]| {
            copy[((y * 3 + component) * 10 + z) * 12 + x].2
        };
        engine.set_velocity(value).unwrap();
        let refusal =
            engine.set_velocity(
                |component, cell| if (component, cell) == (2, [11, 7, 9]) { f64::NAN } else { 1.0 },
            );
        assert!(
            matches!(refusal, Err(Error::Argument(message)) if message.contains("W is NaN in cell [11, 7, 9]"))
        );
        (0..3).for_each(|_| engine.step().unwrap());
        assert_eq!(state(&engine), state(&run(disturbed([12, 8, 10], boundaries), 6)));

        engine
            .set_velocity(|component, cell| value(component, cell) + (cell[0] as f64).sin())
            .unwrap();
        assert!(engine.totals().divergence < 1e-13, "{boundaries:?}");
    }
}

#[test]
fn a_diverging_run_stops_with_the_step_and_the_cause() {
    let base = disturbed([16; 3], Boundaries::Periodic);
    let causes = [
        (
            Setup { time_step: TimeStep::Fixed(0.4), ..base.clone() },
            "time.dt = 4.000e-1 is too long",
        ),
        (
            Setup {
                time_step: TimeStep::Fixed(0.01),
                viscosity: 1.0,
                viscous_scheme: ViscousScheme::Explicit,
                ..base.clone()
            },
            "explicit viscosity needs time.dt below 1.8",
        ),
        (
            Setup {
                time_step: TimeStep::Courant { number: 5.0, longest: 1.0 },
                forcing: None,
                ..base
            },
            "time.courant = 5",
        ),
    ];
    for (setup, cause) in causes {
        let mut engine = run(setup, 0);
        let error = (0..5000).find_map(|_| engine.step().err()).expect(cause);
        let message = error.to_string();
        assert!(
            message.contains(cause) && message.contains(&format!("step {},", engine.steps())),
            "{message}"
        );
        assert_eq!(engine.step(), Err(error));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_grid_that_will_not_fit_is_refused_with_its_size() {
    let error = Engine::new(setup(cube(20_000), 1.0, 1.0, |_, _| 0.0), Resources::threads(1)).err();
    // Eight numbers of eight bytes in each cell.
    assert!(
        matches!(&error, Some(Error::Resource(message)) if message.contains("needs 512.")),
        "{error:?}"
    );
}
