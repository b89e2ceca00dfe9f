//! The forced turbulence in a stream that particles or a sphere enter.

use std::path::PathBuf;

use super::sphere::{read_box, read_sphere};
use super::stream::{MOST_DIFFUSION, REYNOLDS, read_stream};
use super::turbulence::{LARGE_EDDY_SHARE, Turbulence};
use crate::cases::dns::kind::{Kind, Recorder, StartFile};
use crate::dns::{FringeSettings, Mobility, Precursor, Setup, Spheres, Zone};
use crate::io::case_file::{Keys, Number};
use crate::physics::drag::drag_factor;
use crate::physics::response::stokes_number;
use crate::recording::Background;

pub const INTENSITY: Number = Number(1e-3, 1e3);

/// Wang & Hu's gain of the forcing, in units of the faster of `U` and `u_rms` over the box's side.
const GAIN: f64 = 500.0;
/// The default spin-up, in turnovers of the largest eddies.
const SPIN_UP: f64 = 3.0;
/// The sides that the fluid travels while a force is averaged: 100 to 200 integral times.
const RECORD: f64 = 40.0;

/// What enters the turbulence.
#[derive(Clone, Copy)]
pub struct Insertion {
    /// `the sphere has`, to go before `not entered`.
    pub subject: &'static str,
    /// The key of the time at which it does.
    pub key: &'static str,
}

/// A case that lacks only its sampler and its reporter.
pub struct ForcedStream {
    pub background: Background,
    pub setup: Setup,
    spectrum_file: Option<PathBuf>,
}

impl ForcedStream {
    /// Adds turbulence to a stream of unit speed, at this Reynolds number and intensity.
    pub fn read(keys: &mut Keys, mut setup: Setup, groups: [f64; 2], insertion: Insertion) -> Self {
        let [reynolds, intensity] = groups;
        let side = setup.shape.size.into_iter().fold(f64::INFINITY, f64::min);
        let turnover = LARGE_EDDY_SHARE * side / intensity;
        let entry_time =
            keys.optional(insertion.key, Number(0.0, 1e12)).unwrap_or(SPIN_UP * turnover);
        let (kinetic_energy, gain) =
            (1.5 * intensity * intensity, GAIN * intensity.max(1.0) / side);
        let Turbulence { eddies, spectrum_file, forcing } =
            Turbulence::read(keys, kinetic_energy, setup.viscosity, side, gain);
        if forcing.is_none() {
            keys.refuse("forcing.scheme", "cannot be none, since averages need steady turbulence");
        }
        (setup.start.eddies, setup.forcing) = (Some(eddies), forcing);
        let (transient, record) = (0.0, RECORD * side / intensity.hypot(1.0));
        let background =
            Background { reynolds, intensity, turnover, entry_time, transient, record };
        Self { background, setup, spectrum_file }
    }

    pub fn kind(self, recorder: Box<dyn Recorder>) -> Kind {
        let Self { background, setup, spectrum_file } = self;
        let label = format!("Re {}, I {}", background.reynolds, background.intensity);
        let end = background.entry_time + background.transient + background.record;
        let start_file = spectrum_file.map(StartFile::Spectrum);
        Kind { label, setup, start_file, end, sample_steps: 10, recorder }
    }
}

/// The diameters that the fluid travels while the wake forms.
const WAKE_LENGTH: f64 = 15.0;

pub const SPHERE: Insertion = Insertion { subject: "the sphere has", key: "sphere.insertion_time" };

/// A sphere that enters such a stream, beside its concurrent precursor.
pub fn read_turbulent_sphere(keys: &mut Keys, mobility: Mobility, zone: Zone) -> ForcedStream {
    let (shape, position) = read_box(keys);
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
    let intensity = keys.or("flow.intensity", INTENSITY, 0.5);
    let sphere = read_sphere(keys, position, mobility);
    let setup = read_stream(keys, shape, reynolds, MOST_DIFFUSION);
    let mut stream = ForcedStream::read(keys, setup, [reynolds, intensity], SPHERE);
    let fringe = Some(FringeSettings { precursor: Precursor::Concurrent, zone });
    let insertion_time = stream.background.entry_time;
    stream.setup.spheres = Some(Spheres { insertion_time, fringe, ..sphere });
    stream.background.transient = WAKE_LENGTH / intensity.max(1.0);
    stream
}

/// A particle's response time in a stream of unit speed, at a slip of one rms velocity.
pub fn response_time_in_stream(density_ratio: f64, reynolds: f64, intensity: f64) -> f64 {
    stokes_number(density_ratio, 1.0) * reynolds / drag_factor([intensity, 0.0, 0.0], reynolds)
}
