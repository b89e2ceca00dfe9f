//! The free sphere's velocity, its slip and its drag.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_8;

use crate::dns::{Engine, Records};
use crate::recording::precursor::precursor_velocity;
use crate::recording::{
    Averages, Background, BackgroundResults, FlowSampler, Loads, Recorded, VelocityStatistics,
    sphere_path,
};
use crate::statistics::{Estimate, Statistics};

/// With the slip `s` against the precursor: `F·s`, `|s|³` and `|s|`.
const SLIP: Averages = Averages::new("slip");

pub struct FreeSphereSampler {
    pub background: Background,
    pub count: usize,
}

pub struct FreeSphereResults {
    pub background: BackgroundResults,
    pub drag_coefficient: Estimate,
    pub slip_reynolds: Estimate,
    pub velocities: VelocityStatistics,
    /// Of each component of the velocity.
    pub components: [Statistics; 3],
    pub loads: Loads,
    pub path: Vec<[f64; 10]>,
}

impl FlowSampler for FreeSphereSampler {
    type Results = FreeSphereResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        Loads::follow(engine, dt, records);
        sphere_path::follow(engine, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        if self.count > 1 {
            VelocityStatistics::sample_spheres(engine, records);
        }
        let sphere = engine.sphere().zip(precursor_velocity(engine));
        let values = sphere.map_or([0.0; 3], |(sphere, fluid)| {
            let slip: [f64; 3] = from_fn(|axis| fluid[axis] - sphere.motion.linear[axis]);
            let along_slip = |vector: [f64; 3]| (0..3).map(|axis| vector[axis] * slip[axis]).sum();
            let speed = f64::sqrt(along_slip(slip));
            [along_slip(sphere.load.linear), speed.powi(3), speed]
        });
        SLIP.offer(records, engine.time(), &values, &[]);
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn results(&self, recorded: &Recorded) -> FreeSphereResults {
        let slip = SLIP.window(recorded.records, recorded.average_from);
        let history = [sphere_path::velocities(recorded.records, recorded.average_from)];
        let components = [0, 1, 2].map(|axis| Statistics::of(&history, &[axis]));
        let of_slip = |estimate| if self.count == 1 { estimate } else { Estimate::UNKNOWN };
        let velocities = match self.count {
            1 => VelocityStatistics {
                means: components.each_ref().map(|axis| axis.mean),
                rms: components.each_ref().map(|axis| axis.rms),
                pooled_rms: Statistics::of(&history, &[0, 1, 2]).rms,
            },
            _ => VelocityStatistics::of_samples(recorded),
        };
        FreeSphereResults {
            background: self.background.results(recorded),
            drag_coefficient: of_slip(slip.estimate(|means| means[0] / (FRAC_PI_8 * means[1]))),
            slip_reynolds: of_slip(slip.estimate(|means| means[2] * self.background.reynolds)),
            velocities,
            components,
            loads: Loads::of(recorded.records),
            path: sphere_path::rows(recorded.records, 0.0),
        }
    }
}
