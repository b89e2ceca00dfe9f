//! A table of spheres.

use std::path::Path;

use crate::dns::{Mobility, Rigid, Sphere};
use crate::io::case_file::load_columns;
use crate::io::{Error, Result};

/// A run's `spheres.csv` starts with the same, so it can start another run.
pub const SPHERE_COLUMNS: [&str; 12] = [
    "x",
    "y",
    "z",
    "diameter",
    "density_ratio",
    "fixed",
    "u",
    "v",
    "w",
    "angular_x",
    "angular_y",
    "angular_z",
];

/// `density_ratio` is that of a table which has none.
pub fn load_spheres(path: &Path, gravity: [f64; 3], density_ratio: f64) -> Result<Vec<Sphere>> {
    let table = load_columns(path, &SPHERE_COLUMNS.map(|name| (name, &[][..])), 4)?;
    let columns = SPHERE_COLUMNS.map(|name| table.column(name));
    let [Some(x), Some(_), Some(_), ..] = columns else {
        return Err(Error::in_file(path, "it needs the columns x, y and z"));
    };
    let has_motion = columns[6..].iter().any(Option::is_some);
    let defaults = |column: usize| [0.0, 0.0, 0.0, 1.0, density_ratio].get(column).copied();
    let sphere = |row: usize| {
        let cells: [f64; 12] = std::array::from_fn(|column| {
            columns[column].map_or(defaults(column).unwrap_or(0.0), |values| values[row])
        });
        let refuse = |cause: &str| Err(Error::in_file(path, format!("sphere {} {cause}", row + 1)));
        if let Some(column) = cells.iter().position(|cell| !(0.0..=1e12).contains(&cell.abs())) {
            return refuse(&format!("has no usable {}", SPHERE_COLUMNS[column]));
        }
        let [x, y, z, diameter, density_ratio, fixed, u, v, w, angular @ ..] = cells;
        let mobility = match fixed {
            0.0 => Mobility::Free { density_ratio, gravity },
            1.0 => Mobility::Fixed,
            _ => return refuse("must have 0 or 1 under fixed"),
        };
        let motion = has_motion.then_some(Rigid { linear: [u, v, w], angular });
        Ok(Sphere { diameter, position: [x, y, z], mobility, motion })
    };
    if x.is_empty() {
        return Err(Error::in_file(path, "it has no sphere"));
    }
    (0..x.len()).map(sphere).collect()
}
