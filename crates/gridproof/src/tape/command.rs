//! The verbs of `gridproof tape` and their options.

use serde::{Deserialize, Serialize};

use crate::job::Job;
use crate::{Error, Input};

/// A verb with its options.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Subcommand))]
#[serde(tag = "verb", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// Find a solution, or the reason there is none
    #[cfg_attr(feature = "__cli", command(after_help = "Examples:\n  gridproof tape solve"))]
    Solve(Solve),
}

/// The options of `solve`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Solve {
    /// A file, - for standard input, or the board itself with / between rows
    pub input: Option<Input>,
}

impl Command {
    pub(crate) fn inputs_mut(&mut self) -> Vec<&mut Input> {
        match self {
            Self::Solve(solve) => solve.input.iter_mut().collect(),
        }
    }

    pub(crate) fn run(&self, _job: &mut Job) -> Result<(), Error> {
        Err(Error::bad_input("this family is not built yet"))
    }
}
