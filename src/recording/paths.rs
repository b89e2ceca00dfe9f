//! The paths of the first few point particles of each species.

use super::series::Series;
use crate::dns::{Engine, Records};
use crate::tracker::{TRACED_PARTICLES, TrajectoryPoint};

/// The time, then each particle's species, index, position and velocity.
const SERIES: Series = Series { name: "paths", most_rows: 2048 };

pub struct Paths;

impl Paths {
    pub fn offer(engine: &Engine, records: &mut Records) {
        if engine.points().is_none() {
            return;
        }
        let mut row = vec![engine.time()];
        for point in engine.first_points(|_| TRACED_PARTICLES as usize) {
            row.extend([point.species() as f64, point.index() as f64]);
            row.extend(point.position.into_iter().chain(point.velocity));
        }
        SERIES.offer(records, row);
    }

    /// Those of one species: particle by particle, each in the order of time.
    pub fn of_species(records: &Records, species: usize) -> Vec<TrajectoryPoint> {
        let mut path = Vec::new();
        for (&time, points) in SERIES.rows(records).into_iter().filter_map(<[f64]>::split_first) {
            let own = points.as_chunks().0.iter().filter(|point| point[0] == species as f64);
            path.extend(own.map(|&[_, index, x, y, z, u, v, w]| TrajectoryPoint {
                time,
                particle: index as u64,
                position: [x, y, z],
                velocity: [u, v, w],
            }));
        }
        path.sort_by_key(|point| point.particle);
        path
    }
}
