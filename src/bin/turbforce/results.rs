//! Choosing a run's folder, and writing its results there.

use std::path::Path;

use turbforce::cases::dns::share_folder;
use turbforce::io::output::Folder;
use turbforce::io::plot;
use turbforce::io::report::Report;

use crate::arguments::RunArguments;
use crate::failure::Result;
use crate::print::note;
use crate::{job, tables};

pub const PARENT: &str = "results";

/// The folder of a run that starts from time zero.
pub fn new_folder(arguments: &RunArguments, name: &str) -> Result<Folder> {
    Ok(match &arguments.out {
        Some(path) => Folder::claim(path, arguments.overwrite)?,
        None if arguments.overwrite => Folder::claim(&Path::new(PARENT).join(name), true)?,
        None => Folder::claim_next(Path::new(PARENT), name)?,
    })
}

/// The folder of a simulation, on every rank, and whether it goes on from a checkpoint there.
pub fn shared_folder(arguments: &RunArguments, name: &str) -> Result<(Folder, bool)> {
    let mut is_resumed = false;
    let claimed = job::on_first(|| {
        let resumed = resumed_folder(arguments, name)?;
        is_resumed = resumed.is_some();
        resumed.map_or_else(|| new_folder(arguments, name), Ok)
    })?;
    let ranks = job::ranks();
    Ok((share_folder(claimed, &ranks)?, ranks.any(is_resumed)))
}

/// The folder with the checkpoint to go on from, if one is asked for and there is one.
fn resumed_folder(arguments: &RunArguments, name: &str) -> Result<Option<Folder>> {
    if !arguments.resume && !arguments.resume_or_start {
        return Ok(None);
    }
    let path = arguments.out.clone().or_else(|| Folder::latest(Path::new(PARENT), name));
    match path.filter(|path| Folder::checkpoint_in(path).exists()) {
        Some(path) => Ok(Some(Folder::claim(&path, true)?)),
        None if arguments.resume_or_start => Ok(None),
        None => {
            let place = match &arguments.out {
                Some(path) => path.display().to_string(),
                None => format!("{PARENT}/{name} or {PARENT}/{name}-N"),
            };
            Err(format!(
                "there is no checkpoint in {place}; give the run's folder with --out, or use \
                 --resume-or-start to start afresh where there is none"
            )
            .into())
        }
    }
}

/// What a run has beside its report.
#[derive(Default)]
pub struct Attachments {
    pub files: Vec<(String, Vec<u8>)>,
    pub owns_checkpoint: bool,
    /// The warnings that were printed at its start.
    pub warned: Vec<String>,
}

/// Writes everything, and gives the text that closes the run.
pub fn publish(
    folder: &mut Folder,
    case: &str,
    report: Report,
    attachments: Attachments,
) -> Result<String> {
    let mut files = vec![
        ("resolved.toml".to_string(), case.into()),
        ("results.csv".to_string(), tables::results_csv(&report.rows)?),
    ];
    for (name, table) in &report.tables {
        files.push((format!("{name}.csv"), tables::csv(table)?));
    }
    for figure in &report.figures {
        files.push((format!("{}.svg", figure.name), plot::figure_svg(figure)?.into_bytes()));
    }
    files.extend(attachments.files);
    let notes = folder.publish(files, report.summary, attachments.owns_checkpoint)?;
    let warnings = report.warnings.iter().chain(&notes);
    for warning in warnings.filter(|warning| !attachments.warned.contains(warning)) {
        note(&format!("warning: {warning}"));
    }
    let (table, path) = (tables::results_text(&report.rows), folder.path().display());
    Ok(format!("{table}\nTables, plots and summary.json are in {path}\n"))
}
