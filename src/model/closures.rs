//! The model's coefficients at a point, without noise: for maps of where the model matters.

use super::force::ForceLaw;
use super::inputs::Inputs;
use super::local_flow::{LocalFlow, PointClosures};
use super::presets::{Call, Preset, with_preset};
use super::saturation::saturate;
use crate::batch::{Kernel, Quantity, Row, Signature};
use crate::simd::{Portable, Real, Vector};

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
        with_preset!(self.0.settings.preset, P => P::<Portable>::signature(Call::Closures, signature))
    }

    #[inline(always)]
    fn read<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) -> (Inputs<R>, Vector<R>, P) {
        let inputs = Inputs::read(&self.0.settings, row);
        (inputs, row.vector(Quantity::Slip), P::read(Call::Closures, &inputs, row))
    }

    #[inline(always)]
    fn apply_with<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) {
        let (inputs, slip, preset) = self.read::<R, P>(row);
        let flow = LocalFlow::new(&self.0.settings, inputs);
        let PointClosures { groups, drag, laws } = preset.closures(&flow, slip);

        let scales = flow.scales;
        row.set(Quantity::DragIncrement, 0, drag.increment);
        row.set(Quantity::DragPerSlip, 0, scales.stokes_drag * drag.factor);
        for (law, rms, time_scale) in [
            (laws.drag, Quantity::DragRms, Quantity::DragTimeScale),
            (laws.lateral, Quantity::LateralRms, Quantity::LateralTimeScale),
        ] {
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

impl Kernel for Closures<'_> {
    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.0.settings.preset, P => {
            self.read::<R, P<R>>(row);
        });
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        with_preset!(self.0.settings.preset, P => self.apply_with::<R, P<R>>(row));
    }
}
