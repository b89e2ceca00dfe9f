//! The model's coefficients at a point, without noise: for maps of where the model matters.

use super::direction::Direction;
use super::force::ForceLaw;
use super::inputs::Inputs;
use super::law::{Arguments, Law};
use super::mean_drag::MeanDrag;
use super::saturation::saturate;
use super::scales::Scales;
use crate::batch::{Kernel, Quantity, Row, Signature};
use crate::simd::Real;

const OUTPUTS: [Quantity; 6] = [
    Quantity::DragIncrement,
    Quantity::DragPerSlip,
    Quantity::DragRms,
    Quantity::LateralRms,
    Quantity::DragTimeScale,
    Quantity::LateralTimeScale,
];

pub struct Closures<'a>(pub &'a ForceLaw);

impl Closures<'_> {
    pub fn signature(&self) -> Signature {
        let signature = self.0.settings.signature("the closures call").require(&[Quantity::Slip]);
        let signature = signature.write(&OUTPUTS).write(&[Quantity::Flags]);
        signature.read(if self.0.settings.corrects_walls() { &[Quantity::MeanSlip] } else { &[] })
    }
}

impl Kernel for Closures<'_> {
    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        Inputs::read(&self.0.settings, row);
        row.vector(Quantity::Slip);
        row.optional_vector(Quantity::MeanSlip);
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        let settings = &self.0.settings;
        let inputs = Inputs::read(settings, row);
        let slip = row.vector(Quantity::Slip);
        let scales = Scales::new(&inputs);
        let groups = scales.groups(slip);
        let arguments = Arguments::new(&scales, groups, row.optional_vector(Quantity::MeanSlip));

        let drag = MeanDrag::new(settings, &inputs, &groups, slip);
        row.set(Quantity::DragIncrement, 0, drag.increment);
        row.set(Quantity::DragPerSlip, 0, scales.stokes_drag * drag.factor);
        for (direction, rms, time_scale) in [
            (Direction::Drag, Quantity::DragRms, Quantity::DragTimeScale),
            (Direction::Lateral, Quantity::LateralRms, Quantity::LateralTimeScale),
        ] {
            let law = Law::outlined(settings, direction, &scales, &arguments, scales.rms_velocity);
            row.set(rms, 0, scales.stokes_drag * law.amplitude);
            row.set(time_scale, 0, R::select(scales.turbulent, law.rate.recip(), 0.0));
        }
        let saturated = saturate(row, R::splat(f64::INFINITY), &OUTPUTS);
        row.set(
            Quantity::Flags,
            0,
            R::from_bits(self.0.bounds.flags(&groups, inputs.k) | saturated),
        );
    }
}
