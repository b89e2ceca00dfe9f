//! Letting a simulation save itself before SIGINT, SIGTERM or SIGUSR1 ends it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, AtomicU64, Ordering};
use std::time::Instant;

/// `timeout` and `make` pass one signal on twice. A repeat within this many milliseconds is such.
const ECHO: u64 = 250;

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
    // mpirun passes SIGUSR1 on and waits, where after the other two it soon kills.
    #[cfg(unix)]
    let signals = [libc::SIGINT, libc::SIGTERM, libc::SIGUSR1];
    #[cfg(not(unix))]
    let signals = [libc::SIGINT, libc::SIGTERM];
    for signal in signals {
        // SAFETY: the handler uses only atomics, the monotonic clock and `_exit`.
        unsafe { libc::signal(signal, note as *const () as libc::sighandler_t) };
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
        Err(first) if first == signal && now < RECEIVED_AT.load(Ordering::Relaxed) + ECHO => {}
        // SAFETY: `_exit` may be called in a handler. A file takes its name only once it is whole.
        Err(_) => unsafe { libc::_exit(128 + signal) },
    }
}
