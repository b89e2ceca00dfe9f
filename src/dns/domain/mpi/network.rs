//! The network of an MPI communicator.
//!
//! It calls MPI's C functions, since the crate's wrappers ignore the codes that come back where a
//! host has asked for `MPI_ERRORS_RETURN`.

use std::ffi::c_int;
use std::sync::{Arc, Mutex, PoisonError};

use mpi::environment::{Threading, threading_support};
use mpi::ffi::{self, MPI_Comm};

use super::calls::{ask, check_caller, succeed};
use crate::dns::domain::pairs::sum_in_pairs;
use crate::dns::domain::ranks::{Network, Ranks};
use crate::error::{Error, Result};

/// The numbers in one message: 1 GiB. MPI counts in 32 bits, and some of its transports count bytes.
const LONGEST_MESSAGE: usize = 1 << 27;

struct Mpi {
    /// Our own duplicate, so that no message is taken for one of the host's.
    communicator: MPI_Comm,
    rank: usize,
    count: usize,
    count_on_this_machine: usize,
    process: u32,
    scratch: Mutex<Vec<f64>>,
}

// SAFETY: a communicator belongs to the process, and `check` refuses a thread that MPI would.
unsafe impl Send for Mpi {}
// SAFETY: as above; the callers of a shared simulation take turns, as the header demands.
unsafe impl Sync for Mpi {}

/// # Safety
/// This thread may call MPI, and `given` is a live intracommunicator whose ranks all call this.
pub(super) unsafe fn ranks_of(given: MPI_Comm) -> Ranks {
    let (mut communicator, mut machine) = (given, given);
    // SAFETY: the caller's promise; each result goes to a local.
    unsafe {
        succeed(ffi::MPI_Comm_dup(given, &raw mut communicator));
        let (shared, no_hints) = (ffi::RSMPI_COMM_TYPE_SHARED, ffi::RSMPI_INFO_NULL);
        succeed(ffi::MPI_Comm_split_type(communicator, shared, 0, no_hints, &raw mut machine));
        let count_on_this_machine = ask(|count| ffi::MPI_Comm_size(machine, count));
        succeed(ffi::MPI_Comm_free(&raw mut machine));
        Ranks(Arc::new(Mpi {
            communicator,
            rank: ask(|rank| ffi::MPI_Comm_rank(communicator, rank)),
            count: ask(|count| ffi::MPI_Comm_size(communicator, count)),
            count_on_this_machine,
            process: std::process::id(),
            scratch: Mutex::default(),
        }))
    }
}

impl Network for Mpi {
    fn rank(&self) -> usize {
        self.rank
    }

    fn count(&self) -> usize {
        self.count
    }

    fn count_on_this_machine(&self) -> usize {
        self.count_on_this_machine
    }

    fn exchange(&self, to: usize, sent: &[f64], from: usize, received: &mut [f64]) {
        if to == self.rank && from == self.rank {
            return received.copy_from_slice(sent);
        }
        let (mut sent, mut received) =
            (sent.chunks(LONGEST_MESSAGE), received.chunks_mut(LONGEST_MESSAGE));
        for _ in 0..sent.len().max(received.len()) {
            let (sent, received) =
                (sent.next().unwrap_or_default(), received.next().unwrap_or_default());
            // SAFETY: the slices outlive the call, and their lengths fit an int.
            succeed(unsafe {
                let peer = |rank, length| match length {
                    0 => ffi::RSMPI_PROC_NULL,
                    _ => rank as c_int,
                };
                ffi::MPI_Sendrecv(
                    sent.as_ptr().cast(),
                    sent.len() as c_int,
                    ffi::RSMPI_DOUBLE,
                    peer(to, sent.len()),
                    0,
                    received.as_mut_ptr().cast(),
                    received.len() as c_int,
                    ffi::RSMPI_DOUBLE,
                    peer(from, received.len()),
                    0,
                    self.communicator,
                    ffi::RSMPI_STATUS_IGNORE,
                )
            });
        }
    }

    fn sum(&self, values: &mut [f64]) {
        sum_in_pairs(
            self,
            values,
            &mut self.scratch.lock().unwrap_or_else(PoisonError::into_inner),
        );
    }

    fn max(&self, value: f64) -> f64 {
        let mut largest = value;
        let (own, all) = ((&raw const value).cast(), (&raw mut largest).cast());
        // SAFETY: one double goes from a local to another.
        succeed(unsafe {
            ffi::MPI_Allreduce(own, all, 1, ffi::RSMPI_DOUBLE, ffi::RSMPI_MAX, self.communicator)
        });
        largest
    }

    fn allows_threads(&self) -> bool {
        threading_support() > Threading::Single
    }

    fn check(&self) -> Result<()> {
        if std::process::id() != self.process {
            return Err(Error::Argument("a forked child cannot use its parent's ranks".into()));
        }
        check_caller()
    }
}

impl Drop for Mpi {
    fn drop(&mut self) {
        // In a panic the other ranks are elsewhere, and might never join this call.
        if !std::thread::panicking() && self.check().is_ok() {
            // SAFETY: the duplicate is ours, and this thread may call MPI.
            unsafe { ffi::MPI_Comm_free(&raw mut self.communicator) };
        }
    }
}
