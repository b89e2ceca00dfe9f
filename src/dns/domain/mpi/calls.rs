//! Calling MPI: who may, and what comes back.

use std::ffi::c_int;

use mpi::environment::{Threading, is_finalized, is_initialized, threading_support};
use mpi::ffi;

use crate::error::{Error, Result};

/// Nothing can be agreed over a broken network, so this is a fault and not an error.
#[track_caller]
pub fn succeed(code: c_int) {
    assert!(code == 0, "MPI failed with the error code {code}");
}

/// The integer that an MPI function writes.
#[track_caller]
pub fn ask(question: impl FnOnce(*mut c_int) -> c_int) -> usize {
    let mut answer = 0;
    succeed(question(&raw mut answer));
    answer as usize
}

pub fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Argument(cause.into()))
}

/// An error where a call of MPI from this thread would end the process.
pub fn check_caller() -> Result<()> {
    if !is_initialized() {
        return refuse(
            "MPI has not been started: call MPI_Init first, and check that turbforce was built \
             with the same MPI as this program",
        );
    }
    if is_finalized() {
        return refuse("MPI has ended: this call must come before MPI_Finalize");
    }
    // SAFETY: MPI is running, and any thread may ask this.
    let is_main = ask(|answer| unsafe { ffi::MPI_Is_thread_main(answer) }) != 0;
    if !is_main && threading_support() < Threading::Serialized {
        return refuse(
            "only the thread that started MPI may make this call, unless MPI_Init_thread gave \
             MPI_THREAD_SERIALIZED",
        );
    }
    Ok(())
}
