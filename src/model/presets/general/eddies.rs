//! The turbulence at the particle: the solver's, or the wall layer's.

use super::fields::Fields;
use crate::model::inputs::Inputs;
use crate::model::local_flow::LocalFlow;
use crate::model::scales::Scales;
use crate::model::wall_layer::WallFlow;
use crate::simd::{Matrix, Real, Vector};

#[derive(Clone, Copy)]
pub struct Eddies<R: Real> {
    pub inputs: Inputs<R>,
    pub scales: Scales<R>,
    /// `1/T_L` [1/s].
    pub lagrangian_rate: R,
    /// `S`; `None` in isotropic turbulence.
    pub stress_root: Option<Matrix<R>>,
    /// Of a tracer's `ξ` [1/s].
    pub drift: Option<Vector<R>>,
    /// The mean velocity here, less the host's.
    pub velocity_change: Vector<R>,
    pub vorticity: Option<Vector<R>>,
    pub wall: Option<WallFlow<R>>,
}

impl<R: Real> Eddies<R> {
    #[inline(always)]
    pub fn new(fields: &Fields<R>, flow: &LocalFlow<R>, displacement: Vector<R>) -> Self {
        let mut eddies = Self {
            inputs: flow.inputs,
            scales: flow.scales,
            lagrangian_rate: flow.lagrangian_rate(),
            stress_root: flow.turbulence.stress_root(),
            drift: flow.turbulence.drift,
            velocity_change: Vector::splat(0.0),
            vorticity: fields.vorticity,
            wall: None,
        };
        if let Some(layer) = fields.wall_layer {
            let flow = *flow;
            let (wall, inputs, scales) = R::outlined(
                #[inline(always)]
                move || {
                    let wall = without_laminar_lanes(layer.flow(&flow, displacement), &flow);
                    let inputs = Inputs { k: wall.k, epsilon: wall.epsilon, ..flow.inputs };
                    (wall, inputs, Scales::new(&inputs))
                },
            );
            (eddies.inputs, eddies.scales, eddies.wall) = (inputs, scales, Some(wall));
            (eddies.stress_root, eddies.drift) = (Some(wall.root.matrix), Some(wall.root.drift));
            eddies.lagrangian_rate = wall.lagrangian_rate;
            eddies.velocity_change = wall.velocity_change;
            if let Some(vorticity) = &mut eddies.vorticity {
                *vorticity = wall.vorticity.toward(*vorticity, wall.joined);
            }
        }
        eddies
    }

    /// `Sξ`.
    #[inline(always)]
    pub fn fluctuation(&self, state: Vector<R>) -> Vector<R> {
        match &self.stress_root {
            Some(root) => root.combine(state),
            None => state * self.scales.rms_velocity,
        }
    }
}

/// A laminar flow has no wall layer.
#[inline(always)]
fn without_laminar_lanes<R: Real>(mut wall: WallFlow<R>, flow: &LocalFlow<R>) -> WallFlow<R> {
    let turbulent = flow.scales.turbulent;
    let [x, y, z] = &mut wall.root.matrix.0;
    for vector in [x, y, z, &mut wall.root.drift, &mut wall.velocity_change] {
        *vector = Vector::select(turbulent, *vector, Vector::splat(0.0));
    }
    for (value, laminar) in [
        (&mut wall.k, 0.0),
        (&mut wall.time_slope, 0.0),
        (&mut wall.normal_rms, 0.0),
        (&mut wall.streamwise_rms, 0.0),
        (&mut wall.lagrangian_rate, 1e150),
        (&mut wall.joined, 1.0),
        (&mut wall.faded, 1.0),
    ] {
        *value = R::select(turbulent, *value, laminar);
    }
    wall
}
