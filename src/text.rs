//! Text, as editors, spreadsheets and hosts give it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::memory::{self, MEBIBYTE};

/// In bytes: a case, a coefficient file, or any text that a host gives. A large case takes 200 KiB.
pub const LONGEST_TEXT: usize = MEBIBYTE as usize;

/// An error unless there is room to decode and quote a text of this length.
pub fn require_copies(length: usize, purpose: &str) -> crate::Result<()> {
    memory::require(24 * length as u64, purpose)
}

/// A file's text, with every line ended by `\n`, or why it cannot be had.
pub fn read(path: &Path, most_bytes: usize) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most_bytes as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    check_length(bytes.len(), most_bytes)?;
    require_copies(bytes.len(), "its text").map_err(|error| error.to_string())?;
    decode(&bytes).ok_or_else(|| "it is not text; save it as plain text".into())
}

pub fn check_length(length: usize, most_bytes: usize) -> Result<(), String> {
    let limit = most_bytes as u64 / MEBIBYTE;
    if length > most_bytes { Err(format!("it is over the limit of {limit} MiB")) } else { Ok(()) }
}

/// `None` for a binary file, such as a workbook.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(u16::from_be_bytes),
        // Numbers and the names that are looked for are ASCII in every code page, so reading an
        // unknown one as Latin-1 can only garble a comment or a label.
        _ => String::from_utf8(bytes.to_vec())
            .unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect()),
    };
    // Joined files have a mark at each joint; DOS ends a file with Ctrl-Z.
    let text = text.replace(['\u{feff}', '\u{200b}', '\u{1a}'], "").replace('\u{a0}', " ");
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    (!text.contains('\0')).then_some(text)
}

/// A number as C or Fortran writes it, whose exponent may start with a D.
pub fn number(text: &str) -> Option<f64> {
    text.replace(['d', 'D'], "e").parse().ok()
}

/// A file's name, which need not be UTF-8.
#[cfg(feature = "dns")]
pub fn path_from(bytes: &[u8]) -> std::path::PathBuf {
    #[cfg(unix)]
    let name = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
    #[cfg(not(unix))]
    let name = String::from_utf8_lossy(bytes).into_owned();
    name.into()
}
