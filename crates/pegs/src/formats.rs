//! Peg boards: drawn, named, or as game IDs of Simon Tatham's Pegs.

use gridproof_base::{Error, Format, Settings};
use gridproof_read::game_id::{self, GameId};
use gridproof_read::grid::{self, Alphabet, Grid};
use gridproof_read::{Input, Text, options};

use crate::{Army, Lattice, Puzzle, Setup};

const ALPHABET: Alphabet = Alphabet {
    zero: ".-",
    one: "ox#*",
    missing: "_ ",
    largest: 1,
    runs_are_digits: true,
    expected: "write o for a peg, . for an empty hole, and _ or a space for no hole",
    too_large: "write o or 1 for a peg, and . or 0 for an empty hole",
};

/// The longest side of a drawn army. The rest of its board is room to move.
const ARMY_SIDE: usize = 32;

type Named = (Option<String>, Puzzle);
type Puzzles<'a> = Box<dyn Iterator<Item = Result<Named, Error>> + 'a>;

/// What a verb makes of the pegs on its board.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    Given,
    /// A board with no pegs, or no vacancy, is bare and comes out full.
    GivenOrBare,
    /// The board comes out full.
    Ignored,
}

/// The puzzle of `--board`, or of each board in a text.
pub(crate) fn puzzles<'a>(
    setup: &'a Setup,
    text: Option<&'a Text>,
    start: Start,
    settings: &'a Settings,
) -> Result<Puzzles<'a>, Error> {
    if setup.finish.is_some() && setup.goal.is_some() {
        return Err(Error::bad_input("give `--finish` or `--goal`, not both"));
    }
    let goal = setup.goal.as_ref().map(|goal| read_goal(goal, settings)).transpose()?;
    let boards: Puzzles = match (text, &setup.board) {
        (Some(text), None) => boards(text, settings.format, settings)?,
        (None, Some(name)) if start != Start::Given || setup.vacancy.is_some() => {
            Box::new(std::iter::once(Ok((None, named_board(name)?))))
        }
        (None, Some(name)) => {
            named_board(name)?;
            return Err(Error::bad_input("the board is full, so no peg can move")
                .with_hint("name the empty hole, such as `--vacancy a1`"));
        }
        (Some(_), Some(_)) => {
            return Err(Error::bad_input("give a position or `--board`, not both"));
        }
        (None, None) => {
            return Err(Error::bad_input("there is no board")
                .with_hint("give a file, a position such as oo.o, or `--board english`"));
        }
    };
    Ok(Box::new(boards.map(move |board| {
        let (name, puzzle) = board?;
        Ok((name, set_up(puzzle, setup, start, goal.as_ref())?))
    })))
}

fn boards<'a>(
    text: &'a Text,
    format: Option<Format>,
    settings: &'a Settings,
) -> Result<Puzzles<'a>, Error> {
    if format == Some(Format::GameId) || (format.is_none() && game_id::is_present(text)) {
        let read = |(name, id)| Ok((name, from_game_id(text, &id)?));
        return Ok(Box::new(game_id::all(text, "sgt-pegs").map(move |id| read(id?))));
    }
    if !matches!(format, None | Some(Format::Grid | Format::Digits | Format::Numbers)) {
        return Err(Error::bad_input("a peg board is read as a grid or as a game ID")
            .with_hint("drop `--format`"));
    }
    Ok(Box::new(grid::all(text, &ALPHABET, settings).map(|grid| {
        let Grid { name, rows, columns, cells, missing, triangular, row_texts } = grid?;
        check_size(rows, columns, cells.len() - missing.len())
            .map_err(|e| text.error(row_texts[0], e.message()))?;
        let mut puzzle = Puzzle::new(rows, columns, cells);
        puzzle.missing = missing;
        puzzle.lattice = if triangular { Lattice::Triangular } else { Lattice::Square };
        Ok((name, puzzle))
    })))
}

fn check_size(rows: usize, columns: usize, holes: usize) -> Result<(), Error> {
    let most = Puzzle::MAX_HOLES;
    match (holes > most, rows.max(columns) > most) {
        (true, _) => Err(Error::bad_input(format!(
            "too many holes: the board has {holes}, and the limit is {most}"
        ))),
        (_, true) => Err(Error::bad_input(format!("a board has at most {most} rows and columns"))),
        _ => Ok(()),
    }
}

fn from_game_id(
    text: &Text,
    &GameId { rows, columns, description }: &GameId,
) -> Result<Puzzle, Error> {
    let hint = "a Pegs ID has one letter for each cell: P for a peg, H for a hole, O for neither";
    if let Some((at, stray)) = description.char_indices().find(|(_, c)| !"PHOpho".contains(*c)) {
        return Err(text
            .error(&description[at..], format!("`{stray}` is not a cell"))
            .with_hint(hint));
    }
    if description.len() != rows * columns {
        let message = format!(
            "the ID has {} cells, and its size needs {}",
            description.len(),
            rows * columns
        );
        return Err(text.error(description, message).with_hint(hint));
    }
    let are = |letter| description.bytes().map(move |byte| byte.to_ascii_uppercase() == letter);
    let holes = are(b'O').filter(|&is_off| !is_off).count();
    check_size(rows, columns, holes).map_err(|error| text.error(description, error.message()))?;
    let mut puzzle = Puzzle::new(rows, columns, are(b'P').map(u16::from).collect::<Vec<_>>());
    puzzle.missing =
        are(b'O').enumerate().filter(|&(_, is_off)| is_off).map(|(cell, _)| cell).collect();
    Ok(puzzle)
}

/// The start as a game ID. Pegs wants at least four rows and columns, so a small board is padded.
pub(crate) fn game_id(puzzle: &Puzzle) -> String {
    let (rows, columns) = (puzzle.rows.max(4), puzzle.columns.max(4));
    let letter = |at: usize| match at / columns * puzzle.columns + at % columns {
        cell if at % columns >= puzzle.columns || !puzzle.contains(cell) => 'O',
        cell if puzzle.start.get(cell) == 1 => 'P',
        _ => 'H',
    };
    format!("{columns}x{rows}:{}", (0..rows * columns).map(letter).collect::<String>())
}

/// A board with a peg in each hole.
fn named_board(name: &str) -> Result<Puzzle, Error> {
    let name = name.trim().to_ascii_lowercase();
    let full = |rows: usize, columns: usize, is_hole: &dyn Fn(usize, usize) -> bool| {
        let is_hole = |cell: &usize| is_hole(cell / columns, cell % columns);
        let pegs: Vec<u16> = (0..rows * columns).map(|cell| is_hole(&cell).into()).collect();
        let mut puzzle = Puzzle::new(rows, columns, pegs);
        puzzle.missing = (0..rows * columns).filter(|cell| !is_hole(cell)).collect();
        puzzle
    };
    let round = |radius: usize, is_hole: fn(usize, usize) -> bool| {
        full(2 * radius + 1, 2 * radius + 1, &|row, column| {
            is_hole(row.abs_diff(radius), column.abs_diff(radius))
        })
    };
    let triangle = name.strip_prefix("triangle:").and_then(|side| side.trim().parse::<u32>().ok());
    Ok(match (name.as_str(), triangle.map(|side| side as usize)) {
        ("english", _) => round(3, |down, across| down.min(across) <= 1),
        ("french" | "european", _) => round(3, |down, across| down + across <= 4),
        ("wiegleb" | "german", _) => round(4, |down, across| down.min(across) <= 1),
        ("diamond", _) => round(4, |down, across| down + across <= 4),
        (_, Some(side @ 1..)) => {
            check_size(side, side, side.saturating_mul(side.saturating_add(1)) / 2)?;
            let mut puzzle = full(side, side, &|row, column| column <= row);
            puzzle.lattice = Lattice::Triangular;
            puzzle
        }
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => {
            let (rows, columns) = options::size(&name)?;
            check_size(rows, columns, rows * columns)?;
            full(rows, columns, &|_, _| true)
        }
        _ => {
            return Err(Error::bad_input(format!("there is no board named `{name}`")).with_hint(
                "the boards are english, french, wiegleb, diamond, triangle:N such as triangle:5, \
                 and ROWSxCOLUMNS such as 6x6",
            ));
        }
    })
}

fn read_goal(goal: &Input, settings: &Settings) -> Result<Puzzle, Error> {
    let text = Text::new(goal)?;
    let mut all = boards(&text, None, settings)?;
    match (all.next().transpose()?, all.next()) {
        (Some((_, goal)), None) => Ok(goal),
        _ => Err(Error::bad_input("`--goal` takes one board")),
    }
}

fn hole(puzzle: &Puzzle, option: &str, name: &str) -> Result<usize, Error> {
    let cell = options::cell(name, puzzle.rows, puzzle.columns).map_err(|error| {
        let hint =
            error.hint().unwrap_or("name a hole by its column's letter and its row's number");
        Error::bad_input(format!("`{option}`: {}", error.message())).with_hint(hint)
    })?;
    if !puzzle.contains(cell) {
        return Err(Error::bad_input(format!(
            "`{option}`: {} is off the board: no hole is there",
            name.trim()
        )));
    }
    Ok(cell)
}

/// Applies the options to a board as it was read.
fn set_up(
    mut puzzle: Puzzle,
    setup: &Setup,
    start: Start,
    goal: Option<&Puzzle>,
) -> Result<Puzzle, Error> {
    match (setup.diagonal, setup.triangular || puzzle.lattice == Lattice::Triangular) {
        (true, true) => {
            return Err(Error::bad_input(
                "`--diagonal` is for square boards, and this one is triangular",
            ));
        }
        (true, _) => puzzle.lattice = Lattice::Diagonal,
        (_, true) => puzzle.lattice = Lattice::Triangular,
        _ => {}
    }
    let fills = start == Start::Ignored || (start == Start::GivenOrBare && puzzle.start.sum() == 0);
    let has_peg = |cell| if fills { puzzle.contains(cell) } else { puzzle.start.get(cell) == 1 };
    let mut pegs: Vec<u16> = (0..puzzle.start.len()).map(|cell| has_peg(cell).into()).collect();
    for name in setup.vacancy.iter().flat_map(|names| names.split(',')) {
        pegs[hole(&puzzle, "--vacancy", name)?] = 0;
    }
    puzzle.start = pegs.into();
    puzzle.finish =
        setup.finish.as_ref().map(|name| hole(&puzzle, "--finish", name)).transpose()?;
    if let Some(goal) = goal {
        if (goal.rows, goal.columns, &goal.missing)
            != (puzzle.rows, puzzle.columns, &puzzle.missing)
        {
            let shape =
                |p: &Puzzle| format!("{}x{} with {} holes", p.rows, p.columns, p.holes().count());
            let message = format!(
                "the goal has another shape than the board: {}, against {}",
                shape(goal),
                shape(&puzzle)
            );
            return Err(Error::bad_input(message)
                .with_hint("draw the same holes in both, with . for each empty one"));
        }
        puzzle.goal = Some(goal.start.clone());
    }
    puzzle
        .validate()
        .map_err(|fault| Error::bad_input(fault.detail).with_hint(ALPHABET.expected))?;
    Ok(puzzle)
}

/// Each drawn army, right behind its line.
pub(crate) fn armies<'a>(
    text: &'a Text,
    row: usize,
    settings: &'a Settings,
) -> impl Iterator<Item = Result<Named, Error>> {
    grid::all(text, &ALPHABET, settings).map(move |grid| {
        let grid = grid?;
        let fault = |message: String| Err(text.error(grid.row_texts[0], message));
        if grid.rows.max(grid.columns) > ARMY_SIDE || grid.triangular {
            return fault(format!(
                "an army is drawn on a square grid of up to {ARMY_SIDE}x{ARMY_SIDE}"
            ));
        }
        if !grid.cells.contains(&1) {
            return fault("the army has no pegs".into());
        }
        let line = row.min(8);
        let pegs = [vec![0; line * grid.columns], grid.cells].concat();
        let mut puzzle = Puzzle::new(line + grid.rows, grid.columns, pegs);
        puzzle.army = Some(Army { line, row });
        Ok((grid.name, puzzle))
    })
}
