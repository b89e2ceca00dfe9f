//! The estimators for histories, on signals whose answers are known.

mod coverage;
mod edges;
mod periodic;
mod signals;
