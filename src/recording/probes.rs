//! The histories of the force on the fixed probes.

use super::averages::Averages;
use super::control_variate::{ForceMoments, controlled, point_force};
use super::sampler::Recorded;
use super::series::Series;
use crate::dns::{Engine, Records};
use crate::statistics::{History, Interval};

/// Their place among the species.
const PROBES: usize = 0;
/// The time, and each probe's force at that instant.
const RECORD: Series = Series { name: "probes", most_rows: 4096 };
/// Over the probes, the mean drag and the mean of u.
const MEANS: Averages = Averages::new("probe_means");
pub const COLUMNS: [&str; 4] = ["time", "force_x", "force_y", "force_z"];

/// The most rows of the record of this many probes, and the numbers in each.
pub fn shape(probes: usize) -> [u64; 2] {
    [RECORD.most_rows, 1 + 3 * probes].map(|count| count as u64)
}

pub fn follow(engine: &Engine, reynolds: f64, records: &mut Records) {
    let probes = engine.first_points(|species| if species == PROBES { usize::MAX } else { 0 });
    if probes.is_empty() {
        return;
    }
    let forces: Vec<_> = probes.iter().map(|probe| point_force(probe.fluid, reynolds)).collect();
    RECORD.offer(records, [&[engine.time()], forces.as_flattened()].concat());
    let sums =
        [forces.iter().map(|force| force[0]).sum(), probes.iter().map(|it| it.fluid[0]).sum()];
    MEANS.offer(records, engine.time(), &sums.map(|sum: f64| sum / probes.len() as f64), &[]);
}

/// The mean drag, with the probes' velocity as a control: its true mean is the stream's.
pub fn moments(recorded: &Recorded) -> ForceMoments {
    let drag = controlled(&MEANS, recorded, |means| [means[0], means[1] - 1.0]);
    ForceMoments { drag, drag_rms: Interval::UNKNOWN, lateral_rms: Interval::UNKNOWN }
}

/// One for each probe, over the averaging window.
pub fn forces(recorded: &Recorded) -> Vec<History> {
    let rows = RECORD.rows(recorded.records).into_iter().filter_map(<[f64]>::split_first);
    let averaged = rows.filter(|(time, _)| **time >= recorded.average_from);
    let rows: Vec<(f64, &[[f64; 3]])> =
        averaged.map(|(time, rest)| (*time, rest.as_chunks().0)).collect();
    let of = |probe: usize| History::new(rows.iter().map(|(time, forces)| (*time, forces[probe])));
    let count = rows.first().map_or(0, |row| row.1.len());
    (0..count).map(|probe| of(probe).unwrap_or_default()).collect()
}

/// The first probe's record, with the [`COLUMNS`].
pub fn first_record(records: &Records) -> Vec<[f64; 4]> {
    RECORD.rows(records).into_iter().filter_map(|row| row.first_chunk().copied()).collect()
}
