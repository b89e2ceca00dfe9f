//! The history and the results of a channel.

use std::path::Path;

use serde_json::json;

use super::particles::Particles;
use super::profiles::{COLUMNS, folded, friction_velocity, rows};
use super::reference::{self, PEAKS, peak_of};
use crate::cases::dns::kind::{Past, Recorder};
use crate::cases::dns::recording::{Averages, History, Window};
use crate::cases::dns::results::{ENERGY, TIME};
use crate::cases::dns::scales::{friction_reynolds, totals_of};
use crate::dns::{Engine, Levels, Records};
use crate::io::Result;
use crate::io::report::{Axis, Plot, Reference, Report, Run, Table};

const HISTORY: History<6> = History([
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

/// Turbulence has a mean vv+ of about 0.4. Streaks outlive it, so k tells too late that it is gone.
const LAMINAR_VARIANCE: f64 = 0.02;
/// A steady channel's total stress is linear in y to within this share of that at the wall.
const STEADY_IMBALANCE: f64 = 0.05;
/// Cells that are wider than these, in wall units, miss the eddies at a wall.
const WIDEST_CELL: [(&str, f64); 3] = [("x", 20.0), ("y at the wall", 2.0), ("z", 10.0)];

const Y: Axis = Axis::linear("y_plus", "wall distance y+");
const LOG_Y: Axis = Axis::logarithmic("y_plus", "wall distance y+");
const PLOTS: [Plot; 2] = [
    Plot {
        name: "profiles",
        title: "Channel flow",
        panels: &[
            ("profiles", LOG_Y, Axis::linear("u_mean", "mean velocity, U+")),
            ("profiles", Y, Axis::linear("uv", "covariance, uv+")),
            ("profiles", Y, Axis::linear("epsilon", "dissipation, ε+")),
            ("profiles", Y, Axis::linear("u_rms", "streamwise rms, u+")),
            ("profiles", Y, Axis::linear("v_rms", "wall-normal rms, v+")),
            ("profiles", Y, Axis::linear("w_rms", "spanwise rms, w+")),
        ],
    },
    Plot {
        name: "history",
        title: "Channel flow",
        panels: &[
            ("history", TIME, Axis::linear("friction_reynolds", "friction Reynolds number")),
            ("history", TIME, Axis::linear("bulk_velocity", "bulk velocity")),
            ("history", TIME, ENERGY),
        ],
    },
];

pub struct Channel {
    pub particles: Option<Particles>,
}

impl Recorder for Channel {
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

    fn read_reference(&self, path: &Path) -> Result<Table> {
        reference::read(path)
    }

    fn conclude(&self, past: &Past, reference: Option<&mut Reference>) -> Run {
        let (mut run, engine) = (Run::default(), past.engine);
        let [window, bulk] =
            [LEVELS, BULK].map(|means| means.window(past.records, past.average_from));
        let friction = window.estimate(|means| friction_velocity(engine, means));
        run.show_estimate("friction_reynolds", friction.scaled(1.0 / engine.setup().viscosity));
        run.put_estimates("friction_velocity", &[friction]);
        run.show_estimate("bulk_velocity", bulk.estimate(|means| means[0]));
        run.put_estimates("kinetic_energy", &[bulk.estimate(|means| means[1])]);
        run.put_estimates("dissipation", &[bulk.estimate(|means| means[2])]);
        for [name, column, _] in PEAKS {
            let table = |means: &[f64]| Table::from_rows(COLUMNS, &rows(engine, means));
            run.show_estimate(name, window.estimate(|means| peak_of(&table(means), column)));
        }
        let profiles = with_errors(engine, &window);
        if let Some(reference) = reference {
            reference::compare(&mut run, &profiles, reference);
        }
        put_doubts(&mut run, engine, &profiles, friction.value);
        run.put_window(&window, 1.0 / friction.value);
        run.tables.extend([("profiles", profiles), ("history", HISTORY.table(past.records))]);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }

    fn append(&self, past: &Past, report: &mut Report) {
        self.particles.iter().for_each(|particles| particles.append(past, report));
    }
}

fn with_errors(engine: &Engine, window: &Window) -> Table {
    let mut table = Table::from_rows(COLUMNS, &rows(engine, &window.means()));
    let estimates = window.estimates(|means| rows(engine, means).into_flattened());
    for (index, name) in COLUMNS.iter().enumerate().skip(1) {
        let errors =
            estimates[index..].iter().step_by(COLUMNS.len()).map(|estimate| estimate.error);
        table.0.push((format!("{name}_error"), errors.collect()));
    }
    table
}

/// Whether the flow is turbulent, steady and resolved.
fn put_doubts(run: &mut Run, engine: &Engine, profiles: &Table, friction: f64) {
    let (grid, Levels { faces, .. }) = (engine.grid(), engine.levels());
    let reynolds = friction / engine.setup().viscosity;
    let variance = faces.iter().map(|face| face.vv).sum::<f64>() / faces.len() as f64;
    let is_laminar = variance < LAMINAR_VARIANCE * friction * friction;
    if is_laminar {
        let warning = "the flow is laminar at the end; turbulence needs flow.friction_reynolds \
                       above about 70, a box at least 400 by 150 wall units, and initial.k near 3";
        run.warnings.push(warning.into());
    }

    let [y, stress] =
        ["y_plus", "total_stress"].map(|name| profiles.column(name).unwrap_or_default());
    let excess = y.iter().zip(stress).map(|(y, stress)| (stress - (1.0 - y / reynolds)).abs());
    let imbalance = excess.fold(f64::NAN, f64::max);
    run.put("stress_imbalance", json!(imbalance));
    if imbalance > STEADY_IMBALANCE {
        run.warnings.push(format!(
            "the total stress is up to {imbalance:.2} of the wall's away from a straight line, so \
             the mean flow is not yet steady; raise time.end"
        ));
    }

    let spacing = [grid.spacing[0], grid.height(0), grid.spacing[2]].map(|width| width * reynolds);
    run.put("spacing_plus", json!(spacing));
    for (width, (axis, widest)) in spacing.into_iter().zip(WIDEST_CELL) {
        if width > widest && !is_laminar {
            run.warnings.push(format!(
                "cells are {width:.1} wall units along {axis}, and the eddies at a wall need \
                 {widest} at most"
            ));
        }
    }
}
