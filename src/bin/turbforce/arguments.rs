//! The command line.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};

use crate::appendix::ROWS;

/// Mean and stochastic fluid force on finite-size particles in turbulence.
#[derive(Parser)]
#[command(name = "turbforce", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Work as one process, even among others that mpirun or srun has started
    #[arg(long, global = true, display_order = 100)]
    pub no_mpi: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Evaluate the model at one point: every correlation, or one particle in SI units
    Eval(EvalArguments),
    /// Run a case, and write its tables, plots and summary.json
    Run(RunArguments),
    /// Simulate rows of the paper's Appendix A, going on from where they stopped; or list them
    Reproduce(Reproduction),
    /// Refit the correlations to finished runs, and write a file that the model loads
    Fit(Fitting),
    /// List the built-in cases, or print one to edit
    Cases {
        /// The case to print
        name: Option<String>,
    },
    /// List the options, with their values and defaults
    Options {
        /// Only the options whose names start with this
        name: Option<String>,
    },
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct EvalArguments {
    /// Particle Reynolds number: slip × diameter / viscosity
    #[arg(long, value_name = "RE", value_parser = group)]
    #[arg(required_unless_present = "particle", conflicts_with = "particle")]
    pub reynolds: Option<f64>,
    /// Turbulence intensity: rms velocity / slip
    #[arg(long, value_name = "I", value_parser = group)]
    #[arg(required_unless_present = "particle", conflicts_with = "particle")]
    pub intensity: Option<f64>,
    /// Diameter / Kolmogorov length
    #[arg(long, value_name = "RATIO", value_parser = group)]
    #[arg(required_unless_present = "particle", conflicts_with = "particle")]
    pub size_ratio: Option<f64>,
    /// Set a coefficient, or an extra input of cd4 to cd9; see `turbforce options`
    #[arg(long, value_name = "OPTION=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// Print JSON, with every digit
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub particle: ParticleArguments,
}

#[derive(Args)]
#[group(id = "particle", requires_all = ["diameter", "particle_density", "fluid_density", "kinematic_viscosity", "k"])]
#[command(next_help_heading = "A particle in SI units, in place of the three groups")]
pub struct ParticleArguments {
    /// The particle's diameter
    #[arg(long, value_name = "M", value_parser = group)]
    pub diameter: Option<f64>,
    /// The particle's density
    #[arg(long, value_name = "KG/M3", value_parser = group)]
    pub particle_density: Option<f64>,
    /// The fluid's density
    #[arg(long, value_name = "KG/M3", value_parser = group)]
    pub fluid_density: Option<f64>,
    /// The fluid's kinematic viscosity
    #[arg(long, value_name = "M2/S", value_parser = group)]
    pub kinematic_viscosity: Option<f64>,
    /// The turbulent kinetic energy
    #[arg(long, value_name = "M2/S2", value_parser = group)]
    pub k: Option<f64>,
    /// Its rate of dissipation
    #[arg(long, value_name = "M2/S3", value_parser = group)]
    #[arg(required_unless_present_any = ["omega", "reynolds", "intensity", "size_ratio"])]
    pub epsilon: Option<f64>,
    /// The specific dissipation rate, in place of epsilon
    #[arg(long, value_name = "1/S", value_parser = group, conflicts_with = "epsilon")]
    pub omega: Option<f64>,
    /// The particle's mean velocity through the fluid, downwards [default: its settling velocity]
    #[arg(long, value_name = "M/S", value_parser = signed)]
    pub slip: Option<f64>,
    /// The acceleration of gravity
    #[arg(long, value_name = "M/S2", value_parser = signed, default_value_t = 9.81)]
    pub gravity: f64,
}

#[derive(Args)]
pub struct RunArguments {
    /// A TOML file, or the name of a built-in case; see `turbforce cases`
    pub case: PathBuf,
    /// Change a key, such as particles.stokes=50; an empty value restores its default
    #[arg(long, value_name = "KEY=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// The folder for the results [default: results/CASE, or the first free results/CASE-N]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Replace the results of an earlier run in that folder
    #[arg(long)]
    pub overwrite: bool,
    /// Go on from the checkpoint of a DNS in that folder [default: the newest in results/CASE-N]
    #[arg(long, conflicts_with_all = ["overwrite", "resume_or_start"])]
    pub resume: bool,
    /// The same, but start afresh if there is no checkpoint
    #[arg(long)]
    pub resume_or_start: bool,
    /// How many threads to use, in each rank; results do not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Args)]
pub struct Reproduction {
    /// Such as 18, 29-43 or all
    #[arg(value_name = "ROW", value_delimiter = ',', value_parser = row_numbers)]
    pub rows: Vec<RangeInclusive<usize>>,
    /// The resolution of a resolved sphere [default: the paper's, 20 or 40]
    #[arg(long, value_name = "CELLS", value_parser = group)]
    pub cells_per_diameter: Option<f64>,
    /// That of point particles: a cell's side over the Kolmogorov length, at most
    #[arg(long, value_name = "RATIO", value_parser = group, default_value_t = 1.5)]
    pub spacing_over_kolmogorov: f64,
    /// Change a key of every row, such as time.courant=0.8
    #[arg(long, value_name = "KEY=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// The folder for rows.csv and for each run's own folder
    #[arg(long, value_name = "DIR", default_value = "results/reproduce")]
    pub out: PathBuf,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Args)]
pub struct Fitting {
    /// Folders of sphere-turbulent or point-particles, folders that hold them, or tables of runs
    #[arg(required = true, value_name = "DIR")]
    pub runs: Vec<PathBuf>,
    /// Do not fit a form, or a coefficient such as drag_rms.offset [default value: the paper's]
    #[arg(long, value_name = "NAME[=VALUE]")]
    pub hold: Vec<String>,
    /// Also use the runs whose records are too short for their intervals to hold
    #[arg(long)]
    pub include_short: bool,
    /// The folder for the results [default: results/fit, or the first free results/fit-N]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Replace an earlier fit in that folder
    #[arg(long)]
    pub overwrite: bool,
}

/// The rows that an argument names.
fn row_numbers(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match [first, last].map(|end| end.trim().parse()) {
        [Ok(first @ 1..), Ok(last @ ..=ROWS)] if first <= last => Ok(first..=last),
        _ if text == "all" => Ok(1..=ROWS),
        _ => Err(format!("it takes a row from 1 to {ROWS}, a range such as 29-{ROWS}, or all")),
    }
}

/// A positive input. The bounds keep its fourth power far inside the range of a double.
fn group(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().parse().ok().filter(|number| (1e-30..=1e12).contains(number));
    number.ok_or("it must be a positive number from 1e-30 to 1e12, such as 0.5")
}

fn signed(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().parse().ok().filter(|number: &f64| number.abs() <= 1e12);
    number.ok_or("it must be a number from -1e12 to 1e12, such as 0.5")
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("it needs a name, then =, then a value")?;
    Ok((name.trim().to_string(), value.trim().to_string()))
}
