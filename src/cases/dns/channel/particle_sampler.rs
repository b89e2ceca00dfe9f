//! Sampling the point particles in the channel, in the nominal wall units.

use super::particles::{ChannelParticles, SizeClass};
use crate::dns::{Engine, Grid, Levels, Point, Records, Species};
use crate::recording::{Averages, Paths, Recorded, Series, frame_velocity};
use crate::statistics::interpolate;
use crate::tracker::sampling::{ChannelSnapshot, ChannelStatistics, sums};
use crate::tracker::{Contact, TrajectoryPoint};

/// The [`sums`] of each species, one after another.
const SUMS: Averages = Averages::new("particles");
/// With absorbing walls: how many of each species are airborne, and then how fast they deposit.
const DEPOSITS: Averages = Averages::new("deposits");
/// The time, then for each species its count, those in the core, and the sums of the displacement
/// and its square along x and along z.
const CENSUS: Series = Series { name: "census", most_rows: 1024 };
type Census = [f64; 6];

pub enum ParticleResults {
    NotReleased { release_time: f64 },
    Released(Vec<SizeResults>),
}

/// Times count from the release, and velocities from that of the walls.
pub struct SizeResults {
    pub stokes: f64,
    pub contact: Contact,
    pub diameter: f64,
    pub time: f64,
    pub average_from: f64,
    pub history: Vec<ChannelSnapshot>,
    pub trajectories: Vec<TrajectoryPoint>,
    pub statistics: ChannelStatistics,
}

impl ChannelParticles {
    /// How many sums each species has.
    fn width(&self) -> usize {
        sums::count(&self.sizes[0].bins)
    }

    pub fn sample(&self, engine: &Engine, levels: &Levels, records: &mut Records) {
        let (grid, width) = (engine.grid(), self.width());
        let (mut sums, profile) = (vec![0.0; self.sizes.len() * width], mean_profile(grid, levels));
        let mut census = vec![Census::default(); self.sizes.len()];
        for point in engine.points().into_iter().flatten().filter(|it| !engine.has_deposited(it)) {
            let (species, [u, v, w]) = (point.species(), point.velocity);
            let SizeClass { bins, species: settings, .. } = &self.sizes[species];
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
        if self.contact == Contact::Absorb {
            self.sample_deposits(engine, &census, records);
        }
        Paths::offer(engine, records);
    }

    fn sample_deposits(&self, engine: &Engine, census: &[Census], records: &mut Records) {
        let released = engine.points().map_or(0, |_| self.sizes[0].species.count) as f64;
        let airborne: Vec<_> = census.iter().map(|census| census[0]).collect();
        let deposited: Vec<_> = airborne.iter().map(|airborne| released - airborne).collect();
        DEPOSITS.offer(records, engine.time(), &airborne, &deposited);
    }

    pub fn results(&self, recorded: &Recorded) -> ParticleResults {
        if recorded.engine.points().is_none() {
            return ParticleResults::NotReleased { release_time: self.release_time };
        }
        ParticleResults::Released(
            (0..self.sizes.len()).map(|size| self.size_results(recorded, size)).collect(),
        )
    }

    /// t+ since the release.
    fn age(&self, time: f64) -> f64 {
        (time - self.release_time) * self.reynolds
    }

    fn size_results(&self, recorded: &Recorded, species: usize) -> SizeResults {
        let SizeClass { stokes, bins, .. } = self.sizes[species];
        let from = recorded.average_from.max(self.release_time);
        let window = SUMS.window(recorded.records, from);
        let own = |(duration, means): (f64, Vec<f64>)| -> Vec<f64> {
            means[species * self.width()..][..self.width()]
                .iter()
                .map(|mean| mean * duration)
                .collect()
        };
        let mut blocks: Vec<_> = window.blocks().map(own).collect();
        if self.contact == Contact::Absorb {
            let deposits = DEPOSITS.window(recorded.records, from);
            for (block, (duration, means)) in blocks.iter_mut().zip(deposits.blocks()) {
                block[sums::DEPOSITION] = means[self.sizes.len() + species] * duration;
                block[sums::DEPOSITION + 1] = means[species] * duration * self.reynolds;
            }
        }
        let half = blocks.len() / 2;
        blocks[half..].iter_mut().for_each(|block| sums::move_to_late(block));

        let frame = frame_velocity(recorded.engine.grid())[0];
        let in_wall_units = |point: TrajectoryPoint| {
            let ([x, y, z], [u, v, w]) = (point.position, point.velocity);
            let position = [x - frame * point.time, y, z].map(|length| length * self.reynolds);
            TrajectoryPoint {
                time: self.age(point.time),
                position,
                velocity: [u - frame, v, w],
                ..point
            }
        };
        let paths = Paths::of_species(recorded.records, species);
        SizeResults {
            stokes,
            contact: self.contact,
            diameter: 2.0 * bins.radius,
            time: self.age(recorded.engine.time()),
            average_from: self.age(window.period.from),
            history: self.history(recorded, species),
            trajectories: paths.into_iter().map(in_wall_units).collect(),
            statistics: ChannelStatistics::new(&blocks, &bins),
        }
    }

    fn history(&self, recorded: &Recorded, species: usize) -> Vec<ChannelSnapshot> {
        let row = |(&time, census): (&f64, &[f64])| {
            let [count, in_core, x, xx, z, zz]: Census = census.as_chunks().0[species];
            let variance = |sum: f64, squares: f64| {
                (squares / count - (sum / count).powi(2)).max(0.0) * self.reynolds.powi(2)
            };
            let core = in_core / count / self.sizes[species].bins.core_share();
            ChannelSnapshot {
                time: self.age(time),
                airborne: count,
                core_concentration: core,
                x_variance: variance(x, xx),
                z_variance: variance(z, zz),
            }
        };
        CENSUS
            .rows(recorded.records)
            .into_iter()
            .filter_map(<[f64]>::split_first)
            .map(row)
            .collect()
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
