//! The ranks of a host, which starts and ends MPI itself.

use mpi::environment::{Threading, is_finalized, is_initialized, threading_support};
use mpi::ffi;

use super::{ask, ranks_of};
use crate::dns::domain::Ranks;
use crate::error::{Error, Result};

fn refuse<T>(cause: impl Into<String>) -> Result<T> {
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

impl Ranks {
    /// Those of the communicator with this Fortran handle. Every one of them calls it.
    pub fn of_communicator(handle: i64) -> Result<Self> {
        check_caller()?;
        let unknown = || {
            refuse(format!(
                "communicator is {handle}, which MPI does not know; give Fortran's integer, or \
                 MPI_Comm_c2f of C's communicator"
            ))
        };
        let Some(fitting) = ffi::RSMPI_Fint::try_from(i128::from(handle)).ok() else {
            return unknown();
        };
        // SAFETY: this thread may call MPI, which checks a handle that is neither zero nor null.
        // A handle is a pointer or an integer, so zero is a value of its type.
        unsafe {
            let given = ffi::RSMPI_Comm_f2c(fitting);
            if given == std::mem::zeroed() {
                return unknown();
            }
            if given == ffi::RSMPI_COMM_NULL {
                return refuse("communicator is MPI_COMM_NULL; only its members make this call");
            }
            if ask(|answer| ffi::MPI_Comm_test_inter(given, answer)) != 0 {
                return refuse("communicator joins two groups; merge them first");
            }
            Ok(ranks_of(given))
        }
    }
}
