//! Refusing a grid that will not fit, before the system kills the process for it.

use std::fs::read_to_string;
use std::path::Path;

use crate::error::{Error, Result};

/// A size as a person would write it.
pub fn readable_bytes(bytes: u64) -> String {
    let units = ["kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1).ilog(1000) as usize).clamp(1, units.len());
    format!("{:.1} {}", bytes as f64 / 1000f64.powi(power as i32), units[power - 1])
}

/// `needed` is for all the ranks on this machine.
pub fn check_memory(cells: [usize; 3], needed: u64) -> Result<()> {
    match available().filter(|&available| available < needed) {
        None => Ok(()),
        Some(available) => Err(Error::Resource(format!(
            "a grid of {} x {} x {} cells needs {} of memory here, and {} is available; \
             use fewer cells, or more machines",
            cells[0],
            cells[1],
            cells[2],
            readable_bytes(needed),
            readable_bytes(available)
        ))),
    }
}

/// The least of what Linux has to spare and what its control groups allow. Elsewhere, unknown.
fn available() -> Option<u64> {
    let summary = read_to_string("/proc/meminfo").ok()?;
    let line = summary.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    let spare = line.split_whitespace().next()?.parse::<u64>().ok()? << 10;
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    Some(groups.lines().filter_map(group_limit).fold(spare, u64::min))
}

fn group_limit(line: &str) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
    let (root, file) = match controllers {
        "" => ("/sys/fs/cgroup", "memory.max"),
        "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
        _ => return None,
    };
    let limit = |group| read_to_string(Path::new(root).join(group).join(file)).ok();
    Path::new(group).ancestors().filter_map(|group| limit(group)?.trim().parse().ok()).min()
}
