//! Every model under every condition, side by side with a reference.

use serde_json::{Map, Value};

use crate::io::case_file::models::NamedModel;
use crate::io::report::{Condition, Plot, Report, Run};
use crate::io::{Progress, Result};

/// `run` takes a condition's index, a model, and a listener for the share of it that is done.
/// The first run's results stand at the top of the summary, and its tables have the plain names.
pub fn compare(
    conditions: &[Condition],
    models: &[NamedModel],
    plots: &[Plot],
    progress: &dyn Progress,
    run: impl Fn(usize, &NamedModel, &dyn Fn(f64)) -> Result<Run>,
) -> Result<Report> {
    let (mut report, mut summaries, mut done) = (Report::default(), Vec::new(), 0.0);
    let work = conditions.iter().map(|condition| condition.work).sum::<f64>() * models.len() as f64;
    let is_alone = conditions.len() * models.len() == 1;
    for (index, condition) in conditions.iter().enumerate() {
        let suffix =
            if conditions.len() > 1 { format!("-{}", condition.tag) } else { String::new() };
        let mut runs = Vec::new();
        for model in models {
            let stage = format!("{}, {}", condition.label, model.name);
            let listener =
                |share: f64| progress.advance(&stage, (done + share * condition.work) / work);
            listener(0.0);
            let run = run(index, model, &listener).map_err(|error| error.within(&stage))?;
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
            for (name, table) in run.tables.iter().filter(|_| !is_alone) {
                report.tables.push((format!("{name}{suffix}-{}", model.name), table.clone()));
            }
            report
                .warnings
                .extend(run.warnings.iter().map(|warning| format!("{stage}: {warning}")));
            report.rows.push(condition.row(&model.name, &run.results));
            runs.push((model.name.as_str(), run));
        }
        let beside = std::mem::take(&mut runs[0].1.beside);
        report.rows.extend(condition.rows_beside(&runs[0].1, &beside));
        runs.extend(beside);
        report.figures.extend(plots.iter().map(|plot| plot.figure(condition, &suffix, &runs)));
    }
    report.summary.insert("runs".into(), summaries.into());
    Ok(report)
}
