//! The history and the profiles of the flow in a channel.

use super::particle_sampler::ParticleResults;
use super::particles::ChannelParticles;
use crate::dns::{Engine, Records};
use crate::recording::channel_profiles::{COLUMNS, ProfileRow, folded, friction_velocity, rows};
use crate::recording::flow_scales::{friction_reynolds, totals_of};
use crate::recording::{Averages, FlowSampler, HistoryRecord, Period, Recorded, Window};
use crate::statistics::{Estimate, curve, peak};

pub const HISTORY: HistoryRecord<6> = HistoryRecord([
    "time",
    "kinetic_energy",
    "dissipation",
    "friction_reynolds",
    "bulk_velocity",
    "pressure_gradient",
]);
const LEVELS: Averages = Averages::new("levels");
/// The bulk velocity, k and ε.
const BULK: Averages = Averages::new("bulk");

pub struct ChannelFlowSampler {
    pub particles: Option<ChannelParticles>,
}

pub struct ChannelFlowResults {
    pub period: Period,
    pub friction_reynolds: Estimate,
    pub friction_velocity: Estimate,
    pub bulk_velocity: Estimate,
    pub kinetic_energy: Estimate,
    pub dissipation: Estimate,
    /// In wall units, as is all that follows but the history.
    pub peak_rms: [Estimate; 3],
    pub profiles: Vec<ProfileRow>,
    pub profile_errors: Vec<ProfileRow>,
    /// The largest departure of the total stress from a straight line.
    pub stress_imbalance: f64,
    /// The mean of vv over the box, at the end.
    pub last_v_variance: f64,
    /// The cells' sides, with that along y at the wall.
    pub spacing: [f64; 3],
    pub history: Vec<[f64; 6]>,
    pub particles: Option<ParticleResults>,
}

impl FlowSampler for ChannelFlowSampler {
    type Results = ChannelFlowResults;

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let (time, levels) = (engine.time(), engine.levels());
        LEVELS.offer(records, time, &folded(&levels), &[]);
        self.particles.iter().for_each(|particles| particles.sample(engine, &levels, records));
        let (reynolds, totals) = (friction_reynolds(engine, &levels), totals_of(engine, levels));
        let [bulk, energy, rate] = [totals.velocity[0], totals.kinetic_energy, totals.dissipation];
        BULK.offer(records, time, &[bulk, energy, rate], &[]);
        HISTORY.offer(records, [time, energy, rate, reynolds, bulk, engine.pressure_gradient()]);
    }

    fn average_from(&self, now: f64) -> f64 {
        let released = self.particles.as_ref().map(|particles| particles.release_time);
        released.filter(|&time| time < now).unwrap_or(0.0).midpoint(now)
    }

    fn results(&self, recorded: &Recorded) -> ChannelFlowResults {
        let &Recorded { engine, records, average_from } = recorded;
        let (grid, viscosity, faces) =
            (engine.grid(), engine.setup().viscosity, engine.levels().faces);
        let [window, bulk] = [LEVELS, BULK].map(|means| means.window(records, average_from));
        let friction = window.estimate(|means| friction_velocity(engine, means));
        let reynolds = friction.value / viscosity;
        let peak_rms = |means: &[f64], axis: usize| {
            let rms = |[y, _, u, v, w, ..]: ProfileRow| [y, [u, v, w][axis]];
            peak(&curve(rows(engine, means).into_iter().map(rms)))[1]
        };
        let profiles = rows(engine, &window.means());
        let excess = profiles.iter().map(|[y, .., stress]| (stress - (1.0 - y / reynolds)).abs());
        let variance = faces.iter().map(|face| face.vv).sum::<f64>() / faces.len() as f64;
        ChannelFlowResults {
            period: window.period,
            friction_reynolds: friction.scaled(1.0 / viscosity),
            friction_velocity: friction,
            bulk_velocity: bulk.estimate(|means| means[0]),
            kinetic_energy: bulk.estimate(|means| means[1]),
            dissipation: bulk.estimate(|means| means[2]),
            peak_rms: [0, 1, 2].map(|axis| window.estimate(|means| peak_rms(means, axis))),
            stress_imbalance: excess.fold(f64::NAN, f64::max),
            profiles,
            profile_errors: profile_errors(engine, &window),
            last_v_variance: variance / friction.value.powi(2),
            spacing: [grid.spacing[0], grid.height(0), grid.spacing[2]].map(|side| side * reynolds),
            history: HISTORY.rows(records),
            particles: self.particles.as_ref().map(|particles| particles.results(recorded)),
        }
    }
}

fn profile_errors(engine: &Engine, window: &Window) -> Vec<ProfileRow> {
    let estimates = window.estimates(|means| rows(engine, means).into_flattened());
    let (rows, _) = estimates.as_chunks::<{ COLUMNS.len() }>();
    rows.iter().map(|row| row.map(|estimate| estimate.error)).collect()
}
