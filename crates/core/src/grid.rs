//! Names of cells. They are as in a spreadsheet, from the top left: `c2` is column 3, row 2.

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
