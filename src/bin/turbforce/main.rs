//! The `turbforce` command.

mod appendix;
mod arguments;
mod eval;
mod failure;
mod fit;
mod job;
mod options;
mod print;
mod progress;
mod reproduce;
mod results;
mod run;
mod signals;
mod simulate;
mod tables;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use failure::Result;
use job::Job;

fn main() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| {
        if error.use_stderr() {
            job::leave_error_to_one();
        }
        if job::is_silent() { std::process::exit(error.exit_code()) } else { error.exit() }
    });
    let mut job = Job::default();
    let joined = match arguments.command {
        _ if arguments.no_mpi => Ok(()),
        // These only print, so copies of them do no harm.
        Command::Eval(_) | Command::Cases { .. } | Command::Options { .. } => Ok(()),
        Command::Run(_) | Command::Reproduce(_) => job.join(),
        Command::Fit(_) => job::refuse_copies("only a DNS is shared among ranks"),
    };
    conclude(joined.and_then(|()| dispatch(arguments.command)))
}

fn dispatch(command: Command) -> Result<String> {
    match command {
        Command::Eval(point) => eval::eval(&point),
        Command::Run(arguments) => run::run(&arguments),
        Command::Reproduce(arguments) => reproduce::reproduce(&arguments),
        Command::Fit(arguments) => fit::fit(&arguments),
        Command::Cases { name } => run::cases(name.as_deref()),
        Command::Options { name } => options::describe(name.as_deref()),
    }
}

fn conclude(text: Result<String>) -> ExitCode {
    match text.and_then(|text| show(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => match error.downcast_ref() {
            Some(signals::Interrupted { signal, message }) => {
                print::note(message);
                ExitCode::from(128 + *signal as u8)
            }
            None => {
                print::note(&format!("error: {error}"));
                ExitCode::FAILURE
            }
        },
    }
}

fn show(text: &str) -> Result<()> {
    if job::is_silent() {
        return Ok(());
    }
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}
