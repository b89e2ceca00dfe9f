//! The library through its Rust interface. One program, because each one takes long to link.

mod closures;
mod cloud;
mod coefficient_file;
mod contact;
mod docs;
mod fit;
mod formula;
mod general;
mod header;
mod integrator;
mod invariance;
mod misuse;
mod noise;
mod options;
mod random_walks;
mod refusals;
mod released_results;
mod reproducibility;
mod statistics;
mod step_size;
mod stored_states;
mod transform;
mod variants;
mod walls;
