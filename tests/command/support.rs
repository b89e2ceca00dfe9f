//! Running the command.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// The command with these arguments, which are split at spaces.
pub fn turbforce(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_turbforce"));
    command.args(arguments.split_whitespace());
    command
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// What a command that must succeed prints.
pub fn printed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    assert!(status.success(), "{command:?}: {}", text(&stderr));
    text(&stdout)
}

/// Checks that a command fails, without a panic, and that its message has each of the `parts`.
pub fn assert_refused(command: &mut Command, parts: &[&str]) {
    let Output { status, stderr, .. } = command.output().unwrap();
    let message = text(&stderr);
    assert!(matches!(status.code(), Some(1 | 2)), "{command:?}: {status}: {message}");
    for part in parts {
        assert!(message.contains(part), "{command:?}: no {part:?} in: {message}");
    }
}

pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found} is not {expected}");
}

/// A finished run, in a folder of its own.
pub struct Results {
    pub folder: TempDir,
    pub summary: Value,
    pub table: String,
}

impl Results {
    /// Runs a built-in case with these `KEY=VALUE` settings, which are split at spaces.
    pub fn of(case: &str, settings: &str) -> Self {
        Self::of_command(&mut run(case, settings))
    }

    pub fn of_command(command: &mut Command) -> Self {
        Self::in_folder(TempDir::new().unwrap(), command)
    }

    pub fn in_folder(folder: TempDir, command: &mut Command) -> Self {
        let table = printed(command.arg("--out").arg(folder.path()));
        let summary = std::fs::read(folder.path().join("summary.json")).unwrap();
        Self { folder, summary: serde_json::from_slice(&summary).unwrap(), table }
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn text(&self, file: &str) -> String {
        std::fs::read_to_string(self.path(file)).unwrap()
    }

    /// The number at a JSON pointer, such as `/velocity_rms/0`.
    pub fn number(&self, pointer: &str) -> f64 {
        self.summary.pointer(pointer).and_then(Value::as_f64).expect(pointer)
    }

    pub fn column(&self, file: &str, name: &str) -> Vec<f64> {
        let text = self.text(file);
        let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
        let index = rows.next().unwrap().iter().position(|&cell| cell == name).expect(name);
        rows.map(|row| row[index].parse().unwrap()).collect()
    }

    pub fn warns(&self, part: &str) -> bool {
        self.summary["warnings"].to_string().contains(part)
    }
}

/// `turbforce run` with these `KEY=VALUE` settings, which are split at spaces.
pub fn run(case: impl AsRef<Path>, settings: &str) -> Command {
    let mut command = turbforce("run");
    command.arg(case.as_ref());
    command.args(settings.split_whitespace().flat_map(|setting| ["--set", setting]));
    command
}

/// The setting of a key to a path, which may have spaces.
pub fn set_path(key: &str, path: &Path) -> [String; 2] {
    ["--set".into(), format!("{key}={}", path.display())]
}
