//! A bar on a terminal, and plain lines in a log.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use turbforce::io::Progress;

use crate::job;
use crate::print::{duration, note};

const TICKS: u64 = 10_000;
/// A log gets a line this often, or a twentieth of the time so far if that is longer.
const SHORTEST_PAUSE: Duration = Duration::from_secs(5);

pub fn on_standard_error() -> Box<dyn Progress> {
    if !io::stderr().is_terminal() || job::is_silent() {
        return Box::new(Log { start: Instant::now(), last: Mutex::default() });
    }
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left");
    let bar = ProgressBar::new(TICKS).with_style(style.expect("the template is valid"));
    Box::new(Bar(bar.with_finish(ProgressFinish::AndClear)))
}

struct Bar(ProgressBar);

impl Progress for Bar {
    fn advance(&self, stage: &str, done: f64) {
        self.0.set_message(stage.to_string());
        self.0.set_position((done * TICKS as f64) as u64);
    }
}

struct Log {
    start: Instant,
    /// The stage and the time of the last line.
    last: Mutex<(String, Duration)>,
}

impl Progress for Log {
    fn advance(&self, stage: &str, done: f64) {
        let (elapsed, Ok(mut last)) = (self.start.elapsed(), self.last.lock()) else { return };
        if last.0 == stage && elapsed.saturating_sub(last.1) < SHORTEST_PAUSE.max(elapsed / 20) {
            return;
        }
        *last = (stage.into(), elapsed);
        let left = elapsed.as_secs_f64() * (1.0 - done) / done;
        let left =
            if done > 0.0 { format!(", about {} left", duration(left)) } else { String::new() };
        note(&format!("{stage}: {:.0}% done{left}", 100.0 * done));
    }
}
