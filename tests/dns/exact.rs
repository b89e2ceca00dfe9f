//! The order of accuracy, for each kind of boundary. `--nocapture` prints the orders.

use std::f64::consts::{PI, TAU};

use turbforce::dns::*;

use crate::support::*;

/// A solution of the Navier–Stokes equations.
#[derive(Clone, Copy)]
struct Exact {
    name: &'static str,
    /// The coarsest grid. An axis of two cells is never refined.
    shape: Shape,
    viscosity: f64,
    pressure_gradient: f64,
    end: f64,
    /// On the coarsest grid.
    steps: usize,
    /// From the component, position, time and viscosity.
    velocity: fn(usize, [f64; 3], f64, f64) -> f64,
}

/// An Arnold–Beltrami–Childress flow, which decays as a stream carries it.
const BELTRAMI: Exact = Exact {
    name: "periodic: Beltrami",
    shape: Shape { cells: [12, 10, 9], size: [TAU; 3], boundaries: Boundaries::Periodic },
    viscosity: 0.02,
    pressure_gradient: 0.0,
    end: 1.0,
    steps: 20,
    velocity: |component, position, time, viscosity| {
        let (stream, strength) = ([0.7, -0.4, 0.3], [1.0, 0.8, 0.6]);
        let phase = |axis: usize| position[axis] - stream[axis] * time;
        let (next, last) = ((component + 1) % 3, (component + 2) % 3);
        let eddy = strength[last] * phase(last).sin() + strength[next] * phase(next).cos();
        stream[component] + eddy * (-viscosity * time).exp()
    },
};

/// Poiseuille flow over moving walls, with a decaying mode in u and another in w.
const POISEUILLE: Exact = Exact {
    name: "channel: Poiseuille",
    shape: Shape {
        cells: [2, 12, 2],
        size: [2.0; 3],
        boundaries: Boundaries::Channel { stretching: 1.2, wall_velocity: -0.5 },
    },
    viscosity: 0.05,
    pressure_gradient: 0.1,
    end: 1.0,
    steps: 60,
    velocity: |component, [_, y, _], time, viscosity| {
        let mode =
            |waves: f64| (waves * PI * y).sin() * (-viscosity * (waves * PI).powi(2) * time).exp();
        [y * (2.0 - y) - 0.5 + mode(0.5), 0.0, mode(1.0)][component]
    },
};

/// The slowest Stokes mode of wavenumber 1, at an angle. It has a pressure, and crosses the channel.
const STOKES_MODE: Exact = Exact {
    name: "channel: Stokes mode",
    shape: Shape { cells: [8, 12, 8], size: [TAU / 0.8, 2.0, TAU / 0.6], boundaries: CHANNEL },
    viscosity: 0.05,
    pressure_gradient: 0.0,
    end: 1.0,
    steps: 60,
    velocity: |component, [x, y, z], time, viscosity| {
        // The root of m·tan m = −tanh 1, which makes the slip zero.
        let root: f64 = 2.883_355_658_589_349;
        let (phase, y) = (0.8 * x + 0.6 * z, y - 1.0);
        let normal = (root * y).cos() - root.cos() * y.cosh() / 1f64.cosh();
        let slope = -root * (root * y).sin() - root.cos() * y.sinh() / 1f64.cosh();
        let shape = [-0.8 * slope * phase.sin(), normal * phase.cos(), -0.6 * slope * phase.sin()];
        // Weak enough for convection not to count.
        1e-7 * shape[component] * (-viscosity * (1.0 + root * root) * time).exp()
    },
};

/// Kovasznay's steady wake, between free-slip sides across `ACROSS`. It dies out before the outlet.
const fn kovasznay<const ACROSS: usize>(name: &'static str) -> Exact {
    let mut cells = [64, 2, 2];
    cells[ACROSS] = 6;
    Exact {
        name,
        shape: Shape { cells, size: [4.0, 0.5, 0.5], boundaries: OPEN },
        viscosity: 0.2,
        pressure_gradient: 0.0,
        end: 0.1,
        steps: 80,
        velocity: |component, position, _, viscosity| {
            let decay = 0.5 / viscosity - (0.25 / viscosity.powi(2) + TAU * TAU).sqrt();
            let (strength, phase) = ((decay * position[0]).exp(), TAU * position[ACROSS]);
            match component {
                0 => 1.0 - strength * phase.cos(),
                _ if component == ACROSS => decay / TAU * strength * phase.sin(),
                _ => 0.0,
            }
        },
    }
}

/// A shielded vortex with no viscosity, which ends half way through the outlet.
const LEAVING_VORTEX: Exact = Exact {
    name: "open: leaving vortex",
    shape: Shape { cells: [40, 40, 2], size: [2.0; 3], boundaries: OPEN },
    viscosity: 0.0,
    pressure_gradient: 0.0,
    end: 1.0,
    steps: 80,
    velocity: |component, [x, y, _], time, _| {
        let (x, y) = ((x - 1.0 - time) / 0.25, (y - 1.0) / 0.25);
        let swirl = 0.3 * (-x * x - y * y).exp();
        [1.0 - y * swirl, x * swirl, 0.0][component]
    },
};

const ALL: [Exact; 6] = [
    BELTRAMI,
    POISEUILLE,
    STOKES_MODE,
    kovasznay::<1>("open: Kovasznay in x, y"),
    kovasznay::<2>("open: Kovasznay in x, z"),
    LEAVING_VORTEX,
];

impl Exact {
    fn solve(self, viscous_scheme: ViscousScheme, finer: usize, shorter: usize) -> Engine {
        let cells = self.shape.cells.map(|cells| if cells == 2 { 2 } else { cells * finer });
        let (steps, viscosity) = (self.steps * shorter, self.viscosity);
        let start = move |component, position| (self.velocity)(component, position, 0.0, viscosity);
        let setup = setup(Shape { cells, ..self.shape }, viscosity, self.end / steps as f64, start);
        run(
            Setup {
                viscous_scheme,
                drive: Drive::PressureGradient(self.pressure_gradient),
                ..setup
            },
            steps,
        )
    }

    fn error(self, engine: &Engine) -> f64 {
        rms(values(engine, &VELOCITY).into_iter().map(|(variable, cell, value)| {
            let position = engine.grid().position(variable.faced(), cell);
            value - (self.velocity)(variable as usize, position, self.end, self.viscosity)
        }))
    }
}

fn rms(differences: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = differences.len() as f64;
    (differences.map(|difference| difference * difference).sum::<f64>() / count).sqrt()
}

fn assert_second_order(what: &str, exact: Exact, scheme: ViscousScheme, [coarse, fine]: [f64; 2]) {
    let order = (coarse / fine).log2();
    println!("{what}, {}, {scheme:?}: {order:.2} ({coarse:.1e} to {fine:.1e})", exact.name);
    assert!((1.85..2.3).contains(&order), "{what}, {}, {scheme:?}: order {order}", exact.name);
}

#[test]
fn halving_the_cell_and_the_step_quarters_the_error() {
    for exact in ALL {
        for scheme in SCHEMES {
            // Explicit viscosity needs a step that falls with the square of the cell.
            let shorter = |finer: usize| {
                if scheme == ViscousScheme::Explicit { finer * finer } else { finer }
            };
            let errors =
                [2, 4].map(|finer| exact.error(&exact.solve(scheme, finer, shorter(finer))));
            assert_second_order("space", exact, scheme, errors);
        }
    }
}

#[test]
fn halving_the_step_quarters_its_error() {
    for exact in ALL {
        for scheme in SCHEMES {
            let [long, short, shortest] =
                [2, 4, 8].map(|shorter| values(&exact.solve(scheme, 1, shorter), &VELOCITY));
            let apart = |first: &[(_, _, f64)], second: &[(_, _, f64)]| {
                rms(first.iter().zip(second).map(|(first, second)| first.2 - second.2))
            };
            assert_second_order(
                "time",
                exact,
                scheme,
                [apart(&long, &short), apart(&short, &shortest)],
            );
        }
    }
}

#[test]
fn a_step_set_by_the_courant_number_is_second_order_too() {
    let errors = [2, 4].map(|finer| {
        let shape =
            Shape { cells: BELTRAMI.shape.cells.map(|cells| cells * finer), ..BELTRAMI.shape };
        // It decays fast, so the step keeps growing.
        let mut setup = setup(shape, 0.5, 0.0, |component, position| {
            (BELTRAMI.velocity)(component, position, 0.0, 0.5)
        });
        setup.time_step = TimeStep::Courant { number: 0.5, longest: 1.0 };
        let mut engine = run(setup, 0);
        let first_dt = engine.dt();
        (0..10 * finer).for_each(|_| engine.step().unwrap());
        assert!(engine.dt() > 1.1 * first_dt && (engine.courant() - 0.5).abs() < 1e-12);
        Exact { end: engine.time(), viscosity: 0.5, ..BELTRAMI }.error(&engine)
    });
    assert_second_order("Courant", BELTRAMI, ViscousScheme::CrankNicolson, errors);
}

#[test]
fn samples_of_velocity_and_pressure_are_second_order() {
    for exact in [BELTRAMI, STOKES_MODE, kovasznay::<2>("open")] {
        let place = |index: usize, axis: usize| {
            (index as f64 * [0.7549, 0.5698, 0.4142][axis]).fract() * exact.shape.size[axis]
        };
        let mut points: Vec<_> =
            (0..2000).map(|index| [0, 1, 2].map(|axis| place(index, axis))).collect();
        points.push(exact.shape.size);
        let velocity =
            |component, point| (exact.velocity)(component, point, exact.end, exact.viscosity);
        let samples = [2, 4].map(|finer| {
            let mut samples = vec![[0.0; 4]; points.len()];
            exact
                .solve(ViscousScheme::CrankNicolson, finer, finer * finer)
                .sample(&points, &mut samples)
                .unwrap();
            samples
        });
        let errors = samples.each_ref().map(|samples| {
            rms((0..3 * points.len())
                .map(|at| samples[at / 3][at % 3] - velocity(at % 3, points[at / 3])))
        });
        assert_second_order("samples", exact, ViscousScheme::CrankNicolson, errors);
        if exact.name == BELTRAMI.name {
            // Bernoulli's constant is the same everywhere, in the frame of the stream.
            let errors = samples.map(|samples| {
                let eddy = |point, axis: usize| velocity(axis, point) - [0.7, -0.4, 0.3][axis];
                let head = |(point, sample): (&[f64; 3], &[f64; 4])| {
                    sample[3] + (0..3).map(|axis| 0.5 * eddy(*point, axis).powi(2)).sum::<f64>()
                };
                let heads: Vec<_> = points.iter().zip(&samples).map(head).collect();
                let mean = heads.iter().sum::<f64>() / heads.len() as f64;
                rms(heads.iter().map(|head| head - mean))
            });
            assert_second_order("pressure", exact, ViscousScheme::CrankNicolson, errors);
        }
    }
}
