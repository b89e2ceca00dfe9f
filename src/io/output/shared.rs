//! A folder that the first rank has claimed, and that all of them write large files in.

use std::fs;

use super::Folder;
use crate::dns::{Ranks, write_whole};
use crate::error::{Error, Result};
use crate::text::path_from;

impl Folder {
    /// The first rank's folder on every rank, once each has shown that it can write there.
    pub fn share(claimed: Option<Self>, ranks: &Ranks) -> Result<Self> {
        let path = claimed.as_ref().map(|folder| folder.path.as_os_str().as_encoded_bytes());
        let path = ranks.broadcast(path.unwrap_or_default(), 0);
        let folder = claimed.unwrap_or_else(|| Self {
            path: path_from(&path),
            is_claimed: false,
            _lock: None,
            made: Vec::new(),
            staged: Vec::new(),
        });
        if ranks.count() > 1 {
            let probe = folder.partial("ranks");
            let advice = |error| {
                Error::File(format!("{error}. The results need a folder that every rank shares"))
            };
            write_whole(ranks, &probe, "write", |_| Ok(())).map_err(advice)?;
            if folder.is_claimed {
                let _ = fs::remove_file(probe);
            }
        }
        Ok(folder)
    }
}
