//! The forced turbulence in a stream that particles enter: its times and its scales.

use super::averages::Averages;
use super::flow_scales::{FlowScales, MeanScales};
use super::lattice;
use super::sampler::Recorded;
use super::series::HistoryRecord;
use crate::dns::{Engine, Records};
use crate::statistics::Estimate;

/// The last column is of the flow with the sphere, if there is one.
pub const BACKGROUND_HISTORY: HistoryRecord<4> =
    HistoryRecord(["time", "kinetic_energy", "dissipation", "main_kinetic_energy"]);
/// The same three.
const MEANS: Averages = Averages::new("background");
/// Of each component, summed over the lattice.
const VARIANCES: Averages = Averages::new("variances");

#[derive(Clone, Copy)]
pub struct Background {
    pub reynolds: f64,
    pub intensity: f64,
    /// What `u_rms²/ε` is expected to be.
    pub turnover: f64,
    pub entry_time: f64,
    /// The time after the entry that averages leave out.
    pub transient: f64,
    /// The default length of the average.
    pub record: f64,
}

/// The turbulence over the averaging window.
pub struct BackgroundResults {
    pub background: Background,
    pub average_from: f64,
    /// Whether the sphere or the particles are in the flow.
    pub has_entered: bool,
    /// `D/η`.
    pub size_ratio: Estimate,
    pub intensity: Estimate,
    pub scales: MeanScales,
    /// k of the flow with the sphere, if the case has one.
    pub main_energy: Option<Estimate>,
    /// Each component's rms over `√(2k/3)`.
    pub component_rms: [Estimate; 3],
    /// The rows of [`BACKGROUND_HISTORY`].
    pub history: Vec<[f64; 4]>,
}

impl Background {
    pub fn sample(&self, engine: &Engine, records: &mut Records) {
        let (time, totals) = (engine.time(), engine.background_totals());
        let main = if engine.sphere().is_some() { engine.totals() } else { totals };
        let row = [time, totals.kinetic_energy, totals.dissipation, main.kinetic_energy];
        BACKGROUND_HISTORY.offer(records, row);
        MEANS.offer(records, time, &row[1..], &[]);
        let (values, mean) = (lattice::velocities(engine), totals.velocity);
        let squares = |axis: usize| values.iter().map(|at| (at[axis] - mean[axis]).powi(2)).sum();
        VARIANCES.offer(records, time, &[0, 1, 2].map(squares), &[]);
    }

    /// After the transient, or halfway through the time since the entry if that is sooner.
    pub fn average_from(&self, now: f64) -> f64 {
        let entered = if now > self.entry_time { self.entry_time } else { 0.0 };
        entered + self.transient.min(0.5 * (now - entered))
    }

    pub fn results(
        &self,
        &Recorded { engine, records, average_from }: &Recorded,
    ) -> BackgroundResults {
        let [window, variances] =
            [MEANS, VARIANCES].map(|means| means.window(records, average_from));
        let scales = |means: &[f64]| FlowScales::new(engine, means[0], means[1]);
        let share =
            |means: &[f64], axis: usize| (3.0 * means[axis] / means.iter().sum::<f64>()).sqrt();
        BackgroundResults {
            background: *self,
            average_from,
            has_entered: engine.sphere().is_some() || engine.points().is_some(),
            size_ratio: window.estimate(|means| scales(means).kolmogorov_length().recip()),
            intensity: window.estimate(|means| (means[0] / 1.5).sqrt()),
            scales: MeanScales::new(engine, &window),
            main_energy: engine.setup().sphere().map(|_| window.estimate(|means| means[2])),
            component_rms: [0, 1, 2].map(|axis| variances.estimate(|means| share(means, axis))),
            history: BACKGROUND_HISTORY.rows(records),
        }
    }
}
