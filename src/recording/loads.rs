//! The history of the force and the torque, as a mean over the spheres.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_8;

use super::series::Series;
use crate::dns::{Engine, Records};
use crate::statistics::History;

/// The time, and the integrals of the force and the torque since the sphere entered. To thin these
/// is to average the loads of neighbouring steps, so no impulse is lost.
const IMPULSES: Series = Series { name: "impulses", most_rows: 16384 };

/// A result that settles is averaged from this share of the run on.
pub const SETTLED_SHARE: f64 = 0.8;

/// The notes of the impulses. There are none until the sphere has entered.
pub struct Loads(Vec<[f64; 7]>);

impl Loads {
    pub fn follow(engine: &Engine, dt: f64, records: &mut Records) {
        let spheres = engine.spheres();
        if spheres.is_empty() {
            return;
        }
        if IMPULSES.latest(records).is_empty() {
            IMPULSES.offer(records, vec![engine.time() - dt, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
        }
        let mut row = IMPULSES.latest(records).to_vec();
        row[0] = engine.time();
        let share = dt / spheres.len() as f64;
        for sphere in spheres {
            let loads = sphere.load.linear.into_iter().chain(sphere.load.angular);
            row[1..].iter_mut().zip(loads).for_each(|(impulse, load)| *impulse += share * load);
        }
        IMPULSES.offer(records, row);
    }

    pub fn of(records: &Records) -> Self {
        Self(IMPULSES.rows(records).into_iter().filter_map(|row| row.try_into().ok()).collect())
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

    /// The time halfway between two notes, and the means between them: the drag coefficient, the
    /// force and the torque.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = [f64; 8]> {
        self.0.windows(2).map(|pair| {
            from_fn(|column| match column {
                0 => 0.5 * (pair[0][0] + pair[1][0]),
                1 => rate(&pair[0], &pair[1], 1) / FRAC_PI_8,
                _ => rate(&pair[0], &pair[1], column - 1),
            })
        })
    }

    pub fn forces(&self) -> History {
        History::new(self.rows().map(|row| (row[0], [row[2], row[3], row[4]]))).unwrap_or_default()
    }
}

fn rate(first: &[f64], last: &[f64], column: usize) -> f64 {
    (last[column] - first[column]) / (last[0] - first[0])
}
