//! `turbforce run` and `turbforce cases`.

use std::path::Path;

use turbforce::case::{BUILT_IN, Case, Folder, Source, built_in};

use crate::arguments::Run;
use crate::print::{aligned, note};
use crate::{Result, plot, progress, tables};

pub fn run(arguments: &Run) -> Result<String> {
    let mut source = Source::open(&arguments.case)?;
    for (key, value) in &arguments.set {
        source.set(key, value);
    }
    let Case::Model(case) = Case::new(&source)? else {
        return Err("this case runs through the library's DNS handle".into());
    };
    let results = Path::new("results");
    let folder = match &arguments.out {
        Some(path) => Folder::claim(path, arguments.overwrite)?,
        None if arguments.overwrite => Folder::claim(&results.join(&source.name), true)?,
        None => Folder::claim_next(results, &source.name)?,
    };

    let report = case.run(arguments.threads.map(usize::from), &*progress::on_standard_error())?;

    let mut files = vec![
        ("resolved.toml".to_string(), case.resolved().into()),
        ("results.csv".to_string(), tables::results_csv(&report.rows)?),
    ];
    for (name, table) in &report.tables {
        files.push((format!("{name}.csv"), tables::csv(table)?));
    }
    for figure in &report.figures {
        files.push((format!("{}.svg", figure.name), plot::svg(figure)?.into_bytes()));
    }
    let notes = folder.publish(files, report.summary)?;
    for warning in report.warnings.iter().chain(&notes) {
        note(&format!("warning: {warning}"));
    }
    let (table, path) = (tables::results_text(&report.rows), folder.path().display());
    Ok(format!("{table}\nTables, plots and summary.json are in {path}\n"))
}

pub fn cases(name: Option<&str>) -> Result<String> {
    let listing = BUILT_IN.iter().map(|case| vec![case.name.into(), case.about().into()]);
    Ok(match name {
        Some(name) => built_in(name)?.into(),
        None => aligned(&listing.collect::<Vec<_>>()),
    })
}
