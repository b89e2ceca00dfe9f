//! The state of one point particle.

use bytemuck::{Pod, Zeroable};

/// A point particle, in the grid's frame. It is all doubles, so that ranks can pass it on.
#[derive(Debug, Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Point {
    species: f64,
    index: f64,
    /// It runs on past a periodic side.
    pub position: [f64; 3],
    /// Zero for a probe.
    pub velocity: [f64; 3],
    /// The fluid's velocity where it is.
    pub fluid: [f64; 3],
    /// `f/τ` at the start of the step.
    pub(super) rate: f64,
}

impl Point {
    pub(super) fn new(species: usize, index: usize, position: [f64; 3]) -> Self {
        Self { species: species as f64, index: index as f64, position, ..Self::zeroed() }
    }

    /// Its place in the list of species.
    pub fn species(&self) -> usize {
        self.species as usize
    }

    /// Its number within its species, from 0.
    pub fn index(&self) -> usize {
        self.index as usize
    }
}
