//! A file that every rank writes a part of, and that appears whole or not at all.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;

use super::domain::Ranks;
use crate::error::{Error, Result};

/// Each rank runs `write` on the same new file. One that is at `path` stays until all have.
/// An error says that it cannot do `action`.
pub fn write_whole(
    ranks: &Ranks,
    path: &Path,
    action: &str,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> Result<()> {
    let describe = |cause| Error::File(format!("cannot {action} {}: {cause}", path.display()));
    let name = path.file_name().ok_or_else(|| describe(io::Error::other("it names no file")))?;
    let partial = path.with_file_name(format!(".{}.partial", name.display()));
    let together = |result: io::Result<()>| ranks.agree(result.map_err(describe));

    let claim = ranks.is_first().then(|| claim(&partial)).transpose();
    let claim = ranks.agree(claim.map_err(describe))?;
    let own_part = File::options().write(true).open(&partial).and_then(|mut file| {
        write(&mut file)?;
        file.sync_all()
    });
    let written = together(own_part)
        .and_then(|()| together(claim.iter().try_for_each(|_| replace(&partial, path))));
    if written.is_err() && claim.is_some() {
        let _ = fs::remove_file(&partial);
    }
    written
}

/// An empty file that no other process is writing.
fn claim(path: &Path) -> io::Result<File> {
    let file = File::options().write(true).create(true).truncate(false).open(path)?;
    // Some network file systems have no locks; a write goes on without one.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(io::Error::other("another run is writing there"));
    }
    file.set_len(0)?;
    Ok(file)
}

fn replace(partial: &Path, path: &Path) -> io::Result<()> {
    fs::rename(partial, path)?;
    // Makes the new name outlast a power cut, where the file system can.
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
