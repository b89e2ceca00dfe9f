//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};

/// Mean and stochastic fluid force on finite-size particles in turbulence.
#[derive(Parser)]
#[command(name = "turbforce", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Evaluate every closure at one point
    Eval(Point),
    /// Run a case, and write its tables, plots and summary.json
    Run(Run),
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
pub struct Point {
    /// Particle Reynolds number: slip × diameter / viscosity
    #[arg(long, value_name = "RE", value_parser = group)]
    pub reynolds: f64,
    /// Turbulence intensity: rms velocity / slip
    #[arg(long, value_name = "I", value_parser = group)]
    pub intensity: f64,
    /// Diameter / Kolmogorov length
    #[arg(long, value_name = "RATIO", value_parser = group)]
    pub size_ratio: f64,
    /// Set a coefficient, or an extra input of cd4 to cd9; see `turbforce options`
    #[arg(long, value_name = "OPTION=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// Print JSON, with every digit
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Run {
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
    /// How many threads to use; results do not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

/// A dimensionless group. The bounds keep its fourth power far inside the range of a double.
fn group(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().parse().ok().filter(|number| (1e-12..=1e12).contains(number));
    number.ok_or("it must be a positive number from 1e-12 to 1e12, such as 0.5")
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("it needs a name, then =, then a value")?;
    Ok((name.trim().to_string(), value.trim().to_string()))
}
