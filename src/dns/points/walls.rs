//! What a channel's walls do to a point particle.

use super::point::Point;
use super::settings::Species;
use crate::dns::domain::{Boundaries, Grid, X, Y};
use crate::physics::floor::Fall;
use crate::physics::walls::reflected;

/// The walls, as one species meets them.
#[derive(Clone, Copy)]
pub struct ChannelWalls {
    /// The lowest centre, and how far above it the highest is.
    lowest: f64,
    span: f64,
    velocity: f64,
    are_absorbing: bool,
}

impl ChannelWalls {
    /// None outside a channel.
    pub fn new(species: &Species, grid: &Grid, are_absorbing: bool) -> Option<Self> {
        let Boundaries::Channel { wall_velocity: velocity, .. } = grid.boundaries else {
            return None;
        };
        let lowest = species.margin(grid);
        Some(Self { lowest, span: grid.size[Y] - 2.0 * lowest, velocity, are_absorbing })
    }

    /// Whether the particle has deposited. Its position alone records that.
    pub fn hold(&self, point: &Point) -> bool {
        self.are_absorbing && [self.lowest, self.lowest + self.span].contains(&point.position[Y])
    }

    /// Moves a deposited particle with the walls.
    pub fn carry(&self, point: &mut Point, dt: f64) {
        point.position[X] += dt * self.velocity;
    }

    /// Deposits or reflects a particle that has passed a wall in a step. `gravity` is along y, less
    /// buoyancy.
    pub fn resolve_contact(&self, point: &mut Point, gravity: f64, dt: f64) {
        let beyond = point.position[Y] - self.lowest;
        if 0.0 < beyond && beyond < self.span {
            return;
        }
        let contact = self.lowest + beyond.clamp(0.0, self.span);
        if self.are_absorbing {
            (point.position[Y], point.velocity) = (contact, [self.velocity, 0.0, 0.0]);
            return;
        }
        let depth = self.lowest + beyond - contact;
        if gravity * depth > 0.0 {
            let fall = Fall { acceleration: gravity, settling: gravity.abs() / point.rate, dt };
            let up = -gravity.signum();
            let (height, speed) = fall.rebound(depth.abs(), -up * point.velocity[Y]);
            if height <= self.span {
                (point.position[Y], point.velocity[Y]) = (contact + up * height, up * speed);
                return;
            }
        }
        let (height, is_turned) = reflected(beyond, self.span);
        point.position[Y] = self.lowest + height;
        point.velocity[Y] *= if is_turned { -1.0 } else { 1.0 };
    }
}
