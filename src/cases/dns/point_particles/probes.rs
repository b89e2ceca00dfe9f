//! The histories of the force on the fixed probes.

use crate::cases::dns::force_statistics::{ForceMoments, controlled, force_panels, point_force};
use crate::cases::dns::kind::Past;
use crate::cases::dns::recording::{Averages, Series};
use crate::dns::{Engine, Records};
use crate::io::report::{Plot, Table};
use crate::statistics::{History, Interval};

/// Their place among the species.
const PROBES: usize = 0;
/// The time, and each probe's force at that instant.
const RECORD: Series = Series { name: "probes", most_rows: 4096 };
/// Over the probes, the mean drag and the mean of u.
const MEANS: Averages = Averages::new("probe_means");
pub const COLUMNS: [&str; 4] = ["time", "force_x", "force_y", "force_z"];

pub const FORCES: Plot =
    Plot { name: "forces", title: "Force on one probe", panels: &force_panels("forces") };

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
pub fn moments(past: &Past) -> ForceMoments {
    let drag = controlled(&MEANS, past, |means| [means[0], means[1] - 1.0]);
    ForceMoments { drag, drag_rms: Interval::UNKNOWN, lateral_rms: Interval::UNKNOWN }
}

/// One for each probe, over the averaging window.
pub fn forces(past: &Past) -> Vec<History> {
    let rows = RECORD.rows(past.records).into_iter().filter_map(<[f64]>::split_first);
    let averaged = rows.filter(|(time, _)| **time >= past.average_from);
    let rows: Vec<(f64, &[[f64; 3]])> =
        averaged.map(|(time, rest)| (*time, rest.as_chunks().0)).collect();
    let of = |probe: usize| History::new(rows.iter().map(|(time, forces)| (*time, forces[probe])));
    let count = rows.first().map_or(0, |row| row.1.len());
    (0..count).map(|probe| of(probe).unwrap_or_default()).collect()
}

/// The first probe's.
pub fn table(records: &Records) -> Table {
    let rows = RECORD.rows(records).into_iter().filter_map(|row| row.first_chunk().copied());
    Table::from_rows(COLUMNS, &rows.collect::<Vec<_>>())
}
