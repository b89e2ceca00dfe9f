//! The force on the fixed probes, and the velocity of the free particles.

use crate::dns::{Engine, Records};
use crate::recording::{
    Background, BackgroundResults, FlowSampler, ForceMoments, ForceStatistics, Paths, Recorded,
    VelocityStatistics, probes,
};
use crate::tracker::TrajectoryPoint;

/// The free particles' place among the species, after the probes.
const FREE: usize = 1;

pub struct PointSampler {
    pub background: Background,
    pub has_free: bool,
}

pub struct PointResults {
    pub background: BackgroundResults,
    pub force: ForceStatistics,
    pub controlled: ForceMoments,
    /// The time and the force.
    pub first_probe: Vec<[f64; 4]>,
    /// Of the free particles, if there are any.
    pub velocities: Option<VelocityStatistics>,
    pub trajectories: Vec<TrajectoryPoint>,
}

impl FlowSampler for PointSampler {
    type Results = PointResults;

    fn follow(&self, engine: &Engine, _: f64, records: &mut Records) {
        probes::follow(engine, self.background.reynolds, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        if self.has_free {
            VelocityStatistics::sample_points(engine, FREE, records);
            Paths::offer(engine, records);
        }
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn results(&self, recorded: &Recorded) -> PointResults {
        PointResults {
            background: self.background.results(recorded),
            force: ForceStatistics::of(&probes::forces(recorded)),
            controlled: probes::moments(recorded),
            first_probe: probes::first_record(recorded.records),
            velocities: self.has_free.then(|| VelocityStatistics::of_samples(recorded)),
            trajectories: Paths::of_species(recorded.records, FREE),
        }
    }
}
