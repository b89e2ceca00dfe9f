//! Several resolved spheres, and their contacts, on coarse grids.

use std::f64::consts::FRAC_PI_6;

use turbforce::dns::*;

use crate::ranks::on_ranks;
use crate::support::*;

const WALLS: Boundaries = Boundaries::Channel { stretching: 0.0, wall_velocity: 0.0 };

fn free(position: [f64; 3], density_ratio: f64, linear: [f64; 3]) -> Sphere {
    let mobility = Mobility::Free { density_ratio, gravity: [0.0; 3] };
    Sphere { diameter: 1.0, position, mobility, motion: Some(Rigid { linear, angular: [0.0; 3] }) }
}

/// Fluid at rest, with six cells in a diameter, and eight steps in a collision.
fn still(size: [f64; 3], boundaries: Boundaries, viscosity: f64, list: &[Sphere]) -> Setup {
    let shape = Shape { cells: size.map(|side| (6.0 * side) as usize), size, boundaries };
    Setup { spheres: Some(spheres(list)), ..setup(shape, viscosity, 0.025, |_, _| 0.0) }
}

fn numbers(engine: &Engine) -> Vec<f64> {
    let parts =
        |it: &SphereState| [it.position, it.motion.linear, it.motion.angular, it.load.linear];
    engine.spheres().iter().flat_map(parts).flatten().collect()
}

#[test]
fn spheres_in_every_cell_of_a_lattice_feel_what_one_feels_in_its_cell() {
    let drag = |along: [usize; 3]| {
        let place =
            |at: usize| [at % along[0], at / along[0], 0].map(|cell| 2.0 * cell as f64 + 0.3);
        let fixed = |at| Sphere { mobility: Mobility::Fixed, ..free(place(at), 1.0, [0.0; 3]) };
        let list: Vec<_> = (0..along[0] * along[1]).map(fixed).collect();
        let box_of = still(along.map(|cells| 2.0 * cells as f64), Boundaries::Periodic, 0.1, &list);
        let engine = run(Setup { drive: Drive::BulkVelocity(1.0), ..box_of }, 10);
        engine.spheres().iter().map(|sphere| sphere.load.linear[0]).collect::<Vec<_>>()
    };
    let (alone, many) = (drag([1, 1, 2])[0], drag([3, 2, 2]));
    assert!(alone > 1.0 && largest_difference(&many, &[alone; 6]) < 1e-10, "{alone}, {many:?}");
}

#[test]
fn heavy_spheres_collide_as_in_a_vacuum() {
    // Across a periodic side, with masses of 1 to 3.
    let pair = [free([3.4, 1.5, 1.5], 1e9, [1.0, 0.0, 0.0]), free([0.6, 1.5, 1.5], 3e9, [0.0; 3])];
    let after = run(still([4.0, 3.0, 3.0], Boundaries::Periodic, 0.01, &pair), 24);
    let found = after.spheres().iter().map(|it| it.motion.linear[0]).collect::<Vec<_>>();
    let expected = [(1.0 - 3.0 * 0.97) / 4.0, 1.97 / 4.0];
    assert!(largest_difference(&found, &expected) < 2e-3, "{found:?}");

    // At a glancing angle a sphere slides throughout, so friction gives it 0.15 of the normal impulse.
    let glancing = [free([1.0, 0.55, 1.5], 1e9, [2.0, -0.5, 0.0])];
    let Rigid { linear, angular } =
        run(still([3.0; 3], WALLS, 0.01, &glancing), 20).spheres()[0].motion;
    let impulse = 0.15 * 1.97 * 0.5;
    let (found, expected) =
        ([linear[0], linear[1], angular[2]], [2.0 - impulse, 0.485, -5.0 * impulse]);
    assert!(largest_difference(&found, &expected) < 5e-3, "{found:?}");
}

#[test]
fn a_collision_in_the_fluid_conserves_momentum() {
    let ratios = [3.0, 8.0];
    let pair = [
        free([1.0, 1.3, 1.5], ratios[0], [1.0, 0.2, 0.0]),
        free([2.2, 1.7, 1.6], ratios[1], [-0.5, 0.0, 0.1]),
    ];
    let momentum = |engine: &Engine| {
        [0, 1, 2].map(|axis| {
            let excess = |(it, ratio): (&SphereState, f64)| {
                FRAC_PI_6 * (ratio * it.motion.linear[axis] - it.inside.linear[axis])
            };
            let spheres: f64 = engine.spheres().iter().zip(ratios).map(excess).sum();
            36.0 * engine.totals().velocity[axis] + spheres
        })
    };
    let engine = run(still([4.0, 3.0, 3.0], Boundaries::Periodic, 0.005, &pair), 40);
    assert!(engine.spheres()[0].motion.linear[0] < 0.0, "it has bounced: {:?}", engine.spheres());
    let expected = [-1.0, 0.6, 0.8].map(|part| FRAC_PI_6 * part);
    assert!(largest_difference(&momentum(&engine), &expected) < 1e-13, "{:?}", momentum(&engine));
}

#[test]
fn a_sphere_comes_to_rest_on_a_floor_and_a_light_one_under_a_ceiling() {
    for (density_ratio, start, end) in [(2.5, 0.7, 0.5), (LEAST_DENSITY_RATIO, 1.3, 1.5)] {
        let mobility = Mobility::Free { density_ratio, gravity: [0.0, -2.0, 0.0] };
        let sphere = Sphere { mobility, ..free([1.0, start, 1.0], 1.0, [0.0; 3]) };
        let rest = run(still([2.0; 3], WALLS, 0.05, &[sphere]), 1100).spheres()[0];
        assert!(
            (rest.position[1] - end).abs() < 0.01 && rest.motion.linear[1].abs() < 1e-4,
            "{rest:?}"
        );
    }
}

/// Spheres of several sizes and densities, one of them fixed, that a flow carries across the planes.
fn crowd(boundaries: Boundaries) -> Setup {
    let sphere = |at: usize| Sphere {
        diameter: [1.0, 0.7, 0.8][at % 3],
        position: [0.0; 3],
        mobility: match at {
            0 => Mobility::Fixed,
            _ => Mobility::Free {
                density_ratio: [0.5, 1.0, 6.0, 9.0][at % 4],
                gravity: [0.0, -2.0, 0.0],
            },
        },
        motion: None,
    };
    let mut setup = still([3.0; 3], boundaries, 0.02, &(0..20).map(sphere).collect::<Vec<_>>());
    setup.spheres.as_mut().unwrap().placement_seed = Some(7);
    Setup { drive: Drive::BulkVelocity(0.5), ..setup }
}

#[test]
fn a_crowd_is_the_same_on_any_threads_and_ranks_and_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    for boundaries in [Boundaries::Periodic, WALLS] {
        let whole = numbers(&run(crowd(boundaries), 50));
        assert_eq!(numbers(&run_on(crowd(boundaries), 50, Resources::threads(3))), whole);
        for count in [2, 9] {
            let found = on_ranks(count, |ranks| numbers(&run_on(crowd(boundaries), 50, ranks)));
            let apart = largest_difference(&found[0], &whole);
            assert!(apart < 1e-7 && found.iter().all(|it| *it == found[0]), "{count}: {apart}");
        }

        // Without a list of its own, a set-up takes the checkpoint's.
        let resume = |resources| {
            let unlisted = Setup { spheres: Some(spheres(&[])), ..crowd(boundaries) };
            let mut engine =
                Engine::load(unlisted, resources, &Checkpoint::open(&path).unwrap()).unwrap();
            (engine.steps()..50).for_each(|_| engine.step().unwrap());
            numbers(&engine)
        };
        run(crowd(boundaries), 35).save(&path, "", &Records::new()).unwrap();
        assert_eq!(resume(Resources::threads(1)), whole);
        on_ranks(3, |ranks| {
            run_on(crowd(boundaries), 35, ranks).save(&path, "", &Records::new()).unwrap()
        });
        assert!(largest_difference(&on_ranks(2, resume)[0], &whole) < 1e-7);
    }
}

#[test]
fn random_spheres_do_not_overlap_and_have_the_structure_of_a_hard_sphere_fluid() {
    let (count, side) = (1400, 12.0);
    let list = vec![free([0.0; 3], 1.0, [0.0; 3]); count];
    let mut setup = still([side; 3], Boundaries::Periodic, 1.0, &list);
    setup.shape.cells = [48; 3];
    setup.spheres.as_mut().unwrap().placement_seed = Some(1);
    let engine = run(setup, 0);
    let placed = &engine.setup().spheres.as_ref().unwrap().list;
    let distance = |one: &Sphere, other: &Sphere| {
        let apart = [0, 1, 2].map(|axis| (one.position[axis] - other.position[axis]).abs());
        apart.iter().map(|apart| apart.min(side - apart).powi(2)).sum::<f64>().sqrt()
    };
    let all =
        (0..count).flat_map(|at| placed[..at].iter().map(move |it| distance(it, &placed[at])));
    let near: Vec<_> = all.filter(|&distance| distance < 1.02).collect();
    assert!(near.iter().all(|&distance| distance >= 1.0));
    // Carnahan and Starling's pair distribution at contact, which falls by 4% to the shell's middle.
    let fraction = count as f64 * FRAC_PI_6 / side.powi(3);
    let contact = (1.0 - 0.5 * fraction) / (1.0 - fraction).powi(3);
    let expected = 0.96 * contact * 4.0 * count as f64 * fraction * (1.02f64.powi(3) - 1.0);
    assert!((near.len() as f64 / expected - 1.0).abs() < 0.15, "{} for {expected}", near.len());
}

#[test]
fn spheres_that_cannot_be_are_refused() {
    let at = |x: f64, y: f64| free([x, y, 1.0], 2.0, [0.0; 3]);
    let mut full = still([3.0; 3], WALLS, 1.0, &[at(0.0, 0.0); 29]);
    full.spheres.as_mut().unwrap().placement_seed = Some(1);
    for (setup, cause) in [
        (still([3.0; 3], WALLS, 1.0, &[at(0.2, 1.0), at(2.5, 1.0)]), "spheres 1 and 2 overlap"),
        (
            still([3.0; 3], WALLS, 1.0, &[at(0.2, 1.0), at(2.0, 2.6)]),
            "sphere 2 reaches into a wall",
        ),
        (still([3.0; 3], CHANNEL, 1.0, &[at(1.0, 1.0)]), "even grid"),
        (still([3.0, 3.0, 2.0], WALLS, 1.0, &[at(0.5, 1.0), at(2.0, 1.0)]), "two diameters"),
        (full, "no room"),
    ] {
        let error = Engine::new(setup, Resources::threads(1)).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
