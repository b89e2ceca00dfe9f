//! Running a formula over a host's particles, where they lie: all of them, or none on an error.

mod binding;
mod block;
mod field;
mod quantity;
mod run;
mod signature;
mod threads;

pub(crate) use block::{Block, Row};
pub use field::{Field, Number, Stored};
pub(crate) use quantity::Quantities;
pub use quantity::Quantity;
pub use run::MOST_PARTICLES;
pub(crate) use run::{Executor, Kernel};
pub(crate) use signature::Signature;
pub(crate) use threads::MOST_THREADS;
#[cfg(feature = "dns")]
pub(crate) use threads::Pool;
