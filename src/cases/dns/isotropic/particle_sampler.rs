//! The velocities, time scales and diffusivities of point particles in a box of turbulence.

use std::array::from_fn;

use bytemuck::{cast_slice, cast_slice_mut};

use super::particles::{BoxParticles, Class};
use crate::dns::{Engine, Records};
use crate::recording::lagged::{LAGS, Lagged, LaggedCovariance, LaggedPair, MOST_FOLLOWED};
use crate::recording::{Averages, CovarianceSums, Recorded};
use crate::statistics::Estimate;

/// Each species' [`SpeciesSums`].
const MOMENTS: Averages = Averages::new("particles");
/// Of the particles' velocity, of the fluid's velocity there, and of the slip.
type SpeciesSums = [CovarianceSums; 3];

/// The probes' place among the species. The classes follow.
const PROBES: usize = 0;
/// The spacing of the fluid's lags, in `ℓ/u_rms`.
const TICK: f64 = 0.2;
/// The diffusivity's lags span this many response times more than the fluid's.
const DIFFUSION_SPAN: f64 = 6.0;
/// A class's averages start no sooner than this many response times after its release.
const TRANSIENT: f64 = 3.0;

/// Along gravity and across it.
pub type Parts = [Estimate; 2];
/// A lag, and the values there along gravity and across it.
pub type LagRow = [f64; 3];

pub struct ParticleSampler {
    particles: BoxParticles,
    lagged: Lagged,
}

pub enum ParticleResults {
    NotReleased { release_time: f64 },
    Released { eulerian: Correlation, classes: Vec<ClassResults> },
}

/// Of the fluid's velocity at a species.
pub struct Correlation {
    pub integral_time: Parts,
    pub curve: Vec<LagRow>,
}

/// Each rms is over the fluid's, in the same direction and over the same time.
pub struct ClassResults {
    pub class: Class,
    pub density_ratio: f64,
    pub average_from: f64,
    pub velocity_rms: Parts,
    pub seen_rms: Parts,
    pub slip_rms: Parts,
    pub settling_velocity: Estimate,
    pub seen: Correlation,
    pub diffusivity: Parts,
    pub diffusivity_curve: Vec<LagRow>,
}

impl ParticleSampler {
    pub fn new(particles: BoxParticles) -> Self {
        let (tick, classes) = (TICK * particles.time_unit, &particles.classes);
        let seen = |species| LaggedCovariance { species, pair: LaggedPair::SeenVelocities, tick };
        let diffusion = |(class, species): (&Class, usize)| LaggedCovariance {
            species,
            pair: LaggedPair::DisplacementAndVelocity,
            tick: tick + DIFFUSION_SPAN * class.response_time / LAGS as f64,
        };
        let covariances =
            (0..=classes.len()).map(seen).chain(classes.iter().zip(1..).map(diffusion)).collect();
        let followed = particles.count.min(MOST_FOLLOWED);
        Self { lagged: Lagged { covariances, direction: particles.direction, followed }, particles }
    }

    /// Every class has forgotten its release, and has had all its lags twice over.
    pub fn end(&self) -> f64 {
        let longest = self.lagged.covariances.iter().map(|it| it.tick).fold(0.0, f64::max);
        self.particles.release_time + 2.0 * LAGS as f64 * longest
    }

    pub fn average_from(&self, now: f64) -> Option<f64> {
        Some(self.particles.release_time + TRANSIENT * self.particles.time_unit)
            .filter(|&from| from < now)
    }

    pub fn follow(&self, engine: &Engine, records: &mut Records) {
        self.lagged.follow(engine, records);
    }

    pub fn sample(&self, engine: &Engine, records: &mut Records) {
        let mut moments = vec![SpeciesSums::default(); 1 + self.particles.classes.len()];
        for point in engine.points().unwrap_or_default() {
            let slip = from_fn(|axis| point.fluid[axis] - point.velocity[axis]);
            let vectors = [point.velocity, point.fluid, slip];
            for (sums, vector) in moments[point.species()].iter_mut().zip(vectors) {
                sums.add(self.particles.direction, vector, vector);
            }
        }
        engine.ranks().sum(cast_slice_mut(&mut moments));
        MOMENTS.offer(records, engine.time(), cast_slice(&moments), &[]);
        self.lagged.sample(engine, records);
    }

    pub fn results(&self, recorded: &Recorded) -> ParticleResults {
        let BoxParticles { release_time, ref classes, .. } = self.particles;
        if recorded.engine.points().is_none() {
            return ParticleResults::NotReleased { release_time };
        }
        let from = recorded.average_from.max(release_time);
        ParticleResults::Released {
            eulerian: self.correlation(recorded.records, from, PROBES),
            classes: (1..=classes.len()).map(|it| self.class_results(recorded, it)).collect(),
        }
    }

    fn class_results(&self, recorded: &Recorded, species: usize) -> ClassResults {
        let BoxParticles { release_time, density_ratio, direction, ref classes, .. } =
            self.particles;
        let (class, records) = (classes[species - 1], recorded.records);
        let from = recorded.average_from.max(release_time + TRANSIENT * class.response_time);
        let window = MOMENTS.window(records, from);
        let sums = |means: &[f64], species: usize| cast_slice::<_, SpeciesSums>(means)[species];
        let rms = |vector: usize| {
            parts(window.estimates(|means| {
                let own = sums(means, species)[vector].covariances(direction);
                let fluid = sums(means, PROBES)[1].covariances(direction);
                [0, 1].map(|part| (own[part] / fluid[part]).abs().sqrt()).into()
            }))
        };
        let stream = direction.component(recorded.engine.totals().velocity);
        let settling = |means: &[f64]| direction.component(sums(means, species)[0].means()[0]);

        let (lags, diffusion) = (Lagged::window(records, from), classes.len() + species);
        let diffusivity = lags.estimates(|means| plateau(Lagged::curve(means, diffusion)));
        ClassResults {
            class,
            density_ratio,
            average_from: window.period.from,
            velocity_rms: rms(0),
            seen_rms: rms(1),
            slip_rms: rms(2),
            settling_velocity: window.estimate(|means| settling(means) - stream),
            seen: self.correlation(records, from, species),
            diffusivity: parts(diffusivity),
            diffusivity_curve: self.rows(diffusion, Lagged::curve(&lags.means(), diffusion)),
        }
    }

    fn correlation(&self, records: &Records, from: f64, species: usize) -> Correlation {
        let (window, tick) = (Lagged::window(records, from), self.lagged.covariances[species].tick);
        let coefficients = |means: &[f64]| {
            let curve = Lagged::curve(means, species);
            curve.map(|lag| [0, 1].map(|part| lag[part] / curve[0][part]))
        };
        let times = window.estimates(|means| plateau(integrals(coefficients(means), tick)));
        Correlation {
            integral_time: parts(times),
            curve: self.rows(species, coefficients(&window.means())),
        }
    }

    fn rows(&self, covariance: usize, curve: [[f64; 2]; LAGS]) -> Vec<LagRow> {
        let tick = self.lagged.covariances[covariance].tick;
        (0..LAGS).map(|lag| [lag as f64 * tick, curve[lag][0], curve[lag][1]]).collect()
    }
}

fn parts(estimates: Vec<Estimate>) -> Parts {
    [estimates[0], estimates[1]]
}

/// Up to each lag, by the trapezoidal rule.
fn integrals(curve: [[f64; 2]; LAGS], tick: f64) -> [[f64; 2]; LAGS] {
    let area = |lag: usize, part: usize| 0.5 * tick * (curve[lag][part] + curve[lag + 1][part]);
    from_fn(|end| [0, 1].map(|part| (0..end).map(|lag| area(lag, part)).sum()))
}

/// The means over the second half of the lags.
fn plateau(curve: [[f64; 2]; LAGS]) -> Vec<f64> {
    let late = &curve[LAGS / 2..];
    (0..2).map(|part| late.iter().map(|lag| lag[part]).sum::<f64>() / late.len() as f64).collect()
}
