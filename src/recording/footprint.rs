//! How large a run's records can grow, known before they have.

use super::{averages, probes};
use crate::dns::{Mobility, Records, Setup};

/// The most rows and the most numbers in a row, of the series that every run keeps, of those of a
/// sphere, and of those of each species of point particles.
const OF_THE_FLOW: [u64; 2] = [4096, 16];
const OF_A_SPHERE: [u64; 2] = [16384, 24];
const OF_A_SPECIES: [u64; 2] = [2048, 48];
/// Beside its rows, a series holds its latest one, and an average its latest values.
const OTHER_ROWS: u64 = 2;
/// For the names, and the few numbers that a case first records later.
const SMALL_RECORDS: u64 = 16 << 10;

/// A bound on the bytes of the records after this many steps. `records` are those of any step.
pub fn most_bytes(setup: &Setup, records: &Records, steps: u64) -> u64 {
    let series = |[rows, width]: [u64; 2]| (rows.min(steps.saturating_add(2)) + OTHER_ROWS) * width;
    let species = setup.points.iter().flat_map(|points| &points.species);
    let of_species = species.map(|species| match species.mobility {
        Mobility::Fixed => series(OF_A_SPECIES) + series(probes::shape(species.count)),
        _ => series(OF_A_SPECIES),
    });
    let of_sphere = setup.spheres.as_ref().map_or(0, |_| series(OF_A_SPHERE));
    let of_averages: u64 = averages::shapes(records).map(series).sum();
    // The parts of a series have a dot in their names. Other records keep their length.
    let others = records.iter().filter(|(name, _)| !name.contains('.'));
    let others: u64 = others.map(|(_, values)| values.len() as u64).sum();
    SMALL_RECORDS
        + 8 * (series(OF_THE_FLOW) + of_sphere + of_species.sum::<u64>() + of_averages + others)
}
