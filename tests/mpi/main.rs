//! The command and the network on real ranks of this machine. `make test-mpi-command` runs them.

mod agreement;
mod faults;
mod network;
mod ranks;
mod resume;
#[allow(dead_code)]
#[path = "../command/support.rs"]
mod support;
