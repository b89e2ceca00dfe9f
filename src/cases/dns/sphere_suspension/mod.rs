//! The `sphere-suspension` case: any spheres, in a channel or in a periodic box. Lengths are in a
//! nominal diameter.

mod report;
mod sampler;

use std::f64::consts::TAU;
use std::sync::Arc;

use super::kind::{Kind, StartFile};
use super::readers::{
    MOST_DIFFUSION, REYNOLDS, read_contact, read_count, read_density_ratio, read_seed, read_shape,
    read_sphere, read_stream, scatter,
};
use crate::dns::{Boundaries, Drive, Eddies, Mobility, Shape, Spectrum, Start};
use crate::io::case_file::{File, Keys, Number, OneOf, Vector};
use report::SphereSuspensionReporter;
use sampler::SphereSuspensionSampler;

/// The default end, in the box's heights over the unit of velocity.
const END: f64 = 12.0;
/// The initial eddies have the most energy at this many waves in the box's height.
const PEAK: f64 = 2.0;

pub fn read(keys: &mut Keys) -> Kind {
    let mut shape = read_shape(keys, 16.0, [8.0, 5.0, 4.0]);
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let has_walls =
        keys.or("flow.boundaries", OneOf(&["channel", "periodic"]), "channel") == "channel";
    if has_walls {
        shape.boundaries = Boundaries::Channel { stretching: 0.0, wall_velocity: 0.0 };
    } else if gravity[1..] != [0.0; 2] {
        keys.refuse(
            "flow.gravity",
            "must be along x in a periodic box, or nothing bears the weight",
        );
    }
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 20.0);
    let velocity = keys.or("flow.velocity", Number(0.0, 1.0), 1.0);
    let mut setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    (setup.start, setup.drive) = (read_start(keys, shape, velocity), Drive::BulkVelocity(velocity));

    let density_ratio = read_density_ratio(keys, 1.0);
    let mut spheres = read_sphere(keys, [0.0; 3], Mobility::Free { density_ratio, gravity });
    let table = keys.optional("sphere.table", File);
    if table.is_some() {
        keys.exclude(&["sphere.count", "sphere.seed"], "with sphere.table");
        spheres.list.clear();
    } else {
        let count = read_count(keys, 30);
        scatter(keys, &mut spheres, count);
    }
    spheres.insertion_time = keys.or("sphere.insertion_time", Number(0.0, 1e12), 0.0);
    spheres.contact = read_contact(keys, setup.time_step);
    let sampler = SphereSuspensionSampler { insertion_time: spheres.insertion_time };
    setup.spheres = Some(spheres);
    Kind {
        label: format!("Re {reynolds}"),
        setup,
        start_file: table.map(|path| StartFile::Spheres(path, gravity, density_ratio)),
        end: sampler.insertion_time + END * shape.size[1],
        sample_steps: 10,
        recorder: Box::new((sampler, SphereSuspensionReporter { density_ratio })),
    }
}

/// The laminar flow with this bulk velocity, and random eddies if the case asks for them.
fn read_start(keys: &mut Keys, Shape { size, boundaries, .. }: Shape, bulk: f64) -> Start {
    let (mut start, height) = (Start::stream(bulk), size[1]);
    if boundaries != Boundaries::Periodic {
        let parabola = move |y: f64| 6.0 * bulk * y * (height - y) / (height * height);
        start.velocity = Arc::new(move |component, [_, y, _]| [parabola(y), 0.0, 0.0][component]);
    }
    let (kinetic_energy, seed) = (keys.or("initial.k", Number(0.0, 1e3), 0.0), read_seed(keys));
    let spectrum = Spectrum::PassotPouquet { peak: PEAK * TAU / height };
    start.eddies = (kinetic_energy > 0.0).then_some(Eddies { spectrum, kinetic_energy, seed });
    start
}
