//! The tables and plots of the `channel` case, from the particles of a DNS.

use serde_json::{Value, json};

use super::particles::{CENSUS, Census, Particles, SUMS, Size};
use crate::cases::cloud::{profiles, trajectory_table};
use crate::cases::dns::fields::frame_velocity;
use crate::cases::dns::kind::Past;
use crate::cases::dns::recording::Paths;
use crate::io::report::{Condition, Report, Run, alone};
use crate::tracker::sampling::{ChannelSnapshot, ChannelStatistics, sums};
use crate::tracker::{Contact, TrajectoryPoint};

impl Particles {
    /// Adds each size's files under its tag, and its figures to the list `particles`.
    pub fn append(&self, past: &Past, report: &mut Report) {
        if past.engine.points().is_none() {
            return report.warnings.push(format!(
                "the particles have not entered: the flow spins up until time {}; raise time.end, \
                 or lower particles.release_time",
                self.release_time
            ));
        }
        let mut summaries = Vec::new();
        for (species, Size { stokes, .. }) in self.sizes.iter().enumerate() {
            let (label, tag) = (format!("St {stokes}"), format!("st{stokes}"));
            let condition = Condition { label, tag, work: 1.0, reference: None };
            let own = alone(&condition, "DNS", self.conclude(past, species), &profiles::PLOTS);
            summaries.push(Value::Object(report.take_in(own, &condition.label, &condition.tag)));
        }
        report.summary.insert("particles".into(), summaries.into());
    }

    /// t+ since the release.
    fn age(&self, time: f64) -> f64 {
        (time - self.release_time) * self.reynolds
    }

    fn conclude(&self, past: &Past, species: usize) -> Run {
        let (mut run, Size { stokes, bins, .. }) = (Run::default(), &self.sizes[species]);
        let window = SUMS.window(past.records, past.average_from.max(self.release_time));
        let own = |(duration, means): (f64, Vec<f64>)| -> Vec<f64> {
            means[species * self.width()..][..self.width()]
                .iter()
                .map(|mean| mean * duration)
                .collect()
        };
        let mut blocks: Vec<_> = window.blocks().map(own).collect();
        let half = blocks.len() / 2;
        blocks[half..].iter_mut().for_each(|block| sums::move_to_late(block));

        run.put("stokes", json!(stokes));
        run.put("diameter_plus", json!(2.0 * bins.radius));
        run.put("time", json!(self.age(past.engine.time())));
        run.put("average_from", json!(self.age(window.from)));
        let frame = frame_velocity(past.engine.grid())[0];
        let in_wall_units = |point: TrajectoryPoint| {
            let ([x, y, z], [u, v, w]) = (point.position, point.velocity);
            let position = [x - frame * point.time, y, z].map(|length| length * self.reynolds);
            TrajectoryPoint {
                time: self.age(point.time),
                position,
                velocity: [u - frame, v, w],
                ..point
            }
        };
        let paths: Vec<_> =
            Paths::of_species(past.records, species).into_iter().map(in_wall_units).collect();
        run.tables.push(("history", profiles::history(&self.history(past, species))));
        run.tables.push(("trajectories", trajectory_table(&paths)));
        profiles::put(&mut run, &ChannelStatistics::new(&blocks, bins), Contact::Reflect, None);
        run
    }

    fn history(&self, past: &Past, species: usize) -> Vec<ChannelSnapshot> {
        let row = |(&time, census): (&f64, &[f64])| {
            let [count, in_core, x, xx, z, zz]: Census = census.as_chunks().0[species];
            let variance = |sum: f64, squares: f64| {
                (squares / count - (sum / count).powi(2)).max(0.0) * self.reynolds.powi(2)
            };
            let core = in_core / count / self.sizes[species].bins.core_share();
            ChannelSnapshot {
                time: self.age(time),
                airborne: count,
                core_concentration: core,
                x_variance: variance(x, xx),
                z_variance: variance(z, zz),
            }
        };
        CENSUS.rows(past.records).into_iter().filter_map(<[f64]>::split_first).map(row).collect()
    }
}
