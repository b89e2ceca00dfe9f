//! The `sphere-free` case: a sphere that a turbulent stream carries.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_8;
use std::path::Path;

use super::loads::{self, FORCES, Loads};
use super::placing::read_density_ratio;
use super::quantities::precursor_velocity;
use super::{forced_stream, trajectory};
use crate::Integrator;
use crate::cases::closures::response_time;
use crate::cases::dns::background::{Background, PRECURSOR};
use crate::cases::dns::force_statistics::put_length;
use crate::cases::dns::free_statistics::{Body, Velocities};
use crate::cases::dns::intervals::Finding;
use crate::cases::dns::kind::{Kind, Past, Recorder};
use crate::cases::dns::recording::Averages;
use crate::cases::free_particle::{TRAJECTORIES, VELOCITIES};
use crate::dns::{Engine, Mobility, Records, Zone};
use crate::io::Result;
use crate::io::case_file::{Keys, Vector, load_columns, models};
use crate::io::report::{Plot, Reference, Run, Table};
use crate::statistics::Statistics;

/// The transient in response times, and the default average in times over which the velocity is
/// correlated.
const TRANSIENT: f64 = 2.0;
const RECORD: f64 = 60.0;

const SHOWN: [&str; 7] =
    ["size_ratio", "drag_coefficient", "u_mean", "u_rms", "v_rms", "w_rms", "pooled_rms"];

/// With the slip `s` against the precursor: `F·s`, `|s|³` and `|s|`.
const SLIP: Averages = Averages::new("slip");

pub fn read(keys: &mut Keys) -> Kind {
    let density_ratio = read_density_ratio(keys, 10.0);
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let mobility = Mobility::Free { density_ratio, gravity };
    let mut stream = forced_stream::read(keys, mobility, Zone::Opposite([true; 3]));
    let Background { reynolds, intensity, turnover, transient, .. } = stream.background;
    let response = response_time(density_ratio, reynolds, intensity);
    stream.background.transient = transient.max(TRANSIENT * response);
    stream.background.record = RECORD * response.max(turnover);
    let (background, integrator) = (stream.background, models::read_common(keys));
    stream.kind(Box::new(Free { background, body: Body { density_ratio, gravity }, integrator }))
}

struct Free {
    background: Background,
    body: Body,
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

        let history = [trajectory::velocities(past.records, past.average_from)];
        let axes = [0, 1, 2].map(|axis| Statistics::of(&history, &[axis]));
        let velocities = Velocities {
            means: axes.each_ref().map(|axis| axis.mean),
            rms: axes.each_ref().map(|axis| axis.rms),
            pooled_rms: Statistics::of(&history, &[0, 1, 2]).rms,
        };
        findings.extend(velocities.findings(self.body, groups, &self.integrator, &mut run));
        run.put_findings(&findings, &SHOWN);
        put_length(&mut run, &axes.each_ref().map(|axis| ("velocity", axis)));

        Loads::of(past.records).put(&mut run);
        run.tables.push(("trajectories", trajectory::table(past.records)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES, PRECURSOR, TRAJECTORIES, VELOCITIES]
    }
}
