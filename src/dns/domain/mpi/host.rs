//! The ranks of a host, which starts and ends MPI itself.

use mpi::ffi;

use super::calls::{check_caller, refuse, succeed};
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
            match joins_two_groups(given) {
                None => unknown(),
                Some(true) => refuse("communicator joins two groups; merge them first"),
                Some(false) => Ok(ranks_of(given)),
            }
        }
    }
}

/// `None` if MPI does not know the communicator. MPICH finds that out only here, and reports it to the
/// error handler of the world or of this process, which by default aborts. So those are set aside.
///
/// # Safety
/// This thread may call MPI, and `given` is neither zero nor null.
unsafe fn joins_two_groups(given: ffi::MPI_Comm) -> Option<bool> {
    // SAFETY: the caller's promise; each result goes to a local.
    unsafe {
        let saved = [ffi::RSMPI_COMM_WORLD, ffi::RSMPI_COMM_SELF].map(|communicator| {
            let mut handler = ffi::RSMPI_ERRORS_RETURN;
            succeed(ffi::MPI_Comm_get_errhandler(communicator, &raw mut handler));
            succeed(ffi::MPI_Comm_set_errhandler(communicator, ffi::RSMPI_ERRORS_RETURN));
            (communicator, handler)
        });
        let mut answer = 0;
        let code = ffi::MPI_Comm_test_inter(given, &raw mut answer);
        for (communicator, mut handler) in saved {
            succeed(ffi::MPI_Comm_set_errhandler(communicator, handler));
            succeed(ffi::MPI_Errhandler_free(&raw mut handler));
        }
        (code == 0).then_some(answer != 0)
    }
}
