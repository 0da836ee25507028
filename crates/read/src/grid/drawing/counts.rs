//! Lines of numbers above boards, as programming contests have them: how many boards follow, and the
//! size of each.

use gridproof_base::Error;

use super::line::width;
use crate::grid::{Reader, Spaces};

/// One number, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    One(usize),
    Size(usize, usize),
}

pub(super) fn numbers(line: &str) -> Option<Numbers> {
    let line = line.trim_matches([' ', '\t', ',', ';']);
    let mut parts = line
        .get(..line.len().min(24))?
        .split([' ', '\t', ',', ';', 'x', 'X', '×'])
        .filter(|part| !part.is_empty());
    let mut number = || {
        parts.next().map(|part| {
            part.parse().ok().filter(|&number| number > 0 && !part.starts_with(['0', '+']))
        })
    };
    match (number()??, number(), number()) {
        (one, None, _) if !line.contains(['x', 'X']) => Some(Numbers::One(one)),
        (rows, Some(columns), None) => Some(Numbers::Size(rows, columns?)),
        _ => None,
    }
}

/// Whether each part of a line of numbers is a cell, so that it could be a row.
pub(super) fn are_cells(reader: &Reader, line: &str) -> bool {
    let line = line.trim_matches([' ', '\t', ',', ';']);
    match line.contains([' ', '\t', ',', ';']) {
        true => line
            .split([' ', '\t', ',', ';'])
            .all(|part| part.is_empty() || reader.meaning(part).is_some()),
        false => crate::grid::cells::characters(line).all(|cell| reader.meaning(cell).is_some()),
    }
}

/// The numbers of a line that no slip could have made of a row like `row`.
fn heading(reader: &Reader, line: &str, row: &str) -> Option<Numbers> {
    let numbers = numbers(line)?;
    let gap = width(line).abs_diff(width(row));
    let is_spaced = |line: &str| line.trim().contains([' ', '\t', ',', ';']);
    let is_clear = match (are_cells(reader, line), numbers) {
        (true, _) if reader.alphabet.spaces == Spaces::Holes => false,
        (true, Numbers::One(_)) => {
            gap > 1 && line.trim().len() <= 2 || is_spaced(row) && width(row) > 2
        }
        (true, Numbers::Size(..)) => gap > 0,
        (false, Numbers::One(_)) => {
            gap > 1
                || gap == 1 && line.trim().len() == 1
                || is_spaced(row)
                || !row.contains(|c: char| c.is_ascii_digit()) && line.trim().len() > 1
        }
        (false, Numbers::Size(rows, columns)) => {
            gap > 0
                || is_spaced(line) != is_spaced(row)
                || line.contains(['x', 'X', '×'])
                || rows.min(columns) > reader.alphabet.largest.into()
        }
    };
    is_clear.then_some(numbers)
}

/// Some rows, and the line of numbers above them.
pub(super) struct Counted<'l, 's> {
    pub(super) heading: Option<(Numbers, &'s str)>,
    pub(super) lines: &'l [&'s str],
}

/// Cuts some lines at each line of numbers, if they start with one.
pub(super) fn split<'l, 's>(
    reader: &Reader,
    mut lines: &'l [&'s str],
) -> Result<Vec<Counted<'l, 's>>, Error> {
    let whole = vec![Counted { heading: None, lines }];
    // A size of 0 by 0 ends a contest's input.
    if let [first, .., row, last] = lines
        && last.trim() == "0 0"
        && width(row) > 2
        && numbers(first).is_some()
    {
        lines = &lines[..lines.len() - 1];
    }
    let Some(&row) = lines.last().filter(|_| {
        lines.len() > 1
            && numbers(lines[0]).is_some()
            && !super::labels::heads_labels(lines[0], lines[1])
    }) else {
        return Ok(whole);
    };
    let first_row = |lines: &[&'s str]| {
        lines
            .iter()
            .copied()
            .take(3)
            .skip(1)
            .find(|line| numbers(line).is_none() || are_cells(reader, line) && width(line) > 2)
            .unwrap_or(row)
    };
    let Some(first) = heading(reader, lines[0], first_row(lines)) else { return Ok(whole) };
    if let (Numbers::Size(rows, columns), true) = (first, are_cells(reader, lines[0]))
        && ![[rows, columns], [columns, rows]].contains(&[lines.len() - 1, width(row)])
    {
        return Ok(whole);
    }
    // A count of cases may stand above the size of the first.
    if let (Numbers::One(_), [_, second, _, ..]) = (first, lines)
        && heading(reader, second, lines[2]).is_some()
    {
        reader
            .text
            .warn_of(lines[0], "this number is taken for a count of the boards, and skipped");
        lines = &lines[1..];
    }
    let mut groups = Vec::new();
    while let [line, rest @ ..] = lines {
        let Some((&row, numbers)) = rest.first().zip(numbers(line)) else {
            return Err(reader.error(line, "this number has no board below it"));
        };
        let length = rest
            .iter()
            .skip(1)
            .position(|line| heading(reader, line, row).is_some() && !are_cells(reader, line))
            .map_or(rest.len(), |at| at + 1);
        groups.push(Counted { heading: Some((numbers, line)), lines: &rest[..length] });
        lines = &rest[length..];
    }
    Ok(groups)
}
