//! Copying between a host's arrays, however they lie, and contiguous columns of doubles.

use std::ptr;

use super::prefetch::{CACHE_LINE, prefetch_line};

/// How a host stores a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Element {
    /// A 64-bit floating-point number.
    F64,
    /// A 32-bit floating-point number.
    F32,
    /// A 64-bit integer.
    I64,
    /// A 32-bit integer.
    I32,
}

impl Element {
    pub(crate) const fn bytes(self) -> usize {
        match self {
            Self::F64 | Self::I64 => 8,
            Self::F32 | Self::I32 => 4,
        }
    }

    pub(crate) const fn is_integer(self) -> bool {
        matches!(self, Self::I64 | Self::I32)
    }
}

/// One number for each particle, `stride` bytes apart and at any alignment.
///
/// In a column, an integer travels as the bits of a double.
#[derive(Debug, Clone, Copy)]
pub struct Strided {
    pub start: *mut u8,
    pub stride: isize,
    pub element: Element,
}

/// Evaluates `$body` with `$from_host` and `$to_host` as the conversions of `$element`.
macro_rules! with_conversions {
    ($element:expr, $from_host:pat, $to_host:pat => $body:expr) => {
        if $element.bytes() == 8 {
            let ($from_host, $to_host) = (|value: f64| value, |value: f64| value);
            $body
        } else if $element == Element::F32 {
            let ($from_host, $to_host) = (<f64 as From<f32>>::from, |value: f64| value as f32);
            $body
        } else {
            let $from_host = |value: i32| f64::from_bits(i64::from(value) as u64);
            let $to_host = |value: f64| value.to_bits() as i32;
            $body
        }
    };
}

impl Strided {
    /// Fills `column` from particle `first` on.
    ///
    /// # Safety
    /// Those particles' elements are readable, and no other thread is writing them.
    #[inline(always)]
    pub unsafe fn gather(&self, first: usize, column: &mut [f64]) {
        // SAFETY: the caller's promise, for the type that `element` names.
        with_conversions!(self.element, convert, _ => unsafe {
            self.gather_as(first, column, convert)
        })
    }

    /// Writes `column` from particle `first` on.
    ///
    /// # Safety
    /// Those particles' elements are writable, and no other thread is using them.
    #[inline(always)]
    pub unsafe fn scatter(&self, first: usize, column: &[f64]) {
        // SAFETY: the caller's promise, for the type that `element` names.
        with_conversions!(self.element, _, convert => unsafe {
            self.scatter_as(first, column, convert)
        })
    }

    /// Fills the start of `column` with these particles.
    ///
    /// # Safety
    /// As for [`Self::gather`].
    #[inline(always)]
    pub unsafe fn gather_each(&self, particles: &[usize], column: &mut [f64]) {
        with_conversions!(self.element, convert, _ => {
            for (value, &particle) in column.iter_mut().zip(particles) {
                // SAFETY: an element of one of the caller's particles.
                *value = convert(unsafe { ptr::read_unaligned(self.address(particle)) });
            }
        })
    }

    /// Writes some of `column`: each pair is a place in it, and that particle's index.
    ///
    /// # Safety
    /// As for [`Self::scatter`].
    #[inline(always)]
    pub unsafe fn scatter_each(&self, pairs: &[(usize, usize)], column: &[f64]) {
        with_conversions!(self.element, _, convert => {
            for &(place, particle) in pairs {
                // SAFETY: an element of one of the caller's particles.
                unsafe { ptr::write_unaligned(self.address(particle), convert(column[place])) };
            }
        })
    }

    /// Fills the first place of each column with a component of one particle.
    ///
    /// # Safety
    /// As for [`Self::gather`], for components that lie `apart` bytes from this first one.
    #[inline(always)]
    pub unsafe fn gather_components<const N: usize>(
        &self,
        particle: usize,
        apart: isize,
        columns: &mut [[f64; N]],
    ) {
        with_conversions!(self.element, convert, _ => {
            let mut address = self.address(particle);
            for_each_short(columns, |column| {
                // SAFETY: a component of the caller's particle.
                column[0] = convert(unsafe { ptr::read_unaligned(address) });
                address = <*mut _>::wrapping_byte_offset(address, apart);
            });
        })
    }

    /// The reverse of [`Self::gather_components`].
    ///
    /// # Safety
    /// As for [`Self::scatter`], for components that lie `apart` bytes from this first one.
    #[inline(always)]
    pub unsafe fn scatter_components<const N: usize>(
        &self,
        particle: usize,
        apart: isize,
        columns: &mut [[f64; N]],
    ) {
        with_conversions!(self.element, _, convert => {
            let mut address = self.address(particle);
            for_each_short(columns, |column| {
                // SAFETY: a component of the caller's particle.
                unsafe { ptr::write_unaligned(address, convert(column[0])) };
                address = <*mut _>::wrapping_byte_offset(address, apart);
            });
        })
    }

    /// Whether both run through the same cache lines, as near members of a struct do.
    pub fn interleaves(&self, other: &Self) -> bool {
        let reach =
            if self.stride.unsigned_abs() > CACHE_LINE { CACHE_LINE / 2 } else { CACHE_LINE };
        self.stride == other.stride && self.start.addr().abs_diff(other.start.addr()) < reach
    }

    /// Asks the memory for `count` particles from `first` on, which need not exist.
    #[inline(always)]
    pub fn prefetch(&self, first: usize, count: usize) {
        let (start, stride) = (self.address::<u8>(first), self.stride);
        if (0..=8).contains(&stride) {
            for line in (0..count * 8).step_by(CACHE_LINE) {
                prefetch_line(start.wrapping_add(line));
            }
        } else {
            for particle in 0..count as isize {
                prefetch_line(start.wrapping_offset(particle.wrapping_mul(stride)));
            }
        }
    }

    #[inline(always)]
    fn address<T>(&self, particle: usize) -> *mut T {
        self.start.wrapping_offset((particle as isize).wrapping_mul(self.stride)).cast()
    }

    #[inline(always)]
    unsafe fn gather_as<T>(&self, first: usize, column: &mut [f64], convert: impl Fn(T) -> f64) {
        let start = self.address::<T>(first);
        // The first loop is the second with a constant stride, which the compiler vectorises.
        if self.stride == size_of::<T>() as isize {
            for (i, value) in column.iter_mut().enumerate() {
                // SAFETY: an element of one of the caller's particles.
                *value = convert(unsafe { start.add(i).read_unaligned() });
            }
        } else {
            for (i, value) in column.iter_mut().enumerate() {
                // SAFETY: an element of one of the caller's particles.
                *value = convert(unsafe {
                    start.byte_offset(i as isize * self.stride).read_unaligned()
                });
            }
        }
    }

    #[inline(always)]
    unsafe fn scatter_as<T>(&self, first: usize, column: &[f64], convert: impl Fn(f64) -> T) {
        let start = self.address::<T>(first);
        if self.stride == size_of::<T>() as isize {
            for (i, &value) in column.iter().enumerate() {
                // SAFETY: an element of one of the caller's particles.
                unsafe { start.add(i).write_unaligned(convert(value)) };
            }
        } else {
            for (i, &value) in column.iter().enumerate() {
                // SAFETY: an element of one of the caller's particles.
                unsafe {
                    start.byte_offset(i as isize * self.stride).write_unaligned(convert(value))
                };
            }
        }
    }
}

/// A loop that has no set-up for a scalar or a vector.
#[inline(always)]
fn for_each_short<T>(items: &mut [T], mut visit: impl FnMut(&mut T)) {
    match items {
        [only] => visit(only),
        [_, _, _] => items[..3].iter_mut().for_each(visit),
        _ => items.iter_mut().for_each(visit),
    }
}
