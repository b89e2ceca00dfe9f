//! Telling from the environment that mpirun or srun has started several copies of the command.

/// A launcher, and its variables for a process's rank and for their count. mpirun comes first, since
/// in a Slurm job its own helpers are srun's tasks. A batch script has `SLURM_NTASKS` but is one
/// process, so the count is that of the step.
const LAUNCHERS: [(&str, &str, Option<&str>); 9] = [
    ("mpirun", "OMPI_COMM_WORLD_RANK", Some("OMPI_COMM_WORLD_SIZE")),
    ("mpirun", "MV2_COMM_WORLD_RANK", Some("MV2_COMM_WORLD_SIZE")),
    ("mpiexec", "PMI_RANK", Some("PMI_SIZE")),
    ("srun", "SLURM_PROCID", Some("SLURM_STEP_NUM_TASKS")),
    ("mpiexec", "PMI_RANK", None),
    ("mpiexec", "PMI_ID", None),
    ("mpiexec", "PMIX_RANK", None),
    ("mpiexec", "PALS_RANKID", None),
    ("aprun", "ALPS_APP_PE", None),
];

/// This process's place among those that were started together.
#[derive(Clone, Copy)]
pub struct Launch {
    pub launcher: &'static str,
    pub rank: usize,
    /// Some launchers do not say.
    pub count: Option<usize>,
}

impl Launch {
    /// Nothing where the command is known to be alone.
    pub fn detect() -> Option<Self> {
        let launch = LAUNCHERS.into_iter().find_map(|(launcher, rank, count)| {
            let count = match count {
                Some(name) => Some(number(name)?),
                None => None,
            };
            Some(Self { launcher, rank: number(rank)?, count })
        });
        launch.filter(|launch| {
            launch.count.is_none_or(|count| count > 1) && !launch.is_of_a_terminal()
        })
    }

    /// Whether these are the variables of `srun --pty bash`, whose shell is the only task that
    /// works. An mpirun or an srun from that shell inherits them, and does start ranks.
    fn is_of_a_terminal(self) -> bool {
        let is_slurms = self.launcher != "mpirun"
            && number("MPI_LOCALRANKID").is_none()
            && self.count.is_none_or(|count| Some(count) == number("SLURM_STEP_NUM_TASKS"));
        let is_shell = |task: usize| task != std::process::id() as usize && !lacks_terminal(task);
        std::env::var_os("SLURM_PTY_PORT").is_some()
            && self.rank == 0
            && is_slurms
            && number("SLURM_TASK_PID").is_none_or(is_shell)
    }

    /// Whether there are certainly others.
    pub fn is_one_of_several(self) -> bool {
        self.count.is_some() || self.rank > 0
    }

    /// Whether this is the lowest rank that is sure of the others, and so speaks for them.
    pub fn speaks(self) -> bool {
        self.rank <= usize::from(self.count.is_none())
    }

    pub fn description(self) -> String {
        let count = self.count.map_or("several".into(), |count| count.to_string());
        format!("the command was started as {count} processes")
    }
}

fn number(variable: &str) -> Option<usize> {
    std::env::var(variable).ok()?.trim().parse().ok()
}

/// Whether Linux says that a process has no controlling terminal.
fn lacks_terminal(process: usize) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
    // After its name come its state, parent, group, session and terminal.
    status.rsplit(')').next().and_then(|fields| fields.split_whitespace().nth(4)) == Some("0")
}
