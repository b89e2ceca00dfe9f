//! Whether a simulation has been asked to save itself and stop.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use turbforce::dns::Ranks;
use turbforce::io::output::Folder;

use crate::signals;

/// Some launchers pass no signal on that leaves time to save, so an empty file of this name in the
/// run's folder asks the same.
const FILE: &str = "stop";
/// A parallel file system is slow to answer.
const PAUSE: Duration = Duration::from_secs(1);

pub struct StopRequests {
    file: PathBuf,
    looked: Instant,
}

impl StopRequests {
    pub fn new(folder: &Folder) -> Self {
        Self { file: folder.path().join(FILE), looked: Instant::now() }
    }

    /// The signal that any rank has had. The file counts as one, and is removed. Every rank calls it.
    pub fn signal(&mut self, ranks: &Ranks) -> Option<i32> {
        let mut signal = signals::received();
        if ranks.is_first() && self.looked.elapsed() >= PAUSE {
            self.looked = Instant::now();
            if self.file.metadata().is_ok_and(|file| file.is_file() && file.len() == 0) {
                let _ = fs::remove_file(&self.file);
                signal = signals::SAVE_AND_STOP;
            }
        }
        Some(ranks.max(signal.into()) as i32).filter(|&signal| signal != 0)
    }
}
