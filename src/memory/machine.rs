//! The memory that a process can fill before the system kills it.

use std::fs::read_to_string;
use std::path::Path;

/// The least of what Linux has to spare and what its control groups allow. Elsewhere, unknown.
pub fn available() -> Option<u64> {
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
