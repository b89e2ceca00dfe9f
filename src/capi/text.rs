//! Text on its way in and out.

use std::borrow::Cow;
use std::ffi::c_char;

use super::status::{TBF_TEXT_CAPACITY, boundary, not_null, tbf_status};
use crate::error::{Error, Result};
use crate::memory::MEBIBYTE;
use crate::text::{LONGEST_TEXT, require_copies};
use crate::{Flag, OptionInfo};

/// The library's version, such as "0.1.0". The library owns the text, which lasts for ever.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Writes the names of the flags in `flags`, joined by ", ", into the caller's `text[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_flag_names(
    flags: u32,
    text: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        copy_out(&Flag::names(flags).collect::<Vec<_>>().join(", "), text, capacity)
    })
}

/// # Safety
/// `text` is null, or ends with a zero.
pub(super) unsafe fn read<'a>(text: *const c_char, name: &str) -> Result<Cow<'a, str>> {
    // SAFETY: the caller's promise.
    Ok(String::from_utf8_lossy(unsafe { bytes(text, name) }?))
}

/// A file's name, which need not be UTF-8.
///
/// # Safety
/// As for [`read`].
#[cfg(feature = "dns")]
pub(super) unsafe fn read_path(path: *const c_char) -> Result<std::path::PathBuf> {
    // SAFETY: the caller's promise.
    Ok(crate::text::path_from(unsafe { bytes(path, "path") }?))
}

/// # Safety
/// As for [`read`].
unsafe fn bytes<'a>(text: *const c_char, name: &str) -> Result<&'a [u8]> {
    not_null(text, name)?;
    // SAFETY: the caller's promise; the search stops at the zero.
    let length = unsafe { libc::strnlen(text, LONGEST_TEXT + 1) };
    if length > LONGEST_TEXT {
        let limit = LONGEST_TEXT as u64 / MEBIBYTE;
        return Err(Error::Argument(format!(
            "{name} is over the limit of {limit} MiB, or lacks its closing zero"
        )));
    }
    if length >= TBF_TEXT_CAPACITY as usize {
        require_copies(length, name)?;
    }
    // SAFETY: those bytes have just been read.
    Ok(unsafe { std::slice::from_raw_parts(text.cast(), length) })
}

/// # Safety
/// `buffer` is null, or has room for `capacity` bytes.
pub(super) unsafe fn copy_out(text: &str, buffer: *mut c_char, capacity: i64) -> Result<()> {
    not_null(buffer, "the text buffer")?;
    let needed = text.len() + 1;
    if capacity < needed as i64 {
        return Err(Error::Argument(format!(
            "capacity is {capacity}, but the text needs {needed} bytes"
        )));
    }
    // SAFETY: the buffer has room for the text and its zero.
    unsafe {
        buffer.copy_from_nonoverlapping(text.as_ptr().cast(), text.len());
        buffer.add(text.len()).write(0);
    }
    Ok(())
}

/// The name at `index` in a handle's list of options.
pub(super) fn option_name(
    options: impl Iterator<Item = OptionInfo>,
    index: i32,
) -> Result<&'static str> {
    name_at(&options.map(|option| option.name).collect::<Vec<_>>(), index)
}

pub(super) fn name_at<'a>(names: &[&'a str], index: i32) -> Result<&'a str> {
    let name = usize::try_from(index).ok().and_then(|index| names.get(index).copied());
    name.ok_or_else(|| {
        Error::Argument(format!("index is {index}, but must be from 0 to {}", names.len() - 1))
    })
}

/// The length of a list of options or quantities.
pub(super) fn count<I: Iterator>(list: fn() -> I) -> i32 {
    let mut count = 0;
    boundary(|| {
        count = list().count() as i32;
        Ok(())
    });
    count
}
