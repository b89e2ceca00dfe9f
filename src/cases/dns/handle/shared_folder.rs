//! A folder that the first rank has claimed, and that all of them write large files in.

use std::fs;

use crate::dns::{Ranks, write_whole};
use crate::error::{Error, Result};
use crate::io::output::Folder;
use crate::text::path_from;

/// The first rank's folder on every rank, once each has shown that it can write there.
pub fn share_folder(claimed: Option<Folder>, ranks: &Ranks) -> Result<Folder> {
    let is_claimed = claimed.is_some();
    let path = claimed.as_ref().map(|folder| folder.path().as_os_str().as_encoded_bytes());
    let path = ranks.broadcast(path.unwrap_or_default(), 0);
    let folder = claimed.unwrap_or_else(|| Folder::unclaimed(path_from(&path)));
    if ranks.count() > 1 {
        let probe = folder.partial("ranks");
        let advice = |error| {
            Error::File(format!("{error}. The results need a folder that every rank shares"))
        };
        write_whole(ranks, &probe, "write", |_| Ok(())).map_err(advice)?;
        if is_claimed {
            let _ = fs::remove_file(probe);
        }
    }
    Ok(folder)
}
