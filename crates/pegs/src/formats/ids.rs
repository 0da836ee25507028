//! Game IDs of Simon Tatham's Pegs.

use gridproof_base::Error;
use gridproof_read::Text;
use gridproof_read::game_id::GameId;

use super::check_size;
use crate::Puzzle;

pub(super) fn from_game_id(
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
