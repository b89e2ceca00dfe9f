//! Point particles in the channel: their keys and their samples, in the nominal wall units.

use crate::cases::cloud::read_bins;
use crate::cases::dns::fields::frame_velocity;
use crate::cases::dns::recording::{Averages, Paths, Series};
use crate::dns::{
    Engine, Grid, Levels, MOST_POINTS, Mobility, Point, PointSettings, Records, Species,
};
use crate::io::case_file::{Count, Keys, Number, Several, Vector};
use crate::physics::response::diameter_at;
use crate::statistics::interpolate;
use crate::tracker::sampling::{Bins, sums};

/// The start has turned into a channel's own turbulence by then, in half heights over `u_τ`.
const RELEASE_TIME: f64 = 8.0;
/// Each has its own sums, which are noted many times.
const MOST_SPECIES: usize = 16;

/// The [`sums`] of each species, one after another.
pub const SUMS: Averages = Averages::new("particles");
/// The time, then for each species its count, those in the core, and the sums of the displacement
/// and its square along x and along z.
pub const CENSUS: Series = Series { name: "census", most_rows: 1024 };
pub type Census = [f64; 6];

/// One size of particle.
pub struct Size {
    pub stokes: f64,
    pub bins: Bins,
    species: Species,
}

pub struct Particles {
    pub sizes: Vec<Size>,
    pub release_time: f64,
    pub reynolds: f64,
}

impl Particles {
    /// None without `particles.stokes`.
    pub fn read(keys: &mut Keys, reynolds: f64) -> Option<Self> {
        let Some(stokes) = keys.optional("particles.stokes", Several(Number(1e-6, 1e9))) else {
            let others = ["count", "density_ratio", "release_time", "bins"]
                .map(|key| format!("particles.{key}"));
            let others: Vec<_> =
                others.iter().map(String::as_str).chain(["flow.gravity"]).collect();
            keys.exclude(&others, "without particles.stokes");
            return None;
        };
        if stokes.len() > MOST_SPECIES {
            keys.refuse("particles.stokes", format!("takes {MOST_SPECIES} values at most"));
        }
        keys.refuse_repeats("particles.stokes", &stokes);
        let count = keys.or("particles.count", Count(1, MOST_POINTS as u64), 30_000) as usize;
        let density_ratio = keys.or("particles.density_ratio", Number(1e-6, 1e12), 2650.0);
        let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
        let release_time = keys.or("particles.release_time", Number(0.0, 1e12), RELEASE_TIME);
        let (per_half, mobility) = (read_bins(keys), Mobility::Free { density_ratio, gravity });
        let size = |stokes: f64| {
            let diameter = diameter_at(density_ratio, stokes);
            let bins = Bins::new(reynolds, 0.5 * diameter, per_half, gravity[1] == 0.0);
            Size {
                stokes,
                bins,
                species: Species { count, diameter: diameter / reynolds, mobility },
            }
        };
        Some(Self { sizes: stokes.into_iter().map(size).collect(), release_time, reynolds })
    }

    pub fn points(&self) -> PointSettings {
        let species = self.sizes.iter().map(|size| size.species).collect();
        PointSettings { species, release_time: self.release_time }
    }

    /// How many sums each species has.
    pub fn width(&self) -> usize {
        sums::count(&self.sizes[0].bins)
    }

    pub fn sample(&self, engine: &Engine, levels: &Levels, records: &mut Records) {
        let (grid, width) = (engine.grid(), self.width());
        let (mut sums, profile) = (vec![0.0; self.sizes.len() * width], mean_profile(grid, levels));
        let mut census = vec![Census::default(); self.sizes.len()];
        for point in engine.points().unwrap_or_default() {
            let (species, [u, v, w]) = (point.species(), point.velocity);
            let Size { bins, species: settings, .. } = &self.sizes[species];
            let (y, mean) =
                (point.position[1] * self.reynolds, interpolate(&profile, point.position[1]));
            let velocity = [u - frame_velocity(grid)[0], v, w];
            sums::add(&mut sums[species * width..], bins, sums::EARLY, y, velocity, mean);
            let [x, z] = displacement(grid, settings, point);
            let terms = [1.0, f64::from(bins.is_core(y)), x, x * x, z, z * z];
            census[species].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        }
        engine.ranks().sum(&mut sums);
        SUMS.offer(records, engine.time(), &sums, &[]);
        if engine.points().is_some() {
            engine.ranks().sum(census.as_flattened_mut());
            CENSUS.offer(records, [&[engine.time()], census.as_flattened()].concat());
        }
        Paths::offer(engine, records);
    }
}

/// Pairs of y and the mean of u past the walls, from one wall to the other.
fn mean_profile(grid: &Grid, levels: &Levels) -> Vec<[f64; 2]> {
    let point = |(plane, centre): (usize, &crate::dns::Centre)| {
        [grid.position(None, [0, plane, 0])[1], centre.u - frame_velocity(grid)[0]]
    };
    let inner = levels.centres.iter().enumerate().map(point);
    [[0.0; 2]].into_iter().chain(inner).chain([[grid.size[1], 0.0]]).collect()
}

/// Along x and z since the release, in the grid's frame, which changes no variance.
fn displacement(grid: &Grid, species: &Species, point: &Point) -> [f64; 2] {
    let start = species.start(grid, point.index());
    [0, 2].map(|axis| point.position[axis] - start[axis])
}
