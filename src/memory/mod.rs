//! Refusing work that will not fit. Rust aborts the process when an allocation fails, so whatever a
//! caller's input sizes asks here first.

#[cfg(feature = "dns")]
mod machine;

use crate::error::{Error, Result};
#[cfg(feature = "dns")]
pub use machine::available;

pub const MEBIBYTE: u64 = 1 << 20;
/// For the small allocations on the way, for each of which the C library may map a whole MiB.
const SPARE: u64 = 4 * MEBIBYTE;

/// An error unless the process may have this many more bytes now. `purpose` follows the word "for".
pub fn require(bytes: u64, purpose: &str) -> Result<()> {
    if usize::try_from(bytes.saturating_add(SPARE)).is_ok_and(is_granted) {
        return Ok(());
    }
    let size = readable_bytes(bytes.saturating_add(SPARE));
    Err(Error::Resource(format!("the system refuses {size} of memory for {purpose}")))
}

/// Pages that are never touched cost nothing, and count against every limit on a process.
#[cfg(unix)]
fn is_granted(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the mapping is new, and nothing has seen it when it is removed.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

#[cfg(not(unix))]
fn is_granted(bytes: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
}

/// `vec![value; count]`, or an error.
#[cfg(feature = "dns")]
pub fn filled<T: Clone>(value: T, count: usize, purpose: &str) -> Result<Vec<T>> {
    require((count as u64).saturating_mul(size_of::<T>() as u64), purpose)?;
    Ok(vec![value; count])
}

/// A size as a person would write it.
pub fn readable_bytes(bytes: u64) -> String {
    let units = ["kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1).ilog(1000) as usize).clamp(1, units.len());
    format!("{:.1} {}", bytes as f64 / 1000f64.powi(power as i32), units[power - 1])
}
