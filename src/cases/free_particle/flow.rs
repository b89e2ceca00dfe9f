//! Homogeneous, isotropic turbulence in a uniform stream. Lengths are in diameters, and
//! velocities in that of the stream.

use crate::cases::cloud::{SiUnits, at_rest, zip};
use crate::cases::particle_point::ParticlePoint;
use crate::io::Result;
use crate::io::case_file::models::is_general;
use crate::io::case_file::{Keys, Number, Schedule, Several};
use crate::physics::turbulence::kolmogorov_length;
use crate::tracker::sampling::DispersionSampler;
use crate::tracker::{Cloud, HomogeneousFlow, NoWalls, ParticleProperties, Tracker};
use crate::{Integrator, Model, Quantity};

const GROUPS: [(&str, f64); 3] =
    [("flow.reynolds", 100.0), ("flow.intensity", 1.0), ("flow.size_ratio", 22.2)];
/// Wide enough for the k and ε that a RANS code leaves in still fluid.
const SI_VALUE: Number = Number(1e-30, 1e12);
const SI_KEYS: [&str; 5] =
    ["flow.velocity", "flow.k", "flow.epsilon", "flow.kinematic_viscosity", "particles.diameter"];

#[derive(Debug, Clone)]
pub struct Stream {
    pub label: String,
    pub reynolds: f64,
    pub intensity: f64,
    pub size_ratio: f64,
    pub units: Option<SiUnits>,
    carrier: HomogeneousFlow,
}

impl Stream {
    /// One flow for each place in the lists of the keys.
    pub fn read(keys: &mut Keys, is_si: bool) -> Vec<Self> {
        let group_keys = GROUPS.map(|group| group.0);
        if !is_si {
            keys.exclude(&SI_KEYS, "without units = \"si\"");
            let lists = GROUPS
                .map(|(key, default)| keys.or(key, Several(Number(1e-6, 1e6)), vec![default]));
            let flow = |[reynolds, intensity, size_ratio]: [f64; 3]| {
                let label = format!("Re {reynolds}, I {intensity}, D/η {size_ratio}");
                Self::new(label, [reynolds, intensity, size_ratio], None)
            };
            return zip(keys, group_keys, lists).into_iter().map(flow).collect();
        }
        keys.exclude(&group_keys, "in SI, where it is a result");
        let lists = SI_KEYS.map(|key| keys.required(key, Several(SI_VALUE), "units = \"si\""));
        let flow = |[velocity, k, epsilon, viscosity, diameter]: [f64; 5]| {
            let groups = [
                velocity * diameter / viscosity,
                (k / 1.5).sqrt() / velocity,
                diameter / kolmogorov_length(viscosity, epsilon),
            ];
            let label = format!("D {diameter:e} m, k {k:e}, ε {epsilon:e}");
            Self::new(label, groups, Some(SiUnits { length: diameter, velocity }))
        };
        zip(keys, SI_KEYS, lists).into_iter().map(flow).collect()
    }

    pub fn new(
        label: String,
        [reynolds, intensity, size_ratio]: [f64; 3],
        units: Option<SiUnits>,
    ) -> Self {
        let (viscosity, k) = (reynolds.recip(), 1.5 * intensity * intensity);
        let epsilon = viscosity.powi(3) * size_ratio.powi(4);
        let carrier = HomogeneousFlow { velocity: [1.0, 0.0, 0.0], viscosity, k, epsilon };
        Self { label, reynolds, intensity, size_ratio, units, carrier }
    }

    /// Releases particles at the origin with the stream's velocity, and follows them.
    pub fn track(
        &self,
        integrator: &Integrator,
        particle: ParticleProperties,
        count: u64,
        schedule: Schedule,
        progress: &dyn Fn(f64),
    ) -> Result<Cloud<DispersionSampler>> {
        let (carrier, stream) = (&self.carrier, self.carrier.velocity);
        let tracker = Tracker { integrator, carrier, walls: &NoWalls, particle, schedule };
        tracker.run(
            count,
            |_| ([0.0; 3], stream),
            &DispersionSampler { stream, schedule },
            progress,
        )
    }

    /// The particle's response time and the force's time scale, at a slip of one rms velocity. They
    /// set the default step and length of a run. All models but `general` take the paper's.
    pub fn time_scales(
        &self,
        integrator: &Integrator,
        particle: &ParticleProperties,
    ) -> Result<[f64; 2]> {
        let HomogeneousFlow { viscosity, k, epsilon, .. } = self.carrier;
        let point =
            ParticlePoint { k, epsilon, slip: self.intensity, ..at_rest(particle, viscosity) };
        if is_general(integrator) {
            let outputs = [Quantity::ResponseTime, Quantity::DragTimeScale];
            return Ok(point.closures(integrator.model(), outputs)?.0);
        }
        let outputs = [Quantity::DragPerSlip, Quantity::DragTimeScale];
        let ([drag, time], ..) = point.closures(&Model::new(0), outputs)?;
        Ok([particle.density_ratio * std::f64::consts::FRAC_PI_6 / drag, time])
    }
}
