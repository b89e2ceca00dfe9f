//! The ranks of a host, which starts and ends MPI itself.

use mpi::ffi;

use super::calls::{ask, check_caller, refuse};
use super::network::ranks_of;
use crate::dns::domain::Ranks;
use crate::error::Result;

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
