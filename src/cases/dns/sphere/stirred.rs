//! A sphere that enters a turbulent stream, beside its concurrent precursor.

use super::placing::{read_box, read_sphere};
use crate::cases::dns::background::{Guest, INTENSITY, Stirred};
use crate::cases::dns::readers::{MOST_DIFFUSION, REYNOLDS, read_stream};
use crate::dns::{Fringe, Motion, Precursor, Sphere, Zone};
use crate::io::case_file::Keys;

/// The diameters that the fluid travels while the wake forms.
const WAKE_LENGTH: f64 = 15.0;

const SPHERE: Guest = Guest { subject: "the sphere has", key: "sphere.insertion_time" };

pub fn read(keys: &mut Keys, motion: Motion, zone: Zone) -> Stirred {
    let (shape, position) = read_box(keys);
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
    let intensity = keys.or("flow.intensity", INTENSITY, 0.5);
    let sphere = read_sphere(keys, position);
    let setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    let mut stirred = Stirred::read(keys, setup, [reynolds, intensity], SPHERE);
    let fringe = Some(Fringe { precursor: Precursor::Concurrent, zone });
    let insertion_time = stirred.background.entry_time;
    stirred.setup.sphere = Some(Sphere { motion, insertion_time, fringe, ..sphere });
    stirred.background.transient = WAKE_LENGTH / intensity.max(1.0);
    stirred
}
