//! The folder that a run writes: whole files or none, and no other run's results lost unasked.

mod keep;
mod publish;

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::error::{Error, Result};

/// Written last, so a folder that has it holds a finished run. It lists the other files.
pub const SUMMARY: &str = "summary.json";
const CHECKPOINT: &str = "checkpoint.tbf";
/// The fields and the spheres of a step are named by these, with the step between them.
const SNAPSHOTS: [[&str; 2]; 2] = [["fields-", ".vtr"], ["spheres-", ".vtp"]];

/// A folder that this run has claimed. If the run made it and leaves it empty, it is removed.
#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    /// False on every rank but the first, which alone publishes.
    is_claimed: bool,
    /// The system releases it however the run ends.
    _lock: Option<File>,
    /// The folders that the claim made, from the inside out.
    made: Vec<PathBuf>,
    /// The files that wait under their partial names.
    staged: Vec<String>,
    /// The files that stay, though an earlier run wrote them.
    kept: Vec<String>,
}

impl Folder {
    /// Takes `path` before the run starts, so that a fault costs no time.
    pub fn claim(path: &Path, overwrite: bool) -> Result<Self> {
        Self::try_claim(path, overwrite)?.map_err(|cause| Error::in_file(path, cause))
    }

    /// Takes the first of `NAME`, `NAME-2`, `NAME-3` and so on in `parent` that is free.
    pub fn claim_next(parent: &Path, name: &str) -> Result<Self> {
        let (mut path, mut number) = (parent.join(name), 1);
        loop {
            if let Ok(folder) = Self::try_claim(&path, false)? {
                return Ok(folder);
            }
            number += 1;
            path = parent.join(format!("{name}-{number}"));
        }
    }

    /// The folder that another rank of this run has claimed.
    pub(crate) fn unclaimed(path: PathBuf) -> Self {
        Self::new(path, None, Vec::new(), false)
    }

    fn new(path: PathBuf, lock: Option<File>, made: Vec<PathBuf>, is_claimed: bool) -> Self {
        Self { path, is_claimed, _lock: lock, made, staged: Vec::new(), kept: Vec::new() }
    }

    /// Of those folders, the one with the newest checkpoint.
    pub fn latest(parent: &Path, name: &str) -> Option<PathBuf> {
        let saved = |entry: &String| {
            let number = match entry.strip_prefix(name)? {
                "" => 1,
                suffix => suffix.strip_prefix('-')?.parse::<u32>().ok()?,
            };
            let checkpoint = Self::checkpoint_in(&parent.join(entry));
            Some((checkpoint.metadata().ok()?.modified().ok()?, number, parent.join(entry)))
        };
        entries(parent).iter().filter_map(saved).max().map(|newest| newest.2)
    }

    /// The folder, or why it is not free.
    fn try_claim(path: &Path, overwrite: bool) -> Result<std::result::Result<Self, &'static str>> {
        let unwritable = |error| Error::in_file(path, format!("cannot write there: {error}"));
        let absent = path.ancestors().take_while(|folder| folder.symlink_metadata().is_err());
        let made = absent.map(Path::to_path_buf).collect();
        fs::create_dir_all(path).map_err(unwritable)?;
        // Some network file systems have no locks; a run goes on without one.
        let lock = File::open(path).ok();
        if matches!(lock.as_ref().map(File::try_lock), Some(Err(TryLockError::WouldBlock))) {
            return Ok(Err("another run is writing there"));
        }
        let folder = Self::new(path.into(), lock, made, true);
        if let Some(cause) = folder.earlier_run().filter(|_| !overwrite) {
            return Ok(Err(cause));
        }
        let probe = folder.partial(SUMMARY);
        File::create(&probe).and_then(|_| fs::remove_file(&probe)).map_err(unwritable)?;
        Ok(Ok(folder))
    }

    fn earlier_run(&self) -> Option<&'static str> {
        if self.checkpoint().exists() {
            Some(
                "it holds another run's checkpoint; add --resume to go on with that run, or \
                 --overwrite, or choose another --out",
            )
        } else if self.path.join(SUMMARY).exists() || !self.snapshots().is_empty() {
            Some("it holds another run's results; add --overwrite, or choose another --out")
        } else {
            None
        }
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Where the run in a folder keeps its checkpoint.
    pub fn checkpoint_in(folder: &Path) -> PathBuf {
        folder.join(CHECKPOINT)
    }

    /// The same in this one.
    pub fn checkpoint(&self) -> PathBuf {
        Self::checkpoint_in(&self.path)
    }

    /// Where the fields of a step go.
    pub fn snapshot(&self, step: u64) -> PathBuf {
        self.path.join(snapshot_name(SNAPSHOTS[0], step))
    }

    /// Where its spheres go.
    pub fn sphere_snapshot(&self, step: u64) -> PathBuf {
        self.path.join(snapshot_name(SNAPSHOTS[1], step))
    }

    /// The step and the name of each such file that it holds, in order.
    fn snapshots(&self) -> Vec<(u64, String)> {
        let step = |name: &str, kind: [&str; 2]| {
            let step = name.strip_prefix(kind[0])?.strip_suffix(kind[1])?.parse().ok()?;
            (snapshot_name(kind, step) == name).then_some(step)
        };
        let known = |name: String| Some((SNAPSHOTS.iter().find_map(|&it| step(&name, it))?, name));
        let mut files: Vec<_> = entries(&self.path).into_iter().filter_map(known).collect();
        files.sort_unstable();
        files
    }

    /// Removes the fields that an earlier run wrote at this step or later.
    pub fn rewind(&self, first: u64) -> Result<()> {
        let later = self.snapshots().into_iter().filter(|&(step, _)| step >= first);
        later.map(|(_, name)| self.path.join(name)).try_for_each(|path| {
            fs::remove_file(&path).map_err(|error| Error::in_file(&path, error))
        })
    }

    /// Has `write` make a result that is too large to hold. It gets its name with the others.
    pub fn stage(
        &mut self,
        name: &str,
        write: impl FnOnce(&Path) -> crate::Result<()>,
    ) -> crate::Result<()> {
        write(&self.partial(name))
            .map(|()| self.staged.extend(self.is_claimed.then(|| name.into())))
    }

    pub(crate) fn partial(&self, name: &str) -> PathBuf {
        self.path.join(format!(".{name}.partial"))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        self.staged.iter().for_each(|name| drop(fs::remove_file(self.partial(name))));
        self.made.iter().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

fn snapshot_name([start, end]: [&str; 2], step: u64) -> String {
    format!("{start}{step:08}{end}")
}

/// The names in a folder; none if it cannot be read.
fn entries(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
}
