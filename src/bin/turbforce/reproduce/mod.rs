//! `turbforce reproduce`: the runs of Wang & Hu's Appendix A, one after another.

mod table;

use std::path::{Path, PathBuf};

use turbforce::cases::Case;
use turbforce::io::case_file::Source;

use crate::appendix::AppendixRow;
use crate::arguments::{Reproduction, RunArguments};
use crate::failure::Result;
use crate::job::{from_first, on_first};
use crate::print::{aligned, note};
use crate::run::run;

type Settings = Vec<(String, String)>;

/// The keys that a uniform stream must share with a row, to have the same error from the grid.
const SHARED: [&str; 5] =
    ["grid.", "flow.reynolds", "sphere.position", "sphere.retraction", "sphere.passes"];
/// Above Re 200 the mean drag is known by this time, long before the wake's cycles are.
const LATEST_UNIFORM_END: f64 = 60.0;

pub fn reproduce(arguments: &Reproduction) -> Result<String> {
    if arguments.rows.is_empty() {
        return Ok(listing());
    }
    let mut numbers = Vec::new();
    for number in arguments.rows.iter().cloned().flatten() {
        if !numbers.contains(&number) {
            numbers.push(number);
        }
    }
    let rows = numbers.iter().filter_map(|&number| AppendixRow::all().nth(number - 1));
    let jobs: Vec<_> = rows.map(|row| (row, PlannedRun::of(row, arguments))).collect();
    // A key that only the last row refuses must not wait for the hours of the others.
    for (row, job) in &jobs {
        job.check().map_err(|error| format!("row {}: {error}", row.number))?;
    }
    for (row, mut job) in jobs {
        let failed = |error| name_row(error, row);
        if let Some(uniform) = job.uniform(row, &arguments.out) {
            let drag =
                uniform.run(arguments).and_then(|()| from_first(|| table::drag(&uniform.folder)));
            job.settings.push(setting("reference.uniform_drag_coefficient", drag.map_err(failed)?));
        }
        job.run(arguments).map_err(failed)?;
        on_first(|| table::write(&arguments.out))?;
    }
    Ok(on_first(|| table::text(&arguments.out))?.unwrap_or_default())
}

/// An interruption keeps its type, which sets the exit status.
fn name_row(error: Box<dyn std::error::Error>, row: AppendixRow) -> Box<dyn std::error::Error> {
    if error.is::<crate::signals::Interrupted>() {
        return error;
    }
    format!("row {}: {error}", row.number).into()
}

fn listing() -> String {
    let header = ["row", "method", "reynolds", "intensity", "size_ratio", "taylor_reynolds"];
    let line = |row: AppendixRow| {
        let numbers = [row.reynolds, row.intensity, row.size_ratio, row.taylor_reynolds];
        let names = [row.number.to_string(), row.method().into()];
        names.into_iter().chain(numbers.map(|number| number.to_string())).collect()
    };
    let lines: Vec<_> =
        [header.map(String::from).into()].into_iter().chain(AppendixRow::all().map(line)).collect();
    aligned(&lines) + "\nName the rows to run, as in `turbforce reproduce 10 18 38-40`\n"
}

fn setting(key: &str, value: f64) -> (String, String) {
    (key.into(), value.to_string())
}

/// One run, in a folder of its own.
struct PlannedRun {
    case: &'static str,
    settings: Settings,
    folder: PathBuf,
    /// Its resolution, as the end of a folder's name.
    tag: String,
}

impl PlannedRun {
    fn of(row: AppendixRow, arguments: &Reproduction) -> Self {
        let mut settings =
            vec![setting("flow.reynolds", row.reynolds), setting("flow.intensity", row.intensity)];
        let (case, tag) = if let Some(theirs) = row.cells_per_diameter() {
            let cells = arguments.cells_per_diameter.unwrap_or(theirs);
            settings.push(setting("grid.cells_per_diameter", cells));
            ("sphere-turbulent-paper", format!("cells{cells}"))
        } else {
            let spacing = arguments.spacing_over_kolmogorov;
            settings.push(setting("grid.spacing_over_kolmogorov", spacing));
            settings.extend([
                setting("flow.size_ratio", row.size_ratio),
                setting("particles.count", 0.0),
            ]);
            ("point-particles", format!("spacing{spacing}"))
        };
        settings.extend(arguments.set.iter().cloned());
        let folder = arguments.out.join(format!("{}{:02}-{tag}", table::PREFIX, row.number));
        Self { case, settings, folder, tag }
    }

    /// The same sphere, grid and box without turbulence, which rows of one `Re` share.
    fn uniform(&self, row: AppendixRow, out: &Path) -> Option<Self> {
        row.cells_per_diameter()?;
        let is_shared =
            |(key, _): &&(String, String)| SHARED.iter().any(|start| key.starts_with(start));
        let mut settings: Settings = self.settings.iter().filter(is_shared).cloned().collect();
        settings.extend((row.reynolds > 200.0).then(|| setting("time.end", LATEST_UNIFORM_END)));
        let folder = out.join(format!("uniform-re{}-{}", row.reynolds, self.tag));
        Some(Self { case: "sphere-uniform", settings, folder, tag: self.tag.clone() })
    }

    fn check(&self) -> Result<()> {
        let mut source =
            Source::parse(turbforce::io::case_file::built_in(self.case)?, Path::new(self.case))?;
        self.settings.iter().for_each(|(key, value)| source.set(key, value));
        Ok(Case::new(&source).map(drop)?)
    }

    fn run(&self, arguments: &Reproduction) -> Result<()> {
        note(&format!("{}:", self.folder.display()));
        let run_arguments = RunArguments {
            case: self.case.into(),
            set: self.settings.clone(),
            out: Some(self.folder.clone()),
            overwrite: false,
            resume: false,
            resume_or_start: true,
            threads: arguments.threads,
        };
        run(&run_arguments).map(drop)
    }
}
