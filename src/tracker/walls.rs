//! What bounds a flow, and what becomes of a particle that reaches it.

use super::block::ParticleBlock;
use super::duct::DuctSection;
use crate::io::Result;
use crate::physics::floor::Fall;
use crate::physics::walls::reflected;

/// The boundaries that particles of one size meet: walls, a bed, a free surface.
pub trait Walls: Sync {
    /// The nearest place that a particle's centre can reach. The flow is looked up only there.
    fn confine(&self, position: [f64; 3]) -> [f64; 3];

    /// What they do, if they are the carrier flow's own walls. The integrator can then do it too.
    fn contact(&self) -> Option<Contact> {
        None
    }

    /// How close to the carrier flow's own wall they let a particle come, at best.
    fn closest_approach(&self) -> f64 {
        0.0
    }

    /// After a step, turns back or removes each particle that has passed a boundary. One that is
    /// removed adds its last position to `deposits`, which tells a sampler the wall that took it.
    fn resolve_contacts(
        &self,
        block: &mut ParticleBlock,
        deposits: &mut Vec<[f64; 3]>,
    ) -> Result<()>;
}

/// An unbounded flow.
pub struct NoWalls;

impl Walls for NoWalls {
    fn confine(&self, position: [f64; 3]) -> [f64; 3] {
        position
    }

    fn resolve_contacts(&self, _: &mut ParticleBlock, _: &mut Vec<[f64; 3]>) -> Result<()> {
        Ok(())
    }
}

/// What a wall does to a particle that touches it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Contact {
    /// An elastic rebound.
    Reflect,
    /// The particle deposits, and leaves the cloud.
    Absorb,
}

/// Two like walls, at y = 0 and at twice the half-height.
pub struct ParallelWalls {
    pub half_height: f64,
    /// A particle touches a wall when its centre is this far from it.
    pub radius: f64,
    pub contact: Contact,
    /// With it, a particle can come to rest on the wall that gravity pulls it towards.
    pub fall: Option<Fall>,
}

impl ParallelWalls {
    /// How far a particle's centre can be from the middle.
    fn reach(&self) -> f64 {
        self.half_height - self.radius
    }

    /// The height at which a particle starts. Multiples of the golden ratio spread every run of
    /// ids, and so every block, evenly between the walls.
    pub fn even_height(&self, id: u64) -> f64 {
        let share = (0.3 + id as f64 * 0.618_033_988_749_894_9).fract();
        self.radius + 2.0 * self.reach() * share
    }
}

impl Walls for ParallelWalls {
    fn contact(&self) -> Option<Contact> {
        Some(self.contact)
    }

    #[inline(always)]
    fn confine(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        [x, y.clamp(self.radius, self.half_height + self.reach()), z]
    }

    fn resolve_contacts(
        &self,
        block: &mut ParticleBlock,
        deposits: &mut Vec<[f64; 3]>,
    ) -> Result<()> {
        let reach = self.reach();
        for index in (0..block.ids.len()).rev() {
            let offset = block.positions[index][1] - self.half_height;
            // The integrator leaves a particle on a wall only to round-off.
            if offset.abs() <= reach * (1.0 + 1e-14) && !block.has_deposited(index) {
                continue;
            }
            match self.contact {
                Contact::Absorb => {
                    deposits.push(block.positions[index]);
                    block.remove(index);
                }
                Contact::Reflect => {
                    let (height, is_turned) = reflected(offset + reach, 2.0 * reach);
                    block.positions[index][1] = self.radius + height;
                    if is_turned {
                        block.mirror(index, [0.0, 1.0, 0.0])?;
                    }
                    let is_floor = |fall: &Fall| fall.acceleration * offset > 0.0;
                    if let Some(fall) = self.fall.filter(is_floor)
                        && offset.abs() < 3.0 * reach
                    {
                        let (up, velocity) = (-offset.signum(), &mut block.velocities[index][1]);
                        let (height, speed) = fall.rebound(offset.abs() - reach, up * *velocity);
                        *velocity = up * speed;
                        block.positions[index][1] = self.half_height + up * (height - reach);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Two levels inside a flow that turn a particle's centre back.
pub struct ReflectingLevels(pub ParallelWalls);

impl ReflectingLevels {
    pub fn new([low, high]: [f64; 2]) -> Self {
        let half_height = low.midpoint(high);
        Self(ParallelWalls { half_height, radius: low, contact: Contact::Reflect, fall: None })
    }
}

impl Walls for ReflectingLevels {
    fn closest_approach(&self) -> f64 {
        self.0.radius
    }

    #[inline(always)]
    fn confine(&self, position: [f64; 3]) -> [f64; 3] {
        self.0.confine(position)
    }

    fn resolve_contacts(
        &self,
        block: &mut ParticleBlock,
        deposits: &mut Vec<[f64; 3]>,
    ) -> Result<()> {
        self.0.resolve_contacts(block, deposits)
    }
}

/// The walls of a duct, on which every particle that touches them deposits.
pub struct DuctWalls {
    /// What a particle's centre can reach.
    pub reach: DuctSection,
}

impl Walls for DuctWalls {
    fn contact(&self) -> Option<Contact> {
        Some(Contact::Absorb)
    }

    #[inline(always)]
    fn confine(&self, position: [f64; 3]) -> [f64; 3] {
        // In a corner, it has passed two walls.
        (0..2).fold(position, |position, _| {
            let (distance, normal) = self.reach.nearest_wall(position);
            std::array::from_fn(|axis| position[axis] - distance.min(0.0) * normal[axis])
        })
    }

    fn resolve_contacts(
        &self,
        block: &mut ParticleBlock,
        deposits: &mut Vec<[f64; 3]>,
    ) -> Result<()> {
        for index in (0..block.ids.len()).rev() {
            if self.reach.nearest_wall(block.positions[index]).0 < 0.0 || block.has_deposited(index)
            {
                deposits.push(block.positions[index]);
                block.remove(index);
            }
        }
        Ok(())
    }
}
