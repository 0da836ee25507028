//! Boards under a row of column letters: gridproof's own output pasted back, or a spreadsheet with
//! its headings.

use gridproof_base::Error;
use gridproof_core::grid::column_name;

use super::{Alphabet, Block, names};
use crate::Text;

const SEPARATORS: [char; 4] = [' ', '\t', ',', ';'];

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(SEPARATORS).filter(|field| !field.is_empty())
}

/// The number of columns, if the line is `a b c ...`, perhaps again for a second figure.
fn header(line: &str) -> Option<usize> {
    if !line.trim_start_matches([' ', '\t', ',', ';', '"']).starts_with(['a', 'A']) {
        return None;
    }
    let letters = || fields(line).map(|field| field.trim_matches('"')).filter(|f| !f.is_empty());
    let in_order = |(at, field): &(usize, &str)| field.eq_ignore_ascii_case(&column_name(*at));
    let columns = letters().enumerate().take_while(in_order).count();
    (columns > 0 && letters().nth(columns).is_none_or(|next| next == "a")).then_some(columns)
}

/// The name in a line such as `Level 3: Impossible.  (5x5, ...)`, if it is such a line.
fn headline(line: &str) -> Option<Option<&str>> {
    let (verdict, _) = line.trim_end().strip_suffix(')')?.rsplit_once(".  (")?;
    // A verdict may hold a colon of its own, but only its first word has a capital.
    let mut colons = verdict.rmatch_indices(": ").map(|(at, _)| at);
    Some(
        colons
            .find(|&at| !verdict[at + 2..].starts_with(char::is_lowercase))
            .map(|at| verdict[..at].trim()),
    )
}

/// The cells of a row that starts with its own number, without what is drawn beside them.
fn numbered_row(line: &str, number: usize, columns: usize, by_place: bool) -> Option<&str> {
    let label =
        fields(line).next().filter(|label| label.trim_matches('"').parse() == Ok(number))?;
    let end_of =
        |field: &str, whole: &str| field.as_ptr().addr() - whole.as_ptr().addr() + field.len();
    let cells = &line[end_of(label, line)..];
    let cells = cells.strip_prefix(SEPARATORS).unwrap_or(cells);
    if cells.contains([',', ';', '\t']) && !cells.contains("   ") {
        return Some(cells);
    }
    let end = match by_place {
        true => cells.floor_char_boundary(2 * columns - 1),
        false => {
            // Figures stand four spaces apart, and so do cells only beside numbers of four digits.
            let last = fields(cells).take(columns).last()?;
            let is_wide = cells[..end_of(last, cells)].starts_with("   ")
                || fields(cells).any(|cell| cell.len() > 3);
            let indent = cells.len() - cells.trim_start().len();
            let gap = cells[indent..].find("    ").map_or(cells.len(), |gap| indent + gap);
            if is_wide { end_of(last, cells) } else { gap }
        }
    };
    Some(&cells[..end])
}

/// Whether a verdict stands above the first column letters, if the text opens with any.
fn letters_follow_a_verdict(text: &Text) -> Option<bool> {
    let opening = || text.as_str().lines().filter(|line| !line.trim().is_empty()).take(8);
    let (before, (first, columns)) =
        opening().enumerate().find_map(|(at, line)| Some((at, (line, header(line)?))))?;
    let first_row = opening().nth(before + 1)?;
    // A lone `A` above plain rows is a name.
    if columns == 1 && (first.trim() == "A" || numbered_row(first_row, 1, 1, false).is_none()) {
        return None;
    }
    Some(opening().take(before).any(|line| headline(line).is_some()))
}

/// The cells of a numbered row of a triangular figure, which has no column letters.
fn staggered_row(line: &str, number: usize) -> Option<&str> {
    line.trim_start().strip_prefix(&format!("{number} "))
}

/// The boards of a text that starts with column letters or a verdict, or `None` for any other text.
/// Under a verdict only the first figure is the board.
pub(super) fn blocks<'a>(
    text: &'a Text,
    alphabet: &Alphabet,
) -> Option<Vec<Result<Block<'a>, Error>>> {
    let by_place = alphabet.is_positional();
    let under_verdicts = (by_place && is_answer(text)) || letters_follow_a_verdict(text)?;
    let mut blocks = Vec::new();
    let (mut name, mut wants_board) = (None, true);
    let mut lines = text.as_str().lines().peekable();
    while let Some(line) = lines.next() {
        if let Some(named) = headline(line) {
            (name, wants_board) = (named, true);
        } else if let Some(columns) = header(line).filter(|_| wants_board) {
            let is_numbered = lines.peek().is_some_and(|row| {
                numbered_row(row, 1, columns, by_place).is_some()
                    && (fields(row).count() > columns || line.starts_with(SEPARATORS) || by_place)
            });
            let mut rows = Vec::new();
            while let Some(row) = lines.next_if(|row| fields(row).next().is_some()) {
                let cells = numbered_row(row, rows.len() + 1, columns, by_place);
                // A taller figure may stand beside the board.
                if under_verdicts && row.starts_with(&" ".repeat(2 * columns + 6)) {
                    break;
                }
                let wrong = || text.error(row, format!("expected row {}", rows.len() + 1));
                rows.push(if is_numbered { cells.ok_or_else(wrong) } else { Ok(row) });
            }
            let rows =
                rows.into_iter().collect::<Result<Vec<_>, _>>().and_then(|rows| match rows.len() {
                    0 => Err(text.error(line, "these column letters have no rows below them")),
                    _ => Ok(rows),
                });
            let name = name.take();
            blocks.push(rows.map(|rows| Block { name, rows, columns: Some(columns) }));
            wants_board = !under_verdicts;
        } else if let Some(first) =
            staggered_row(line, 1).filter(|_| under_verdicts && wants_board && by_place)
        {
            let mut rows = vec![first];
            while let Some(row) = lines.peek().and_then(|row| staggered_row(row, rows.len() + 1)) {
                rows.push(row);
                lines.next();
            }
            blocks.push(Ok(Block { name: name.take(), rows, columns: None }));
            wants_board = false;
        } else if under_verdicts || fields(line).next().is_none() {
        } else if line.contains(char::is_alphabetic) && !line.contains("   ") {
            name = Some(names::cleaned(line));
        } else if !names::is_clearly_words(line) {
            blocks.push(Err(text.error(line, "this row has no column letters above it")));
        }
    }
    Some(blocks)
}

/// Whether a text is an answer as gridproof prints it.
pub fn is_answer(text: &Text) -> bool {
    text.as_str().trim_start().lines().next().and_then(headline).is_some()
}

/// The rows of the figure under a caption. It must be the last figure in its row of figures.
pub(super) fn captioned<'a>(text: &'a Text, caption: &str) -> Option<Vec<&'a str>> {
    let mut lines = text.as_str().lines();
    let indent = lines
        .find_map(|line| {
            line.trim_end().strip_suffix(caption).filter(|before| before.ends_with("  "))
        })?
        .len();
    let rows = lines
        .take_while(|line| !line.trim().is_empty())
        .map(|line| line.get(indent..).unwrap_or(line));
    Some(rows.filter(|row| header(row).is_none()).collect())
}
