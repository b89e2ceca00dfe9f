//! The estimators for histories, on signals whose answers are known.

mod control;
mod coverage;
mod edges;
mod periodic;
mod signals;
