//! A sphere that enters a turbulent stream, beside its concurrent precursor.

use super::placing::{read_box, read_sphere};
use crate::cases::dns::background::{ForcedStream, INTENSITY, Insertion};
use crate::cases::dns::readers::{MOST_DIFFUSION, REYNOLDS, read_stream};
use crate::dns::{FringeSettings, Mobility, Precursor, Sphere, Zone};
use crate::io::case_file::Keys;

/// The diameters that the fluid travels while the wake forms.
const WAKE_LENGTH: f64 = 15.0;

const SPHERE: Insertion = Insertion { subject: "the sphere has", key: "sphere.insertion_time" };

pub fn read(keys: &mut Keys, mobility: Mobility, zone: Zone) -> ForcedStream {
    let (shape, position) = read_box(keys);
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
    let intensity = keys.or("flow.intensity", INTENSITY, 0.5);
    let sphere = read_sphere(keys, position);
    let setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    let mut stream = ForcedStream::read(keys, setup, [reynolds, intensity], SPHERE);
    let fringe = Some(FringeSettings { precursor: Precursor::Concurrent, zone });
    let insertion_time = stream.background.entry_time;
    stream.setup.sphere = Some(Sphere { mobility, insertion_time, fringe, ..sphere });
    stream.background.transient = WAKE_LENGTH / intensity.max(1.0);
    stream
}
