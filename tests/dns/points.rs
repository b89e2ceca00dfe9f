//! Point particles, against exact flows and paths.

use std::f64::consts::{PI, TAU};

use turbforce::dns::*;

use crate::ranks::on_ranks;
use crate::support::*;

const PROBES: Species = Species { count: 2000, diameter: 1e-6, mobility: Mobility::Fixed };

fn free(count: usize, diameter: f64, density_ratio: f64, gravity: [f64; 3]) -> Species {
    Species { count, diameter, mobility: Mobility::Free { density_ratio, gravity } }
}

fn with(species: &[Species], release_time: f64, setup: Setup) -> Setup {
    let points = PointSettings { species: species.into(), release_time, ..Default::default() };
    Setup { points: Some(points), ..setup }
}

fn all(engine: &Engine) -> Vec<Point> {
    engine.first_points(|_| usize::MAX)
}

fn numbers(engine: &Engine) -> Vec<f64> {
    all(engine).iter().flat_map(|it| [it.position, it.velocity, it.fluid]).flatten().collect()
}

/// The probes of a flow that has hardly moved.
fn probed(shape: Shape, velocity: fn(usize, [f64; 3]) -> f64) -> Vec<Point> {
    all(&run(with(&[PROBES], 0.0, setup(shape, 1e-9, 1e-12, velocity)), 1))
}

#[test]
fn interpolation_is_of_fourth_order() {
    // No component varies along itself, so the projection leaves the values as they are.
    fn beltrami(component: usize, at: [f64; 3]) -> f64 {
        at[(component + 2) % 3].sin() + at[(component + 1) % 3].cos()
    }
    let error = |cells: usize| {
        let of = |it: &Point| {
            largest_difference(&it.fluid, &[0, 1, 2].map(|axis| beltrami(axis, it.position)))
        };
        probed(cube(cells), beltrami).iter().map(of).fold(0.0, f64::max)
    };
    let order = (error(12) / error(24)).log2();
    assert!((3.8..4.2).contains(&order), "{order}");
    // The remainder of a cubic, for each of two waves.
    assert!(error(24) < 2.0 * 9.0 / 384.0 * (TAU / 24.0).powi(4));
}

#[test]
fn the_wall_normal_velocity_leaves_a_wall_as_the_square_of_the_distance() {
    // From the stream function y²(2 − y)² sin x, over walls that slide.
    fn rolls(component: usize, [x, y, _]: [f64; 3]) -> f64 {
        let gap = y * (2.0 - y);
        [4.0 * gap * (1.0 - y) * x.sin() - 3.0, -gap * gap * x.cos(), 0.0][component]
    }
    let boundaries = Boundaries::Channel { stretching: 1.2, wall_velocity: -3.0 };
    let probes = probed(Shape { cells: [32, 48, 4], size: [TAU, 2.0, 1.0], boundaries }, rolls);
    let is_near = |it: &&Point| {
        (it.position[1] - 1.0).abs() > 0.98 && (2.0 * it.position[0]).sin().abs() > 0.3
    };
    assert!(probes.iter().filter(is_near).count() > 20);
    for probe in probes.iter().filter(is_near) {
        let [u, v] = [0, 1].map(|axis| rolls(axis, probe.position));
        assert!(((probe.fluid[0] + 3.0) / (u + 3.0) - 1.0).abs() < 0.02, "{probe:?}");
        assert!((probe.fluid[1] / v - 1.0).abs() < 0.02, "{probe:?}");
    }
}

#[test]
fn a_path_through_a_shear_wave_converges_at_second_order() {
    // The wave u = sin y is steady without viscosity, and gravity takes the particle across it.
    let (viscosity, diameter, density_ratio, end) = (1e-9, 2e-8, 2e7, 2.0);
    let response = density_ratio * diameter * diameter / (18.0 * viscosity);
    let species = free(1, diameter, density_ratio, [0.0, -3.0, 0.0]);
    let slope = |[_, y, u, v]: [f64; 4]| {
        let slip = [y.sin() - u, -v];
        let reynolds = slip[0].hypot(slip[1]) * diameter / viscosity;
        let rate = (1.0 + 0.15 * reynolds.powf(0.687)) / response;
        [u, v, rate * slip[0], rate * slip[1] - 3.0 * (1.0 - 1.0 / density_ratio)]
    };
    let (mut exact, dt) = ([PI, PI, 0.0, 0.0], end / 1e5);
    for _ in 0..100_000 {
        let ahead =
            |share: f64, slope: [f64; 4]| [0, 1, 2, 3].map(|at| exact[at] + share * dt * slope[at]);
        exact = ahead(1.0, slope(ahead(0.5, slope(exact))));
    }
    let error = |steps: usize| {
        let shape = Shape { cells: [4, 128, 4], ..cube(4) };
        let wave = |component, [_, y, _]: [f64; 3]| [f64::sin(y), 0.0, 0.0][component];
        let setup = with(&[species], 0.0, setup(shape, viscosity, end / steps as f64, wave));
        let Point { position: [x, y, _], velocity: [u, v, _], .. } = all(&run(setup, steps))[0];
        largest_difference(&[x, y, u, v], &exact)
    };
    let order = (error(40) / error(80)).log2();
    assert!((1.7..2.3).contains(&order) && error(80) < 1e-3, "{order}, {}", error(80));
}

#[test]
fn a_step_far_longer_than_the_response_time_finds_the_terminal_velocity() {
    // At Re 10, the weight less the buoyancy that Schiller & Naumann's drag balances.
    let weight = 18.0 * 10.0 * (1.0 + 0.15 * 10f64.powf(0.687));
    let species = free(3, 1.0, 2.0, [0.0, 0.0, weight]);
    let engine = run(with(&[species], 0.0, setup(cube(4), 1.0, 100.0, |_, _| 0.0)), 30);
    assert!(
        all(&engine).iter().all(|it| (it.velocity[2] - 10.0).abs() < 1e-9),
        "{:?}",
        all(&engine)
    );
}

#[test]
fn a_heavy_particle_bounces_back_to_its_height() {
    let species = free(1, 0.2, 1e12, [0.0, -1.8, 0.0]);
    // It falls the 0.9 to the wall in a unit of time.
    let falling = with(&[species], 0.0, setup(SLOT, 1e-3, 1.0 / 1000.5, |_, _| 0.0));
    let top = all(&run(falling, 2001))[0];
    assert!((top.position[1] - 1.0).abs() < 5e-3 && top.velocity[1].abs() < 5e-3, "{top:?}");
}

/// Checks the sideways drift of particles that fall along a steady shear flow, against Saffman's
/// formula. `shear` is the flow's derivative along `across`.
fn assert_saffman_drift(mut flow: Setup, [along, across]: [usize; 2], shear: impl Fn(f64) -> f64) {
    // They lag by 0.01 within a step, at a Reynolds number of 1e-5.
    let (diameter, viscosity, density_ratio) = (1e-9, 1e-6, 1e6);
    let response = density_ratio * diameter * diameter / (18.0 * viscosity);
    let mut gravity = [0.0; 3];
    gravity[along] = -0.01 / response;
    (flow.viscosity, flow.time_step) = (viscosity, TimeStep::Fixed(1e-4));
    let mut flow = with(&[free(200, diameter, density_ratio, gravity)], 0.0, flow);
    flow.points.as_mut().unwrap().has_lift = true;
    let scale = 1.615 / (3.0 * PI) * diameter / viscosity.sqrt() * 0.01;
    for point in all(&run(flow, 3)) {
        let shear = shear(point.position[across]);
        // The drift goes as the root of the shear, so its square is what is smooth.
        let drift = (point.velocity[across] - point.fluid[across]) / scale;
        assert!(
            (drift * drift.abs() - shear).abs() < 0.01,
            "{along}, {across}: {shear}, {point:?}"
        );
    }
}

#[test]
fn a_particle_that_lags_drifts_to_the_faster_fluid_as_saffman_says() {
    for [along, across] in [[0, 1], [0, 2], [1, 0], [1, 2], [2, 0], [2, 1]] {
        let wave = move |axis: usize, at: [f64; 3]| f64::from(axis == along) * at[across].sin();
        assert_saffman_drift(setup(cube(24), 0.0, 0.0, wave), [along, across], f64::cos);
    }
    let boundaries = Boundaries::Channel { stretching: 1.2, wall_velocity: -3.0 };
    let parabola = |axis: usize, [_, y, _]: [f64; 3]| [y * (2.0 - y) - 3.0, 0.0, 0.0][axis];
    let channel = setup(Shape { boundaries, ..SLOT }, 0.0, 0.0, parabola);
    assert_saffman_drift(channel, [0, 1], |y| 2.0 - 2.0 * y);
}

const SLOT: Shape = Shape { cells: [4, 8, 4], size: [1.0, 2.0, 1.0], boundaries: CHANNEL };

#[test]
fn a_particle_comes_to_rest_on_a_floor_at_any_step() {
    // The response time is 1, and the last steps are far longer.
    for (dt, steps) in [(0.01, 4000), (0.3, 200), (20.0, 10)] {
        for (gravity, floor) in [(-0.5, 0.001), (0.5, 1.999)] {
            let species = free(20, 0.002, 4500.0, [0.0, gravity, 0.0]);
            for point in all(&run(with(&[species], 0.0, setup(SLOT, 1e-3, dt, |_, _| 0.0)), steps))
            {
                let is_at_rest =
                    point.velocity[1] == 0.0 && (point.position[1] - floor).abs() < 1e-14;
                assert!(is_at_rest, "{dt}: {point:?}");
            }
        }
    }
}

#[test]
fn an_absorbing_wall_takes_each_particle_as_it_arrives_and_carries_it() {
    let boundaries = Boundaries::Channel { stretching: 1.2, wall_velocity: -3.0 };
    let still = setup(Shape { boundaries, ..SLOT }, 1e-3, 0.01, |axis, _| [-3.0, 0.0, 0.0][axis]);
    let species = free(200, 0.2, 1e12, [0.0, -1.8, 0.0]);
    let mut falling = with(&[species], 0.0, still);
    falling.points.as_mut().unwrap().has_absorbing_walls = true;
    let engine = run(falling, 100);
    for point in all(&engine) {
        // In free fall it has dropped by 0.9.
        let [x, y, _] = species.start(engine.grid(), point.index());
        let expected = [x - 3.0, (y - 0.9).max(0.1)];
        assert!(largest_difference(&point.position[..2], &expected) < 1e-8, "{point:?}");
        assert_eq!(engine.has_deposited(&point), y < 1.0);
    }
}

fn laden(boundaries: Boundaries) -> Setup {
    // The last crosses several slabs in a step.
    let falling = free(20, 0.02, 1e6, [0.0, -100.0, 0.0]);
    let species = [Species { count: 9, ..PROBES }, free(1100, 0.01, 50.0, [0.0; 3]), falling];
    with(&species, 0.05, disturbed([12, 11, 10], boundaries))
}

#[test]
fn particles_cross_ranks_and_leave_the_flow_as_it_is() {
    for boundaries in [Boundaries::Periodic, CHANNEL] {
        let whole = run(laden(boundaries), 20);
        assert_eq!(state(&whole), state(&run(Setup { points: None, ..laden(boundaries) }, 20)));
        assert_eq!(numbers(&whole), numbers(&run_on(laden(boundaries), 20, Resources::threads(3))));
        assert_eq!(all(&whole).len(), 1129);
        for count in 2..=5 {
            let solve = |resources| {
                let engine = run_on(laden(boundaries), 20, resources);
                (numbers(&engine), engine.points().unwrap().len())
            };
            for (found, held) in on_ranks(count, solve) {
                let apart = largest_difference(&found, &numbers(&whole));
                assert!(apart < 1e-11 && held < 800, "{boundaries:?} on {count}: {apart}, {held}");
            }
        }
    }
}

#[test]
fn a_checkpoint_holds_the_particles_for_any_ranks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("laden.tbf");
    let resume = |setup: Setup, resources| {
        let mut engine = Engine::load(setup, resources, &Checkpoint::open(&path).unwrap())?;
        while engine.steps() < 20 {
            engine.step()?;
        }
        Ok::<_, turbforce::Error>(numbers(&engine))
    };
    let whole = numbers(&run(laden(CHANNEL), 20));
    for steps in [0, 11] {
        run(laden(CHANNEL), steps).save(&path, "", &Records::new()).unwrap();
        assert_eq!(resume(laden(CHANNEL), Resources::threads(1)).unwrap(), whole);
    }
    on_ranks(3, |resources| {
        run_on(laden(CHANNEL), 11, resources).save(&path, "", &Records::new()).unwrap()
    });
    for found in on_ranks(2, |resources| resume(laden(CHANNEL), resources).unwrap()) {
        assert!(largest_difference(&found, &whole) < 1e-11);
    }
    // The file's checksum covers the last rank's particles, which end its header.
    let good = std::fs::read(&path).unwrap();
    let mut bad = good.clone();
    bad[u64::from_le_bytes(good[24..32].try_into().unwrap()) as usize + 20] ^= 1;
    std::fs::write(&path, bad).unwrap();
    assert!(Checkpoint::open(&path).err().unwrap().to_string().contains("checksum"));
    std::fs::write(&path, good).unwrap();
    let other = resume(with(&[PROBES], 0.0, laden(CHANNEL)), Resources::threads(1));
    assert!(other.unwrap_err().to_string().contains("point particles"));
}
