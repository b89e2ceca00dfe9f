//! Moving independent particles through a given flow, on every core.
//!
//! The particles are split into blocks by their count alone, and each block has its own sums.
//! So results do not depend on the threads, and the blocks are the replicates that give errors.

use std::array::from_fn;
use std::ops::Range;
use std::time::Instant;

use rayon::prelude::*;

use super::block::{ParticleBlock, TrackerStep};
use super::carrier::CarrierFlow;
use super::coupling::Coupling;
use super::flags::FlagShares;
use super::sampling::{CloudSampler, FEWEST_BLOCKS, LARGEST_BLOCK};
use super::trajectories::{TrajectoryPoint, traced_points};
use super::walls::Walls;
use crate::io::Result;
use crate::io::case_file::Schedule;
use crate::physics::wall_layer::OUTER_EDGE;
use crate::{Field, Integrator, Quantity};

/// Bounds a particle's share of its block.
const BYTES_PER_PARTICLE: u64 = 160;
/// The most snapshots after the first; the threads meet at each.
const SNAPSHOTS: u64 = 200;
/// About how often a run samples the window, and how many points a trajectory has.
const SAMPLES: u64 = 2000;

/// What all the particles of a cloud share, in the units of the flow.
#[derive(Debug, Clone, Copy)]
pub struct ParticleProperties {
    pub diameter: f64,
    /// Their density over the fluid's.
    pub density_ratio: f64,
    /// Gravity less buoyancy.
    pub acceleration: [f64; 3],
}

impl ParticleProperties {
    /// The size of the acceleration.
    pub fn weight(&self) -> f64 {
        self.acceleration.iter().fold(0.0, |size, part| size.hypot(*part))
    }
}

/// One model, one flow and one kind of particle.
pub struct Tracker<'a, C, W> {
    pub integrator: &'a Integrator,
    pub carrier: &'a C,
    pub walls: &'a W,
    pub particle: ParticleProperties,
    pub schedule: Schedule,
}

/// The results of a run.
pub struct Cloud<S: CloudSampler> {
    pub record: CloudRecord,
    /// From the release to the end.
    pub history: Vec<S::Snapshot>,
    pub statistics: S::Statistics,
}

/// What every run records, whatever it samples.
pub struct CloudRecord {
    pub count: u64,
    pub schedule: Schedule,
    /// Fewer than the schedule's if the walls took every particle.
    pub steps: u64,
    pub seconds_per_step: f64,
    pub flags: FlagShares,
    /// Particle by particle, each in the order of time.
    pub trajectories: Vec<TrajectoryPoint>,
}

/// A thread's room for a step.
#[derive(Default)]
struct Scratch<B> {
    flow: B,
    deposits: Vec<[f64; 3]>,
}

impl<C: CarrierFlow, W: Walls> Tracker<'_, C, W> {
    /// `release` gives the first position and velocity of the particle with an id. `progress`
    /// hears the share of the steps that is done.
    pub fn run<S: CloudSampler>(
        &self,
        count: u64,
        release: impl Fn(u64) -> ([f64; 3], [f64; 3]),
        sampler: &S,
        progress: &dyn Fn(f64),
    ) -> Result<Cloud<S>> {
        let schedule = self.schedule;
        // A flow with a wall is in wall units.
        let meets_wall = C::HAS_WALL && self.walls.closest_approach() < OUTER_EDGE;
        let coupling = &Coupling::new(self.integrator, meets_wall, self.walls.contact())?;
        let sums = (count / LARGEST_BLOCK + FEWEST_BLOCKS) * sampler.bytes_per_block() as u64;
        crate::memory::require(count * BYTES_PER_PARTICLE + sums, &format!("{count} particles"))?;
        let mut blocks: Vec<_> =
            split(count).map(|ids| ParticleBlock::new(ids, &release)).collect();
        let mut sums: Vec<_> = blocks.iter().map(|block| sampler.start(block)).collect();
        let mut history = vec![sampler.snapshot(&blocks, 0.0)];
        let mut trajectories: Vec<_> =
            blocks.iter().flat_map(|block| traced_points(block, 0.0)).collect();

        let (mut done, mut seconds) = (0, 0.0);
        while done < schedule.steps && blocks.iter().any(|block| !block.ids.is_empty()) {
            let steps = done..schedule.steps.min(done + schedule.steps.div_ceil(SNAPSHOTS));
            let start = Instant::now();
            let traced: Vec<_> = (blocks.par_iter_mut().zip(&mut sums))
                .map_init(Scratch::default, |scratch, (block, sums)| {
                    self.advance(coupling, block, steps.clone(), sampler, sums, scratch)
                })
                .collect();
            seconds += start.elapsed().as_secs_f64();
            for points in traced {
                trajectories.extend(points?);
            }
            done = steps.end;
            history.push(sampler.snapshot(&blocks, schedule.time(done)));
            progress(done as f64 / schedule.steps as f64);
        }

        trajectories.sort_by_key(|point| point.particle);
        let statistics = sampler.statistics(&sums, &trajectories);
        let flags: Vec<_> = blocks.iter().map(|block| block.flag_counts).collect();
        let record = CloudRecord {
            count,
            schedule,
            steps: done,
            seconds_per_step: seconds / done as f64,
            flags: FlagShares::new(&flags),
            trajectories,
        };
        Ok(Cloud { record, history, statistics })
    }

    /// Takes one block through several steps. Returns the new points of its trajectories.
    fn advance<S: CloudSampler>(
        &self,
        coupling: &Coupling,
        block: &mut ParticleBlock,
        steps: Range<u64>,
        sampler: &S,
        sums: &mut S::Sums,
        Scratch { flow, deposits }: &mut Scratch<C::Buffers>,
    ) -> Result<Vec<TrajectoryPoint>> {
        let schedule = self.schedule;
        let sample_every = ((schedule.steps - schedule.settling_steps) / SAMPLES).max(1);
        let trace_every = (schedule.steps / SAMPLES).max(1);
        let is_traced = traced_points(block, 0.0).next().is_some();
        let mut points = Vec::new();
        for index in steps {
            let is_sampled = (schedule.steps - 1 - index).is_multiple_of(sample_every);
            let step = TrackerStep {
                index,
                dt: schedule.dt,
                is_averaged: index >= schedule.settling_steps,
                is_sampled,
                needs_flags: is_sampled || coupling.flags_deposits,
            };
            self.integrate(coupling, block, &step, flow)
                .map_err(|error| error.within(format!("step {}", index + 1)))?;
            deposits.clear();
            self.walls.resolve_contacts(block, deposits)?;
            sampler.add(sums, block, deposits, &step);
            if is_traced && (index + 1).is_multiple_of(trace_every) {
                points.extend(traced_points(block, step.end()));
            }
        }
        Ok(points)
    }

    fn integrate(
        &self,
        coupling: &Coupling,
        block: &mut ParticleBlock,
        step: &TrackerStep,
        buffers: &mut C::Buffers,
    ) -> Result<()> {
        let lead = coupling.lead * step.dt;
        let ahead = block.positions.iter().zip(&block.velocities).map(|(position, velocity)| {
            self.walls.confine(from_fn(|axis| position[axis] + lead * velocity[axis]))
        });
        let flow = self.carrier.fields(ahead, self.schedule.time(step.index) + lead, buffers);
        let particle = [
            Field::uniform(Quantity::Diameter, &self.particle.diameter),
            Field::uniform(Quantity::FluidDensity, &1.0),
            Field::uniform(Quantity::ParticleDensity, &self.particle.density_ratio),
            Field::uniform(Quantity::Acceleration, &self.particle.acceleration),
        ];
        block.advance(&coupling.integrator, step, particle.into_iter().chain(flow))
    }
}

/// The ids of each block.
fn split(count: u64) -> impl Iterator<Item = Range<u64>> {
    let blocks = count.div_ceil(LARGEST_BLOCK).max(FEWEST_BLOCKS).min(count);
    (0..blocks).map(move |block| block * count / blocks..(block + 1) * count / blocks)
}
