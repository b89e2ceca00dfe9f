//! The `sphere-uniform` case: a fixed sphere in a stream without turbulence.

mod report;
mod sampler;

use std::sync::Arc;

use super::kind::Kind;
use super::readers::{MOST_DIFFUSION, REYNOLDS, in_stream, read_box, read_sphere};
use crate::dns::{Boundaries, FringeSettings, Mobility, Precursor, VelocityFunction, Zone};
use crate::io::case_file::{Keys, OneOf};
use report::UniformReporter;
use sampler::{SYMMETRIC_UP_TO, UniformSampler};

pub fn read(keys: &mut Keys) -> Kind {
    let (mut shape, position) = read_box(keys);
    let mut sphere = read_sphere(keys, position, Mobility::Fixed);
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
    let choices = OneOf(&["precursor", "inflow-outflow", "periodic"]);
    let boundaries = keys.or("flow.boundaries", choices, "precursor");
    match boundaries {
        "precursor" => {
            sphere.fringe =
                Some(FringeSettings { precursor: Precursor::Uniform(1.0), zone: Zone::Outlet });
        }
        "inflow-outflow" => shape.boundaries = Boundaries::Open { speed: 1.0 },
        _ => {}
    }
    let mut setup = in_stream(keys, shape, sphere, reynolds, MOST_DIFFUSION);
    if reynolds > SYMMETRIC_UP_TO {
        setup.start.velocity = disturbed(position);
    }
    let end = match reynolds {
        ..1.0 => 30.0 * reynolds,
        ..40.0 => 30.0,
        ..=100.0 => 20.0,
        ..=SYMMETRIC_UP_TO => 40.0,
        _ => 160.0,
    };
    let sampler = UniformSampler { reynolds, inlet: [0.0, position[1], position[2]] };
    let recorder = Box::new((sampler, UniformReporter { reynolds, boundaries }));
    Kind {
        label: format!("Re {reynolds}"),
        setup,
        start_file: None,
        end,
        sample_steps: 10,
        recorder,
    }
}

/// The stream, with a puff along y behind the sphere. It reaches one diameter from its middle.
fn disturbed([x, y, z]: [f64; 3]) -> VelocityFunction {
    let middle = [x + 1.2, y + 0.3, z];
    Arc::new(move |component, point| {
        let squared: f64 = point.iter().zip(middle).map(|(at, middle)| (at - middle).powi(2)).sum();
        [1.0, 0.3 * (1.0 - squared).max(0.0).powi(3), 0.0][component]
    })
}
