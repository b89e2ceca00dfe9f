//! The history of the force and the torque.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_8;
use std::path::Path;

use crate::cases::dns::force_statistics::force_panels;
use crate::cases::dns::recording::Series;
use crate::dns::{Engine, Records};
use crate::io::Result;
use crate::io::case_file::load_columns;
use crate::io::report::{Plot, Run, Table};
use crate::statistics::History;

/// The time, and the integrals of the force and the torque since the sphere entered. To thin these
/// is to average the loads of neighbouring steps, so no impulse is lost.
const IMPULSES: Series = Series { name: "impulses", most_rows: 16384 };
const COLUMNS: [&str; 8] = [
    "time",
    "drag_coefficient",
    "force_x",
    "force_y",
    "force_z",
    "torque_x",
    "torque_y",
    "torque_z",
];
/// The plot leaves out this share of the record, for the blow of the start would dwarf the rest.
const UNSHOWN_START: f64 = 0.03;
const MOST_SHOWN: usize = 4000;

pub const FORCES: Plot =
    Plot { name: "forces", title: "Force on the sphere", panels: &force_panels("shown") };

pub fn follow(engine: &Engine, dt: f64, records: &mut Records) {
    let Some(sphere) = engine.sphere() else { return };
    if IMPULSES.latest(records).is_empty() {
        IMPULSES.offer(records, vec![engine.time() - dt, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    }
    let mut row = IMPULSES.latest(records).to_vec();
    row[0] = engine.time();
    let loads = sphere.load.linear.into_iter().chain(sphere.load.angular);
    row[1..].iter_mut().zip(loads).for_each(|(impulse, load)| *impulse += dt * load);
    IMPULSES.offer(records, row);
}

/// A table with the time and any other column of `forces.csv`.
pub fn read_reference(path: &Path) -> Result<Table> {
    load_columns(path, &COLUMNS.map(|name| (name, &[][..])), 0)
}

/// The notes of the impulses. There are none until the sphere has entered.
pub struct Loads<'a>(Vec<&'a [f64]>);

impl<'a> Loads<'a> {
    pub fn of(records: &'a Records) -> Self {
        Self(IMPULSES.rows(records).into_iter().filter(|row| !row.is_empty()).collect())
    }

    /// From the first note at or after this time, or else the last but one.
    pub fn since(&self, time: f64) -> Self {
        let first = self.0.partition_point(|note| note[0] < time);
        Self(self.0[first.min(self.0.len().saturating_sub(2))..].into())
    }

    /// The first time and the last.
    pub fn span(&self) -> [f64; 2] {
        [self.0.first(), self.0.last()].map(|note| note.map_or(f64::NAN, |note| note[0]))
    }

    /// The mean time between notes.
    pub fn spacing(&self) -> f64 {
        let [from, to] = self.span();
        (to - from) / (self.0.len() as f64 - 1.0)
    }

    /// NaN without a step.
    pub fn mean_force(&self) -> [f64; 3] {
        let ends = self.0.first().zip(self.0.last());
        ends.map_or([f64::NAN; 3], |(first, last)| from_fn(|axis| rate(first, last, 1 + axis)))
    }

    /// The earlier half and the later.
    pub fn halves(&self) -> [Self; 2] {
        let middle = self.0.len() / 2;
        [Self(self.0.iter().take(middle + 1).copied().collect()), Self(self.0[middle..].into())]
    }

    /// The rows of `forces.csv`: the means between two notes, at the time halfway.
    fn rows(&self) -> impl Iterator<Item = [f64; 8]> {
        self.0.windows(2).map(|pair| {
            from_fn(|column| match column {
                0 => 0.5 * (pair[0][0] + pair[1][0]),
                1 => rate(pair[0], pair[1], 1) / FRAC_PI_8,
                _ => rate(pair[0], pair[1], column - 1),
            })
        })
    }

    pub fn forces(&self) -> History {
        History::new(self.rows().map(|row| (row[0], [row[2], row[3], row[4]]))).unwrap_or_default()
    }

    /// Adds `forces.csv`, and the curves of its plot.
    pub fn put(&self, run: &mut Run) {
        run.tables.push(("forces", Table::from_rows(COLUMNS, &self.rows().collect::<Vec<_>>())));
        let [from, to] = self.span();
        let later = self.since(from + UNSHOWN_START * (to - from));
        let shown: Vec<_> = later.rows().step_by(1 + later.0.len() / MOST_SHOWN).collect();
        run.draw("DNS", "shown", Table::from_rows(COLUMNS, &shown));
    }
}

fn rate(first: &[f64], last: &[f64], column: usize) -> f64 {
    (last[column] - first[column]) / (last[0] - first[0])
}
