//! Rows that are read and written a vector at a time, with their bounds checked once.

use std::marker::PhantomData;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use super::lanes::Real;
use super::prefetch::prefetch;

/// A row that is padded to a multiple of this holds whole vectors on any processor.
pub const WIDEST: usize = 16;

/// The length of some rows, rounded up to whole vectors.
#[derive(Clone, Copy)]
pub struct Span<R> {
    length: usize,
    padded: usize,
    lanes: PhantomData<R>,
}

/// A vector's place in the rows of one span.
#[derive(Clone, Copy)]
pub struct Place(usize);

/// Its numbers reach `MARGIN` past both ends of the span.
pub struct Reader<'a, R, const MARGIN: usize>(&'a [f64], PhantomData<R>);
pub struct Writer<'a, R>(&'a mut [f64], PhantomData<R>);

impl<R: Real> Span<R> {
    #[inline(always)]
    pub fn new(length: usize) -> Self {
        const { assert!(WIDEST.is_multiple_of(R::LANES)) };
        Self { length, padded: length.next_multiple_of(R::LANES), lanes: PhantomData }
    }

    /// Zero in the lanes past the rows' true length.
    #[inline(always)]
    pub fn without_padding(self, place: Place, value: R) -> R {
        if place.0 + R::LANES <= self.length {
            return value;
        }
        let lanes: [f64; WIDEST] = std::array::from_fn(|lane| lane as f64);
        R::select(R::load(&lanes).lt((self.length - place.0) as f64), value, 0.0)
    }

    /// # Safety
    /// They must be used only in rows that this span has cut.
    #[inline(always)]
    pub unsafe fn places(self) -> impl Iterator<Item = Place> {
        (0..self.padded / R::LANES).map(|vector| Place(vector * R::LANES))
    }

    #[inline(always)]
    pub fn read(self, values: &[f64], start: usize) -> Reader<'_, R, 1> {
        Reader(&values[start - 1..][..self.padded + 2], PhantomData)
    }

    #[inline(always)]
    pub fn read_bare(self, values: &[f64]) -> Reader<'_, R, 0> {
        Reader(&values[..self.padded], PhantomData)
    }

    #[inline(always)]
    pub fn write(self, values: &mut [f64]) -> Writer<'_, R> {
        Writer(&mut values[..self.padded], PhantomData)
    }
}

#[inline(always)]
fn load<R: Real>(values: &[f64], index: usize) -> R {
    debug_assert!(index + R::LANES <= values.len());
    // SAFETY: the span checked the row's length, and its places lie within that.
    R::load(unsafe { from_raw_parts(values.as_ptr().add(index), R::LANES) })
}

#[inline(always)]
fn prefetch_vector<R: Real>(values: &[f64], index: usize) {
    for lane in (0..R::LANES).step_by(8) {
        prefetch(values.as_ptr().wrapping_add(index).wrapping_add(lane));
    }
}

impl<R: Real, const MARGIN: usize> Reader<'_, R, MARGIN> {
    #[inline(always)]
    pub fn at(&self, place: Place) -> R {
        load(self.0, place.0 + MARGIN)
    }

    #[inline(always)]
    pub fn prefetch(&self, place: Place, distance: usize) {
        prefetch_vector::<R>(self.0, (place.0 + MARGIN).wrapping_add(distance));
    }
}

impl<R: Real> Reader<'_, R, 1> {
    #[inline(always)]
    pub fn before(&self, place: Place) -> R {
        load(self.0, place.0)
    }

    #[inline(always)]
    pub fn after(&self, place: Place) -> R {
        load(self.0, place.0 + 2)
    }
}

impl<R: Real> Writer<'_, R> {
    #[inline(always)]
    pub fn at(&self, place: Place) -> R {
        load(self.0, place.0)
    }

    #[inline(always)]
    pub fn set(&mut self, place: Place, value: R) {
        debug_assert!(place.0 + R::LANES <= self.0.len());
        // SAFETY: as in `load`.
        value.store(unsafe { from_raw_parts_mut(self.0.as_mut_ptr().add(place.0), R::LANES) });
    }

    #[inline(always)]
    pub fn prefetch(&self, place: Place, distance: usize) {
        prefetch_vector::<R>(self.0, place.0.wrapping_add(distance));
    }
}
