//! Text files, as editors and spreadsheets save them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A file's text, with every line ended by `\n`, or why it cannot be had.
pub fn read(path: &Path, most_mebibytes: u64) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take((most_mebibytes << 20) + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    if bytes.len() as u64 > most_mebibytes << 20 {
        return Err(format!("it is over the limit of {most_mebibytes} MiB"));
    }
    decode(&bytes).ok_or_else(|| "it is not text; save it as plain text".into())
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
