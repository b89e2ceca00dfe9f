//! The nearest wall, as a plane.

use crate::batch::{Quantity, Row};
use crate::simd::{Real, Vector};

#[derive(Clone, Copy)]
pub struct Wall<R> {
    /// Of the particle's centre, at the start of its step.
    pub distance: R,
    /// A unit vector into the fluid.
    pub normal: Vector<R>,
}

impl<R: Real> Wall<R> {
    /// `None` unless the host gives both fields.
    #[inline(always)]
    pub fn read(row: &mut impl Row<R>) -> Option<Self> {
        if !(row.has(Quantity::WallDistance) && row.has(Quantity::WallNormal)) {
            return None;
        }
        Some(Self::read_given(row))
    }

    #[inline(always)]
    pub fn read_given(row: &mut impl Row<R>) -> Self {
        let distance = row.non_negative(Quantity::WallDistance);
        let normal = row.vector(Quantity::WallNormal);
        let rule = "a vector from the wall into the fluid, and not zero";
        row.require(normal.taxicab_norm().gt(0.0), Quantity::WallNormal, rule);
        Self { distance, normal: normal.direction() }
    }

    /// The distance after this displacement; negative beyond the wall.
    #[inline(always)]
    pub fn distance_after(&self, displacement: Vector<R>) -> R {
        self.distance + self.normal.dot(displacement)
    }

    /// `vector`, less its part along the normal.
    #[inline(always)]
    pub fn tangential(&self, vector: Vector<R>) -> Vector<R> {
        self.normal.mul_add(-self.normal.dot(vector), vector)
    }
}
