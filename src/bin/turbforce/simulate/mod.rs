//! Running a DNS to its end, or until a signal.

mod keeper;
mod pace;
mod stop;

use turbforce::cases::dns::Plan;
use turbforce::cases::dns::slice_svg;
use turbforce::dns::{Resources, readable_bytes};
use turbforce::io::output::Folder;
use turbforce::recording::{Outline, SliceQuantity, write_spheres, write_vtk};
use turbforce::{Dns, Error};

use crate::arguments::RunArguments;
use crate::failure::Result;
use crate::job;
use crate::print::note;
use crate::results::{Attachments, protect_inputs, publish, shared_folder};
use crate::signals::{self, Interrupted};
use keeper::Keeper;
use pace::Pace;
use stop::StopRequests;

pub fn simulate(plan: Plan, arguments: &RunArguments, name: &str) -> Result<String> {
    let reference = job::agree(plan.reference().map_err(Into::into))?;
    let threads = arguments.threads.map(usize::from).or(plan.threads()).unwrap_or_else(job::cores);
    let resources = Resources { threads, ranks: job::ranks() };
    let (mut folder, is_resumed) = shared_folder(arguments, name)?;
    job::on_first(|| protect_inputs(&mut folder, arguments, &plan.inputs))?;
    let mut dns = if is_resumed {
        Dns::resume(plan, &folder.checkpoint(), resources)?
    } else {
        Dns::start(plan, resources)?
    };
    signals::postpone();
    introduce(&dns, &folder, is_resumed, threads);

    job::on_first(|| {
        let checkpoint = folder.checkpoint();
        if !is_resumed && checkpoint.exists() && !dns.is_kind_saved_in(&checkpoint) {
            note(&format!("warning: {}", folder.set_checkpoint_aside()?));
        }
        Ok(())
    })?;

    let mut keeper = Keeper::new(&dns, &folder, is_resumed)?;
    // A run that had nothing left to do keeps the speed that it was measured at.
    let earlier = || folder.earlier_summary()["seconds_per_step"].as_f64().unwrap_or(f64::NAN);
    let seconds_per_step = advance(&mut dns, &mut keeper, &folder)?.unwrap_or_else(earlier);

    // The results are worth having without the two large files, whose faults therefore wait.
    let mut written = keeper.save(&dns);
    dns.require_room_to_report()
        .map_err(|error| format!("{error}. {}", keeper.last_checkpoint()))?;
    let (warnings, owns_checkpoint) = keeper.close();
    if dns.plan().output.fields {
        written = written.and(folder.stage("fields.vtr", |path| write_vtk(dns.engine(), path)));
        if !dns.engine().spheres().is_empty() {
            let write = |path: &_| write_spheres(dns.engine(), path);
            written = written.and(folder.stage("spheres.vtp", write));
        }
    }
    let report = dns.report(reference, seconds_per_step, &warnings);
    let warned = [&dns.plan().warnings[..], &warnings].concat();
    let attachments = Attachments { pictures: pictures(&dns), owns_checkpoint, warned };
    let text = job::on_first(|| publish(&mut folder, dns.case(), report, attachments))?;
    written.map_err(|error| format!("{error}. The results are in {}", folder.path().display()))?;
    Ok(text.unwrap_or_default())
}

fn introduce(dns: &Dns, folder: &Folder, is_resumed: bool, threads: usize) {
    let (engine, memory) = (dns.engine(), readable_bytes(dns.engine().budget().held));
    let [x, y, z] = engine.grid().cells;
    let ranks = engine.ranks();
    let each = match ranks.count() {
        1 => String::new(),
        count => format!(" on each of {count} ranks, with --threads {threads}"),
    };
    let peak = readable_bytes(dns.peak_memory());
    note(&format!(
        "{x} x {y} x {z} cells take {memory} of memory{each}; the whole run, up to {peak}"
    ));
    if dns.may_outgrow_memory() {
        note(
            "warning: the run may need more memory than it is allowed; it will then save and stop",
        );
    }
    if ranks.count() > 1 && ranks.any(threads > job::cores()) {
        note(&format!(
            "warning: a rank has fewer cores than threads; give it more with mpirun --map-by \
             slot:PE={threads}, or srun --cpus-per-task={threads}"
        ));
    }
    if is_resumed {
        let (path, steps, time) = (folder.path().display(), engine.steps(), engine.time());
        note(&format!("resuming {path} at step {steps}, time {time:.6}"));
    }
    dns.plan().warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
}

fn pictures(dns: &Dns) -> Vec<(String, turbforce::Result<String>)> {
    let shown =
        [("slice-u.svg", SliceQuantity::U), ("slice-vorticity.svg", SliceQuantity::Vorticity)];
    let sphere = Outline::of(dns.engine());
    let wanted = shown.into_iter().filter(|_| dns.plan().output.pictures);
    wanted.map(|(name, shown)| (name.into(), slice_svg(dns.engine(), shown, sphere))).collect()
}

/// Gives the seconds that a step took, if there was one to take.
fn advance(dns: &mut Dns, keeper: &mut Keeper, folder: &Folder) -> Result<Option<f64>> {
    let (mut pace, mut requests) = (Pace::default(), StopRequests::new(folder));
    // A control group refuses nothing, but kills. Every rank has the same statistics.
    let spare = -dns.engine().ranks().max(-(dns.spare_memory() as f64));
    while !dns.is_finished() {
        if let Some(signal) = requests.signal(dns.engine().ranks()) {
            drop(pace);
            return Err(Interrupted { signal, message: keeper.stop(dns) }.into());
        }
        let before = dns.engine().time();
        let stepped = if dns.memory_to_save() as f64 > 0.9 * spare {
            Err(Error::Resource("the statistics have outgrown the memory that is available".into()))
        } else {
            pace.step(dns)
        };
        match stepped {
            Ok(()) => keeper.follow(dns, before),
            Err(Error::Resource(cause)) => {
                return Err(format!("{cause}. {}", keeper.stop(dns)).into());
            }
            Err(error) => return Err(format!("{error}. {}", keeper.last_checkpoint()).into()),
        }
    }
    Ok(pace.seconds_per_step())
}
