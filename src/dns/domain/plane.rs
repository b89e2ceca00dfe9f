//! Planes of numbers, cut from one allocation so that huge pages can hold them.

use std::alloc::{self, Layout};
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::memory::readable_bytes;

const HUGE_PAGE: usize = 2 << 20;
/// A cache line between planes keeps a column's numbers in different sets of the cache.
const GAP: usize = 8;

struct Allocation(NonNull<f64>, Layout);

// SAFETY: it is only freed through this type; the numbers are reached through disjoint planes.
unsafe impl Send for Allocation {}
// SAFETY: as above.
unsafe impl Sync for Allocation {}

impl Drop for Allocation {
    fn drop(&mut self) {
        // SAFETY: allocated with this layout, and the last plane has gone.
        unsafe { alloc::dealloc(self.0.as_ptr().cast(), self.1) }
    }
}

/// Owns its numbers as a `Box` does. Swapping two moves no data.
pub struct Plane {
    allocation: Arc<Allocation>,
    offset: usize,
    length: usize,
}

impl Plane {
    /// Zeros, from the start of a cache line.
    pub fn new(length: usize) -> Result<Self> {
        Ok(Store::new(1, length)?.plane())
    }
}

impl Deref for Plane {
    type Target = [f64];
    #[inline(always)]
    fn deref(&self) -> &[f64] {
        // SAFETY: `Store::plane` initialised this part of the allocation, and gave it out once.
        unsafe {
            std::slice::from_raw_parts(self.allocation.0.as_ptr().add(self.offset), self.length)
        }
    }
}

impl DerefMut for Plane {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        // SAFETY: as in `deref`; this plane is the part's only owner.
        unsafe {
            std::slice::from_raw_parts_mut(self.allocation.0.as_ptr().add(self.offset), self.length)
        }
    }
}

/// Hands out a fixed number of planes of one length.
pub struct Store {
    allocation: Arc<Allocation>,
    length: usize,
    left: usize,
}

impl Store {
    pub fn bytes(planes: usize, length: usize) -> u64 {
        planes as u64 * (length + GAP) as u64 * size_of::<f64>() as u64
    }

    /// The most addresses that so many stores, of so many bytes in all, take to lie on huge pages.
    pub fn most_padding(stores: usize, bytes: u64) -> u64 {
        ((2 * HUGE_PAGE * stores) as u64).min(bytes.saturating_mul(8))
    }

    pub fn new(planes: usize, length: usize) -> Result<Self> {
        let bytes = Self::bytes(planes.max(1), length);
        let refused =
            || Error::Resource(format!("the system refuses {} of memory", readable_bytes(bytes)));
        let size = usize::try_from(bytes).map_err(|_| refused())?;
        let alignment = if size < HUGE_PAGE / 4 { GAP * size_of::<f64>() } else { HUGE_PAGE };
        let layout =
            Layout::from_size_align(size, alignment).map_err(|_| refused())?.pad_to_align();
        // SAFETY: the size is not zero.
        let start = NonNull::new(unsafe { alloc::alloc(layout) }).ok_or_else(refused)?;
        #[cfg(target_os = "linux")]
        // SAFETY: only a hint, on whole pages that we own.
        unsafe {
            let whole = layout.size() / HUGE_PAGE * HUGE_PAGE;
            libc::madvise(start.as_ptr().cast(), whole, libc::MADV_HUGEPAGE);
        }
        Ok(Self { allocation: Arc::new(Allocation(start.cast(), layout)), length, left: planes })
    }

    /// The next plane, full of zeros.
    pub fn plane(&mut self) -> Plane {
        self.left = self.left.checked_sub(1).expect("the store was sized for its planes");
        let offset = self.left * (self.length + GAP);
        // SAFETY: the part lies in the allocation, and no plane has it yet.
        unsafe { self.allocation.0.add(offset).write_bytes(0, self.length) };
        Plane { allocation: self.allocation.clone(), offset, length: self.length }
    }

    pub fn planes<const N: usize>(&mut self) -> [Plane; N] {
        std::array::from_fn(|_| self.plane())
    }
}
