//! Placing spheres at random, without overlap.
//!
//! They are thrown into the box and pushed apart. Monte Carlo moves then give them the structure
//! of hard spheres in equilibrium, which correlations for random arrays assume.

use std::f64::consts::PI;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::pairs::{Arrangement, Partner};
use super::rigid::plus;
use crate::dns::domain::{Grid, X, Y, Z};

/// Overlapping spheres are pushed to this gap, in the smallest radius.
const CLEARANCE: f64 = 0.02;
/// The volume fraction at which random spheres jam.
const JAMMED: f64 = 0.64;
const MOST_PUSHES: usize = 2000;
/// The moves of all spheres together, and the bounds on those of each.
const MOVES: usize = 1_000_000;
const SWEEPS: [usize; 2] = [100, 1000];

/// Their centres, or none if the box is too full.
pub fn random_centres(grid: &Grid, radii: &[f64], seed: u64) -> Option<Vec<[f64; 3]>> {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut uniform = || (generator.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
    let centres = radii.iter().map(|_| grid.size.map(|side| side * uniform())).collect();
    let mut spheres = Arrangement { grid, radii, centres };
    let unit = radii.iter().copied().fold(f64::INFINITY, f64::min);
    (0..MOST_PUSHES).find(|_| !push_apart(&mut spheres, CLEARANCE * unit))?;
    let volume: f64 = radii.iter().map(|radius| 4.0 / 3.0 * PI * radius.powi(3)).sum();
    // About the mean gap between neighbours.
    let room = (JAMMED * grid.size.iter().product::<f64>() / volume).cbrt() - 1.0;
    for _ in 0..(MOVES / radii.len().max(1)).clamp(SWEEPS[0], SWEEPS[1]) {
        sweep(&mut spheres, 2.0 * unit * room.min(1.0), &mut uniform);
    }
    Some(spheres.centres.iter().map(|&at| [X, Y, Z].map(|axis| grid.wrapped(at, axis))).collect())
}

/// Whether any overlapped.
fn push_apart(spheres: &mut Arrangement, clearance: f64) -> bool {
    let pairs = spheres.pairs(0.0);
    for &(sphere, partner) in &pairs {
        let (gap, normal) = spheres.gap((sphere, partner));
        let mut push = (clearance - gap).max(0.0);
        if let Partner::Sphere(other) = partner {
            push *= 0.5;
            spheres.centres[other] = plus(spheres.centres[other], push, normal);
        }
        spheres.centres[sphere] = plus(spheres.centres[sphere], -push, normal);
    }
    !pairs.is_empty()
}

/// Offers each sphere one move, of at most `longest` along each axis.
fn sweep(spheres: &mut Arrangement, longest: f64, uniform: &mut impl FnMut() -> f64) {
    let mut partners = vec![Vec::new(); spheres.centres.len()];
    for (sphere, partner) in spheres.pairs(2.0 * 3f64.sqrt() * longest) {
        partners[sphere].push(partner);
        if let Partner::Sphere(other) = partner {
            partners[other].push(Partner::Sphere(sphere));
        }
    }
    for (sphere, partners) in partners.iter().enumerate() {
        let moved = spheres.centres[sphere].map(|at| at + longest * (2.0 * uniform() - 1.0));
        if partners.iter().all(|&it| spheres.towards(moved, it).0 >= spheres.radii[sphere]) {
            spheres.centres[sphere] = moved;
        }
    }
}
