//! The `sphere-free` case: a sphere that a turbulent stream carries.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_8;
use std::path::Path;

use serde_json::json;

use super::background::{Background, Stirred, TURBULENCE};
use super::loads::{self, FORCES, Loads};
use super::placing::read_density_ratio;
use super::quantities::precursor_velocity;
use super::trajectory;
use crate::Integrator;
use crate::analysis::Statistics;
use crate::case::closures::schiller_naumann;
use crate::case::comparison::{Plot, Run};
use crate::case::dns::force_statistics::put_length;
use crate::case::dns::intervals::Finding;
use crate::case::dns::kind::{Kind, Past, Recorder};
use crate::case::dns::recording::Averages;
use crate::case::error::Result;
use crate::case::free_particle::{self, TRAJECTORIES, VELOCITIES};
use crate::case::keys::Keys;
use crate::case::models;
use crate::case::reference::{Reference, load_columns};
use crate::case::report::Table;
use crate::case::rules::Vector;
use crate::dns::{Engine, Motion, Records, Zone};

/// The transient in response times, and the default average in times over which the velocity is
/// correlated.
const TRANSIENT: f64 = 2.0;
const RECORD: f64 = 60.0;

const MEANS: [&str; 3] = ["u_mean", "v_mean", "w_mean"];
const RMS: [&str; 3] = ["u_rms", "v_rms", "w_rms"];
const SHOWN: [&str; 6] = ["size_ratio", "drag_coefficient", MEANS[0], RMS[0], RMS[1], RMS[2]];

/// With the slip `s` against the precursor: `F·s`, `|s|³` and `|s|`.
const SLIP: Averages = Averages::new("slip");

pub fn read(keys: &mut Keys) -> Kind {
    let density_ratio = read_density_ratio(keys, 10.0);
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let motion = Motion::Free { density_ratio, gravity };
    let mut stirred = Stirred::read(keys, motion, Zone::Opposite([true; 3]));
    let Background { reynolds, intensity, turnover, transient, .. } = stirred.background;
    // At a slip of one rms velocity.
    let response = density_ratio / (0.75 * schiller_naumann(reynolds * intensity) * intensity);
    stirred.background.transient = transient.max(TRANSIENT * response);
    let (background, integrator) = (stirred.background, models::read_common(keys));
    let recorder = Box::new(Free { background, density_ratio, gravity, integrator });
    stirred.kind(RECORD * response.max(turnover), recorder)
}

struct Free {
    background: Background,
    density_ratio: f64,
    gravity: [f64; 3],
    integrator: Integrator,
}

impl Recorder for Free {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        loads::follow(engine, dt, records);
        trajectory::follow(engine, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        self.background.sample(engine, records);
        let sphere = engine.sphere().zip(precursor_velocity(engine));
        let values = sphere.map_or([0.0; 3], |(sphere, fluid)| {
            let slip: [f64; 3] = from_fn(|axis| fluid[axis] - sphere.motion.linear[axis]);
            let along_slip = |vector: [f64; 3]| (0..3).map(|axis| vector[axis] * slip[axis]).sum();
            let speed = f64::sqrt(along_slip(slip));
            [along_slip(sphere.load.linear), speed.powi(3), speed]
        });
        SLIP.offer(records, engine.time(), &values, &[]);
    }

    fn average_from(&self, now: f64) -> f64 {
        self.background.average_from(now)
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &trajectory::COLUMNS.map(|name| (name, &[][..])), 0)
    }

    fn conclude(&self, past: &Past, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        let (groups, mut findings) = self.background.conclude(past, &mut run);
        let window = SLIP.window(past.records, past.average_from);
        let drag = window.estimate(|means| means[0] / (FRAC_PI_8 * means[1]));
        findings.push(Finding::of_blocks("drag_coefficient", drag));
        let slip = window.estimate(|means| means[2] * groups.reynolds);
        findings.push(Finding::of_blocks("slip_reynolds", slip));

        let acceleration = self.gravity.map(|part| part * (1.0 - self.density_ratio.recip()));
        let predicted =
            free_particle::predict(&self.integrator, groups, self.density_ratio, acceleration);
        let [model_means, model_rms] = predicted.unwrap_or_else(|error| {
            run.warnings.push(format!("the model makes no prediction: {error}"));
            [[f64::NAN; 3]; 2]
        });
        let velocities = [trajectory::velocities(past.records, past.average_from)];
        let axes = [0, 1, 2].map(|axis| Statistics::of(&velocities, &[axis]));
        let rms = axes.each_ref().map(|axis| axis.rms.map(|rms| rms / groups.intensity));
        findings.extend((0..3).map(|at| Finding::new(MEANS[at], axes[at].mean, model_means[at])));
        findings.extend((0..3).map(|at| Finding::new(RMS[at], rms[at], model_rms[at])));
        run.put_findings(&findings, &SHOWN);
        run.put("density_ratio", json!(self.density_ratio));
        run.put("velocity_mean", json!(axes.each_ref().map(|axis| axis.mean.value)));
        run.put("velocity_rms", json!(rms.map(|rms| rms.value)));
        put_length(&mut run, &axes.each_ref().map(|axis| ("velocity", axis)));

        Loads::of(past.records).put(&mut run);
        run.tables.push(("trajectories", trajectory::table(past.records)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES, TURBULENCE, TRAJECTORIES, VELOCITIES]
    }
}
