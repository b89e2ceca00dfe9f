//! Letting a simulation save itself before a signal ends it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, AtomicU64, Ordering};
use std::time::Instant;

/// `timeout` and `make` pass one signal on twice. A repeat within this many milliseconds is such.
const ECHO: u64 = 250;

/// What a scheduler sends as a warning. mpirun passes it on and waits, where after SIGINT and SIGTERM
/// it soon kills.
#[cfg(unix)]
pub const SAVE_AND_STOP: i32 = libc::SIGUSR1;
#[cfg(not(unix))]
pub const SAVE_AND_STOP: i32 = libc::SIGTERM;
/// The system repeats these of its own accord, so they never end a save.
#[cfg(unix)]
const REPEATED: [i32; 2] = [libc::SIGHUP, libc::SIGXCPU];
#[cfg(not(unix))]
const REPEATED: [i32; 0] = [];

static START: OnceLock<Instant> = OnceLock::new();
static RECEIVED: AtomicI32 = AtomicI32::new(0);
static RECEIVED_AT: AtomicU64 = AtomicU64::new(0);

/// A run that a signal has stopped.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Interrupted {
    pub signal: i32,
    pub message: String,
}

/// The first signal that has come, or 0.
pub fn received() -> i32 {
    RECEIVED.load(Ordering::Relaxed)
}

/// From here on the first signal is only noted, and a second ends the process at once.
pub fn postpone() {
    START.get_or_init(Instant::now);
    for signal in [libc::SIGINT, libc::SIGTERM, SAVE_AND_STOP].into_iter().chain(REPEATED) {
        // SAFETY: the handler uses only atomics, the monotonic clock and `_exit`.
        unsafe {
            let before = libc::signal(signal, note as *const () as libc::sighandler_t);
            // Under nohup, a hang-up is no request to stop.
            if before == libc::SIG_IGN && REPEATED.contains(&signal) {
                libc::signal(signal, before);
            }
        }
    }
    #[cfg(unix)]
    leave_time_to_save();
}

/// `ulimit -t` sets the soft limit on processor time at the hard one, and the process is then killed
/// with no SIGXCPU. This puts the soft one a twentieth earlier, by 2 s to 10 minutes.
#[cfg(unix)]
fn leave_time_to_save() {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls take a whole struct.
    unsafe {
        let is_known = libc::getrlimit(libc::RLIMIT_CPU, &raw mut limit) == 0;
        if is_known && limit.rlim_cur == limit.rlim_max && limit.rlim_max != libc::RLIM_INFINITY {
            limit.rlim_cur =
                limit.rlim_max.saturating_sub((limit.rlim_max / 20).clamp(2, 600)).max(1);
            libc::setrlimit(libc::RLIMIT_CPU, &raw const limit);
        }
    }
}

/// Makes a write past the limit on a file's size fail, as on a full disk, and not kill the process.
pub fn survive_size_limit() {
    // SAFETY: ignoring a signal runs no code.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

extern "C" fn note(signal: libc::c_int) {
    let now = START.get().map_or(0, |start| start.elapsed().as_millis() as u64);
    match RECEIVED.compare_exchange(0, signal, Ordering::Relaxed, Ordering::Relaxed) {
        Ok(_) => RECEIVED_AT.store(now, Ordering::Relaxed),
        Err(_) if REPEATED.contains(&signal) => {}
        Err(first) if first == signal && now < RECEIVED_AT.load(Ordering::Relaxed) + ECHO => {}
        // SAFETY: `_exit` may be called in a handler. A file takes its name only once it is whole.
        Err(_) => unsafe { libc::_exit(128 + signal) },
    }
}
