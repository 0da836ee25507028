//! Names of cells. They are as in a spreadsheet, from the top left: `c2` is column 3, row 2.

use crate::Rejection;
use crate::check::{rejection, require};

/// The letters of a column, counted from 0: `a` to `z`, then `aa`.
pub fn column_name(column: usize) -> String {
    let letter = char::from(b'a' + (column % 26) as u8);
    let mut name = if column < 26 { String::new() } else { column_name(column / 26 - 1) };
    name.push(letter);
    name
}

/// The name of a cell, numbered from 0 row by row on a board with so many columns.
///
/// ```
/// assert_eq!(gridproof_core::grid::cell_name(7, 5), "c2");
/// ```
pub fn cell_name(cell: usize, columns: usize) -> String {
    let columns = columns.max(1);
    format!("{}{}", column_name(cell % columns), (cell / columns).saturating_add(1))
}

/// The cell that a name such as `c2` stands for, on a board of this size.
pub(crate) fn named_cell(name: &str, rows: usize, columns: usize) -> Result<usize, Rejection> {
    let name = name.trim();
    let (letters, digits) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
    let (Some(column), Some(row)) = (column_number(letters), row_number(digits)) else {
        return Err(rejection!("notation", "`{name}` is not a cell such as c2"));
    };
    let last = || cell_name((rows * columns).saturating_sub(1), columns);
    require!(
        row < rows && column < columns,
        "notation",
        "{name} is off the board, which runs from a1 to {}",
        last()
    );
    Ok(row * columns + column)
}

/// The column with these letters, counted from 0.
pub(crate) fn column_number(letters: &str) -> Option<usize> {
    let append = |number: usize, letter: char| {
        let value = letter.to_digit(36)?.checked_sub(9).filter(|&value| value > 0)?;
        Some(number.saturating_mul(26).saturating_add(value as usize))
    };
    letters.chars().try_fold(0, append)?.checked_sub(1)
}

/// The row with these digits, counted from 0.
pub(crate) fn row_number(digits: &str) -> Option<usize> {
    digits.parse::<usize>().ok().filter(|_| !digits.starts_with('+'))?.checked_sub(1)
}
