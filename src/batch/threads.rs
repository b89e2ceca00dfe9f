//! The threads that a handle owns.

use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Barrier};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::memory::{self, MEBIBYTE};

/// The most threads that a handle starts.
pub const MOST_THREADS: usize = 1024;

/// Of each thread.
const STACK: u64 = 2 * MEBIBYTE;
/// From this many particles on, even the cheapest formula repays waking the threads.
const WORTH_SHARING: usize = 8192;
/// From this many on, the caller times some, and shares the rest if they will take this long.
const WORTH_TIMING: usize = 128;
const LONG: Duration = Duration::from_micros(400);
/// A whole number of vectors: the first piece that is timed, and the unit of those that follow.
const FEWEST: usize = 16;
/// The unit of the pieces of a large call: a whole number of blocks.
const SMALLEST_PIECE: usize = 1024;
/// Many pieces for each thread even out cores of unequal speed.
const PIECES_PER_THREAD: usize = 64;

/// A pass over some particles: it checks them, or writes them if its second argument is true.
pub type Pass<'a> = dyn Fn(Range<usize>, bool) -> Result<()> + Sync + 'a;

#[derive(Debug)]
pub struct Pool {
    pool: ManuallyDrop<rayon::ThreadPool>,
    workers: Vec<JoinHandle<()>>,
    /// A forked child has the pool's memory, but none of its threads.
    owner: u32,
    busy: AtomicBool,
}

impl Pool {
    pub fn new(threads: usize) -> Result<Self> {
        memory::require(threads as u64 * STACK, &format!("{threads} threads"))?;
        let mut workers = Vec::new();
        let builder =
            rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
                let thread =
                    std::thread::Builder::new().name(format!("turbforce-{}", worker.index()));
                memory::require(STACK, "a thread").map_err(std::io::Error::other)?;
                // The C library may map many MiB for a new thread, and must have before the next is judged.
                let start = Arc::new(Barrier::new(2));
                let started = Arc::clone(&start);
                workers.push(thread.stack_size(STACK as usize).spawn(move || {
                    crate::panics::adopt_thread();
                    started.wait();
                    worker.run();
                })?);
                start.wait();
                Ok(())
            });
        let pool = with_signals_blocked(|| builder.build())
            .map_err(|cause| Error::Resource(format!("cannot start {threads} threads: {cause}")))?;
        Ok(Self {
            pool: ManuallyDrop::new(pool),
            workers,
            owner: std::process::id(),
            busy: AtomicBool::new(false),
        })
    }

    pub fn is_ours(&self) -> bool {
        self.owner == std::process::id()
    }

    pub fn threads(&self) -> usize {
        self.workers.len()
    }

    /// Runs `job` once for each thread. A forked child, which has none, runs it once itself.
    #[cfg(feature = "dns")]
    pub fn on_each_thread(&self, job: &(dyn Fn() + Sync)) {
        if !self.is_ours() {
            return job();
        }
        let job = |_| crate::simd::with_default_float_mode(job);
        self.pool.install(|| (0..self.threads()).into_par_iter().with_max_len(1).for_each(job));
    }

    /// Checks `particles` and then writes them, on the pool's threads. `None` leaves the work to
    /// the caller, which so never waits for another call, or for threads lost in a fork.
    pub fn run_twice(&self, particles: Range<usize>, pass: &Pass<'_>) -> Option<Result<()>> {
        let count = particles.len();
        if count < WORTH_TIMING || !self.is_ours() || self.busy.swap(true, Ordering::Acquire) {
            return None;
        }
        let _release = Release(&self.busy);
        if count < WORTH_SHARING {
            return Some(
                pass(particles.clone(), false).and_then(|()| self.write_few(particles, pass)),
            );
        }
        let size =
            count.div_ceil(self.threads() * PIECES_PER_THREAD).next_multiple_of(SMALLEST_PIECE);
        let sweep = |writing| in_pieces(particles.clone(), size, |piece| pass(piece, writing));
        Some(self.pool.install(|| sweep(false).and_then(|()| sweep(true))))
    }

    /// Writes growing pieces on the caller's thread, until one shows that the rest is slow.
    fn write_few(&self, mut rest: Range<usize>, pass: &Pass<'_>) -> Result<()> {
        let mut size = FEWEST;
        while rest.len() > 2 * size {
            let started = Instant::now();
            pass(rest.start..rest.start + size, true)?;
            rest.start += size;
            if started.elapsed() * (rest.len() / size) as u32 > LONG {
                return self.write_in_shrinking_pieces(rest, pass);
            }
            size *= 8;
        }
        pass(rest, true)
    }

    /// Large pieces sort their slow particles into even vectors, and small ones end together.
    fn write_in_shrinking_pieces(&self, particles: Range<usize>, pass: &Pass<'_>) -> Result<()> {
        let (next, last) = (AtomicUsize::new(particles.start), particles.end);
        let end_of = |start: usize| {
            let size = (last - start).div_ceil(2 * self.threads()).next_multiple_of(FEWEST);
            last.min(start + size)
        };
        let claim = |start| (start < last).then(|| end_of(start));
        let work = |_| {
            while let Ok(start) = next.fetch_update(Ordering::Relaxed, Ordering::Relaxed, claim) {
                pass(start..end_of(start), true)?;
            }
            Ok(())
        };
        self.pool.install(|| (0..self.threads()).into_par_iter().with_max_len(1).try_for_each(work))
    }
}

/// The error, if any, is the earliest piece's.
fn in_pieces(
    particles: Range<usize>,
    size: usize,
    work: impl Fn(Range<usize>) -> Result<()> + Sync,
) -> Result<()> {
    let starts = particles.clone().into_par_iter().step_by(size).with_max_len(1);
    let fault = starts.find_map_first(|start| work(start..particles.end.min(start + size)).err());
    fault.map_or(Ok(()), Err)
}

struct Release<'a>(&'a AtomicBool);

impl Drop for Release<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        let workers = std::mem::take(&mut self.workers);
        if !self.is_ours() {
            // A lost thread may have held one of the pool's locks.
            return std::mem::forget(workers);
        }
        // SAFETY: the pool is not used again.
        unsafe { ManuallyDrop::drop(&mut self.pool) };
        for worker in workers {
            // A worker's panic has already reached the call that it served.
            let _ = worker.join();
        }
    }
}

/// Threads started in `body` inherit a full signal mask, so the host's handlers never run on them.
#[cfg(unix)]
fn with_signals_blocked<T>(body: impl FnOnce() -> T) -> T {
    let (mut all, mut host) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: `sigfillset` initialises `all`, and the first `pthread_sigmask` initialises `host`.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        // A fault must still reach the host's backtrace handler.
        for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
            libc::sigdelset(all.as_mut_ptr(), fault);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), host.as_mut_ptr());
        let result = body();
        libc::pthread_sigmask(libc::SIG_SETMASK, host.as_ptr(), std::ptr::null_mut());
        result
    }
}

#[cfg(not(unix))]
fn with_signals_blocked<T>(body: impl FnOnce() -> T) -> T {
    body()
}
