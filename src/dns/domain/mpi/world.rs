//! The ranks of a program that starts and ends MPI through us, as the command does.

use mpi::collective::SystemOperation;
use mpi::environment::{Threading, Universe};
use mpi::traits::{AsRaw, Communicator, CommunicatorCollectives};

use super::network::ranks_of;
use crate::dns::domain::Ranks;

/// Rust's own exit code for a panic.
const PANICKED: i32 = 101;

/// MPI runs until this is dropped. A panic that drops it ends every rank.
pub struct World(Universe);

impl World {
    /// Nothing if MPI has been started before.
    pub fn start() -> Option<Self> {
        mpi::initialize_with_threading(Threading::Funneled).map(|started| Self(started.0))
    }

    /// Every process calls it.
    pub fn ranks(&self) -> Ranks {
        // SAFETY: MPI runs while `self` lives, and the world is an intracommunicator.
        unsafe { ranks_of(self.0.world().as_raw()) }
    }

    /// This rank's part of the cores that it may run on, when each core is divided evenly among the
    /// ranks that may. Every process calls it.
    pub fn share_of_cores(&self) -> f64 {
        let own = allowed_cores();
        let mut users = own.clone();
        self.0.world().split_shared(0).all_reduce_into(
            &own[..],
            &mut users[..],
            SystemOperation::sum(),
        );
        let shares = own.iter().zip(users).map(|(own, users)| own / users.max(1.0));
        shares.sum::<f64>() / own.iter().sum::<f64>()
    }
}

impl Drop for World {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.world().abort(PANICKED);
        }
    }
}

/// 1 for each core that this process may run on, and 0 for the others. Where that is unknown, all.
fn allowed_cores() -> Vec<f64> {
    const MOST_CORES: usize = 1024;
    #[cfg(target_os = "linux")]
    // SAFETY: the set is plain bits, the call is told its size, and it holds that many cores.
    unsafe {
        let mut set: libc::cpu_set_t = std::mem::zeroed();
        if libc::sched_getaffinity(0, size_of_val(&set), &raw mut set) == 0 {
            return (0..MOST_CORES).map(|core| libc::CPU_ISSET(core, &set).into()).collect();
        }
    }
    vec![1.0; MOST_CORES]
}
