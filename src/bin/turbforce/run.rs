//! `turbforce run` and `turbforce cases`.

use turbforce::cases::Case;
use turbforce::io::case_file::{BUILT_IN, Source, built_in};
use turbforce::tracker::profile::Profile;

use crate::arguments::RunArguments;
use crate::failure::Result;
use crate::print::{aligned, note};
use crate::results::{Attachments, new_folder, protect_inputs, publish};
use crate::{job, progress, signals, simulate};

pub fn run(arguments: &RunArguments) -> Result<String> {
    let (source, case) = job::agree(read(arguments))?;
    signals::survive_size_limit();
    let case = match case {
        Case::Dns(plan) => return simulate::simulate(*plan, arguments, &source.name),
        Case::Model(_) if arguments.resume => {
            return Err("only a DNS has checkpoints; run this case without --resume".into());
        }
        Case::Model(case) => case,
    };
    let mut folder = new_folder(arguments, &source.name)?;
    protect_inputs(&mut folder, arguments, &case.inputs)?;
    folder.keep_checkpoint().inspect(|kept| note(&format!("warning: {kept}")));
    let warned = case.profile().map_or_else(Vec::new, introduce);
    let report = case.run(arguments.threads.map(usize::from), &*progress::on_standard_error())?;
    folder.rewind(0)?;
    publish(&mut folder, case.resolved(), report, Attachments { warned, ..Attachments::default() })
}

/// Says how a profile was read, before any time is spent on it. Gives the warnings that it printed.
fn introduce(profile: &Profile) -> Vec<String> {
    note(&profile.description());
    profile.warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
    profile.warnings.clone()
}

fn read(arguments: &RunArguments) -> Result<(Source, Case)> {
    let mut source = Source::open(&arguments.case)?;
    for (key, value) in &arguments.set {
        source.set(key, value);
    }
    let case = Case::new(&source)?;
    if let Case::Model(_) = case {
        job::refuse_ranks("only a DNS is shared among them, and this case is not one")?;
    }
    Ok((source, case))
}

pub fn cases(name: Option<&str>) -> Result<String> {
    let listing = BUILT_IN.iter().map(|case| vec![case.name.into(), case.about().into()]);
    Ok(match name {
        Some(name) => built_in(name)?.into(),
        None => aligned(&listing.collect::<Vec<_>>()),
    })
}
