//! A translation and a rotation together: a motion, its rate of change, or a load.

use bytemuck::{Pod, Zeroable};

use crate::dns::domain::{X, Y, Z};

/// The two axes that follow each one.
const FOLLOWING: [(usize, usize); 3] = [(Y, Z), (Z, X), (X, Y)];

/// A vector along which something moves or is pushed, and one about which it turns or is twisted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Rigid {
    /// A velocity or a force.
    pub linear: [f64; 3],
    /// An angular velocity or a torque.
    pub angular: [f64; 3],
}

/// A sphere that has entered the flow. The fluid's density is 1.
#[derive(Debug, Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct SphereState {
    /// Of its centre. It keeps growing as the sphere crosses periodic sides.
    pub position: [f64; 3],
    /// Its velocity and angular velocity.
    pub motion: Rigid,
    /// The fluid's force and torque on its surface, averaged over the last step. The force has the
    /// mean pressure gradient's share, and neither buoyancy nor the force of contacts.
    pub load: Rigid,
    /// The mean motion of the fluid inside it.
    pub inside: Rigid,
}

#[inline(always)]
pub fn dot(first: [f64; 3], second: [f64; 3]) -> f64 {
    first[X] * second[X] + first[Y] * second[Y] + first[Z] * second[Z]
}

/// The first, and `factor` times the second.
#[inline(always)]
pub fn plus([x, y, z]: [f64; 3], factor: f64, [u, v, w]: [f64; 3]) -> [f64; 3] {
    [x + factor * u, y + factor * v, z + factor * w]
}

#[inline(always)]
pub fn cross([x, y, z]: [f64; 3], [u, v, w]: [f64; 3]) -> [f64; 3] {
    [y * w - z * v, z * u - x * w, x * v - y * u]
}

impl Rigid {
    /// `slope` takes a component and an axis. The rotation is half the curl.
    pub(super) fn from_gradient(linear: [f64; 3], slope: impl Fn(usize, usize) -> f64) -> Self {
        Self {
            linear,
            angular: FOLLOWING.map(|(next, last)| 0.5 * (slope(last, next) - slope(next, last))),
        }
    }

    /// The velocity at a point, from the centre.
    pub(super) fn at(&self, offset: [f64; 3]) -> [f64; 3] {
        [X, Y, Z].map(|axis| self.along(axis, offset))
    }

    /// One component of that.
    #[inline(always)]
    pub(super) fn along(&self, axis: usize, offset: [f64; 3]) -> f64 {
        self.linear[axis] + cross(self.angular, offset)[axis]
    }

    /// Adds another, with one factor for each of its two vectors.
    pub(super) fn add(&mut self, other: Self, [linear, angular]: [f64; 2]) {
        for axis in [X, Y, Z] {
            self.linear[axis] += linear * other.linear[axis];
            self.angular[axis] += angular * other.angular[axis];
        }
    }
}
