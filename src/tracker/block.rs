//! A few hundred particles: they stay in cache for many steps.

use std::ops::Range;

use super::flags::FlagCounts;
use crate::io::Result;
use crate::{Field, Flag, Integrator, Quantity, mirror};

/// One step of a run.
#[derive(Debug, Clone, Copy)]
pub struct TrackerStep {
    /// Counting from 0.
    pub index: u64,
    pub dt: f64,
    /// Whether it lies in the averaging window.
    pub is_averaged: bool,
    /// Whether its flags count and, in the window, its end is sampled.
    pub is_sampled: bool,
    /// Whether it is sampled, or the integrator may flag a deposit.
    pub needs_flags: bool,
}

impl TrackerStep {
    /// The time at its end.
    pub fn end(&self) -> f64 {
        (self.index + 1) as f64 * self.dt
    }
}

#[derive(Debug, Clone)]
pub struct ParticleBlock {
    pub ids: Vec<u64>,
    pub positions: Vec<[f64; 3]>,
    pub velocities: Vec<[f64; 3]>,
    states: Vec<[f64; 3]>,
    histories: Vec<[f64; 7]>,
    eddy_times: Vec<f64>,
    flags: Vec<u32>,
    pub flag_counts: FlagCounts,
}

impl ParticleBlock {
    /// `release` gives a particle's position and velocity.
    pub fn new(ids: Range<u64>, release: impl Fn(u64) -> ([f64; 3], [f64; 3])) -> Self {
        let count = (ids.end - ids.start) as usize;
        let (positions, velocities) = ids.clone().map(release).unzip();
        Self {
            ids: ids.collect(),
            positions,
            velocities,
            states: vec![[0.0; 3]; count],
            histories: vec![[0.0; 7]; count],
            eddy_times: vec![0.0; count],
            flags: vec![0; count],
            flag_counts: FlagCounts::default(),
        }
    }

    /// One step through the flow. `inputs` are all but the particles' own state.
    pub fn advance<'a>(
        &mut self,
        integrator: &Integrator,
        step: &TrackerStep,
        inputs: impl IntoIterator<Item = Field<'a>>,
    ) -> Result<()> {
        let mut fields = Vec::with_capacity(Quantity::COUNT);
        fields.extend([
            Field::input(Quantity::Id, &self.ids),
            Field::uniform(Quantity::Step, &step.index),
            Field::uniform(Quantity::Dt, &step.dt),
            Field::output(Quantity::Position, &mut self.positions),
            Field::output(Quantity::Velocity, &mut self.velocities),
            Field::output(Quantity::State, &mut self.states),
            Field::output(Quantity::History, &mut self.histories),
            Field::output(Quantity::EddyTime, &mut self.eddy_times),
        ]);
        fields.extend(step.needs_flags.then(|| Field::output(Quantity::Flags, &mut self.flags)));
        for field in inputs {
            fields.push(field);
        }
        integrator.advance(self.ids.len(), &mut fields)?;
        if step.is_sampled {
            self.flag_counts.add(&self.flags);
        }
        Ok(())
    }

    /// Whether the integrator has deposited a particle.
    pub fn has_deposited(&self, index: usize) -> bool {
        Flag::Deposited.is_in(self.flags[index])
    }

    /// Turns a particle's motion, and all that it remembers, into its image in a plane with this
    /// normal. The caller places the particle.
    pub fn mirror(&mut self, index: usize, normal: [f64; 3]) -> Result<()> {
        let mut fields = [
            Field::uniform(Quantity::WallNormal, &normal),
            Field::output(Quantity::Velocity, &mut self.velocities[index]),
            Field::output(Quantity::State, &mut self.states[index]),
            Field::output(Quantity::History, &mut self.histories[index]),
        ];
        Ok(mirror(1, &mut fields)?)
    }

    /// Removes a particle; the last one takes its place.
    pub fn remove(&mut self, index: usize) {
        self.ids.swap_remove(index);
        self.positions.swap_remove(index);
        self.velocities.swap_remove(index);
        self.states.swap_remove(index);
        self.histories.swap_remove(index);
        self.eddy_times.swap_remove(index);
        self.flags.swap_remove(index);
    }
}
