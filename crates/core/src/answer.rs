//! An answer of any family, and its envelope as JSON.

use serde::{Deserialize, Serialize, Serializer};

use crate::{Checked, Rejection, lights, pegs, seki, tape, tiling};

/// The `format` field of the answers that this version writes.
pub const FORMAT: &str = "gridproof/1";

/// What an answer claims about its puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The question was answered: there is a solution, a count or an outcome.
    Solved,
    /// It is proved that there is no solution.
    Impossible,
    /// A limit was reached first. Nothing is claimed.
    Unknown,
}

/// A puzzle together with what is claimed about it, and the evidence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "answers are handled one at a time")]
pub enum Answer {
    /// About a light puzzle.
    Lights(lights::Answer),
    /// About peg solitaire.
    Pegs(pegs::Answer),
    /// About a tiling.
    Tiling(tiling::Answer),
    /// About a replacement-set game.
    Tape(tape::Answer),
    /// About a game of Seki.
    Seki(seki::Answer),
}

/// An [`Answer`] for gridproof's own crates. It is exhaustive, so a `match` that forgets a family
/// does not compile.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum ByFamily<'a> {
    Lights(&'a lights::Answer),
    Pegs(&'a pegs::Answer),
    Tiling(&'a tiling::Answer),
    Tape(&'a tape::Answer),
    Seki(&'a seki::Answer),
}

/// Evaluates an expression over the fields that the answers of all families have.
macro_rules! each_family {
    ($answer:expr, $inner:ident => $result:expr) => {
        match $answer {
            Answer::Lights($inner) => $result,
            Answer::Pegs($inner) => $result,
            Answer::Tiling($inner) => $result,
            Answer::Tape($inner) => $result,
            Answer::Seki($inner) => $result,
        }
    };
}

impl Answer {
    #[doc(hidden)]
    pub fn by_family(&self) -> ByFamily<'_> {
        match self {
            Self::Lights(answer) => ByFamily::Lights(answer),
            Self::Pegs(answer) => ByFamily::Pegs(answer),
            Self::Tiling(answer) => ByFamily::Tiling(answer),
            Self::Tape(answer) => ByFamily::Tape(answer),
            Self::Seki(answer) => ByFamily::Seki(answer),
        }
    }

    /// The family's name, as on the command line and in JSON.
    pub fn family(&self) -> &'static str {
        match self {
            Self::Lights(_) => "lights",
            Self::Pegs(_) => "pegs",
            Self::Tiling(_) => "tiling",
            Self::Tape(_) => "tape",
            Self::Seki(_) => "seki",
        }
    }

    /// The name that the puzzle had in its file.
    pub fn name(&self) -> Option<&str> {
        each_family!(self, answer => answer.name.as_deref())
    }

    /// What is claimed.
    pub fn verdict(&self) -> Verdict {
        each_family!(self, answer => answer.verdict)
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Envelope<'a, T> {
            format: &'static str,
            family: &'static str,
            #[serde(flatten)]
            answer: &'a T,
        }
        let (format, family) = (FORMAT, self.family());
        each_family!(self, answer => Envelope { format, family, answer }.serialize(serializer))
    }
}

/// Checks an answer against the rules of its puzzle, in exact integers.
///
/// # Errors
/// The first rule that the answer breaks.
pub fn verify(answer: &Answer) -> Result<Checked, Rejection> {
    match answer {
        Answer::Lights(answer) => lights::verify(answer),
        Answer::Pegs(answer) => pegs::verify(answer),
        Answer::Tiling(answer) => tiling::verify(answer),
        Answer::Tape(answer) => tape::verify(answer),
        Answer::Seki(answer) => seki::verify(answer),
    }
}
