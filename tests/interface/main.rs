//! Seeded property tests of the whole C interface. In any order of calls, with any layout and
//! values, the answer is a finite result, or an error with nothing written.

mod batch;
mod buffer;
#[cfg(feature = "dns")]
mod dns;
mod handles;
mod quantities;
mod support;
