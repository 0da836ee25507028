//! Exit statuses, and the failures that end a run.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

use gridproof::{ErrorKind, Verdict};

/// In rising order: of many boards, the largest is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Answered,
    /// Proved impossible, or rejected by the verifier.
    Refuted,
    BadInput,
    Undecided,
    /// One of gridproof's own answers failed verification.
    Bug,
}

impl Status {
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Answered => 0,
            Self::Refuted => 1,
            Self::BadInput => 2,
            Self::Undecided => 3,
            // EX_SOFTWARE of sysexits.h.
            Self::Bug => 70,
        }
    }
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Solved => Self::Answered,
            Verdict::Impossible => Self::Refuted,
            Verdict::Unknown => Self::Undecided,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Failure {
    Library(gridproof::Error),
    /// A file could not be used, or the options contradict each other.
    Usage(String),
}

impl From<gridproof::Error> for Failure {
    fn from(error: gridproof::Error) -> Self {
        Self::Library(error)
    }
}

pub(crate) fn warn(warning: &str) {
    let _ = writeln!(io::stderr(), "warning: {}", gridproof::draw::printable(warning));
}

/// Prints each warning once, however many answers carry it.
#[derive(Default)]
pub(crate) struct Warnings(HashSet<String>);

impl Warnings {
    /// Past this many, the answers would be lost among them.
    const MOST_SHOWN: usize = 20;

    pub(crate) fn show(&mut self, warnings: &[String]) {
        for warning in warnings {
            if !self.0.contains(warning)
                && self.0.insert(warning.clone())
                && self.0.len() <= Self::MOST_SHOWN
            {
                warn(warning);
            }
        }
    }

    pub(crate) fn finish(self) {
        if self.0.len() > Self::MOST_SHOWN {
            warn(&format!(
                "{} more are not shown; --json has them all",
                self.0.len() - Self::MOST_SHOWN
            ));
        }
    }
}

impl Failure {
    pub(crate) fn of_file(path: &Path, cause: &io::Error) -> Self {
        Self::Usage(match cause.kind() {
            io::ErrorKind::NotFound => format!("no such file or folder: {}", path.display()),
            _ => format!("{}: {cause}", path.display()),
        })
    }

    /// Tells the user, and returns the status to exit with.
    pub(crate) fn report(&self) -> Status {
        let (message, status) = match self {
            Self::Usage(message) => (gridproof::draw::printable(message).into(), Status::BadInput),
            Self::Library(error) => {
                let status = match error.kind() {
                    ErrorKind::Undecided => Status::Undecided,
                    ErrorKind::Impossible => Status::Refuted,
                    ErrorKind::Bug => Status::Bug,
                    _ => Status::BadInput,
                };
                (error.to_string(), status)
            }
        };
        let label = match status {
            Status::Undecided => "undecided",
            Status::Refuted => "impossible",
            _ => "error",
        };
        // With standard error gone too, the exit status is all that is left to say.
        let _ = writeln!(io::stderr(), "{label}: {message}");
        status
    }
}
