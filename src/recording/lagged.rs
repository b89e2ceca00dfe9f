//! Covariances between two times on the paths of point particles.
//!
//! Time is counted in ticks. At every eighth tick the particles' values are kept as an origin, and
//! at every tick the present values are set against the last eight origins.

use std::array::from_fn;

use bytemuck::{cast_slice, cast_slice_mut};

use super::averages::{Averages, Window};
use super::direction::{CovarianceSums, UnitVector};
use crate::dns::{Engine, Point, Records};

const ORIGINS: usize = 8;
const TICKS_PER_ORIGIN: usize = 8;
pub const LAGS: usize = ORIGINS * TICKS_PER_ORIGIN;
/// Only so many particles of a species are followed, since every rank holds all their origins.
pub const MOST_FOLLOWED: usize = 2000;

/// The record of each covariance's last tick and of its origins' ticks, counted from 1.
const TICKS: &str = "lag_ticks";
/// The record of each origin's values.
const VALUES: &str = "lag_origins";
/// The record of each covariance's [`LagSums`].
const SUMS: &str = "lag_sums";
const NOTES: Averages = Averages::new("lags");

/// For each lag, the number of origins and the sums of their covariances along and across.
type LagSums = [[f64; 3]; LAGS];

/// What is correlated.
#[derive(Clone, Copy)]
pub enum LaggedPair {
    /// The fluid's velocity at the particle, then and now.
    SeenVelocities,
    /// The displacement since then and the velocity now. Their covariance is half the rate at
    /// which the displacement's variance grows (Taylor 1921).
    DisplacementAndVelocity,
}

impl LaggedPair {
    fn origin(self, point: &Point) -> [f64; 3] {
        match self {
            Self::SeenVelocities => point.fluid,
            Self::DisplacementAndVelocity => point.position,
        }
    }

    fn vectors(self, origin: [f64; 3], point: &Point) -> [[f64; 3]; 2] {
        match self {
            Self::SeenVelocities => [origin, point.fluid],
            Self::DisplacementAndVelocity => {
                [from_fn(|axis| point.position[axis] - origin[axis]), point.velocity]
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct LaggedCovariance {
    pub species: usize,
    pub pair: LaggedPair,
    /// The time from one tick to the next.
    pub tick: f64,
}

/// All the covariances of a run.
pub struct Lagged {
    pub covariances: Vec<LaggedCovariance>,
    pub direction: UnitVector,
    /// The first so many particles of each species.
    pub followed: usize,
}

impl Lagged {
    /// Call it after every step.
    pub fn follow(&self, engine: &Engine, records: &mut Records) {
        let count = self.covariances.len();
        let lengths = [1 + ORIGINS, ORIGINS * self.followed * 3, LAGS * 3];
        let [mut ticks, mut values, mut sums] = from_fn(|part| {
            let name = [TICKS, VALUES, SUMS][part];
            records.remove(name).unwrap_or_else(|| vec![0.0; count * lengths[part]])
        });
        let each = (ticks.as_chunks_mut::<{ 1 + ORIGINS }>().0.iter_mut())
            .zip(values.as_chunks_mut().0.chunks_mut(ORIGINS * self.followed))
            .zip(sums.as_chunks_mut().0.as_chunks_mut().0);
        for (covariance, (([last, origins @ ..], values), sums)) in
            self.covariances.iter().zip(each)
        {
            let tick = (engine.time() / covariance.tick).floor() + 1.0;
            if engine.points().is_some() && tick > *last {
                *last = tick;
                self.take_tick(engine, covariance, tick, (origins, values), sums);
            }
        }
        records
            .extend([TICKS, VALUES, SUMS].map(String::from).into_iter().zip([ticks, values, sums]));
    }

    fn take_tick(
        &self,
        engine: &Engine,
        &LaggedCovariance { species, pair, .. }: &LaggedCovariance,
        tick: f64,
        (origins, values): (&mut [f64; ORIGINS], &mut [[f64; 3]]),
        sums: &mut LagSums,
    ) {
        let is_followed = |it: &&Point| it.species() == species && it.index() < self.followed;
        let points: Vec<_> = engine.points().into_iter().flatten().filter(is_followed).collect();
        if origins.iter().all(|&origin| origin == 0.0 || tick - origin >= TICKS_PER_ORIGIN as f64) {
            let oldest = (0..ORIGINS).min_by_key(|&slot| origins[slot] as u64).unwrap_or(0);
            let kept = &mut values[oldest * self.followed..][..self.followed];
            kept.fill([0.0; 3]);
            points.iter().for_each(|point| kept[point.index()] = pair.origin(point));
            engine.ranks().sum(kept.as_flattened_mut());
            origins[oldest] = tick;
        }

        let mut found = [CovarianceSums::default(); ORIGINS];
        for (found, kept) in found.iter_mut().zip(values.chunks(self.followed)) {
            for point in &points {
                let [first, second] = pair.vectors(kept[point.index()], point);
                found.add(self.direction, first, second);
            }
        }
        engine.ranks().sum(cast_slice_mut(&mut found));
        for (found, origin) in found.iter().zip(*origins).filter(|(_, origin)| *origin > 0.0) {
            if let Some(sums) = sums.get_mut((tick - origin) as usize) {
                let [along, across] = found.covariances(self.direction);
                *sums = [sums[0] + 1.0, sums[1] + along, sums[2] + across];
            }
        }
    }

    pub fn sample(&self, engine: &Engine, records: &mut Records) {
        self.follow(engine, records);
        let sums = records[SUMS].clone();
        NOTES.offer(records, engine.time(), &[], &sums);
    }

    /// The lags that end from this time on.
    pub fn window(records: &Records, from: f64) -> Window<'_> {
        NOTES.window(records, from)
    }

    /// Along and across at each lag, from a window's means. A lag that it lacks is NaN.
    pub fn curve(means: &[f64], covariance: usize) -> [[f64; 2]; LAGS] {
        let sums: &[[f64; 3]] = &cast_slice(means)[covariance * LAGS..];
        from_fn(|lag| [1, 2].map(|part| sums[lag][part] / sums[lag][0]))
    }
}
