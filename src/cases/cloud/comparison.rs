//! Every model under every condition, side by side with a reference.

use serde_json::{Map, Value};

use crate::io::case_file::models::NamedModel;
use crate::io::report::{Condition, Plot, Report, Run};
use crate::io::{Error, Progress, Result};
use crate::memory::require;

/// `run` takes a condition's index, a model, and a listener for the share of it that is done.
/// The first run's results stand at the top of the summary, and its tables have the plain names.
/// If memory runs short, the report holds the runs that were made.
pub fn compare(
    conditions: &[Condition],
    models: &[NamedModel],
    plots: &[Plot],
    progress: &dyn Progress,
    run: impl Fn(usize, &NamedModel, &dyn Fn(f64)) -> Result<Run>,
) -> Result<Report> {
    let (mut report, mut summaries, mut done) = (Report::default(), Vec::new(), 0.0);
    let work = conditions.iter().map(|condition| condition.work).sum::<f64>() * models.len() as f64;
    let (count, mut bytes) = (conditions.len() * models.len(), 0);
    for (index, condition) in conditions.iter().enumerate() {
        let suffix =
            if conditions.len() > 1 { format!("-{}", condition.tag) } else { String::new() };
        let mut runs = Vec::new();
        for model in models {
            let stage = format!("{}, {}", condition.label, model.name);
            let listener =
                |share: f64| progress.advance(&stage, (done + share * condition.work) / work);
            listener(0.0);
            let left = count - summaries.len();
            let room = require(left as u64 * bytes, &format!("the results of {left} more runs"));
            let run = room.map_err(Error::from).and_then(|()| run(index, model, &listener));
            let run = match run.map_err(|error| error.within(&stage)) {
                Err(error) if error.is_for_resources() && left < count => {
                    report.shortfall =
                        Some(format!("{error}; {left} of {count} runs were not made"));
                    break;
                }
                run => run?,
            };
            // The plots copy some of the columns.
            bytes = run.tables.iter().map(|table| table.1.bytes()).sum::<u64>() * 5 / 4;
            done += condition.work;

            let mut summary = Map::from_iter([("model".into(), model.name.as_str().into())]);
            summary.extend(run.summary.clone());
            if summaries.is_empty() {
                report.summary = summary.clone();
                report.tables.extend(
                    run.tables.iter().map(|(name, table)| (name.to_string(), table.clone())),
                );
            }
            summaries.push(Value::Object(summary));
            report
                .warnings
                .extend(run.warnings.iter().map(|warning| format!("{stage}: {warning}")));
            report.rows.push(condition.row(&model.name, &run.results));
            runs.push((model.name.as_str(), run));
        }
        let Some((_, first)) = runs.first_mut() else { break };
        let (beside, made) = (std::mem::take(&mut first.beside), runs.len());
        report.rows.extend(condition.rows_beside(&runs[0].1, &beside));
        runs.extend(beside);
        report.figures.extend(plots.iter().map(|plot| plot.figure(condition, &suffix, &runs)));
        for (model, run) in runs.into_iter().take(made).filter(|_| count > 1) {
            let named = |(name, table)| (format!("{name}{suffix}-{model}"), table);
            report.tables.extend(run.tables.into_iter().map(named));
        }
        if report.shortfall.is_some() {
            break;
        }
    }
    report.warnings.extend(report.shortfall.clone());
    report.summary.insert("runs".into(), summaries.into());
    Ok(report)
}
