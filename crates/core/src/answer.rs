//! An answer of any family, and its envelope as JSON.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Checked, Meter, Rejection, lights, pegs, seki, tape, tiling};

/// The `format` field of an answer whose kinds of puzzle, verb and proof the first release had.
pub const FORMAT: &str = "gridproof/1";

/// The formats that this version reads, from the oldest.
#[doc(hidden)]
pub const FORMATS: [&str; 2] = [FORMAT, "gridproof/2"];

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

    /// The `format` field: the oldest format whose verifiers know the rules of this answer.
    pub fn format(&self) -> &'static str {
        FORMATS[usize::from(!each_family!(self, answer => answer.is_first_format()))]
    }

    /// Checks the `format` that the answer was saved with.
    #[doc(hidden)]
    pub fn check_format(&self, saved: &str) -> Result<(), String> {
        let age = |format| FORMATS.iter().position(|&known| known == format);
        match age(saved) {
            None => Err(format!("the format is `{saved}`, which this version does not read")),
            older if older < age(self.format()) => {
                Err(format!("the format is `{saved}`, but such an answer is `{}`", self.format()))
            }
            _ => Ok(()),
        }
    }

    /// The name that the puzzle had in its file.
    pub fn name(&self) -> Option<&str> {
        each_family!(self, answer => answer.name.as_deref())
    }

    /// What was skipped or assumed in the input.
    pub fn warnings(&self) -> &[String] {
        each_family!(self, answer => &answer.warnings)
    }

    /// The name and the warnings, which are no part of the claim.
    #[doc(hidden)]
    pub fn label_mut(&mut self) -> (&mut Option<String>, &mut Vec<String>) {
        each_family!(self, answer => (&mut answer.name, &mut answer.warnings))
    }

    /// Whether the evidence is about the position after some moves.
    #[doc(hidden)]
    pub fn is_in_play(&self) -> bool {
        each_family!(self, answer => answer.play.played.as_ref().is_some_and(|moves| !moves.is_empty()))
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
        let (format, family) = (self.format(), self.family());
        each_family!(self, answer => Envelope { format, family, answer }.serialize(serializer))
    }
}

/// Reads what [`Serialize`] writes. The answer is not verified.
impl<'de> Deserialize<'de> for Answer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(tag = "family", rename_all = "lowercase")]
        #[allow(clippy::large_enum_variant, reason = "it is unpacked at once")]
        enum Tagged {
            Lights(lights::Answer),
            Pegs(pegs::Answer),
            Tiling(tiling::Answer),
            Tape(tape::Answer),
            Seki(seki::Answer),
        }
        #[derive(Deserialize)]
        #[serde(expecting = "an answer: an object with `format` and `family`")]
        struct Envelope {
            format: String,
            #[serde(flatten)]
            answer: Tagged,
        }
        let Envelope { format, answer } = Envelope::deserialize(deserializer)?;
        let answer = match answer {
            Tagged::Lights(answer) => Self::Lights(answer),
            Tagged::Pegs(answer) => Self::Pegs(answer),
            Tagged::Tiling(answer) => Self::Tiling(answer),
            Tagged::Tape(answer) => Self::Tape(answer),
            Tagged::Seki(answer) => Self::Seki(answer),
        };
        answer.check_format(&format).map_err(de::Error::custom)?;
        Ok(answer)
    }
}

/// Checks an answer's evidence against the rules of its puzzle, in exact integers. A claim that has
/// no evidence is unchecked, and so is one whose check would take more than about a minute.
///
/// # Errors
/// The first rule that the answer breaks.
pub fn verify(answer: &Answer) -> Result<Checked, Rejection> {
    verify_within(answer, &Meter::default())
}

/// The same, within other limits.
pub fn verify_within(answer: &Answer, meter: &Meter) -> Result<Checked, Rejection> {
    let result = match answer {
        Answer::Lights(answer) => lights::verify(answer, meter),
        Answer::Pegs(answer) => pegs::verify(answer, meter),
        Answer::Tiling(answer) => tiling::verify(answer, meter),
        Answer::Tape(answer) => tape::verify(answer, meter),
        Answer::Seki(answer) => seki::verify(answer, meter),
    };
    let mut checked = match result {
        Err(stop) if Meter::is_spent(&stop) => Checked::unproved(crate::claims::EVIDENCE),
        result => result?,
    };
    for (field, is_given) in answer.fields() {
        if is_given && !checked.covers(field.trim_matches('`')) {
            checked.unchecked.push(field);
        }
    }
    checked.claim = answer.claim();
    Ok(checked)
}
