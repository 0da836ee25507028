//! Boards in rows of cells, under the rules that the options and the file give.

use gridproof_base::words::plural;
use gridproof_base::{Error, Settings};
use gridproof_core::Values;
use gridproof_core::grid::cell_name;
use gridproof_read::grid::{Alphabet, Grid, Reader, Spaces};
use gridproof_read::{Input, Text, options};

use super::rules::Setup;
use super::{Named, pbm, shown};
use crate::{Game, Goal, Puzzle};

const RULES: &[&[&str]] = &[
    &["rule", "rules", "ruleset"],
    &["wrap", "wraps", "wrapped", "wraparound", "wrapping", "wrapedges", "torus", "toroidal"],
    &[
        "goal",
        "target",
        "goalstate",
        "targetstate",
        "goalboard",
        "targetboard",
        "goalgrid",
        "targetgrid",
        "targetpattern",
        "goalpattern",
    ],
];

pub(super) fn alphabet(states: u32) -> Alphabet<'static> {
    Alphabet {
        zero: ".-",
        one: "#x*o",
        missing: "_",
        spaces: Spaces::Doubtful,
        largest: (states - 1) as u16,
        expected: "a cell is a digit, or . - for off, # x * o for on, _ for missing",
        too_large: "if the lights have more states, say how many with `--states`",
        ..Alphabet::DIGITS
    }
}

pub(super) fn read<'a>(
    text: &'a Text,
    setup: &'a Setup,
    settings: &'a Settings,
) -> Result<impl Iterator<Item = Result<Named, Error>>, Error> {
    let alphabet = Alphabet {
        takes_states: setup.options.states.is_none(),
        rules: RULES,
        ..alphabet(setup.states)
    };
    let size = setup.given_size()?;
    let reader =
        Reader::new(text, &alphabet, settings)?.sized(size.clone()).usually(setup.usual_size());
    Ok(reader.all().map(move |grid| level(text, grid?, setup, size.clone(), settings)))
}

fn level(
    text: &Text,
    mut grid: Grid,
    setup: &Setup,
    size: Option<Vec<usize>>,
    settings: &Settings,
) -> Result<Named, Error> {
    let options = setup.options;
    let rule = match grid.take_rule("rule", setup.rule_option()) {
        Some(rule) => setup.stated_rule(&rule.value).map_err(|error| rule.locate(text, error))?,
        None => setup.rule.clone(),
    };
    let sides = grid.take_rule("size", None).and_then(|size| options::dimensions(&size.value).ok());
    let mut game = setup.game_of(rule, size.or(sides).unwrap_or(vec![grid.rows, grid.columns]))?;
    if let Some(wrap) = grid.take_rule("wrap", options.wrap.then_some(("--wrap", "true"))) {
        game.wrap = wrap.truth(text)?;
    }
    (game.states, game.missing) =
        (grid.states.unwrap_or(game.states), std::mem::take(&mut grid.missing));
    let given_goal =
        options.goal.as_ref().map(|goal| ("--goal", str::from_utf8(goal.bytes()).unwrap_or("")));
    let goal = grid.take_rule("goal", given_goal).map(|goal| {
        let read =
            goal_of(&game, &goal.value.as_str().into(), "goal", settings, &mut grid.warnings);
        read.map_err(|error| {
            goal.locate(text, error)
                .with_hint("if this is not the board to reach, give that with `--goal`")
        })
    });
    let goal = goal.transpose()?.unwrap_or_default();
    let label = grid.take_label();
    let mut puzzle = Puzzle::new(game, grid.cells);
    puzzle.goal = goal;
    Ok(Named { puzzle, label, note: None })
}

/// A second board for a game that is already known: a goal, the start of a wiring, or presses.
pub(super) fn board_of(
    game: &Game,
    input: &Input,
    option: &str,
    settings: &Settings,
    warnings: &mut Vec<String>,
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
    let input = input.cited_as(option);
    let input = &*gridproof_read::unpacked(&input)?;
    if pbm::is_marked(input) {
        let ([rows, columns], board) = pbm::only(input, warnings)?;
        return check_size(rows, columns).map(|()| board);
    }
    let text = Text::new(input)?;
    let grid =
        Reader::new(&text, &alphabet(game.states), settings)?.second(game.size.clone()).one()?;
    check_size(grid.rows, grid.columns).map_err(|error| text.locate_at(grid.place(), error))?;
    let differs = grid.missing.iter().find(|&&cell| !game.is_missing(cell));
    if let Some(&cell) = differs.or(game.missing.iter().find(|&&cell| grid.cells[cell] != 0)) {
        let message = format!(
            "`{option}` and the board disagree on whether {} is missing",
            cell_name(cell, grid.columns)
        );
        return Err(text.error_at(grid.row_places[cell / grid.columns], message));
    }
    warnings.extend(grid.warnings.iter().map(|warning| format!("in `{option}`, {warning}")));
    Ok(grid.cells.into())
}

pub(super) fn goal_word(word: &str) -> Option<Goal> {
    let words = [("off", Goal::Off), ("on", Goal::On), ("same", Goal::Same)];
    words
        .into_iter()
        .find(|(known, _)| word.trim().eq_ignore_ascii_case(known))
        .map(|(_, goal)| goal)
}

pub(super) fn goal_of(
    game: &Game,
    input: &Input,
    option: &str,
    settings: &Settings,
    warnings: &mut Vec<String>,
) -> Result<Goal, Error> {
    match str::from_utf8(input.bytes()).ok().and_then(goal_word) {
        Some(goal) => Ok(goal),
        None => board_of(game, input, option, settings, warnings).map(Goal::Board),
    }
}
