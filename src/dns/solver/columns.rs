//! Solving along y, through every plane of every rank, a block of columns at a time.
//!
//! Ranks send each other four planes' worth of numbers, and never transpose a field.

use std::marker::PhantomData;
use std::ops::Range;
use std::slice::from_raw_parts_mut;

use super::tridiagonal::{Factor, solve_ring};
use crate::dns::domain::{Domain, Plane, Ranks, Store};
use crate::error::Result;
use crate::simd::{WIDEST, prefetch, vectorized};

pub type Lanes = [f64; WIDEST];

/// A block is this wide: a page of memory, which measures faster than half or twice that.
pub const COLUMNS: usize = 512;
pub const VECTORS: usize = COLUMNS / WIDEST;

/// A tridiagonal system for each column. Its methods must be `#[inline(always)]`.
pub trait Systems: Sync {
    type Scratch: Send;
    /// The coefficient that ties this rank's first plane to the plane below.
    fn link(&self) -> f64;
    /// The ring of the ranks' first planes, for a column of this rank's share.
    fn junctions(&self, column: usize) -> &[Factor];
    fn forward(&self, scratch: &mut Self::Scratch, block: &mut ColumnBlock<'_>);
    /// Gives `scratch` again what `forward` left there.
    fn recall(&self, scratch: &mut Self::Scratch, block: &ColumnBlock<'_>);
    /// The first plane is solved. `next` is the one above the slab.
    fn backward(&self, scratch: &Self::Scratch, block: &mut ColumnBlock<'_>, next: &[Lanes]);
}

struct SlabPointer(*mut Lanes);

// SAFETY: a pointer is followed only by a `Block`, and no two of those share a column.
unsafe impl Send for SlabPointer {}
// SAFETY: as above.
unsafe impl Sync for SlabPointer {}

/// Some neighbouring columns, through the slab.
pub struct ColumnBlock<'a> {
    starts: &'a [SlabPointer],
    /// Its part of a plane.
    vectors: Range<usize>,
    planes: PhantomData<&'a mut Lanes>,
}

/// Where a sweep goes next, which the processor cannot guess.
#[derive(Clone, Copy)]
pub struct Upcoming(*const Lanes);

impl Upcoming {
    #[inline(always)]
    pub fn prefetch(self, vector: usize) {
        prefetch(self.0.wrapping_add(vector));
    }
}

impl ColumnBlock<'_> {
    #[inline(always)]
    pub fn planes(&self) -> usize {
        self.starts.len()
    }

    #[inline(always)]
    pub fn vectors(&self) -> Range<usize> {
        self.vectors.clone()
    }

    /// Its part of some planes, which must differ.
    #[inline(always)]
    pub fn parts<const N: usize>(&mut self, planes: [usize; N]) -> [&mut [Lanes]; N] {
        assert!((0..N).all(|index| !planes[..index].contains(&planes[index])));
        // SAFETY: `each_block` borrows the planes, and gives each column to one block at a time.
        planes.map(|plane| unsafe {
            from_raw_parts_mut(self.starts[plane].0.add(self.vectors.start), self.vectors.len())
        })
    }

    #[inline(always)]
    pub fn upcoming(&self, plane: usize) -> Upcoming {
        Upcoming(self.starts[plane.min(self.planes() - 1)].0.wrapping_add(self.vectors.start))
    }

    /// A plane with the first, and its neighbour. Where that is the first too, it is `stand_in`.
    #[inline(always)]
    pub fn with_neighbour<'a>(
        &'a mut self,
        plane: usize,
        neighbour: usize,
        stand_in: &'a [Lanes],
    ) -> (&'a mut [Lanes], &'a mut [Lanes], &'a [Lanes]) {
        if neighbour == 0 || neighbour == self.planes() {
            let [values, first] = self.parts([plane, 0]);
            return (values, first, stand_in);
        }
        let [values, first, neighbour] = self.parts([plane, 0, neighbour]);
        (values, first, neighbour)
    }
}

/// Stands in for the first plane in a forward sweep, where it has no part.
pub static ZEROS: [Lanes; VECTORS] = [[0.0; WIDEST]; VECTORS];

pub struct Columns {
    starts: Vec<SlabPointer>,
    /// The ranks' first planes, for this rank's share of the columns.
    gathered: Plane,
    neighbour: Plane,
}

impl Columns {
    /// For planes of up to this length.
    pub fn new(domain: &Domain, length: usize) -> Result<Self> {
        let [gathered, neighbour] = Store::new(2, length + domain.ranks.count())?.planes();
        Ok(Self { starts: Vec::with_capacity(domain.slab.len()), gathered, neighbour })
    }

    pub fn solve<S: Systems, T>(
        &mut self,
        domain: &Domain,
        systems: &S,
        scratch: &mut [S::Scratch],
        planes: &mut [T],
        field: impl Fn(&mut T) -> &mut Plane,
    ) {
        if domain.ranks.count() == 1 {
            // Both sweeps of a block, while it is in the cache.
            return self.each_block(domain, scratch, planes, &field, |scratch, block, _| {
                vectorized(
                    #[inline(always)]
                    || solve_alone(systems, scratch, block),
                );
            });
        }
        self.each_block(domain, scratch, planes, &field, |scratch, block, _| {
            vectorized(
                #[inline(always)]
                || systems.forward(scratch, block),
            );
        });
        let [first, .., last] = planes else { unreachable!("a slab has two planes") };
        self.join(&domain.ranks, systems, field(first), field(last));
        self.each_block(domain, scratch, planes, &field, |scratch, block, next| {
            vectorized(
                #[inline(always)]
                || {
                    systems.recall(scratch, block);
                    systems.backward(scratch, block, next);
                },
            );
        });
    }

    fn each_block<S: Send, T>(
        &mut self,
        domain: &Domain,
        scratch: &mut [S],
        planes: &mut [T],
        field: impl Fn(&mut T) -> &mut Plane,
        work: impl Fn(&mut S, &mut ColumnBlock<'_>, &[Lanes]) + Sync,
    ) {
        let length = planes.iter_mut().map(|plane| field(plane).len() / WIDEST).min().unwrap_or(0);
        self.starts.clear();
        self.starts
            .extend(planes.iter_mut().map(|plane| SlabPointer(field(plane).as_mut_ptr().cast())));
        let (starts, next) = (&self.starts, self.neighbour.as_chunks().0);
        domain.team.each_with(scratch, (0..length).step_by(VECTORS), |scratch, first| {
            let vectors = first..length.min(first + VECTORS);
            work(
                scratch,
                &mut ColumnBlock { starts, vectors, planes: PhantomData },
                &next[first..],
            );
        });
    }

    /// Solves for every rank's first plane, and fetches the next rank's.
    fn join(&mut self, ranks: &Ranks, systems: &impl Systems, first: &mut [f64], last: &[f64]) {
        let (length, link) = (first.len(), systems.link());
        let neighbour = &mut self.neighbour[..length];
        ranks.pass_up(last, neighbour);
        first.iter_mut().zip(&*neighbour).for_each(|(first, below)| *first -= link * below);

        let share = |rank| ranks.share(length, rank);
        let width = share(ranks.rank()).len();
        let line = |rank: usize| rank * width..(rank + 1) * width;
        let gathered = &mut *self.gathered;
        ranks.all_to_all((first, share), (gathered, line));
        vectorized(
            #[inline(always)]
            || {
                for column in 0..width {
                    solve_ring(systems.junctions(column), &mut gathered[column..], width);
                }
            },
        );
        ranks.all_to_all((gathered, line), (first, share));
        ranks.pass_down(first, neighbour);
    }
}

#[inline(always)]
fn solve_alone<S: Systems>(systems: &S, scratch: &mut S::Scratch, block: &mut ColumnBlock<'_>) {
    systems.forward(scratch, block);
    let (link, start) = (systems.link(), block.vectors.start * WIDEST);
    let [first, last] = block.parts([0, block.planes() - 1]).map(<[Lanes]>::as_flattened_mut);
    let mut next = ZEROS;
    for (lane, ((first, last), next)) in
        first.iter_mut().zip(last).zip(next.as_flattened_mut()).enumerate()
    {
        *first = (*first - link * *last) * systems.junctions(start + lane)[0].pivot;
        *next = *first;
    }
    systems.backward(scratch, block, &next);
}
