//! Light puzzles from every format that people have them in.

mod detect;
pub(crate) mod flip;
mod graph;
mod machines;
pub(crate) mod pbm;
mod presses;
mod rules;
mod snapshots;
#[cfg(feature = "toml")]
mod wiring;
pub(crate) mod wiring_writer;

use std::sync::Arc;

use gridproof_base::words::plural;
use gridproof_base::{Budget, Error, Format, Settings};
use gridproof_core::Values;
use gridproof_read::grid::{self, Alphabet, Grid};
use gridproof_read::{Input, Text};

use crate::{Boards, Button, Game, Goal, Puzzle, Rule, Rules, Wiring, board};
use rules::Setup;

pub(crate) use presses::presses;

/// A puzzle with what its file said about it.
pub(crate) struct Named {
    pub(crate) puzzle: Puzzle,
    pub(crate) name: Option<String>,
    /// How the input was read, where that may surprise.
    pub(crate) note: Option<String>,
}

impl From<Puzzle> for Named {
    fn from(puzzle: Puzzle) -> Self {
        Self { puzzle, name: None, note: None }
    }
}

type Puzzles<'a> = &'a mut dyn Iterator<Item = Result<Named, Error>>;

fn alphabet(states: u32) -> Alphabet<'static> {
    Alphabet {
        zero: ".-",
        one: "#x*o",
        missing: "_",
        largest: (states - 1) as u16,
        runs_are_digits: false,
        expected: "a cell is a digit, or . - for off, # x * o for on, _ for missing",
        too_large: "if the lights have more states, say how many with `--states`",
    }
}

/// A game on named lights.
fn wired(states: u32, lights: Vec<String>, buttons: Vec<Button>) -> Game {
    Game::new(states, [lights.len()], Rule::Wiring(Arc::new(Wiring::new(lights, buttons))))
}

fn shown(size: &[usize]) -> String {
    size.iter().map(usize::to_string).collect::<Vec<_>>().join("x")
}

/// Hands the puzzles of a request to `consume`. They are read one at a time.
pub(crate) fn puzzles<T>(
    boards: &Boards,
    settings: &Settings,
    consume: impl FnOnce(Puzzles) -> Result<T, Error>,
) -> Result<T, Error> {
    let setup = Setup::new(&boards.rules)?;
    let finish = |named: Result<Named, Error>| {
        let mut named = named?;
        let Puzzle { game, start, goal, .. } = &mut named.puzzle;
        crate::admit(game)?;
        if let Some(board) = &boards.board {
            *start = board_of(game, board, "--board", settings)?;
        }
        if let Some(fill) = boards.fill {
            *start = filled(game, fill, settings)?;
        }
        if let Some(input) = &boards.rules.goal {
            *goal = goal_of(game, input, settings)?;
        }
        Ok(named)
    };
    let Some(input) = &boards.input else {
        if boards.fill.is_none() && boards.board.is_none() {
            return Err(Error::bad_input("there is no board")
                .with_hint("give a file, a board such as 110/011/000, or `--size 5x5 --fill 1`"));
        }
        let game = setup.game(setup.size()?)?;
        return consume(
            &mut [Ok(Puzzle::new(game, Values::default()).into())].into_iter().map(finish),
        );
    };
    let given_size = boards.rules.size.as_ref().map(|_| setup.size()).transpose()?;
    if detect::is_pbm(input, settings) {
        let (size, start) = pbm::read(input)?;
        let game = setup.game(fitted(size, given_size.as_deref())?)?;
        return consume(&mut [Ok(Puzzle::new(game, start).into())].into_iter().map(finish));
    }
    let text = Text::new(input)?;
    let alphabet = alphabet(setup.states);
    let format = detect::format(input, &text, &boards.rules, settings);
    let mut puzzles: Box<dyn Iterator<Item = _>> = match format {
        Format::Grid | Format::Digits | Format::Numbers => {
            Box::new(grids(&text, &alphabet, &setup, given_size, settings))
        }
        #[cfg(not(feature = "toml"))]
        Format::Wiring => {
            return Err(Error::bad_input("a wiring needs gridproof's feature `toml`"));
        }
        #[cfg(feature = "toml")]
        Format::Wiring => Box::new(wiring::read(&text, setup.for_wiring()?)),
        Format::Snapshots => {
            Box::new([snapshots::read(&text, setup.for_wiring()?, settings)].into_iter())
        }
        Format::GameId => Box::new(flip::read(&text, setup.for_two_state_wiring()?)),
        Format::Machines => Box::new(machines::read(&text, setup.for_two_state_wiring()?)),
        Format::Edges => {
            Box::new([graph::edges(&text, setup.for_wiring()?, &boards.rules)].into_iter())
        }
        Format::Graph6 => Box::new(graph::graph6(&text, setup.for_wiring()?, &boards.rules)),
        _ => return Err(Error::bad_input("that `--format` is not for light puzzles")),
    };
    if boards.rules.neighbourhood.is_some() && !matches!(format, Format::Edges | Format::Graph6) {
        return Err(Error::bad_input("`--neighbourhood` is for graphs")
            .with_hint("if this is one, add `--format edges`"));
    }
    consume(&mut puzzles.by_ref().map(finish))
}

/// Hands the games of a request to `consume`, as puzzles with no start: one for each size in a
/// range, or for each board of the input.
pub(crate) fn games<T>(
    input: Option<&Input>,
    rules: &Rules,
    settings: &Settings,
    consume: impl FnOnce(Puzzles) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut boards = Boards::default();
    (boards.input, boards.rules) = (input.cloned(), rules.clone());
    let without_start = |mut named: Named| {
        named.puzzle.start = Values::default();
        named
    };
    if input.is_some() {
        return puzzles(&boards, settings, |puzzles| {
            consume(&mut puzzles.map(|named| named.map(without_start)))
        });
    }
    let setup = Setup::new(rules)?;
    let puzzle = |size| {
        let mut puzzle = Puzzle::new(setup.game(size)?, Values::default());
        crate::admit(&puzzle.game)?;
        puzzle.goal = rules
            .goal
            .as_ref()
            .map(|goal| goal_of(&puzzle.game, goal, settings))
            .transpose()?
            .unwrap_or_default();
        Ok(puzzle.into())
    };
    consume(&mut setup.sizes()?.into_iter().map(puzzle))
}

fn filled(game: &Game, fill: u32, settings: &Settings) -> Result<Values, Error> {
    // A few characters ask for this board, so it must not be made unless it and its presses fit.
    let bytes =
        if board::is_packed(game) { game.cells() as u64 / 4 } else { 4 * game.cells() as u64 };
    Budget::default().with_memory(settings.memory()?).fits(bytes)?;
    match fill < game.states {
        true => Ok(board::plain(game, fill as u16)),
        false => Err(Error::bad_input(format!(
            "`--fill {fill}` is not a state from 0 to {}",
            game.states - 1
        ))
        .with_hint(alphabet(2).too_large)),
    }
}

/// The size of a board with these rows and columns. Layers may be stacked one above another.
fn fitted([rows, columns]: [usize; 2], size: Option<&[usize]>) -> Result<Vec<usize>, Error> {
    let Some(size) = size else { return Ok(vec![rows, columns]) };
    if size.last() == Some(&columns) && size.iter().product::<usize>() == rows * columns {
        return Ok(size.to_vec());
    }
    let error = Error::bad_input(format!(
        "the board is {rows}x{columns}, which does not fit `--size {}`",
        shown(size)
    ));
    Err(error.with_hint(if size.len() > 2 {
        "the last two sides are the rows and columns of a layer"
    } else {
        "leave out `--size`"
    }))
}

/// Joins each so many grids into one, when the size says that they are layers.
fn layered<'a>(
    text: &'a Text,
    mut grids: impl Iterator<Item = Result<Grid<'a>, Error>>,
    size: Option<Vec<usize>>,
) -> impl Iterator<Item = Result<Grid<'a>, Error>> {
    std::iter::from_fn(move || {
        let first = grids.next()?;
        Some(first.and_then(|mut whole| {
            let Some(size @ [_, .., rows, columns]) = size.as_deref() else { return Ok(whole) };
            while whole.columns == *columns
                && whole.rows % rows == 0
                && whole.cells.len() < size.iter().product()
            {
                let last = whole.row_texts[whole.rows - 1];
                let wanted = || {
                    format!(
                        "`--size {}` takes {} of {rows}x{columns}",
                        shown(size),
                        plural(size[..size.len() - 2].iter().product::<usize>(), "layer")
                    )
                };
                let layer = grids.next().unwrap_or_else(|| Err(text.error(last, wanted())))?;
                if layer.columns != *columns {
                    return Err(text.error(layer.row_texts[0], wanted()));
                }
                whole.missing.extend(layer.missing.iter().map(|cell| cell + whole.cells.len()));
                whole.cells.extend(layer.cells);
                whole.row_texts.extend(layer.row_texts);
                whole.rows += layer.rows;
            }
            Ok(whole)
        }))
    })
}

fn grids<'a>(
    text: &'a Text,
    alphabet: &'a Alphabet,
    setup: &'a Setup,
    size: Option<Vec<usize>>,
    settings: &'a Settings,
) -> impl Iterator<Item = Result<Named, Error>> {
    layered(text, grid::all(text, alphabet, settings), size.clone()).map(move |grid| {
        let grid = grid?;
        let size = fitted([grid.rows, grid.columns], size.as_deref())
            .map_err(|error| text.locate(grid.row_texts[0], error))?;
        let mut game = setup.game(size)?;
        game.missing = grid.missing;
        Ok(Named { puzzle: Puzzle::new(game, grid.cells), name: grid.name, note: None })
    })
}

/// A second board for a game that is already known: a goal, or the start of a wiring.
fn board_of(
    game: &Game,
    input: &Input,
    option: &str,
    settings: &Settings,
) -> Result<Values, Error> {
    let is_flat_list = game.size.len() == 1;
    let check_size = |rows: usize, columns: usize| match rows * columns == game.cells()
        && (is_flat_list || columns == game.columns())
    {
        true => Ok(()),
        false if is_flat_list => Err(Error::bad_input(format!(
            "`{option}` has {}, but there are {}",
            plural(rows * columns, "light"),
            game.cells()
        ))),
        false => Err(Error::bad_input(format!(
            "`{option}` is {rows}x{columns}, but the board is {}",
            shown(&game.size)
        ))),
    };
    let input = &input.cited_as(option);
    if pbm::is_marked(input) {
        let ([rows, columns], board) = pbm::read(input)?;
        return check_size(rows, columns).map(|()| board);
    }
    let (text, alphabet) = (Text::new(input)?, alphabet(game.states));
    let mut grids = layered(&text, grid::all(&text, &alphabet, settings), Some(game.size.clone()));
    let grid = grids.next().unwrap_or_else(|| Err(text.error_at(0, "there is no board here")))?;
    if let Some(second) = grids.next() {
        return Err(text.error(second?.row_texts[0], format!("`{option}` takes one board")));
    }
    let place =
        |cell: usize, message: String| text.error(grid.row_texts[cell / grid.columns], message);
    check_size(grid.rows, grid.columns).map_err(|error| text.locate(grid.row_texts[0], error))?;
    let differs = grid
        .missing
        .iter()
        .find(|&&cell| !game.is_missing(cell))
        .or(game.missing.iter().find(|&&cell| grid.cells[cell] != 0));
    match differs {
        Some(&cell) => Err(place(
            cell,
            format!(
                "`{option}` and the board disagree on whether {} is missing",
                gridproof_core::grid::cell_name(cell, grid.columns)
            ),
        )),
        None => Ok(grid.cells.into()),
    }
}

fn goal_word(word: &str) -> Option<Goal> {
    let words = [("off", Goal::Off), ("on", Goal::On), ("same", Goal::Same)];
    words
        .into_iter()
        .find(|(known, _)| word.trim().eq_ignore_ascii_case(known))
        .map(|(_, goal)| goal)
}

fn goal_of(game: &Game, input: &Input, settings: &Settings) -> Result<Goal, Error> {
    match str::from_utf8(input.bytes()).ok().and_then(goal_word) {
        Some(goal) => Ok(goal),
        None => board_of(game, input, "--goal", settings).map(Goal::Board),
    }
}
