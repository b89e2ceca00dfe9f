//! The call for one particle. It runs the batch's formula on one lane.

use super::force::ForceLaw;
use super::presets::paper::Paper;
use super::settings::Settings;
use crate::batch::{Block, Quantities, Quantity};
use crate::error::Error;
use crate::simd::{Real, Task};

/// One particle's step in isotropic turbulence, in any consistent units. It never changes.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[repr(C)]
pub struct Particle {
    /// Names the particle for its whole life. With the seed and the step, it chooses the noise.
    pub id: i64,
    /// Differs for every step that the particle takes.
    pub step: i64,
    /// Length of the step [s], zero or more. Zero asks for the force at this instant.
    pub dt: f64,
    /// Particle diameter [m], positive.
    pub diameter: f64,
    /// Fluid density [kg/m^3], positive.
    pub fluid_density: f64,
    /// Kinematic viscosity of the fluid [m^2/s], positive.
    pub kinematic_viscosity: f64,
    /// Mean fluid velocity minus particle velocity [m/s].
    pub slip: [f64; 3],
    /// Turbulent kinetic energy [m^2/s^2]. Zero or less means laminar flow.
    pub k: f64,
    /// Dissipation rate [m^2/s^3], positive where k is.
    pub epsilon: f64,
}

/// The fluid force on one particle, averaged over its step. It never changes.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[repr(C)]
pub struct Force {
    /// drag_per_slip * slip + fluctuating [N].
    pub total: [f64; 3],
    /// The Langevin force [N].
    pub fluctuating: [f64; 3],
    /// Mean drag over slip [kg/s], for a host that treats drag implicitly.
    pub drag_per_slip: f64,
    /// The sum of the flags that apply.
    pub flags: u32,
}

/// The fields that the two structs and the state amount to.
pub const QUANTITIES: Quantities = {
    use Quantity::*;
    Quantities::of(&[
        Id,
        Step,
        Dt,
        Diameter,
        FluidDensity,
        KinematicViscosity,
        Slip,
        K,
        Epsilon,
        State,
        Force,
        FluctuatingForce,
        DragPerSlip,
        Flags,
    ])
};

pub struct SingleCall<'a> {
    pub law: &'a ForceLaw,
    pub particle: &'a Particle,
    pub state: &'a mut [f64; 3],
    pub force: &'a mut Force,
}

impl Task for SingleCall<'_> {
    /// Boxed, the result travels in a register.
    type Output = Result<(), Box<Error>>;

    #[inline(always)]
    fn run<R: Real, const N: usize>(self) -> Self::Output {
        // No function sees these blocks' addresses, so they dissolve into registers. The checks
        // come last, where they cost nothing: the processor is waiting for the force.
        if self.law.has_paper_formulas {
            let mut block = self.block::<N>();
            self.law.apply_with::<R, Paper<R>>(&Settings::PAPER, &mut block.row::<false>(0));
            let mut checked = self.block::<N>();
            ForceLaw::check_with::<R, Paper<R>>(&Settings::PAPER, &mut checked.row::<true>(0));
            if checked.is_valid() {
                self.deliver(&block);
                return Ok(());
            }
        }
        R::outlined(
            #[inline(always)]
            || {
                let mut block = self.block::<N>();
                self.law.check_any::<R>(&mut block.row::<true>(0));
                block.verdict(0)?;
                self.law.apply_any::<R>(&mut block.row::<false>(0));
                self.deliver(&block);
                Ok(())
            },
        )
    }
}

impl SingleCall<'_> {
    #[inline(always)]
    fn block<const N: usize>(&self) -> Block<N> {
        let particle = self.particle;
        let mut block = Block::new(QUANTITIES);
        block.put(Quantity::Id, [f64::from_bits(particle.id as u64)]);
        block.put(Quantity::Step, [f64::from_bits(particle.step as u64)]);
        block.put(Quantity::Dt, [particle.dt]);
        block.put(Quantity::Diameter, [particle.diameter]);
        block.put(Quantity::FluidDensity, [particle.fluid_density]);
        block.put(Quantity::KinematicViscosity, [particle.kinematic_viscosity]);
        block.put(Quantity::Slip, particle.slip);
        block.put(Quantity::K, [particle.k]);
        block.put(Quantity::Epsilon, [particle.epsilon]);
        block.put(Quantity::State, *self.state);

        block
    }

    #[inline(always)]
    fn deliver<const N: usize>(self, block: &Block<N>) {
        *self.state = block.take(Quantity::State);
        *self.force = Force {
            total: block.take(Quantity::Force),
            fluctuating: block.take(Quantity::FluctuatingForce),
            drag_per_slip: block.take::<1>(Quantity::DragPerSlip)[0],
            flags: block.take::<1>(Quantity::Flags)[0].to_bits() as u32,
        };
    }
}
