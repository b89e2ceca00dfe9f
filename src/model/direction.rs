//! The two directions that have a law of their own.

/// Along the slip, or across it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Drag,
    Lateral,
}

/// A value for each [`Direction`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ByDirection<T> {
    pub drag: T,
    pub lateral: T,
}

impl<T> std::ops::Index<Direction> for ByDirection<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Drag => &self.drag,
            Direction::Lateral => &self.lateral,
        }
    }
}
