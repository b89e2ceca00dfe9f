//! The wall layer that a solver's first cells lack, joined to the solver's own values.
//!
//! Next to the wall it replaces those values and does not damp them, so it makes no difference
//! whether the solver resolves the wall.

mod friction;
mod layer;
mod root;
mod wall;
mod weights;

pub use friction::may_hold;
pub use layer::{WallFields, WallFlow, WallLayer};
pub use wall::Wall;
