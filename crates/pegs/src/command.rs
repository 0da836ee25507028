//! The verbs of `gridproof pegs` and their options.

use gridproof_base::{Error, Job};
use gridproof_read::{Input, Text};
use serde::{Deserialize, Serialize};

use super::generate::{self, Order};
use super::{Answer, Lattice, Options, Puzzle, analyze, army, count};
use crate::formats::{self, Start};

#[cfg(feature = "__cli")]
const SOLVE_EXAMPLES: &str = "\
Examples:
  gridproof pegs solve --board english --vacancy d4 --finish d4
  gridproof pegs solve --board triangle:5 --vacancy a1 --fewest-moves --steps
  gridproof pegs solve oooo/oo.o/oooo/oooo --finish b2
  gridproof pegs solve 4x4:POPPPPPPPPHPOOPP";

#[cfg(feature = "__cli")]
const COUNT_EXAMPLES: &str = "\
Examples:
  gridproof pegs count --board english --vacancy d4 --finish d4";

#[cfg(feature = "__cli")]
const ANALYZE_EXAMPLES: &str = "\
Examples:
  gridproof pegs analyze --board english --vacancy d4
  gridproof pegs analyze --board triangle:5";

#[cfg(feature = "__cli")]
const GENERATE_EXAMPLES: &str = "\
Examples:
  gridproof pegs generate --board english --pegs 12 --finish d4 --count 10 --seed 7
  gridproof pegs generate --board 5x5 --pegs 8 --max-solutions 2 --game-id";

#[cfg(feature = "__cli")]
const ARMY_EXAMPLES: &str = "\
Examples:
  gridproof pegs army --row 4
  gridproof pegs army --row 3 ooooo/..ooo";

/// The most positions that one request may generate.
const MOST_LEVELS: usize = 1_000_000;

/// A verb with its options.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Subcommand))]
#[serde(tag = "verb", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// Find a solution, or the reason there is none
    #[cfg_attr(feature = "__cli", command(after_help = SOLVE_EXAMPLES))]
    Solve(Solve),
    /// Count the solutions, and the reachable and winning positions
    #[cfg_attr(feature = "__cli", command(after_help = COUNT_EXAMPLES))]
    Count(Setup),
    /// Find where the last peg can end; on a bare board, for every vacancy
    #[cfg_attr(feature = "__cli", command(after_help = ANALYZE_EXAMPLES))]
    Analyze(Setup),
    /// Make solvable positions
    #[cfg_attr(feature = "__cli", command(after_help = GENERATE_EXAMPLES))]
    Generate(Generate),
    /// Send a scout past a line: find the smallest army, or decide one that you draw
    #[cfg_attr(feature = "__cli", command(after_help = ARMY_EXAMPLES))]
    Army(March),
}

/// A board, its pegs and its goal: the options of `count` and `analyze`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Setup {
    /// The position, with o for a peg, . for an empty hole and _ for no hole: a file, - for
    /// standard input, rows with / between, or a game ID of Simon Tatham's Pegs
    pub input: Option<Input>,
    /// A full board, in place of INPUT: english, french, wiegleb, diamond, triangle:N or ROWSxCOLUMNS
    #[cfg_attr(feature = "__cli", arg(long, value_name = "NAME"))]
    pub board: Option<String>,
    /// The hole that starts empty, such as d4, or several with commas between
    #[cfg_attr(feature = "__cli", arg(long, value_name = "CELL"))]
    pub vacancy: Option<String>,
    /// The hole of the last peg. The default is anywhere
    #[cfg_attr(feature = "__cli", arg(long, value_name = "CELL"))]
    pub finish: Option<String>,
    /// The position to reach, in place of one peg
    #[cfg_attr(feature = "__cli", arg(long, value_name = "BOARD"))]
    pub goal: Option<Input>,
    /// Pegs may also jump along the diagonals
    #[cfg_attr(feature = "__cli", arg(long))]
    pub diagonal: bool,
    /// INPUT is a triangular board typed flush left, as in ./oo/ooo
    #[cfg_attr(feature = "__cli", arg(long))]
    pub triangular: bool,
}

/// The options of `solve`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Solve {
    /// The board, its pegs and its goal.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Setup,
    /// Use the fewest moves, where a move is a run of jumps by one peg
    #[cfg_attr(feature = "__cli", arg(long))]
    pub fewest_moves: bool,
    /// Print only the position, as a game ID of Simon Tatham's Pegs
    #[cfg_attr(feature = "__cli", arg(long))]
    pub game_id: bool,
}

/// The options of `generate`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Generate {
    /// The board and its goal.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Setup,
    /// The pegs in each position. The default is a third of the holes
    #[cfg_attr(feature = "__cli", arg(long, value_name = "N"))]
    pub pegs: Option<usize>,
    /// How many different positions to make. The default is 1
    #[cfg_attr(feature = "__cli", arg(long, value_name = "N"))]
    pub count: Option<usize>,
    /// Only positions with at most N solutions, as sequences of jumps
    #[cfg_attr(feature = "__cli", arg(long, value_name = "N"))]
    pub max_solutions: Option<u64>,
    /// Print only the positions, as game IDs of Simon Tatham's Pegs
    #[cfg_attr(feature = "__cli", arg(long))]
    pub game_id: bool,
}

/// The options of `army`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct March {
    /// An army of your own, front row first, with o for a peg and . for none
    pub input: Option<Input>,
    /// The row to reach, where the first past the line is 1
    #[cfg_attr(feature = "__cli", arg(long, value_name = "N"))]
    pub row: Option<usize>,
}

impl Command {
    #[doc(hidden)]
    pub fn inputs_mut(&mut self) -> Vec<&mut Input> {
        match self {
            Self::Solve(Solve { setup, .. })
            | Self::Generate(Generate { setup, .. })
            | Self::Count(setup)
            | Self::Analyze(setup) => setup.input.iter_mut().chain(&mut setup.goal).collect(),
            Self::Army(march) => march.input.iter_mut().collect(),
        }
    }

    #[doc(hidden)]
    pub fn run(&self, job: &mut Job) -> Result<(), Error> {
        let options =
            Options { full_proof: job.settings.full_proof, seed: job.seed(), ..Options::default() };
        match self {
            Self::Solve(solve) => {
                let options = Options { fewest_moves: solve.fewest_moves, ..options };
                answer_each(&solve.setup, Start::Given, job, |puzzle, job| {
                    check_game_id(solve.game_id, puzzle)?;
                    Ok(with_game_id(solve.game_id, super::solve(puzzle, &options, &job.budget())?))
                })
            }
            Self::Count(setup) => answer_each(setup, Start::Given, job, |puzzle, job| {
                Ok(count::count(puzzle, &options, &job.long_budget()))
            }),
            Self::Analyze(setup) if setup.finish.is_some() || setup.goal.is_some() => {
                Err(Error::bad_input("analyze tries every last hole, so it takes no goal")
                    .with_hint("drop `--finish` and `--goal`, or use `pegs solve`"))
            }
            Self::Analyze(setup) => answer_each(setup, Start::GivenOrBare, job, |puzzle, job| {
                Ok(analyze::analyze(puzzle, &options, &job.budget())?)
            }),
            Self::Generate(generate) => generate.run(job),
            Self::Army(march) => march.run(&options, job),
        }
    }
}

fn answer_each(
    setup: &Setup,
    start: Start,
    job: &mut Job,
    answer: impl Fn(&Puzzle, &Job) -> Result<Answer, Error>,
) -> Result<(), Error> {
    let text = setup.input.as_ref().map(Text::new).transpose()?;
    let puzzles = formats::puzzles(setup, text.as_ref(), start, job.settings)?;
    job.answer_each(puzzles, |(name, puzzle), job| Ok(named(name, answer(&puzzle, job)?)))
}

fn named(name: Option<String>, mut answer: Answer) -> gridproof_core::Answer {
    answer.name = name;
    gridproof_core::Answer::Pegs(answer)
}

fn check_game_id(is_wanted: bool, puzzle: &Puzzle) -> Result<(), Error> {
    match is_wanted && puzzle.lattice != Lattice::Square {
        true => Err(Error::bad_input("a game ID holds only a square board without diagonal jumps")),
        false => Ok(()),
    }
}

fn with_game_id(is_wanted: bool, mut answer: Answer) -> Answer {
    answer.game_id = is_wanted.then(|| formats::game_id(&answer.puzzle));
    answer
}

impl Generate {
    fn run(&self, job: &mut Job) -> Result<(), Error> {
        let count = self.count.unwrap_or(1);
        if !(1..=MOST_LEVELS).contains(&count) {
            return Err(Error::bad_input(format!("`--count` takes 1 to {MOST_LEVELS}")));
        }
        if self.max_solutions.is_some_and(|most| !(1..u64::MAX).contains(&most)) {
            return Err(Error::bad_input("`--max-solutions` takes a number from 1 up to 2^64 - 2"));
        }
        if self.setup.vacancy.is_some() {
            return Err(Error::bad_input("generate chooses the empty holes itself")
                .with_hint("drop `--vacancy`"));
        }
        let text = self.setup.input.as_ref().map(Text::new).transpose()?;
        for board in formats::puzzles(&self.setup, text.as_ref(), Start::Ignored, job.settings)? {
            let (_, puzzle) = board?;
            check_game_id(self.game_id, &puzzle)?;
            let least = puzzle.goal.as_ref().map_or(1, |goal| goal.sum() as usize);
            let pegs = self.pegs.unwrap_or((puzzle.holes().count() / 3).max(least + 1));
            let order = Order { pegs, count, max_solutions: self.max_solutions, seed: job.seed() };
            generate::generate(&puzzle, order, &job.budgets(), &mut |answer| {
                job.emit(Ok(gridproof_core::Answer::Pegs(with_game_id(self.game_id, answer))));
            })?;
        }
        Ok(())
    }
}

impl March {
    fn run(&self, options: &Options, job: &mut Job) -> Result<(), Error> {
        let Some(row @ 1..) = self.row else {
            return Err(Error::bad_input("say which row to reach, from 1 up")
                .with_hint("such as `--row 4`"));
        };
        let Some(input) = &self.input else {
            let answer = army::smallest(row, &job.budget())?;
            job.emit(Ok(named(None, answer)));
            return Ok(());
        };
        let text = Text::new(input)?;
        job.answer_each(formats::armies(&text, row, job.settings), |(name, puzzle), job| {
            Ok(named(name, super::solve(&puzzle, options, &job.budget())?))
        })
    }
}
