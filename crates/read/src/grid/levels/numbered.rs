//! Boards that are given by numbers which are not their cells: the cells that are on, or a bit mask
//! for each row.

use gridproof_base::{Error, Format};

use super::find::{Form, Found};
use crate::grid::cells::Cells;
use crate::grid::keys::{self, Holder};
use crate::grid::stated::Stated;
use crate::grid::{Grid, Reader, fit};
use crate::tree::{self, Node};
use crate::{Kind, options, quoted};

/// The items of a list, or the words of a string. A column of one item a line is a list too.
fn items<'n>(node: &'n Node) -> Option<Vec<&'n str>> {
    let words = |text: &'n str| {
        text.split([' ', '\t', '\n', ',', ';']).filter(|word| !word.is_empty()).collect()
    };
    let alone = |line: &'n Node| line.scalars().filter(|own| own.len() == 1).map(|own| own[0]);
    let column = || node.items()?.iter().map(alone).collect();
    node.scalar().map(words).or_else(|| node.scalars()).or_else(column)
}

fn are_numbers(items: &[&str]) -> bool {
    let is_number =
        |item: &&&str| tree::integer(item).is_some() || options::cell(item, usize::MAX, 26).is_ok();
    2 * items.iter().filter(is_number).count() > items.len()
}

/// Whether a list is of binary literals, each of which shows a row.
pub(super) fn is_binary(node: &Node) -> bool {
    let first = node
        .items()
        .and_then(<[Node]>::first)
        .map(|first| first.items().and_then(<[Node]>::first).unwrap_or(first));
    first.and_then(Node::scalar).and_then(tree::binary_digits).is_some() && items(node).is_some()
}

/// The row and column of a cell that is given as a pair or as a record, and whether that names them.
fn point(node: &Node) -> Option<([u128; 2], bool)> {
    if let Some([first, second]) = node.fields() {
        let [one, other] = [first, second].map(|field| field.node.scalar().and_then(tree::integer));
        return match (&*keys::normal(&first.key), &*keys::normal(&second.key)) {
            ("y" | "row" | "r", "x" | "col" | "column" | "c") => Some(([one?, other?], true)),
            ("x" | "col" | "column" | "c", "y" | "row" | "r") => Some(([other?, one?], true)),
            _ => None,
        };
    }
    match node.scalars()?[..] {
        [row, column] => Some(([tree::integer(row)?, tree::integer(column)?], false)),
        _ => None,
    }
}

fn points(node: &Node) -> Option<Vec<([u128; 2], bool, usize)>> {
    let listed = node.items().or(node.fields().map(|_| std::slice::from_ref(node)))?;
    listed
        .iter()
        .map(|item| point(item).map(|(place, is_named)| (place, is_named, item.at)))
        .collect::<Option<Vec<_>>>()
        .filter(|points| !points.is_empty())
}

/// Whether a node is one such board.
pub(super) fn form(reader: &Reader, node: &Node, holder: Holder, stated: &Stated) -> Option<Form> {
    let is_keyed = (Holder::Board..=Holder::Vague).contains(&holder);
    let is_list = node.scalar().is_none();
    // A lone number is a board only under a key that says so.
    let listed = || {
        items(node).filter(|items| are_numbers(items) && (is_list || is_keyed || items.len() > 1))
    };
    let is_empty = || is_keyed && items(node).is_some_and(|items| items.is_empty());
    match reader.numbering() {
        Some(Format::Masks) => listed().map(|_| Form::Masks),
        Some(_) => {
            let is_column = node.items().is_some() && node.scalars().is_none();
            let is_points = points(node).is_some_and(|points| is_keyed || points[0].1);
            (is_points
                || is_empty()
                || holder <= Holder::Level && node.items().is_some_and(<[Node]>::is_empty)
                || !is_column && listed().is_some())
            .then_some(Form::Lit)
        }
        None if is_binary(node) => Some(Form::Masks),
        None if is_keyed && points(node).is_some_and(|points| points[0].1) => Some(Form::Lit),
        None if holder == Holder::Lit => {
            let (cells, rows) =
                (items(node).map(|items| items.len()), node.items().map_or(0, <[Node]>::len));
            let size = stated.size(reader, None);
            let is_full = |count: usize| {
                size.map_or(count > 2, |[rows, columns]| rows.saturating_mul(columns) == count)
            };
            let are_states =
                |items: &[&str]| items.iter().all(|item| reader.meaning(item).is_some());
            let is_board = items(node).is_some_and(|items| {
                are_states(&items) && is_full(items.len())
                    || items
                        .iter()
                        .any(|item| item.len() > 3 || item.len() > 1 && item.starts_with('0'))
            });
            let is_points = points(node)
                .is_some_and(|points| points[0].1 || size.is_some_and(|size| size != [rows, 2]));
            let is_scalar = !is_list && reader.text.kind() != Kind::Xml && cells == Some(1);
            (is_points || is_empty() || !is_board && !is_scalar && listed().is_some())
                .then_some(Form::Lit)
        }
        None => None,
    }
}

/// What only the whole file can show.
pub(super) struct Survey {
    /// The bits that any mask sets.
    bits: u128,
    /// Whether most masks are too large for a row, and so hold a board each.
    are_whole: bool,
}

impl Survey {
    pub(super) fn of<'f, 't: 'f, 'a: 't>(
        reader: &Reader,
        all: impl Iterator<Item = &'f Found<'t, 'a>>,
    ) -> Result<Self, Error> {
        let (mut bits, mut wide, mut narrow) = (0, 0, 0);
        let (mut has_lit, mut has_zero, mut past_end) = (false, false, None);
        for found in all.filter(|found| matches!(found.form, Form::Lit | Form::Masks)) {
            let [rows, columns] =
                found.stated.size(reader, None).unwrap_or([0, 128]).map(|side| side as u128);
            let items = items(&found.node).unwrap_or_default();
            let numbers = || items.iter().filter_map(|item| tree::integer(item));
            if found.form == Form::Masks {
                bits = numbers().fold(bits, |bits, mask| bits | mask);
                numbers().for_each(|mask| {
                    *(if mask.checked_shr(columns.clamp(8, 128) as u32) > Some(0) {
                        &mut wide
                    } else {
                        &mut narrow
                    }) += 1
                });
                continue;
            }
            let points = points(&found.node).unwrap_or_default();
            has_lit |= numbers().next().is_some() || !points.is_empty();
            has_zero |= numbers().any(|cell| cell == 0)
                || points.iter().any(|(place, ..)| place.contains(&0));
            let is_past = numbers().any(|cell| cell == rows * columns)
                || points.iter().any(|&([row, column], ..)| row == rows || column == columns);
            past_end = past_end.or(is_past.then_some(found.node.at));
        }
        match (has_lit && !has_zero && reader.settings.first_state.is_none(), past_end) {
            (true, Some(at)) => {
                let error = reader.text.error_at(
                    at,
                    "counted from 0, a cell of this list is off the board, and no list has cell 0",
                );
                return Err(
                    error.with_hint("if the cells are numbered from 1, add `--first-state 1`")
                );
            }
            (true, None) => reader.text.warn(
                "cells are numbered from 0, row by row; if they start at 1, add `--first-state 1`",
            ),
            _ => {}
        }
        Ok(Self { bits, are_whole: wide > narrow })
    }
}

fn blank(reader: &Reader, [rows, columns]: [usize; 2], at: usize) -> Result<Grid, Error> {
    // A few characters ask for this board, and a file may hold many.
    const MOST_CELLS: usize = 1 << 16;
    if rows.saturating_mul(columns) > MOST_CELLS {
        return Err(reader.text.error_at(
            at,
            format!("a board that is given by numbers may have {MOST_CELLS} cells"),
        ));
    }
    Ok(Grid {
        rows,
        columns,
        cells: vec![0; rows * columns],
        row_places: vec![at; rows],
        ..Cells::new(reader).grid
    })
}

fn no_size(reader: &Reader, at: usize, what: &str) -> Error {
    reader
        .text
        .error_at(at, format!("these {what} need the board's size"))
        .with_hint("add it like `--size 5x5`")
}

pub(super) fn lit(reader: &Reader, Found { node, stated, .. }: &Found) -> Result<Grid, Error> {
    let size @ [rows, columns] =
        stated.size(reader, None).ok_or_else(|| no_size(reader, node.at, "positions of cells"))?;
    let mut grid = blank(reader, size, node.at)?;
    let first = u128::from(reader.settings.first_state.unwrap_or(0));
    let along = |number: u128, side: usize| {
        number.checked_sub(first).filter(|&at| at < side as u128).map(|at| at as usize)
    };
    let mut light = |cell: Option<usize>, at: usize| match cell
        .map(|cell| std::mem::replace(&mut grid.cells[cell], 1))
    {
        Some(0) => Ok(()),
        Some(_) => Err(reader.text.error_at(at, "this cell is listed twice")),
        None => Err(reader.text.error_at(
            at,
            format!("this is no cell of a {rows}x{columns} board, whose first is number {first}"),
        )),
    };
    for ([row, column], is_named, at) in points(node).unwrap_or_default() {
        if !is_named {
            reader.text.warn("each pair of numbers is read as a row and then a column");
        }
        light(
            along(row, rows)
                .zip(along(column, columns))
                .map(|(row, column)| row * columns + column),
            at,
        )?;
    }
    for item in items(node).unwrap_or_default() {
        let cell = tree::integer(item).map_or_else(
            || options::cell(item, rows, columns).ok(),
            |cell| along(cell, rows * columns),
        );
        light(cell, reader.offset(item))?;
    }
    if reader.numbering().is_none() {
        reader.text.warn(
            "lists under a key such as `lit` are read as the positions of the cells that are on",
        );
    }
    Ok(grid)
}

/// The first cell of a row is its mask's highest bit, as in a binary literal.
pub(super) fn masks(
    reader: &Reader,
    Found { node, stated, .. }: &Found,
    survey: &Survey,
) -> Result<Grid, Error> {
    let items = items(node).unwrap_or_default();
    let digits = |item: &str| tree::binary_digits(item).map(|digits| digits.len());
    let mask = |item: &&str| {
        // With a leading zero it is octal in C, and a row of cells to anyone else.
        let is_padded = item.starts_with('0')
            && item.len() > 1
            && item.bytes().all(|byte| byte.is_ascii_digit());
        tree::integer(item).filter(|_| !is_padded).ok_or_else(|| {
            reader
                .error(item, format!("{} is not a bit mask", quoted(item)))
                .with_hint("write it like 14, 0x0e or 0b01110")
        })
    };
    let masks: Vec<u128> = items.iter().map(mask).collect::<Result<_, _>>()?;
    let used = 128 - survey.bits.leading_zeros() as usize;
    let mut warnings = Vec::new();
    let [rows, columns] = match (stated.size(reader, None), digits(items[0])) {
        (Some(size), _) => size,
        (None, Some(width)) => {
            if let Some(odd) = items.iter().find(|item| digits(item) != Some(width)) {
                return Err(reader.error(
                    odd,
                    format!("this row does not have {width} digits, as the first has"),
                ));
            } else if width.is_multiple_of(8)
                && masks.len() != width
                && (used < width || survey.bits & 1 == 0)
            {
                return Err(no_size(reader, node.at, "bit masks may be padded, and so"));
            }
            [masks.len(), width]
        }
        (None, None) if used == masks.len() || masks.len() > used && masks.len() < 2 * used => {
            warnings
                .push("bit masks are read as square boards; for another shape, add `--size RxC`");
            [masks.len(); 2]
        }
        (None, None) => return Err(no_size(reader, node.at, "bit masks")),
    };
    // The bits of a byte that are left over may be the low ones.
    let spare = digits(items[0]).unwrap_or(used.next_multiple_of(8)).saturating_sub(columns);
    let is_left = used > columns
        && spare > 0
        && survey.bits.trailing_zeros() as usize >= spare
        && survey.bits.count_ones() > 1;
    let (width, shift) = if survey.are_whole && !is_left {
        (rows.saturating_mul(columns), 0)
    } else {
        (columns, if is_left { spare } else { 0 })
    };
    warnings.extend((shift > 0).then_some("the cells are read from the high bits of each mask"));
    warnings.extend(
        (width != columns).then_some("each mask is read as a whole board, from its highest bit"),
    );
    warnings.into_iter().for_each(|warning| reader.text.warn(warning));
    if width > 128 || !(masks.len() * width).is_multiple_of(rows.saturating_mul(columns)) {
        let message =
            format!("{} masks do not make boards of {}", masks.len(), fit::shown(&[rows, columns]));
        return Err(reader.text.error_at(node.at, message));
    }
    let mut grid = Grid { rows: masks.len() * width / columns, columns, ..Grid::default() };
    for (item, mask) in items.iter().zip(masks) {
        let mask = mask.checked_shr(shift as u32).unwrap_or(0);
        if mask.checked_shr(width as u32) > Some(0) {
            return Err(reader.error(item, format!("{} has more than {width} bits", quoted(item))));
        }
        grid.cells.extend((0..width).rev().map(|bit| (mask >> bit & 1) as u16));
        grid.row_places.extend(std::iter::repeat_n(reader.offset(item), width / columns));
    }
    Ok(grid)
}
