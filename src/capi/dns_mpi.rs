//! A DNS that the ranks of a communicator share.

#![cfg_attr(not(feature = "mpi"), allow(unused_imports, unused_variables))]

use std::ffi::c_char;

use super::dns_handle::tbf_dns;
#[cfg(feature = "mpi")]
use super::dns_ranks::{load, new};
use super::status::{self, tbf_status};
#[cfg(feature = "mpi")]
use crate::dns::Ranks;

macro_rules! with_mpi {
    ($body:expr) => {{
        #[cfg(feature = "mpi")]
        let status = status::boundary($body);
        #[cfg(not(feature = "mpi"))]
        let status = status::unsupported("MPI", "mpi");
        status
    }};
}

/// Makes one simulation on all the ranks of a communicator, each of which holds a slab of it: see
/// tbf_dns_held_cells. `communicator` is Fortran's integer, which in C is MPI_Comm_c2f(comm). The
/// library duplicates it, and neither starts nor ends MPI. The key `threads` counts those of each
/// rank, and more than one need MPI_THREAD_FUNNELED. A library built without the feature mpi
/// returns TBF_ERROR_UNSUPPORTED.
///
/// Every rank makes this call, and those of tbf_dns_step, _quantity, _set_field, _sample, _save,
/// _write_vtk and _free, one at a time and in the same order. All give the same case, count, name
/// or path, and each its own arrays and points. All then get the same status and message. But
/// TBF_ERROR_INTERNAL, a null handle, and a call that MPI does not allow reach one rank alone,
/// which should call MPI_Abort.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_new_mpi(
    case_toml: *const c_char,
    communicator: i64,
    dns: *mut *mut tbf_dns,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_mpi!(|| unsafe { new(case_toml, Ranks::of_communicator(communicator)?, dns) })
}

/// As tbf_dns_load, on the ranks of a communicator as for tbf_dns_new_mpi. Any number of ranks may
/// have saved it; the same number goes on to the same bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_load_mpi(
    path: *const c_char,
    threads: i32,
    communicator: i64,
    dns: *mut *mut tbf_dns,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_mpi!(|| unsafe { load(path, threads, Ranks::of_communicator(communicator)?, dns) })
}
