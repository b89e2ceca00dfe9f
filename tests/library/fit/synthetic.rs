//! Runs made from known coefficients, by the forms as the manual prints them.

use std::f64::consts::TAU;

use rand_philox::Philox;
use turbforce::cases::Groups;
use turbforce::fit::{Form, Measure, Method, SphereRun};
use turbforce::statistics::Interval;

/// For each of `Form::ALL`. None is the paper's.
pub const TRUTH: [&[f64]; 7] = [
    &[0.022, 0.75, 0.4],
    &[1.5, 0.7, -0.8, 0.2],
    &[1.9, 0.3, -1.0, 0.3],
    &[0.8, 0.55, 6.0, 1.8],
    &[0.55, 0.7, 9.0, 3.0],
    &[1.5, 1.2, 0.9, -1.0],
    &[0.8, 1.3, 0.8, -0.9],
];

pub fn exact(form: &Form, c: &[f64], point: Groups) -> f64 {
    let Groups { reynolds, intensity, size_ratio } = point;
    let rms = reynolds * intensity;
    let taylor = 15f64.sqrt() * (rms / size_ratio).powi(2);
    let (inertial, rms_inertial) = (reynolds.powf(0.687), rms.powf(0.687));
    if form.name == "increment" {
        c[0] * inertial * intensity.powf(c[1]) * taylor.powf(c[2]) / (1.0 + 0.15 * inertial)
    } else if form.name.ends_with("rms") {
        let shape = c[0] + c[1] * intensity.powf(c[2]) * size_ratio.powf(c[3]);
        24.0 / rms * (1.0 + 0.15 * rms_inertial * shape)
    } else if form.name.ends_with("time_scale") {
        c[0] * taylor.powf(c[1]) / (1.0 + c[2] * (-c[3] * intensity).exp())
    } else {
        c[0] * intensity.powf(c[1]) * reynolds.powf(c[2]) * size_ratio.powf(c[3])
    }
}

/// A point in one box, where the forcing ties `D/η` to `Re·I`.
pub fn in_one_box(reynolds: f64, intensity: f64) -> Groups {
    Groups { reynolds, intensity, size_ratio: 0.85 * (reynolds * intensity).powf(0.71) }
}

/// 24 points, in boxes of three sizes.
pub fn wide_design() -> Vec<Groups> {
    let pairs = [3.0, 20.0, 80.0, 250.0].map(|re| [0.1, 0.25, 0.5, 1.0, 2.0, 6.0].map(|i| (re, i)));
    let boxes = [0.5, 1.0, 1.0, 2.0, 1.0].into_iter().cycle();
    let point = |(&(reynolds, intensity), share): (&(f64, f64), f64)| {
        let point = in_one_box(reynolds, intensity);
        Groups { size_ratio: share * point.size_ratio, ..point }
    };
    pairs.as_flattened().iter().zip(boxes).map(point).collect()
}

/// The errors of a study, as shares.
#[derive(Debug, Clone, Copy)]
pub struct Noise {
    /// The typical standard error. Runs have a third of it to three times it.
    pub sampling: f64,
    /// What no interval tells of.
    pub misfit: f64,
    pub has_intervals: bool,
}

pub struct Study(Philox);

impl Study {
    pub fn new(seed: u64) -> Self {
        Self(Philox::from_u64_seed(seed))
    }

    fn uniform(&mut self) -> f64 {
        (f64::from(self.0.next_u32()) + 0.5) / 2f64.powi(32)
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (TAU * self.uniform()).cos()
    }

    pub fn runs(
        &mut self,
        form: &Form,
        truth: &[f64],
        points: &[Groups],
        noise: Noise,
    ) -> Vec<SphereRun> {
        let shift = if form.measure == Measure::Increment { 1.0 } else { 0.0 };
        let mut run = |&point: &Groups| {
            let error = noise.sampling * 3f64.powf(2.0 * self.uniform() - 1.0);
            let off = error * self.normal() + noise.misfit * self.normal();
            let at = |errors: f64| {
                (exact(form, truth, point) + shift) * (off + errors * error).exp() - shift
            };
            let reach = if noise.has_intervals { 1.96 } else { f64::NAN };
            let result = Interval { value: at(0.0), low: at(-reach), high: at(reach) };
            let named =
                |name: &str| if name == form.measure.name() { result } else { Interval::UNKNOWN };
            SphereRun::new(String::new(), Method::Resolved, point, named)
        };
        points.iter().map(&mut run).collect()
    }
}
