//! The profiles of a suspension across y, its pressure gradient, and its spheres' paths.

use std::f64::consts::PI;

use crate::dns::{Engine, Records, Sphere, SphereState};
use crate::recording::{
    Averages, FlowSampler, HistoryRecord, Period, Recorded, Series, VelocityStatistics,
};
use crate::statistics::Estimate;
use crate::tracker::TRACED_PARTICLES;

pub const HISTORY: HistoryRecord<5> =
    HistoryRecord(["time", "pressure_gradient", "sphere_u", "sphere_v", "sphere_w"]);
/// The pressure gradient. Then, for each plane of cells, the spheres' share of its volume, that share
/// times their u, and the mean of u over the whole plane.
const MEANS: Averages = Averages::new("suspension");
/// The time, and the position and motion of each of the first few spheres.
const PATHS: Series = Series { name: "sphere_paths", most_rows: 8192 };
const TRACED: usize = TRACED_PARTICLES as usize;

pub struct SphereSuspensionSampler {
    pub insertion_time: f64,
}

pub struct SphereSuspensionResults {
    pub period: Period,
    pub volume_fraction: f64,
    pub pressure_gradient: Estimate,
    pub velocities: VelocityStatistics,
    /// For each plane: y, then the volume fraction and the mean u of the mixture and the spheres.
    pub profiles: Vec<(f64, [Estimate; 3])>,
    pub history: Vec<[f64; 5]>,
    /// The time, the sphere, its position and its motion.
    pub paths: Vec<[f64; 11]>,
    /// At the end.
    pub spheres: Vec<(Sphere, SphereState)>,
}

fn spheres(engine: &Engine) -> impl Iterator<Item = (Sphere, SphereState)> {
    let list = engine.setup().spheres.iter().flat_map(|spheres| &spheres.list);
    list.copied().zip(engine.spheres().iter().copied())
}

impl FlowSampler for SphereSuspensionSampler {
    type Results = SphereSuspensionResults;

    fn follow(&self, engine: &Engine, _: f64, records: &mut Records) {
        let traced = engine.spheres().iter().take(TRACED);
        let values = traced.flat_map(|it| [it.position, it.motion.linear, it.motion.angular]);
        if !engine.spheres().is_empty() {
            PATHS.offer(records, [engine.time()].into_iter().chain(values.flatten()).collect());
        }
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let (time, gradient) = (engine.time(), engine.pressure_gradient());
        MEANS.offer(records, time, &[&[gradient], planes(engine).as_flattened()].concat(), &[]);
        VelocityStatistics::sample_spheres(engine, records);
        let mean = |axis: usize| {
            let sum: f64 = engine.spheres().iter().map(|it| it.motion.linear[axis]).sum();
            sum / engine.spheres().len().max(1) as f64
        };
        HISTORY.offer(records, [time, gradient, mean(0), mean(1), mean(2)]);
    }

    fn average_from(&self, now: f64) -> f64 {
        if self.insertion_time < now { self.insertion_time.midpoint(now) } else { 0.5 * now }
    }

    fn results(&self, recorded: &Recorded) -> SphereSuspensionResults {
        let &Recorded { engine, records, average_from } = recorded;
        let (grid, window) = (engine.grid(), MEANS.window(records, average_from));
        let profiles = window.estimates(|means| {
            let row = |&[share, flux, mixture]: &[f64; 3]| [share, mixture, flux / share];
            means[1..].as_chunks().0.iter().flat_map(row).collect()
        });
        let heights = (0..grid.cells[1]).map(|plane| grid.position(None, [0, plane, 0])[1]);
        let volume = engine.setup().spheres.as_ref().map_or(0.0, |spheres| spheres.volume());
        SphereSuspensionResults {
            period: window.period,
            volume_fraction: volume / grid.size.iter().product::<f64>(),
            pressure_gradient: window.estimate(|means| means[0]),
            velocities: VelocityStatistics::of_samples(recorded),
            profiles: heights.zip(profiles.as_chunks().0.iter().copied()).collect(),
            history: HISTORY.rows(records),
            paths: paths(records),
            spheres: spheres(engine).collect(),
        }
    }
}

/// The present values of each plane's three [`MEANS`].
fn planes(engine: &Engine) -> Vec<[f64; 3]> {
    let grid = engine.grid();
    let mut planes: Vec<_> = engine.levels().centres.iter().map(|it| [0.0, 0.0, it.u]).collect();
    let (height, count) = (grid.spacing[1], planes.len() as i64);
    for (sphere, SphereState { position: [_, y, _], motion, .. }) in spheres(engine) {
        let radius = 0.5 * sphere.diameter;
        // The volume below a face, and its moment about the centre, but for constants.
        let below = |face: i64| {
            let above = (face as f64 * height - y).clamp(-radius, radius);
            let (outer, inner) = (radius * radius, above * above);
            [PI * above * (outer - inner / 3.0), PI * inner * (outer / 2.0 - inner / 4.0)]
        };
        let [lowest, highest] = [y - radius, y + radius].map(|y| (y / height).floor() as i64);
        for plane in lowest..=highest {
            let [volume, moment] = [0, 1].map(|power| {
                (below(plane + 1)[power] - below(plane)[power])
                    / (height * grid.size[0] * grid.size[2])
            });
            let held = if grid.is_periodic(1) {
                plane.rem_euclid(count)
            } else {
                plane.clamp(0, count - 1)
            };
            let [share, flux, _] = &mut planes[held as usize];
            *share += volume;
            *flux += volume * motion.linear[0] - moment * motion.angular[2];
        }
    }
    planes
}

/// Sphere by sphere, each in the order of time.
fn paths(records: &Records) -> Vec<[f64; 11]> {
    let rows = PATHS.rows(records);
    let row = |sphere: usize, row: &[f64]| {
        let values = row.get(1 + 9 * sphere..10 + 9 * sphere)?;
        [&[row[0], sphere as f64], values].concat().try_into().ok()
    };
    (0..TRACED).flat_map(|sphere| rows.iter().filter_map(move |it| row(sphere, it))).collect()
}
