//! The model's coefficients at a point, without noise: for maps of where the model matters.

use super::force::ForceLaw;
use super::inputs::{Inputs, acceleration, optional_density_ratio};
use super::local_flow::{ForceTerms, LocalFlow, PointClosures};
use super::presets::{Call, Preset, with_preset};
use super::saturation::saturate;
use crate::batch::{Kernel, Quantities, Quantity, Row, Signature};
use crate::error::{Error, Result};
use crate::physics::drag_law::Accuracy;
use crate::physics::response::{response_rate, response_time};
use crate::simd::{Portable, Real, Vector};

const OUTPUTS: [Quantity; 7] = [
    Quantity::AddedMass,
    Quantity::DragIncrement,
    Quantity::DragPerSlip,
    Quantity::DragRms,
    Quantity::LateralRms,
    Quantity::DragTimeScale,
    Quantity::LateralTimeScale,
];

/// These need the particle's density.
const OF_THE_PARTICLE: [Quantity; 3] =
    [Quantity::ResponseTime, Quantity::SettlingVelocity, Quantity::FollowedShare];

pub struct Closures<'a>(pub &'a ForceLaw);

/// A point, as the host describes it.
struct Point<R, P> {
    inputs: Inputs<R>,
    slip: Vector<R>,
    density_ratio: Option<R>,
    acceleration: Vector<R>,
    preset: P,
}

impl Closures<'_> {
    pub fn signature(&self) -> Signature {
        use Quantity::*;
        let signature = self.0.settings.signature("the closures call").require(&[Slip]);
        let signature = signature.read(&[ParticleDensity, Acceleration]).write(&OUTPUTS);
        let signature = signature.write(&OF_THE_PARTICLE).write(&[Flags]);
        with_preset!(self.0.settings.preset, P => P::<Portable>::signature(Call::Closures, signature))
    }

    #[inline(always)]
    fn read<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) -> Point<R, P> {
        let inputs = Inputs::read(&self.0.settings, row);
        Point {
            inputs,
            slip: row.vector(Quantity::Slip),
            density_ratio: optional_density_ratio(&inputs, row),
            acceleration: acceleration(row),
            preset: P::read(Call::Closures, &inputs, row),
        }
    }

    #[inline(always)]
    fn apply_with<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) {
        let point = self.read::<R, P>(row);
        let flow = LocalFlow::new(&self.0.settings, point.inputs);
        let PointClosures { terms, laws } = point.preset.closures(&flow, point.slip);

        let (scales, drag) = (flow.scales, terms.drag);
        row.set(Quantity::DragIncrement, 0, drag.increment);
        row.set(Quantity::DragPerSlip, 0, scales.stokes_drag * drag.factor);
        row.set(Quantity::AddedMass, 0, point.inputs.added_mass(P::HAS_ADDED_MASS));
        for (law, rms, time_scale) in [
            (laws.drag, Quantity::DragRms, Quantity::DragTimeScale),
            (laws.lateral, Quantity::LateralRms, Quantity::LateralTimeScale),
        ] {
            row.set(rms, 0, scales.stokes_drag * law.amplitude * drag.correction);
            row.set(time_scale, 0, R::select(scales.turbulent, law.rate.recip(), 0.0));
        }
        let mut flags = saturate(row, R::splat(f64::INFINITY), &OUTPUTS);
        if let Some(density_ratio) = point.density_ratio {
            describe_particle(&flow, &terms, density_ratio, point.acceleration, row);
            flags = flags | saturate(row, R::splat(f64::INFINITY), &OF_THE_PARTICLE);
        }
        flags = flags | P::flags(&flow, &terms, &self.0.bounds, point.density_ratio);
        row.set(Quantity::Flags, 0, R::from_bits(flags));
    }
}

#[inline(always)]
fn describe_particle<R: Real>(
    flow: &LocalFlow<R>,
    terms: &ForceTerms<R>,
    density_ratio: R,
    acceleration: Vector<R>,
    row: &mut impl Row<R>,
) {
    let own_rate = response_rate(flow.scales.viscous_rate, density_ratio);
    let (rate, followed) = match &terms.free {
        Some(free) => (free.stokes_rate, free.followed_share),
        None => (own_rate, flow.followed_share(density_ratio, terms.drag.factor)),
    };
    row.set(Quantity::ResponseTime, 0, response_time(rate, terms.drag.factor));
    row.set(Quantity::FollowedShare, 0, R::select(flow.scales.turbulent, followed, 0.0));
    let (settling, _) = flow.terminal_velocity(acceleration, own_rate, Accuracy::Full);
    row.set_vector(Quantity::SettlingVelocity, settling);
}

impl Kernel for Closures<'_> {
    fn check_fields(&self, given: Quantities) -> Result<()> {
        match OF_THE_PARTICLE.into_iter().find(|&output| given.contains(output)) {
            Some(output) if !given.contains(Quantity::ParticleDensity) => Err(Error::Field(
                format!("field particle_density is missing: the output {output} needs it"),
            )),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.0.settings.preset, P => {
            self.read::<R, P<R>>(row);
        });
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.0.settings.preset, P => R::outlined(
            #[inline(always)]
            || self.apply_with::<R, P<R>>(row),
        ));
    }
}
