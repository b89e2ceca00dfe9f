//! The report of a channel: the flow, and then each size of particle.

use std::path::Path;

use serde_json::{Value, json};

use super::particle_sampler::{ParticleResults, SizeResults};
use super::reference::{self, PEAKS};
use super::sampler::{ChannelFlowResults, HISTORY};
use crate::cases::cloud::{profiles, trajectory_table};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::readers::not_released;
use crate::cases::dns::reports::turbulence::{ENERGY, TIME, put_window};
use crate::io::Result;
use crate::io::report::{Axis, Condition, Plot, Reference, Report, Run, Table, alone};
use crate::recording::channel_profiles::COLUMNS;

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

pub struct ChannelFlowReporter;

impl Reporter for ChannelFlowReporter {
    type Results = ChannelFlowResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        reference::read(path)
    }

    fn report(&self, results: &ChannelFlowResults, reference: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        run.show_estimate("friction_reynolds", results.friction_reynolds);
        run.put_estimates("friction_velocity", &[results.friction_velocity]);
        run.show_estimate("bulk_velocity", results.bulk_velocity);
        run.put_estimates("kinetic_energy", &[results.kinetic_energy]);
        run.put_estimates("dissipation", &[results.dissipation]);
        for ([name, ..], peak) in PEAKS.into_iter().zip(results.peak_rms) {
            run.show_estimate(name, peak);
        }
        let mut profiles = Table::from_rows(COLUMNS, &results.profiles);
        let errors = Table::from_rows(COLUMNS, &results.profile_errors).0.into_iter().skip(1);
        profiles.0.extend(errors.map(|(name, errors)| (format!("{name}_error"), errors)));
        if let Some(reference) = reference {
            reference::compare(&mut run, &profiles, reference);
        }
        put_checks(&mut run, results);
        put_window(&mut run, results.period, 1.0 / results.friction_velocity.value);
        run.tables.extend([
            ("profiles", profiles),
            ("history", Table::from_rows(HISTORY.0, &results.history)),
        ]);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }

    /// Adds each size's files under its tag, and its figures to the list `particles`.
    fn append(&self, results: &ChannelFlowResults, report: &mut Report) {
        match &results.particles {
            None => {}
            &Some(ParticleResults::NotReleased { release_time }) => {
                report.warnings.push(not_released(release_time));
            }
            Some(ParticleResults::Released(sizes)) => {
                let summaries: Vec<_> =
                    sizes.iter().map(|size| append_size(report, size)).collect();
                report.summary.insert("particles".into(), summaries.into());
            }
        }
    }
}

/// Whether the flow is turbulent, steady and resolved.
fn put_checks(run: &mut Run, results: &ChannelFlowResults) {
    let &ChannelFlowResults { stress_imbalance: imbalance, spacing, .. } = results;
    let is_laminar = results.last_v_variance < LAMINAR_VARIANCE;
    if is_laminar {
        let warning = "the flow is laminar at the end; turbulence needs flow.friction_reynolds \
                       above about 70, a box at least 400 by 150 wall units, and initial.k near 3";
        run.warnings.push(warning.into());
    }

    run.put("stress_imbalance", json!(imbalance));
    if imbalance > STEADY_IMBALANCE {
        run.warnings.push(format!(
            "the total stress is up to {imbalance:.2} of the wall's away from a straight line, so \
             the mean flow is not yet steady; raise time.end"
        ));
    }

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

/// The tables and plots of the `channel` case, for one size. Gives back its summary.
fn append_size(report: &mut Report, size: &SizeResults) -> Value {
    let (mut run, stokes) = (Run::default(), size.stokes);
    run.put("stokes", json!(stokes));
    run.put("diameter_plus", json!(size.diameter));
    run.put("time", json!(size.time));
    run.put("average_from", json!(size.average_from));
    run.tables.push(("history", profiles::history(&size.history)));
    run.tables.push(("trajectories", trajectory_table(&size.trajectories)));
    profiles::put(&mut run, &size.statistics, size.contact, None);

    let (label, tag) = (format!("St {stokes}"), format!("st{stokes}"));
    let condition = Condition { label, tag, work: 1.0, reference: None };
    let own = alone(&condition, "DNS", run, &profiles::PLOTS);
    Value::Object(report.take_in(own, &condition.label, &condition.tag))
}
