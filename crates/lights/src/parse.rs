//! One puzzle from text, for programs that embed the library.

use gridproof_base::{Error, Settings};

use crate::{Boards, Puzzle, Rules, formats};

/// What [`parse`] is told besides the text: the rule, the states and the goal.
pub type Setup = Rules;

/// Reads a puzzle in any of the input formats.
///
/// # Errors
/// The text is not one puzzle, or the setup does not suit it.
pub fn parse(text: &str, setup: &Setup) -> Result<Puzzle, Error> {
    let boards = Boards { input: Some(text.into()), rules: setup.clone(), ..Boards::default() };
    formats::puzzles(&boards, &Settings::default(), |puzzles| {
        match (puzzles.next().transpose()?, puzzles.next()) {
            (Some(only), None) => Ok(only.puzzle),
            _ => Err(Error::bad_input("there are several puzzles here, and one is wanted")),
        }
    })
}
