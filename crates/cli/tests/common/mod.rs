//! Runs the real binary.
#![allow(dead_code, reason = "each test file uses some of these")]

use std::io::Write;
use std::process::{Command, Stdio};

pub(crate) const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gridproof"));
    command.current_dir(ROOT);
    command
}

/// Runs `gridproof` in the project's root with these arguments, which are split at spaces.
pub(crate) fn run(arguments: &str) -> Run {
    run_with(arguments, "")
}

/// The same, with standard input.
pub(crate) fn run_with(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command()
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A run that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code().unwrap(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

impl Run {
    /// Every answer that `--json` printed.
    pub(crate) fn answers(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The only answer that `--json` printed.
    #[track_caller]
    pub(crate) fn answer(&self) -> serde_json::Value {
        let mut answers = self.answers();
        assert_eq!(answers.len(), 1, "{self:?}");
        answers.remove(0)
    }

    /// Asserts the exit status, and that the output or the errors hold `words`, however wrapped.
    #[track_caller]
    pub(crate) fn says(&self, status: i32, words: &str) -> &Self {
        let all = format!("{} {}", self.stdout, self.stderr);
        let flat = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            self.status == status && flat(&all).contains(&flat(words)),
            "exit {}\n{all}",
            self.status
        );
        self
    }
}

/// Runs `gridproof verify` on one answer.
pub(crate) fn verify(answer: &serde_json::Value) -> Run {
    run_with("verify -", answer.to_string())
}
