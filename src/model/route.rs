//! Which compiled copy of a preset's formula a group of lanes takes.
//!
//! The choice follows from each particle's own values. Where the lanes disagree, those in the wall
//! layer are deferred, so a particle has the same bits in any company.

use super::presets::Preset;
use super::wall_layer;
use crate::batch::{Quantities, Quantity, Region, Row};
use crate::simd::{Mask, Real};

const WALL_FIELDS: Quantities =
    Quantities::of(&[Quantity::WallDistance, Quantity::WallNormal, Quantity::FrictionVelocity]);

/// What a preset's common case does without.
pub const UNCOMMON_FIELDS: Quantities = WALL_FIELDS.with(Quantities::of(&[
    Quantity::ReynoldsStress,
    Quantity::StressDivergence,
    Quantity::FluidAcceleration,
    Quantity::VelocityGradient,
    Quantity::Sphericity,
]));

#[derive(Clone, Copy)]
pub struct Route<R: Real> {
    pub region: Region,
    /// The fields that have no effect on these lanes.
    pub hidden: Quantities,
    /// The lanes that were deferred.
    pub idle: Option<R::Mask>,
    /// Whether [`Preset::COMMON`] and [`Preset::Inlined`] serve, without [`UNCOMMON_FIELDS`].
    pub is_common: bool,
}

impl<R: Real> Route<R> {
    /// For a formula that has no wall layer, and no common case.
    pub const PLAIN: Self =
        Self { region: Region::Outer, hidden: Quantities::NONE, idle: None, is_common: false };

    /// `has_common_formulas` says that the settings are the preset's common ones.
    #[inline(always)]
    pub fn new<P: Preset<R>>(has_common_formulas: bool, row: &mut impl Row<R>) -> Self {
        let mut route = Self::PLAIN;
        if !P::HAS_WALL_LAYER {
            return route;
        }
        route.hidden = WALL_FIELDS;
        if row.has(Quantity::WallDistance) {
            let (near, nearness) = wall_layer::may_hold(row);
            if near.all() {
                return Self { region: Region::WallLayer, ..Self::PLAIN };
            }
            if near.any() {
                row.defer(near, Region::WallLayer, nearness);
                route.idle = Some(near);
            }
        }
        route.is_common = has_common_formulas && !row.has_any(UNCOMMON_FIELDS.without(WALL_FIELDS));
        route
    }
}
