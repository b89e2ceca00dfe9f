//! The processes that run the command together. Without mpirun or srun there is one.

mod launcher;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{available_parallelism, sleep};
use std::time::Duration;

use turbforce::dns::Ranks;
#[cfg(feature = "mpi")]
use turbforce::dns::World;

use crate::failure::Result;
use launcher::Launch;

const ADVICE: &str = "Start it without mpirun or srun, and it uses every core; or add --no-mpi, if \
                      each process has work and a folder of its own";
/// A launcher kills every process once one has failed, so the silent ones give the other this long.
const TIME_TO_SPEAK: Duration = Duration::from_secs(2);

struct Members {
    ranks: Ranks,
    share_of_cores: f64,
}

static MEMBERS: OnceLock<Members> = OnceLock::new();
static IS_SILENT: AtomicBool = AtomicBool::new(false);

/// Holds MPI, where it has been started, until the command ends.
#[derive(Default)]
pub struct Job {
    #[cfg(feature = "mpi")]
    world: Option<World>,
}

impl Job {
    /// Joins the processes that were started with this one. MPI is left alone where there are none.
    #[cfg(feature = "mpi")]
    pub fn join(&mut self) -> Result<()> {
        if Launch::detect().is_none() {
            return Ok(());
        }
        let world = self.world.insert(World::start().ok_or("MPI has already been started")?);
        let (ranks, share_of_cores) = (world.ranks(), world.share_of_cores());
        if ranks.count() == 1 {
            return refuse_copies(
                "MPI has not connected them, so the launcher is not that of the MPI which \
                 turbforce was built with (srun may need --mpi=pmix or --mpi=pmi2)",
            );
        }
        IS_SILENT.store(!ranks.is_first(), Ordering::Relaxed);
        MEMBERS.get_or_init(|| Members { ranks, share_of_cores });
        Ok(())
    }

    #[cfg(not(feature = "mpi"))]
    pub fn join(&mut self) -> Result<()> {
        refuse_copies(
            "this turbforce was built without MPI, which a DNS gets from the Cargo feature mpi",
        )
    }
}

/// An error if there are other processes, which would each do the same work.
pub fn refuse_copies(cause: &str) -> Result<()> {
    let Some(launch) = Launch::detect().filter(|launch| launch.is_one_of_several()) else {
        return Ok(());
    };
    leave_error_to_one();
    Err(format!("{}, but {cause}. {ADVICE}", launch.description()).into())
}

/// For an error that every process has, when nothing connects them.
pub fn leave_error_to_one() {
    if Launch::detect().is_some_and(|launch| !launch.speaks()) {
        IS_SILENT.store(true, Ordering::Relaxed);
        sleep(TIME_TO_SPEAK);
    }
}

/// Whether another process prints for this one.
pub fn is_silent() -> bool {
    IS_SILENT.load(Ordering::Relaxed)
}

pub fn ranks() -> Ranks {
    MEMBERS.get().map(|members| members.ranks.clone()).unwrap_or_default()
}

/// An error if there are several ranks.
pub fn refuse_ranks(cause: &str) -> Result<()> {
    match ranks().count() {
        1 => Ok(()),
        count => Err(format!("there are {count} ranks, but {cause}. {ADVICE}").into()),
    }
}

/// Gives every rank the error of one, so that they end together.
pub fn agree<T>(result: Result<T>) -> Result<T> {
    Ok(ranks().agree(result.map_err(|error| turbforce::Error::Case(error.to_string())))?)
}

/// What the first rank alone does. The others get nothing, or its error.
pub fn on_first<T>(work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    agree(ranks().is_first().then(work).transpose())
}

/// A number that the first rank alone finds, on every rank.
pub fn from_first(find: impl FnOnce() -> Result<f64>) -> Result<f64> {
    let mut number = [on_first(find)?.unwrap_or(0.0)];
    ranks().sum(&mut number);
    Ok(number[0])
}

/// The cores that this process has to itself, and at least one.
pub fn cores() -> usize {
    let share = MEMBERS.get().map_or(1.0, |members| members.share_of_cores);
    ((available_parallelism().map_or(1, usize::from) as f64 * share + 1e-6) as usize).max(1)
}

/// The words before the command that would start as many ranks again.
pub fn launch_words() -> Vec<String> {
    let launch = Launch::detect().zip(MEMBERS.get());
    launch.map_or_else(Vec::new, |(launch, members)| {
        vec![launch.launcher.into(), "-n".into(), members.ranks.count().to_string()]
    })
}
