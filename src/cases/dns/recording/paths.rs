//! The paths of the first few point particles of each species.

use super::series::Series;
use crate::dns::{Engine, Records};
use crate::io::report::Table;
use crate::tracker::{TRAJECTORIES, TRAJECTORY_COLUMNS};

/// The time, then each particle's species, index, position and velocity.
const SERIES: Series = Series { name: "paths", most_rows: 2048 };

pub struct Paths;

impl Paths {
    pub fn offer(engine: &Engine, records: &mut Records) {
        if engine.points().is_none() {
            return;
        }
        let mut row = vec![engine.time()];
        for point in engine.first_points(|_| TRAJECTORIES as usize) {
            row.extend([point.species() as f64, point.index() as f64]);
            row.extend(point.position.into_iter().chain(point.velocity));
        }
        SERIES.offer(records, row);
    }

    /// One species' `trajectories.csv`. `convert` gives a row the table's frame and units.
    pub fn table(
        records: &Records,
        species: usize,
        convert: impl Fn([f64; 8]) -> [f64; 8],
    ) -> Table {
        let mut rows = Vec::new();
        for (&time, points) in SERIES.rows(records).into_iter().filter_map(<[f64]>::split_first) {
            let own = points.as_chunks().0.iter().filter(|point| point[0] == species as f64);
            rows.extend(
                own.map(|&[_, index, x, y, z, u, v, w]| convert([time, index, x, y, z, u, v, w])),
            );
        }
        rows.sort_by(|first, second| first[1].total_cmp(&second[1]));
        Table::from_rows(TRAJECTORY_COLUMNS, &rows)
    }
}
