//! What a simulation is told of its spheres.

use std::f64::consts::FRAC_PI_6;

use super::rigid::Rigid;
use crate::dns::mobility::Mobility;

/// The blending zone's share of the box's side: Wang & Hu's.
pub(super) const WIDTH: f64 = 0.09;

/// The spheres that the grid resolves. The cells must be cubes.
#[derive(Debug, Clone, PartialEq)]
pub struct Spheres {
    /// If it is empty or placed at random, a checkpoint gives it.
    pub list: Vec<Sphere>,
    /// With one, they are placed at random, whatever positions they are given.
    pub placement_seed: Option<u64>,
    /// They enter the flow with the first step that starts at or after this time.
    pub insertion_time: f64,
    /// How far the markers lie inside the surface, in cells. The kernel makes up the difference.
    pub retraction: f64,
    /// How many times a step forces the markers.
    pub passes: usize,
    /// What keeps a single sphere out of its own wake, in a periodic box.
    pub fringe: Option<FringeSettings>,
    /// How they meet each other and a channel's walls.
    pub contact: ContactSettings,
}

impl Spheres {
    /// Of all together.
    pub fn volume(&self) -> f64 {
        self.list.iter().map(Sphere::volume).sum()
    }
}

/// One of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sphere {
    /// Of its true surface.
    pub diameter: f64,
    /// Where its centre starts.
    pub position: [f64; 3],
    /// Whether it moves.
    pub mobility: Mobility,
    /// A free one's first motion, if it is not that of the fluid which it replaces.
    pub motion: Option<Rigid>,
}

impl Sphere {
    /// What it displaces.
    pub fn volume(&self) -> f64 {
        FRAC_PI_6 * self.diameter.powi(3)
    }
}

/// The soft-sphere model of a contact.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ContactSettings {
    /// The speed after a head-on collision over that before it, without a fluid.
    pub restitution: f64,
    /// Coulomb's coefficient.
    pub friction: f64,
    /// The thinnest film between two surfaces, over their reduced radius.
    pub roughness: f64,
    /// How long a collision lasts. It should be several steps, so that the fluid can follow.
    pub collision_time: f64,
}

impl ContactSettings {
    /// Hard spheres, whose collisions last this long. The roughness was chosen on the rebound that
    /// Gondret, Lance & Petit (2002) measured at a Stokes number of 27.
    pub const fn lasting(collision_time: f64) -> Self {
        Self { restitution: 0.97, friction: 0.15, roughness: 0.01, collision_time }
    }
}

/// A zone in which the flow is blended with one that has no sphere (Stevens et al. 2014).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FringeSettings {
    /// The flow that it is blended with.
    pub precursor: Precursor,
    /// Where.
    pub zone: Zone,
}

/// The flow without the sphere.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Precursor {
    /// A stream of this speed along x, which needs no solve.
    Uniform(f64),
    /// A second flow, copied from the first as the sphere enters. Both take its forcing.
    Concurrent,
}

/// Where the flows are blended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Zone {
    /// The end of the box along x, as Wang & Hu have it.
    Outlet,
    /// Half a box from the sphere, wherever that is, across each of these axes.
    Opposite([bool; 3]),
}
