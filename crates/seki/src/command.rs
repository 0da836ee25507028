//! The verbs of `gridproof seki` and their options.

use gridproof_base::{Error, Job};
use gridproof_core::Answer;
use gridproof_read::grid::Reader;
use gridproof_read::moves::one_or_many;
use gridproof_read::{Input, Text};
use serde::{Deserialize, Serialize};

use super::{Options, Puzzle, Range, Variant, census, go, solve, types};
use crate::formats;

/// A verb with its options.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Subcommand))]
#[serde(tag = "verb", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// Find who wins, and the value of every move
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  gridproof seki solve 033/331/312\n  \
        gridproof seki solve 11 --column-eyes 1,1\n  \
        gridproof seki solve examples/seki/eyes.sgf")
    )]
    Solve(Solve),
    /// Find the types of the (3,1,1,-1) and (3,2,2,-2) extensions at each cell
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  gridproof seki extend 033/331/312")
    )]
    Extend(Solve),
    /// Count all matrices of a size by type, and test the paper's conjectures
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:\n  \
        gridproof seki census --size 3x3 --height 4 --list semi-complete\n  \
        gridproof seki census --size 4x4 --height 3 --magic --list complete")
    )]
    Census(Census),
    /// Play some moves, and show the position and its legal moves
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:
  gridproof seki apply 033/331/312 --moves b2,pass")
    )]
    Apply(Apply),
    /// Find a best move for the player on turn, or the proof that they have lost
    #[cfg_attr(
        feature = "__cli",
        command(after_help = "Examples:
  gridproof seki hint 033/331/312 --moves b2")
    )]
    Hint(Hint),
}

/// The options of `solve` and `extend`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Solve {
    /// A matrix such as 033/331/312, or a Go position in SGF or as a diagram: a file, - for
    /// standard input, or the text itself
    pub input: Option<Input>,
    /// Killing a row and a column at once wins in seki, the default, and draws in seki-i
    #[cfg_attr(feature = "__cli", arg(long, value_name = "seki|seki-i"))]
    pub variant: Option<String>,
    /// The eyes of each row, such as 0,1
    #[cfg_attr(feature = "__cli", arg(long, allow_hyphen_values = true, value_name = "COUNTS"))]
    pub row_eyes: Option<String>,
    /// The eyes of each column, such as 1,0
    #[cfg_attr(feature = "__cli", arg(long, allow_hyphen_values = true, value_name = "COUNTS"))]
    pub column_eyes: Option<String>,
    /// In a Go position, a stone of each group that takes part, such as A2,C1; + joins two chains
    #[cfg_attr(feature = "__cli", arg(long, value_name = "POINTS"))]
    pub groups: Option<String>,
    /// The size of the matrices in INPUT: it reshapes a flat list, and parts stacked matrices
    #[cfg_attr(feature = "__cli", arg(long, value_name = "ROWSxCOLUMNS"))]
    pub size: Option<String>,
}

/// The options of `apply`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Apply {
    /// The position.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Solve,
    /// The moves to play, with commas between, such as b2,pass,eye-1
    #[cfg_attr(feature = "__cli", arg(long, value_name = "LIST"))]
    #[serde(deserialize_with = "one_or_many")]
    pub moves: Vec<String>,
    /// Who makes the first move: R (Black, the default) or C (White)
    #[cfg_attr(feature = "__cli", arg(long, value_name = "R|C"))]
    pub first: Option<String>,
}

/// The options of `hint`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Hint {
    /// The position.
    #[cfg_attr(feature = "__cli", command(flatten))]
    #[serde(flatten)]
    pub setup: Solve,
    /// The moves to play, with commas between, such as b2,pass,eye-1
    #[cfg_attr(feature = "__cli", arg(long, value_name = "LIST"))]
    #[serde(deserialize_with = "one_or_many")]
    pub moves: Vec<String>,
    /// Who makes the first move: R (Black, the default) or C (White)
    #[cfg_attr(feature = "__cli", arg(long, value_name = "R|C"))]
    pub first: Option<String>,
    /// Go on until a winning move is proved to win soonest, with no time limit unless one is given
    #[cfg_attr(feature = "__cli", arg(long))]
    pub fewest: bool,
}

/// The options of `census`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Census {
    /// The size of the matrices
    #[cfg_attr(feature = "__cli", arg(long, value_name = "ROWSxCOLUMNS"))]
    pub size: Option<String>,
    /// The largest entry
    #[cfg_attr(feature = "__cli", arg(long, value_name = "H"))]
    pub height: Option<u16>,
    /// Killing a row and a column at once wins in seki, the default, and draws in seki-i
    #[cfg_attr(feature = "__cli", arg(long, value_name = "seki|seki-i"))]
    pub variant: Option<String>,
    /// List matrices: complete, semi-complete, seki, all, or a type such as "W,D'" or WD
    #[cfg_attr(feature = "__cli", arg(long, value_name = "TYPE"))]
    pub list: Option<String>,
    /// Count only magic squares, and list them unless --list says which
    #[cfg_attr(feature = "__cli", arg(long))]
    pub magic: bool,
}

impl Command {
    #[doc(hidden)]
    pub fn inputs_mut(&mut self) -> Vec<&mut Input> {
        match self {
            Self::Solve(setup)
            | Self::Extend(setup)
            | Self::Apply(Apply { setup, .. })
            | Self::Hint(Hint { setup, .. }) => setup.input.iter_mut().collect(),
            Self::Census(_) => Vec::new(),
        }
    }

    #[doc(hidden)]
    pub fn run(&self, job: &mut Job) -> Result<(), Error> {
        let options = Options { full_proof: job.settings.full_proof, ..Options::default() };
        match self {
            Self::Solve(setup) => {
                setup.answer_each(job, &|puzzle, job| solve(puzzle, &options, &job.budget()))
            }
            Self::Extend(setup) => setup.answer_each(job, &|puzzle, job| {
                solve(puzzle, &Options { extend: true, ..options }, &job.long_budget())
            }),
            Self::Apply(apply) => apply.setup.answer_each(job, &|puzzle, _| apply.answer(puzzle)),
            Self::Hint(hint) => {
                hint.setup.answer_each(job, &|puzzle, job| hint.answer(puzzle, job))
            }
            Self::Census(census) => census.run(job),
        }
    }
}

fn variant(name: Option<&str>) -> Result<Variant, Error> {
    match name.map(str::to_ascii_lowercase).as_deref() {
        None | Some("seki") => Ok(Variant::Seki),
        Some("seki-i" | "d-seki") => Ok(Variant::SekiI),
        Some(other) => {
            Err(Error::bad_input(format!("`--variant` is seki or seki-i, not `{other}`")))
        }
    }
}

/// What a verb does with one position.
type Work<'a> = dyn Fn(&Puzzle, &Job) -> Result<crate::Answer, Error> + 'a;

impl Solve {
    pub(crate) fn answer_each(&self, job: &mut Job, solve: &Work) -> Result<(), Error> {
        let missing =
            || Error::bad_input("there is no position").with_hint(formats::MATRIX.expected);
        let text = Text::new(self.input.as_ref().ok_or_else(missing)?)?;
        let (settings, variant) = (job.settings, variant(self.variant.as_deref())?);
        let eyes = [self.row_eyes.as_deref(), self.column_eyes.as_deref()];
        if let Some(goban) = formats::goban(&text, settings).transpose()? {
            if eyes != [None; 2] {
                return Err(Error::bad_input("the eyes of a Go position are read from the board")
                    .with_hint("leave out `--row-eyes` and `--column-eyes`"));
            }
            let (puzzle, go) = go::model(&goban, self.groups.as_deref(), variant)?;
            let mut answer = solve(&puzzle, job)?;
            answer.go = Some(go);
            answer.warnings = [text.warnings(), settings.unused_by("a Go position")].concat();
            answer
                .warnings
                .extend(self.size.iter().map(|_| "`--size` is not used by a Go position".into()));
            job.emit(Ok(Answer::Seki(answer)));
            return Ok(());
        }
        if self.groups.is_some() {
            return Err(Error::bad_input("`--groups` is for a Go position, and this is a matrix"));
        }
        let size = self.size.as_deref().map(gridproof_read::options::size).transpose()?;
        let reader = Reader::new(&text, &formats::MATRIX, settings)?
            .sized(size.map(|(rows, columns)| vec![rows, columns]));
        job.answer_each(reader.all(), |mut grid, job| {
            let answer = solve(&formats::position(&text, &grid, variant, eyes)?, job)?;
            Ok(grid.take_label().on(Answer::Seki(answer)))
        })
    }
}

impl Census {
    fn run(&self, job: &mut Job) -> Result<(), Error> {
        let (Some(size), Some(height)) = (&self.size, self.height) else {
            return Err(Error::bad_input("a census needs `--size` and `--height`")
                .with_hint("for example `--size 3x3 --height 4`"));
        };
        let mut range = Range::default();
        (range.rows, range.columns) = gridproof_read::options::size(size)?;
        (range.height, range.magic) = (height, self.magic);
        range.variant = variant(self.variant.as_deref())?;
        let listed = match self.list.as_deref().or(self.magic.then_some("all")) {
            None => Vec::new(),
            Some(word) => types::named(word).ok_or_else(|| {
                Error::bad_input(format!("`{word}` is not a type")).with_hint(
                    "`--list` takes complete, semi-complete, seki, all, or a type such as WD",
                )
            })?,
        };
        let answer = census(&range, &listed, &job.long_budget())?;
        job.emit(Ok(Answer::Seki(answer)));
        Ok(())
    }
}
