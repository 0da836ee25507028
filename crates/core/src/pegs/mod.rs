//! The pegs family.

use serde::{Deserialize, Serialize};

use crate::{Checked, Rejection, Verdict};

/// An answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// The name that the puzzle had in its file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What is claimed.
    pub verdict: Verdict,
}

pub(crate) fn verify(_answer: &Answer) -> Result<Checked, Rejection> {
    Ok(Checked::unproved("the verdict"))
}
