//! The `isotropic` case: homogeneous turbulence in a periodic box, forced or decaying.

mod particle_report;
mod particle_sampler;
mod particles;
mod report;
mod sampler;
mod spectrum;

use std::f64::consts::TAU;

use super::kind::{Kind, StartFile};
use super::readers::{Turbulence, longest_step, read_cells, read_stepping};
use crate::dns::{Boundaries, Drive, Setup, Shape, Start};
use crate::io::case_file::{Keys, Number, POSITIVE, PerAxis};
use particle_sampler::ParticleSampler;
use particles::BoxParticles;
use report::IsotropicReporter;
use sampler::IsotropicSampler;

/// The defaults of `time.end` and of `forcing.gain`, in the time `ℓ/u_rms`, where `ℓ` is the
/// shortest side over 2π.
const END: f64 = 50.0;
const GAIN: f64 = 50.0;

pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [64; 3]);
    let fewest = cells.into_iter().fold(usize::MAX, usize::min) as f64;
    let of_cubes = cells.map(|cells| TAU * (cells as f64 / fewest));
    let size = keys.optional("grid.size", PerAxis(POSITIVE)).unwrap_or(of_cubes);
    let side = size.into_iter().fold(f64::INFINITY, f64::min);

    let kinetic_energy = keys.or("flow.k", POSITIVE, 1.5);
    let (length, rms) = (side / TAU, (kinetic_energy / 1.5).sqrt());
    let (viscosity, label) = match keys.optional("flow.kinematic_viscosity", POSITIVE) {
        Some(viscosity) => {
            keys.exclude(&["flow.reynolds"], "with flow.kinematic_viscosity");
            (viscosity, format!("viscosity {viscosity}"))
        }
        None => {
            let reynolds = keys.or("flow.reynolds", Number(1e-6, 1e12), 70.0);
            (rms * length / reynolds, format!("Re {reynolds}"))
        }
    };
    let stream = keys.or("flow.velocity", Number(-1e12, 1e12), 0.0);
    let Turbulence { eddies, spectrum_file, forcing } =
        Turbulence::read(keys, kinetic_energy, viscosity, side, GAIN * rms / length);
    let (time_step, viscous_scheme) = read_stepping(keys, longest_step(length, rms, viscosity));
    let particles = BoxParticles::read(keys, length, rms, viscosity);
    if particles.is_some() && forcing.is_none() {
        keys.refuse("particles.stokes", "cannot be given without forcing");
    }
    let setup = Setup {
        shape: Shape { cells, size, boundaries: Boundaries::Periodic },
        viscosity,
        viscous_scheme,
        time_step,
        drive: Drive::PressureGradient(0.0),
        forcing,
        start: Start { eddies: Some(eddies), ..Start::stream(stream) },
        spheres: None,
        points: particles.as_ref().map(BoxParticles::points),
    };
    let reporter = IsotropicReporter {
        reference_viscosity: keys
            .optional("reference.kinematic_viscosity", POSITIVE)
            .unwrap_or(viscosity),
        reference_dissipation: keys.optional("reference.dissipation", POSITIVE),
    };
    let particles = particles.map(ParticleSampler::new);
    let end = particles.iter().map(ParticleSampler::end).fold(END * length / rms, f64::max);
    let recorder = Box::new((IsotropicSampler { particles }, reporter));
    let start_file = spectrum_file.map(StartFile::Spectrum);
    Kind { label, setup, start_file, end, sample_steps: 10, recorder }
}
