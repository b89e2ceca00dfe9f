//! Choosing a run's folder, and writing its results there.

use std::path::{Path, PathBuf};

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

/// Sees to it that a run loses neither its case file nor the files that the case names.
pub fn protect_inputs(
    folder: &mut Folder,
    arguments: &RunArguments,
    inputs: &[PathBuf],
) -> Result<()> {
    folder.refuse_replacing(inputs)?;
    inputs.iter().chain([&arguments.case]).for_each(|input| folder.keep(input));
    Ok(())
}

/// What a run has beside its report.
#[derive(Default)]
pub struct Attachments {
    /// The name of each, and its text or why it could not be drawn.
    pub pictures: Vec<(String, turbforce::Result<String>)>,
    pub owns_checkpoint: bool,
    /// The warnings that were printed at its start.
    pub warned: Vec<String>,
}

/// Writes everything, and gives the text that closes the run.
pub fn publish(
    folder: &mut Folder,
    case: &str,
    mut report: Report,
    attachments: Attachments,
) -> Result<String> {
    folder.write_bytes("resolved.toml", case)?;
    folder.write_bytes("results.csv", tables::results_csv(&report.rows)?)?;
    // Each table's memory is free for the plots once it is written.
    for (name, table) in std::mem::take(&mut report.tables) {
        folder.write(&format!("{name}.csv"), |file| tables::csv(&table, file))?;
    }
    let plots = report.figures.iter().map(|it| (format!("{}.svg", it.name), plot::figure_svg(it)));
    for (name, text) in plots.chain(attachments.pictures) {
        match text {
            Ok(text) => folder.write_bytes(&name, text)?,
            Err(error) => report.warnings.push(format!("{name} is not drawn: {error}")),
        }
    }
    report.summary.insert("warnings".into(), report.warnings.clone().into());
    let notes = folder.publish(report.summary, attachments.owns_checkpoint)?;
    let warnings = report.warnings.iter().chain(&notes);
    for warning in warnings.filter(|warning| !attachments.warned.contains(warning)) {
        note(&format!("warning: {warning}"));
    }
    let (table, path) = (tables::results_text(&report.rows), folder.path().display());
    if let Some(cause) = report.shortfall {
        return Err(format!("{cause}. The results of the others are in {path}").into());
    }
    Ok(format!("{table}\nTables, plots and summary.json are in {path}\n"))
}
