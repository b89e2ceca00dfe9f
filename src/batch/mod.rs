//! Running a formula over a host's particles, where they lie: all of them, or none on an error.

mod binding;
mod block;
mod deferral;
mod description;
mod field;
mod kernel;
mod layout;
mod plan;
mod quantity;
mod run;
mod set;
mod signature;
mod sweep;
mod table;
mod threads;
mod transform;

pub(crate) use block::{Block, Row};
pub use description::{Role, Shape, Transformation};
pub(crate) use field::reborrowed;
pub use field::{Field, Number, Stored};
pub use quantity::Quantity;
pub(crate) use run::Executor;
pub use run::MOST_PARTICLES;
pub(crate) use set::Quantities;
pub(crate) use signature::Signature;
pub(crate) use threads::MOST_THREADS;
#[cfg(feature = "dns")]
pub(crate) use threads::Pool;
pub(crate) use transform::Transform;
pub use transform::{mirror, rotate};
pub(crate) use {deferral::Region, kernel::Kernel, layout::Member, plan::Plan};
