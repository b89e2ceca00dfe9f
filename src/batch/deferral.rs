//! Particles that would hold up their vector, set aside until enough like them have gathered.

use arrayvec::ArrayVec;

/// Which particles can share a vector once they are gathered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Region {
    Outer,
    WallLayer,
}

/// A longer queue sorts particles into more even vectors, and takes more stack.
const CAPACITY: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Deferred {
    pub region: Region,
    /// The bits of a positive `f32`, which sort as it does.
    cost: u32,
    pub particle: usize,
}

#[derive(Default)]
pub struct Queue(ArrayVec<Deferred, CAPACITY>);

impl Queue {
    #[inline(always)]
    pub fn push(&mut self, particle: usize, region: Region, cost: f64) {
        self.0.push(Deferred { region, cost: (cost as f32).to_bits(), particle });
    }

    #[inline(always)]
    pub fn has_room_for(&self, particles: usize) -> bool {
        self.0.remaining_capacity() >= particles
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Puts particles of one region and of like cost next to each other.
    #[inline(never)]
    pub fn sort(&mut self) {
        self.0.sort_unstable();
    }

    /// Moves up to `N` particles of one region into `taken`, the costliest first.
    #[inline(never)]
    pub fn take<const N: usize>(&mut self, taken: &mut ArrayVec<usize, N>) {
        taken.clear();
        let region = self.0.last().map(|last| last.region);
        while let Some(last) = self.0.last().filter(|last| Some(last.region) == region) {
            if taken.try_push(last.particle).is_err() {
                return;
            }
            self.0.pop();
        }
    }
}
