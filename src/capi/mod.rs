//! The C interface: pointers, statuses and nothing of physics.
//!
//! The comments here become `turbforce.h`. Its opening comment, in `cbindgen.toml`, states the
//! rules for pointers that every function relies on.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod dns;
mod dns_array;
mod dns_fields;
mod dns_handle;
mod dns_mpi;
#[cfg(feature = "dns")]
mod dns_ranks;
mod fields;
mod integrator;
mod model;
mod prepared;
mod quantity;
mod status;
mod text;
mod transform;

pub use dns::*;
pub use dns_array::*;
pub use dns_fields::*;
pub use dns_handle::*;
pub use dns_mpi::*;
pub use fields::*;
pub use integrator::*;
pub use model::*;
pub use prepared::*;
pub use quantity::*;
pub use status::*;
pub use text::*;
pub use transform::*;
