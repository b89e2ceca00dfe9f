//! Moving independent particles through a given flow, on every core.
//!
//! The particles are split into blocks by their count alone, and each block keeps its own sums.
//! So results do not depend on the threads, and the blocks are the replicates that give errors.

use std::time::Instant;

use rayon::prelude::*;
use serde_json::json;

use super::block::{Block, Step};
use super::flags::FlagShares;
use super::settings::Scales;
use crate::io::case_file::Schedule;
use crate::io::report::{Run, Table};
use crate::io::{Error, Result};
use crate::statistics::{Moments, Replicates};

const LARGEST_BLOCK: u64 = 512;
/// Bounds a particle's share of its block.
const BYTES_PER_PARTICLE: u64 = 160;
/// Fewer particles than this make a block each.
pub const FEWEST_BLOCKS: u64 = 16;
/// The most rows of `history.csv`; the threads meet at each.
const HISTORY_ROWS: u64 = 200;
/// About how often a run samples the window, and how many points a trajectory has.
const SAMPLES: u64 = 2000;
/// How many particles have their path recorded.
pub const TRAJECTORIES: u64 = 4;
pub const TRAJECTORY_COLUMNS: [&str; 8] = ["time", "particle", "x", "y", "z", "u", "v", "w"];

/// A flow, its walls, and what is measured in it.
pub trait Motion: Sync {
    /// Room that a step needs, and that need not last between steps.
    type Scratch: Default;
    /// How many sums each block keeps.
    fn sums(&self) -> usize;
    /// A particle's first position and velocity.
    fn release(&self, id: u64) -> ([f64; 3], [f64; 3]);
    /// Moves a block by one step, and adds to its sums.
    fn advance(&self, block: &mut Block, step: &Step, scratch: &mut Self::Scratch) -> Result<()>;
    /// The case's own columns of `history.csv`, at this instant.
    fn census(&self, blocks: &[Block]) -> Vec<(&'static str, f64)>;
}

/// The particles at the end of a run, and the results that every such run has.
pub struct Cloud {
    blocks: Vec<Block>,
    pub run: Run,
}

impl Cloud {
    /// `progress` hears the share of the steps that is done.
    pub fn simulate<M: Motion>(
        motion: &M,
        count: u64,
        schedule: &Schedule,
        scales: Option<Scales>,
        progress: &dyn Fn(f64),
    ) -> Result<Self> {
        let sums =
            (count / LARGEST_BLOCK + FEWEST_BLOCKS) * (motion.sums() * size_of::<f64>()) as u64;
        crate::memory::require(count * BYTES_PER_PARTICLE + sums, &format!("{count} particles"))?;
        let mut blocks = release(motion, count);
        let (mut history, mut points) = (Table::default(), Vec::new());
        record_history(&mut history, motion, &blocks, 0.0);
        blocks.iter().for_each(|block| trace(&mut points, block, 0.0));

        let (mut done, mut seconds) = (0, 0.0);
        while done < schedule.steps && blocks.iter().any(|block| !block.ids.is_empty()) {
            let steps = done..schedule.steps.min(done + schedule.steps.div_ceil(HISTORY_ROWS));
            let start = Instant::now();
            let advance = |scratch: &mut M::Scratch, block: &mut Block| {
                advance(motion, block, schedule, steps.clone(), scratch)
            };
            let traced: Vec<_> =
                blocks.par_iter_mut().map_init(Default::default, advance).collect();
            seconds += start.elapsed().as_secs_f64();
            for traced in traced {
                points.extend(traced?);
            }
            done = steps.end;
            record_history(&mut history, motion, &blocks, schedule.time(done));
            progress(done as f64 / schedule.steps as f64);
        }

        points.sort_by(|first, second| first[1].total_cmp(&second[1]));
        let mut trajectories = Table::from_rows(TRAJECTORY_COLUMNS, &points);
        let mut run = Run::default();
        run.put("particles", json!(count));
        run.put("steps", json!(done));
        run.put("dt", json!(schedule.dt));
        run.put("time", json!(schedule.time(done)));
        run.put("average_from", json!(schedule.time(schedule.settling_steps)));
        run.put("seconds_per_step", json!(seconds / done as f64));
        if let Some(scales) = scales {
            run.put("length_unit_si", json!(scales.length));
            run.put("velocity_unit_si", json!(scales.velocity));
            scales.add_columns(&mut history);
            scales.add_columns(&mut trajectories);
        }
        let flags = FlagShares::new(&blocks);
        flags.summarize(&mut run.summary);
        run.warnings.extend(flags.warning());
        run.tables.extend([("history", history), ("trajectories", trajectories)]);
        Ok(Self { blocks, run })
    }

    /// The results so far, and the sums of each block.
    pub fn into_parts(self) -> (Run, Vec<Vec<f64>>) {
        (self.run, self.blocks.into_iter().map(|block| block.sums).collect())
    }

    /// Some of the sums of each block.
    pub fn replicates<const N: usize>(&self, pick: impl Fn(&[f64]) -> [f64; N]) -> Replicates<N> {
        self.blocks.iter().map(|block| pick(&block.sums)).collect()
    }
}

fn release(motion: &impl Motion, count: u64) -> Vec<Block> {
    let blocks = count.div_ceil(LARGEST_BLOCK).max(FEWEST_BLOCKS).min(count);
    let ids = |block: u64| block * count / blocks..(block + 1) * count / blocks;
    (0..blocks)
        .map(|block| Block::new(ids(block), motion.sums(), |id| motion.release(id)))
        .collect()
}

/// Takes one block through several steps. Returns the new points of its trajectories.
fn advance<M: Motion>(
    motion: &M,
    block: &mut Block,
    schedule: &Schedule,
    steps: std::ops::Range<u64>,
    scratch: &mut M::Scratch,
) -> Result<Vec<[f64; 8]>> {
    let sample_every = ((schedule.steps - schedule.settling_steps) / SAMPLES).max(1);
    let trace_every = (schedule.steps / SAMPLES).max(1);
    let is_traced = block.ids.iter().any(|&id| id < TRAJECTORIES);
    let mut points = Vec::new();
    for index in steps {
        let step = Step {
            index,
            dt: schedule.dt,
            is_averaged: index >= schedule.settling_steps,
            is_sampled: (schedule.steps - 1 - index).is_multiple_of(sample_every),
        };
        let failed = |error: Error| error.within(format!("step {}", index + 1));
        motion.advance(block, &step, scratch).map_err(failed)?;
        if is_traced && (index + 1).is_multiple_of(trace_every) {
            trace(&mut points, block, schedule.time(index + 1));
        }
    }
    Ok(points)
}

fn trace(points: &mut Vec<[f64; 8]>, block: &Block, time: f64) {
    for (index, &id) in block.ids.iter().enumerate().filter(|&(_, &id)| id < TRAJECTORIES) {
        let ([x, y, z], [u, v, w]) = (block.positions[index], block.velocities[index]);
        points.push([time, id as f64, x, y, z, u, v, w]);
    }
}

fn record_history(history: &mut Table, motion: &impl Motion, blocks: &[Block], time: f64) {
    let mut row = vec![("time", time)];
    row.extend(motion.census(blocks));
    history.0.resize_with(row.len(), Default::default);
    for ((name, values), (given, value)) in history.0.iter_mut().zip(row) {
        given.clone_into(name);
        values.push(value);
    }
}

/// The variance of the particles' positions along an axis.
pub fn spread(blocks: &[Block], axis: usize) -> f64 {
    let positions = blocks.iter().flat_map(|block| &block.positions);
    Moments::of(positions.map(|position| position[axis])).variance()
}
