//! Running a DNS to its end, or until a signal.

mod keeper;
mod pace;

use std::thread::available_parallelism;

use turbforce::Dns;
use turbforce::case::Folder;
use turbforce::case::dns::Plan;
use turbforce::case::dns::fields::{Outline, Shown, slice_svg, write_vtk};
use turbforce::dns::{Resources, readable_bytes};

use crate::Result;
use crate::arguments::Run;
use crate::print::note;
use crate::results::{Extras, new_folder, publish, resumed_folder};
use crate::signals::{self, Interrupted};
use keeper::Keeper;
use pace::Pace;

pub fn simulate(plan: Plan, arguments: &Run, name: &str) -> Result<String> {
    let reference = plan.reference()?;
    let every_core = available_parallelism().map_or(1, usize::from);
    let threads = arguments.threads.map(usize::from).or(plan.threads()).unwrap_or(every_core);
    let resources = Resources::threads(threads);
    let (mut folder, mut dns, is_resumed) = match resumed_folder(arguments, name)? {
        Some(folder) => {
            let dns = Dns::resume(plan, &folder.checkpoint(), resources)?;
            (folder, dns, true)
        }
        None => (new_folder(arguments, name)?, Dns::start(plan, resources)?, false),
    };
    signals::postpone();
    introduce(&dns, &folder, is_resumed);

    let mut keeper = Keeper::new(&dns, &folder, is_resumed)?;
    // A run that had nothing left to do keeps the speed that it was measured at.
    let earlier = || folder.earlier_summary()["seconds_per_step"].as_f64().unwrap_or(f64::NAN);
    let seconds_per_step = advance(&mut dns, &mut keeper)?.unwrap_or_else(earlier);

    // The results are worth having without the two large files, whose faults therefore wait.
    let mut written = keeper.save(&dns);
    let (warnings, owns_checkpoint) = keeper.close();
    if dns.plan().output.fields {
        written = written.and(folder.stage("fields.vtr", |path| write_vtk(dns.engine(), path)));
    }
    let report = dns.report(reference, seconds_per_step, &warnings);
    let warned = [&dns.plan().warnings[..], &warnings].concat();
    let extras = Extras { files: pictures(&dns)?, owns_checkpoint, warned };
    let text = publish(&mut folder, dns.case(), report, extras)?;
    written.map_err(|error| format!("{error}. The results are in {}", folder.path().display()))?;
    Ok(text)
}

fn introduce(dns: &Dns, folder: &Folder, is_resumed: bool) {
    let (engine, memory) = (dns.engine(), readable_bytes(dns.memory()));
    let [x, y, z] = engine.grid().cells;
    note(&format!("{x} x {y} x {z} cells take {memory} of memory"));
    if is_resumed {
        let (path, steps, time) = (folder.path().display(), engine.steps(), engine.time());
        note(&format!("resuming {path} at step {steps}, time {time:.6}"));
    }
    dns.plan().warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
}

fn pictures(dns: &Dns) -> Result<Vec<(String, Vec<u8>)>> {
    let shown = [("slice-u.svg", Shown::U), ("slice-vorticity.svg", Shown::Vorticity)];
    let sphere = Outline::of(dns.engine());
    let wanted = shown.into_iter().filter(|_| dns.plan().output.pictures);
    wanted
        .map(|(name, shown)| Ok((name.into(), slice_svg(dns.engine(), shown, sphere)?.into())))
        .collect()
}

/// Gives the seconds that a step took, if there was one to take.
fn advance(dns: &mut Dns, keeper: &mut Keeper) -> Result<Option<f64>> {
    let mut pace = Pace::default();
    while !dns.is_finished() {
        let signal = dns.engine().ranks().max(signals::received().into()) as i32;
        if signal != 0 {
            drop(pace);
            return Err(Interrupted { signal, message: keeper.stop(dns) }.into());
        }
        let before = dns.engine().time();
        pace.step(dns).map_err(|error| format!("{error}. {}", keeper.last_checkpoint()))?;
        keeper.follow(dns, before);
    }
    Ok(pace.seconds_per_step())
}
