//! The verbs of `gridproof tape` and their options.

use gridproof_base::{Error, ErrorKind, Job};
use gridproof_core::Answer;
use gridproof_read::Input;
use serde::{Deserialize, Serialize};

use super::generate::{self, MAX_DEGREE};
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
}

impl Command {
    #[doc(hidden)]
    pub fn inputs_mut(&mut self) -> Vec<&mut Input> {
        Vec::new()
    }

    #[doc(hidden)]
    pub fn run(&self, job: &mut Job) -> Result<(), Error> {
        let answer = match self {
            Self::Solve(Solve { set, shift, game, shortest }) => {
                let mut puzzle = puzzle(set.as_deref(), game.as_deref())?;
                puzzle.shift = match shift {
                    Some(shift) => *shift,
                    None => analyze::default_shift(&analyze::analysis(&puzzle))?,
                };
                let options = Options { shortest: *shortest, seed: job.seed() };
                super::solve(&puzzle, &options, &job.budget())?
            }
            Self::Analyze(Analyze { set, shift, game }) => {
                analyze::analyze(puzzle(set.as_deref(), game.as_deref())?, *shift, &job.budget())
            }
            Self::Generate(generate) => return generate.run(job),
        };
        job.emit(Ok(Answer::Tape(answer)));
        Ok(())
    }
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
        let budget = job.long_budget();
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
        let mut games = match (&self.pairs, &self.primes, self.degree, self.offset) {
            (Some(pairs), None, None, offset) => {
                generate::from_pairs(&formats::pairs("--pairs", pairs)?, offset)?
            }
            (None, Some(primes), None, None) => match formats::pairs("--primes", primes)?[..] {
                [(p, q)] => vec![generate::from_primes(p, q)?],
                _ => return Err(Error::bad_input("`--primes` takes two numbers, such as 3,5")),
            },
            (None, None, _, None) => generate::all(kind, self.shift, self.degree()?, &budget)?,
            _ => {
                return Err(Error::bad_input(
                    "`--pairs`, `--primes` and `--degree` exclude each other",
                )
                .with_hint("give one of them; `--offset` goes with `--pairs`"));
            }
        };
        games.retain(|(_, puzzle)| kind.is_none_or(|kind| kind == puzzle.kind()));
        if games.is_empty() {
            return Err(Error::new(ErrorKind::Impossible, "there is no such game"));
        }
        let options = Options { shortest: false, seed: job.seed() };
        let (answers, finished) = generate::solved(&games, self.shift, &options, &budget);
        for answer in answers.into_iter().take(self.count.unwrap_or(usize::MAX)) {
            job.emit(Ok(Answer::Tape(answer)));
        }
        Ok(finished?)
    }

    /// The highest degree to enumerate. A factor of `T^n - 1` has a degree of at most `n`.
    fn degree(&self) -> Result<usize, Error> {
        let by_shift = self.shift.filter(|&shift| shift != 0).map(i64::unsigned_abs);
        match by_shift.into_iter().chain(self.degree.map(|degree| degree as u64)).min() {
            Some(degree) if degree <= MAX_DEGREE as u64 => Ok(degree as usize),
            Some(_) => {
                Err(Error::bad_input(format!("degrees above {MAX_DEGREE} are not searched"))
                    .with_hint("bound the games with a lower `--degree`"))
            }
            None => Err(Error::bad_input("say which games to make")
                .with_hint("give a `--shift` other than 0, `--degree`, `--pairs` or `--primes`")),
        }
    }
}
