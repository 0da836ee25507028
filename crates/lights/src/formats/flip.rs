//! Game IDs of Simon Tatham's Flip: `WxH:MATRIX,GRID`.
//!
//! Both parts are bits in hexadecimal, highest bit first. With N cells, bit i N + j of the matrix
//! says that clicking cell i flips cell j, and the grid has the cells that are still to be flipped.

use std::sync::Arc;

use gridproof_algebra::bits;
use gridproof_base::words::plural;
use gridproof_base::{Error, Label};
use gridproof_core::Values;
use gridproof_core::grid::cell_name;
use gridproof_read::Text;
use gridproof_read::game_id::{self, GameId};

use super::Named;
use super::rules::TwoStates;
use crate::{Button, Game, Puzzle, Rule, Wiring};

/// An ID is quadratic in its cells: this many take 64 MB.
const MOST_CELLS: usize = 1 << 14;

pub(super) fn read(text: &Text, _: TwoStates) -> impl Iterator<Item = Result<Named, Error>> {
    game_id::all(text, "sgt-flip").map(|entry| {
        let (name, id) = entry?;
        Ok(Named { label: Label::named(name), ..puzzle(text, &id)?.into() })
    })
}

fn check_cells(cells: usize) -> Result<(), Error> {
    match cells <= MOST_CELLS {
        true => Ok(()),
        false => {
            Err(Error::bad_input(format!("a Flip game ID may have {}", plural(MOST_CELLS, "cell"))))
        }
    }
}

fn hex_bits(text: &Text, hex: &str, count: usize, part: &str) -> Result<Vec<u64>, Error> {
    if let Some(at) = hex.find(|c: char| !c.is_ascii_hexdigit()) {
        return Err(text.error(&hex[at..], "this is not a hexadecimal digit"));
    }
    if hex.len() != count.div_ceil(4) {
        let wanted = plural(count.div_ceil(4), "digit");
        return Err(text
            .error(hex, format!("the {part} of this size has {wanted}, not {}", hex.len()))
            .with_hint("copy the whole ID, on one line"));
    }
    let nibble =
        |&digit: &u8| u64::from(char::from(digit).to_digit(16).unwrap_or(0).reverse_bits() >> 28);
    Ok(hex
        .as_bytes()
        .chunks(16)
        .map(|digits| digits.iter().rev().fold(0, |word, digit| word << 4 | nibble(digit)))
        .collect())
}

fn puzzle(text: &Text, &GameId { rows, columns, description }: &GameId) -> Result<Puzzle, Error> {
    let cells = rows * columns;
    check_cells(cells).map_err(|error| text.locate(description, error))?;
    let Some((matrix, grid)) = description.split_once(',') else {
        return Err(text
            .error(description, "a Flip game ID has a matrix, a comma and a grid")
            .with_hint("IDs of Pegs go to `gridproof pegs solve`"));
    };
    let (matrix, grid) =
        (hex_bits(text, matrix, cells * cells, "matrix")?, hex_bits(text, grid, cells, "grid")?);
    let mut row = vec![0; cells.div_ceil(64)];
    let button = |cell: usize| {
        bits::read(&matrix, cell * cells, cells, &mut row);
        let mut adds = Vec::with_capacity(bits::count(&row) as usize);
        bits::all_ones(&row).for_each(|light| adds.push((light as u32, 1)));
        Button::new(cell_name(cell, columns), adds)
    };
    let wiring = Wiring::new(Vec::new(), (0..cells).map(button).collect());
    Ok(Puzzle::new(
        Game::new(2, [rows, columns], Rule::Wiring(Arc::new(wiring))),
        Values::from_bits(cells, grid),
    ))
}

/// The ID of a board, given what clicking each cell flips.
pub(crate) fn write(
    rows: usize,
    columns: usize,
    effect: impl Fn(usize) -> Values,
    board: &Values,
) -> Result<String, Error> {
    let cells = rows * columns;
    check_cells(cells)?;
    let hex = |bits: &mut dyn Iterator<Item = i64>, count: usize| -> String {
        let digit = |_| (0..4).fold(0, |digit, _| 2 * digit + bits.next().unwrap_or(0) as u32);
        (0..count.div_ceil(4)).map(digit).filter_map(|digit| char::from_digit(digit, 16)).collect()
    };
    let mut matrix =
        (0..cells).map(effect).flat_map(|effect| (0..cells).map(move |cell| effect.get(cell)));
    Ok(format!(
        "{columns}x{rows}:{},{}",
        hex(&mut matrix, cells * cells),
        hex(&mut board.iter(), cells)
    ))
}
