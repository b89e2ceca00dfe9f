//! The path of a free sphere.

use super::series::Series;
use crate::dns::{Engine, Records, SphereState};
use crate::statistics::History;

const PATH: Series = Series { name: "trajectory", most_rows: 8192 };
pub const COLUMNS: [&str; 10] =
    ["time", "x", "y", "z", "u", "v", "w", "angular_x", "angular_y", "angular_z"];

pub fn follow(engine: &Engine, records: &mut Records) {
    if let Some(SphereState { position, motion, .. }) = engine.sphere() {
        let row = [&[engine.time()][..], &position, &motion.linear, &motion.angular];
        PATH.offer(records, row.concat());
    }
}

/// With the [`COLUMNS`], from this time on.
pub fn rows(records: &Records, from: f64) -> Vec<[f64; 10]> {
    let rows = PATH.rows(records).into_iter().filter_map(|row| <[f64; 10]>::try_from(row).ok());
    rows.filter(|row| row[0] >= from).collect()
}

pub fn velocities(records: &Records, from: f64) -> History {
    let samples = rows(records, from).into_iter().map(|row| (row[0], [row[4], row[5], row[6]]));
    History::new(samples).unwrap_or_default()
}
