use std::f64::consts::TAU;
use std::sync::Arc;

use turbforce::dns::*;

pub const SCHEMES: [ViscousScheme; 2] = [ViscousScheme::CrankNicolson, ViscousScheme::Explicit];
pub const VELOCITY: [Variable; 3] = [Variable::U, Variable::V, Variable::W];
pub const CHANNEL: Boundaries = Boundaries::Channel { stretching: 1.2, wall_velocity: 0.0 };
pub const OPEN: Boundaries = Boundaries::Open { speed: 1.0 };

pub fn setup(
    shape: Shape,
    viscosity: f64,
    dt: f64,
    velocity: impl Fn(usize, [f64; 3]) -> f64 + Send + Sync + 'static,
) -> Setup {
    Setup {
        shape,
        viscosity,
        viscous_scheme: ViscousScheme::CrankNicolson,
        time_step: TimeStep::Fixed(dt),
        drive: Drive::PressureGradient(0.0),
        forcing: None,
        start: Start { velocity: Arc::new(velocity), eddies: None },
        spheres: None,
        points: None,
    }
}

/// A stream with three-dimensional eddies in it, on an awkward grid.
pub fn disturbed(cells: [usize; 3], boundaries: Boundaries) -> Setup {
    let shape = Shape { cells, size: [3.0, 2.0, 2.5], boundaries };
    let mut setup = setup(shape, 0.005, 0.0, |component, [x, y, z]| {
        let phase = component as f64;
        [1.0, 0.0, 0.0][component]
            + 0.3 * (4.1 * x + phase).sin() * (3.3 * y + x).cos() * (2.7 * z - phase).sin()
    });
    setup.time_step = TimeStep::Courant { number: 0.4, longest: 1.0 };
    match boundaries {
        Boundaries::Periodic => setup.forcing = Some(forcing(0.02)),
        Boundaries::Channel { .. } => setup.drive = Drive::BulkVelocity(1.0),
        Boundaries::Open { .. } => return setup,
    }
    setup.start.eddies = Some(Eddies {
        spectrum: Spectrum::PassotPouquet { peak: 5.0 },
        kinetic_energy: 0.01,
        seed: 3,
    });
    setup
}

pub fn forcing(kinetic_energy: f64) -> ForcingSettings {
    ForcingSettings { kinetic_energy, gain: 50.0, band: 2.0, scheme: ForcingScheme::BandEnergy }
}

pub fn cube(cells: usize) -> Shape {
    Shape { cells: [cells; 3], size: [TAU; 3], boundaries: Boundaries::Periodic }
}

pub fn run(setup: Setup, steps: usize) -> Engine {
    run_on(setup, steps, Resources::threads(1))
}

pub fn run_on(setup: Setup, steps: usize, resources: Resources) -> Engine {
    let mut engine = Engine::new(setup, resources).unwrap();
    (0..steps).for_each(|_| engine.step().unwrap());
    engine
}

pub fn until(mut engine: Engine, end: f64) -> Engine {
    while engine.time() < end {
        engine.step().unwrap();
    }
    engine
}

/// These spheres, from the start.
pub fn spheres(list: &[Sphere]) -> Spheres {
    Spheres {
        list: list.into(),
        placement_seed: None,
        insertion_time: 0.0,
        retraction: 0.3,
        passes: 3,
        fringe: None,
        contact: ContactSettings::lasting(0.2),
    }
}

/// Each value of the slab with its cell, plane by plane.
pub fn values(engine: &Engine, variables: &[Variable]) -> Vec<(Variable, [usize; 3], f64)> {
    let mut values = Vec::new();
    for plane in engine.slab() {
        for &variable in variables {
            for row in 0..engine.grid().cells[2] {
                let cells = engine.row(variable, plane, row).iter().enumerate();
                values.extend(cells.map(|(cell, &value)| (variable, [cell, plane, row], value)));
            }
        }
    }
    values
}

/// The velocity and pressure.
pub fn state(engine: &Engine) -> Vec<f64> {
    let all = [Variable::U, Variable::V, Variable::W, Variable::Pressure];
    values(engine, &all).into_iter().map(|value| value.2).collect()
}

pub fn largest_difference(first: &[f64], second: &[f64]) -> f64 {
    assert_eq!(first.len(), second.len());
    assert!(first.iter().chain(second).all(|value| value.is_finite()));
    first.iter().zip(second).map(|(first, second)| (first - second).abs()).fold(0.0, f64::max)
}
