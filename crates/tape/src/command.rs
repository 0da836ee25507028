//! The verbs of `gridproof tape` and their options.

use gridproof_base::{Error, Job};
use gridproof_core::Answer;
use gridproof_read::Input;
use gridproof_read::moves::one_or_many;
use serde::{Deserialize, Serialize};

use super::generate::{GenerateOptions, games};
use super::{Kind, Options, Puzzle, analyze};
use crate::formats;

/// Sets by name. Each is played with its least shift.
const GAMES: [(&str, &str); 4] = [
    ("nuclear-pennies", "-1,1"),
    ("seven-trees", "-1,1"),
    ("m1", "-3,-2,2,3"),
    ("m2", "-2,0,1,3,4,7,8,10,13"),
];

/// A verb with its options.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Subcommand))]
#[serde(tag = "verb", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// Find a short solution, or the reason there is none
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  gridproof tape solve --game nuclear-pennies\n  \
        gridproof tape solve --set=-1,1 --shift 5\n  \
        gridproof tape solve --set '{-1, 2*0, 1}' --shift 3")
    )]
    Solve(Solve),
    /// Factor a set's polynomial, and find the shifts that can be won
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  gridproof tape analyze --set=-3,-2,2,3")
    )]
    Analyze(Analyze),
    /// Construct games that can be won, the easiest first
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  gridproof tape generate --kind true --shift 12\n  \
        gridproof tape generate --kind monotonic --degree 4\n  \
        gridproof tape generate --pairs '(3,1)(2,8)' --offset 6\n  \
        gridproof tape generate --primes 3,5")
    )]
    Generate(Generate),
    /// Play some moves, and show the position and its legal moves
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:
  gridproof tape apply --game nuclear-pennies --moves E0,E1")
    )]
    Apply(Apply),
    /// Find a good next move, or the reason the position is lost
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:
  gridproof tape hint --game nuclear-pennies --moves E0,E-1")
    )]
    Hint(Hint),
}

/// The options of `solve`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Solve {
    /// The replacement set, such as -1,2*0,1, where 2*0 is 0 twice
    #[cfg_attr(feature = "__cli", arg(long, allow_hyphen_values = true))]
    pub set: Option<String>,
    /// The square on which the checker must end. The default is the least that can be won
    #[cfg_attr(feature = "__cli", arg(long, allow_negative_numbers = true, value_name = "N"))]
    pub shift: Option<i64>,
    /// A known game in place of --set: nuclear-pennies, seven-trees, m1 or m2
    #[cfg_attr(feature = "__cli", arg(long, value_name = "NAME"))]
    pub game: Option<String>,
    /// Search until the solution is proved shortest, or the time limit
    #[cfg_attr(feature = "__cli", arg(long))]
    pub shortest: bool,
    /// Go on until the solution is proved shortest, with no time limit unless one is given
    #[cfg_attr(feature = "__cli", arg(long))]
    pub fewest: bool,
}

/// A set and its shift.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Setup {
    /// The replacement set, such as -1,2*0,1, where 2*0 is 0 twice
    #[cfg_attr(feature = "__cli", arg(long, allow_hyphen_values = true))]
    pub set: Option<String>,
    /// The square on which the checker must end. The default is the least that can be won
    #[cfg_attr(feature = "__cli", arg(long, allow_negative_numbers = true, value_name = "N"))]
    pub shift: Option<i64>,
    /// A known game in place of --set: nuclear-pennies, seven-trees, m1 or m2
    #[cfg_attr(feature = "__cli", arg(long, value_name = "NAME"))]
    pub game: Option<String>,
}

/// The options of `apply`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Apply {
    /// The game.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Setup,
    /// The moves to play, with commas between, such as E0,E1,C0
    #[cfg_attr(feature = "__cli", arg(long, value_name = "LIST"))]
    #[serde(deserialize_with = "one_or_many")]
    pub moves: Vec<String>,
    /// A saved answer whose proof has weights: also show what the position weighs
    #[cfg_attr(feature = "__cli", arg(long, value_name = "ANSWER"))]
    pub proof: Option<Input>,
}

/// The options of `hint`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Hint {
    /// The game.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Setup,
    /// The moves to play, with commas between, such as E0,E1,C0
    #[cfg_attr(feature = "__cli", arg(long, value_name = "LIST"))]
    #[serde(deserialize_with = "one_or_many")]
    pub moves: Vec<String>,
    /// Go on until the move is proved to start a shortest way, with no time limit unless one is given
    #[cfg_attr(feature = "__cli", arg(long))]
    pub fewest: bool,
}

/// The options of `analyze`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Analyze {
    /// The replacement set, such as -1,2*0,1, where 2*0 is 0 twice
    #[cfg_attr(feature = "__cli", arg(long, allow_hyphen_values = true))]
    pub set: Option<String>,
    /// Also decide this shift
    #[cfg_attr(feature = "__cli", arg(long, allow_negative_numbers = true, value_name = "N"))]
    pub shift: Option<i64>,
    /// A known game in place of --set: nuclear-pennies, seven-trees, m1 or m2
    #[cfg_attr(feature = "__cli", arg(long, value_name = "NAME"))]
    pub game: Option<String>,
}

/// The options of `generate`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Generate {
    /// Only true games (0 is not in the set) or only monotonic ones (it is)
    #[cfg_attr(feature = "__cli", arg(long, value_name = "true|monotonic"))]
    pub kind: Option<String>,
    /// Every game that can be won with this shift
    #[cfg_attr(feature = "__cli", arg(long, allow_negative_numbers = true, value_name = "N"))]
    pub shift: Option<i64>,
    /// Every game whose least and greatest elements are at most this far apart
    #[cfg_attr(feature = "__cli", arg(long, visible_alias = "max-degree", value_name = "D"))]
    pub degree: Option<usize>,
    /// The monotonic games of the paper's Theorem 28 for these pairs, such as (3,1)(2,8)
    #[cfg_attr(feature = "__cli", arg(long))]
    pub pairs: Option<String>,
    /// With --pairs, only the game whose least element is this far left of 0
    #[cfg_attr(feature = "__cli", arg(long, value_name = "F"))]
    pub offset: Option<usize>,
    /// The true game of the paper's Theorem 31 for two coprime numbers, such as 3,5
    #[cfg_attr(feature = "__cli", arg(long, value_name = "P,Q"))]
    pub primes: Option<String>,
    /// Print only so many games
    #[cfg_attr(feature = "__cli", arg(long, value_name = "N"))]
    pub count: Option<usize>,
    /// Go on until each game's solution is proved shortest
    #[cfg_attr(feature = "__cli", arg(long))]
    pub fewest: bool,
}

impl Command {
    #[doc(hidden)]
    pub fn inputs_mut(&mut self) -> Vec<&mut Input> {
        match self {
            Self::Apply(apply) => apply.proof.iter_mut().collect(),
            Self::Solve(_) | Self::Analyze(_) | Self::Generate(_) | Self::Hint(_) => Vec::new(),
        }
    }

    #[doc(hidden)]
    pub fn run(&self, job: &mut Job) -> Result<(), Error> {
        let answer = match self {
            &Self::Solve(Solve { ref set, shift, ref game, shortest, fewest }) => {
                let puzzle = parse("", &Setup { set: set.clone(), shift, game: game.clone() })?;
                let options = Options { fewest, shortest, seed: job.seed() };
                super::solve(&puzzle, &options, &job.budget_for(fewest))?
            }
            Self::Analyze(Analyze { set, shift, game }) => analyze::analyze_shift(
                puzzle(set.as_deref(), game.as_deref())?,
                *shift,
                &job.budget(),
            ),
            Self::Apply(apply) => apply.answer(&parse("", &apply.setup)?)?,
            Self::Hint(hint) => hint.answer(&parse("", &hint.setup)?, job)?,
            Self::Generate(generate) => return generate.run(job),
        };
        job.emit(Ok(Answer::Tape(answer)));
        Ok(())
    }
}

/// Reads a set such as `-1,2*0,1`. With no text, the setup's `set` or `game` gives one. With no
/// `shift`, the game is played for the least that can be won.
///
/// # Errors
/// The text is not one puzzle, or the setup does not suit it.
pub fn parse(text: &str, setup: &Setup) -> Result<Puzzle, Error> {
    let set = Some(text).filter(|text| !text.is_empty()).or(setup.set.as_deref());
    let mut puzzle = puzzle(set, setup.game.as_deref())?;
    puzzle.shift = match setup.shift {
        Some(shift) => shift,
        None => analyze::default_shift(&analyze::analysis(&puzzle))?,
    };
    Ok(puzzle)
}

/// The set that the options name, with a shift of 0.
fn puzzle(set: Option<&str>, game: Option<&str>) -> Result<Puzzle, Error> {
    match (set, game) {
        (Some(set), None) => formats::set(set),
        (None, Some(name)) => match GAMES.iter().find(|game| game.0.eq_ignore_ascii_case(name)) {
            Some((_, set)) => formats::set(set),
            None => Err(Error::bad_input(format!("there is no game `{name}`"))
                .with_hint(format!("the games are {}", GAMES.map(|game| game.0).join(", ")))),
        },
        _ => Err(Error::bad_input("give one of `--set` and `--game`")
            .with_hint("for example `--set=-1,1 --shift 6`, or `--game nuclear-pennies`")),
    }
}

impl Generate {
    fn run(&self, job: &mut Job) -> Result<(), Error> {
        let kind = match self.kind.as_deref() {
            None => None,
            Some("true") => Some(Kind::True),
            Some("monotonic") => Some(Kind::Monotonic),
            Some(other) => {
                return Err(Error::bad_input(format!(
                    "`--kind` is true or monotonic, not `{other}`"
                )));
            }
        };
        let pairs =
            self.pairs.as_deref().map(|pairs| formats::pairs("--pairs", pairs)).transpose()?;
        let primes = self.primes.as_deref().map(|two| match formats::pairs("--primes", two)?[..] {
            [only] => Ok(only),
            _ => Err(Error::bad_input("`--primes` takes two numbers, such as 3,5")),
        });
        let (&Self { shift, degree, offset, count, fewest, .. }, seed) = (self, job.seed());
        let primes = primes.transpose()?;
        let options =
            GenerateOptions { kind, shift, degree, pairs, offset, primes, count, fewest, seed };
        let (answers, finished) = games(&options, &job.long_budget())?;
        answers.into_iter().for_each(|answer| job.emit(Ok(Answer::Tape(answer))));
        Ok(finished?)
    }
}
