//! The `taylor-green` case: one vortex that breaks down into turbulence and decays.

mod report;
mod sampler;

use std::f64::consts::TAU;
use std::sync::Arc;

use super::kind::Kind;
use super::readers::{longest_step, read_cells, read_stepping};
use crate::dns::{Boundaries, Drive, Setup, Shape, Start};
use crate::io::case_file::{Keys, Number};
use report::TaylorGreenReporter;
use sampler::TaylorGreenSampler;

pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [128; 3]);
    let reynolds = keys.or("flow.reynolds", Number(1e-6, 1e12), 1600.0);
    let viscosity = 1.0 / reynolds;
    let (time_step, viscous_scheme) = read_stepping(keys, longest_step(1.0, 1.0, viscosity));
    let setup = Setup {
        shape: Shape { cells, size: [TAU; 3], boundaries: Boundaries::Periodic },
        viscosity,
        viscous_scheme,
        time_step,
        drive: Drive::PressureGradient(0.0),
        forcing: None,
        start: Start { velocity: Arc::new(vortex), eddies: None },
        spheres: None,
        points: None,
    };
    // The step falls with the spacing, so samples stay about 0.04 apart.
    let sample_steps = (cells.into_iter().fold(0, usize::max) as u64 / 64).max(1);
    let (label, recorder) =
        (format!("Re {reynolds}"), Box::new((TaylorGreenSampler, TaylorGreenReporter)));
    Kind { label, setup, start_file: None, end: 20.0, sample_steps, recorder }
}

fn vortex(component: usize, [x, y, z]: [f64; 3]) -> f64 {
    match component {
        0 => x.sin() * y.cos() * z.cos(),
        1 => -x.cos() * y.sin() * z.cos(),
        _ => 0.0,
    }
}
