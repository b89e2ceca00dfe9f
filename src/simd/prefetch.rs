//! Asking the memory early for what a loop will need. These are hints, so no address need be valid.

/// In bytes.
pub const CACHE_LINE: usize = 64;

#[inline(always)]
pub fn prefetch_line(address: *const u8) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: every x86-64 processor has the instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

#[cfg(feature = "dns")]
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    for line in (0..size_of::<T>()).step_by(CACHE_LINE) {
        prefetch_line(address.cast::<u8>().wrapping_add(line));
    }
}
