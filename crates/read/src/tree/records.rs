//! A table with one level a line, under a line of headings, as a tree.

use std::borrow::Cow;

use gridproof_base::Error;
use gridproof_base::words::plural;

use super::{Field, Node, Value};
use crate::Text;

/// The fields of a line of CSV, and the text after its line end. A field in double quotes may hold
/// the delimiter, line ends, and `""` for a quote. `None` if a quote is never closed.
pub(crate) fn fields(text: &str, delimiter: char) -> Option<(Vec<Cow<'_, str>>, &str)> {
    let (mut fields, mut rest) = (Vec::new(), text);
    loop {
        let end =
            |from: usize| rest[from..].find([delimiter, '\n']).map_or(rest.len(), |at| from + at);
        let length = match rest.trim_start_matches(' ').strip_prefix('"') {
            Some(inside) => {
                let mut close = inside.find('"')?;
                while inside[close + 1..].starts_with('"') {
                    close += 2 + inside[close + 2..].find('"')?;
                }
                let (value, after) = (&inside[..close], rest.len() - inside.len() + close + 1);
                let (trailing, length) = (rest[after..end(after)].trim(), end(after));
                fields.push(match value.contains('"') || !trailing.is_empty() {
                    true => (value.replace("\"\"", "\"") + trailing).into(),
                    false => value.into(),
                });
                length
            }
            None => {
                fields.push(rest[..end(0)].trim().into());
                end(0)
            }
        };
        match rest[length..].strip_prefix(delimiter) {
            Some(next) => rest = next,
            None => return Some((fields, rest.get(length + 1..).unwrap_or(""))),
        }
    }
}

/// The delimiter of a line of headings.
pub(crate) fn delimiter(line: &str) -> Option<char> {
    ['|', '\t', ';', ','].into_iter().find(|&c| line.contains(c))
}

/// Each record up to the next blank line, and the text after them. Columns that `is_cell` picks make
/// up the `board` together.
pub(crate) fn parse<'a>(
    text: &'a Text,
    source: &'a str,
    is_cell: impl Fn(&str) -> bool,
) -> (Vec<Result<Node<'a>, Error>>, &'a str) {
    let delimiter = source.lines().next().and_then(delimiter).unwrap_or(',');
    let Some((headings, mut rest)) = fields(source, delimiter) else { return (Vec::new(), "") };
    let holds_cells: Vec<bool> = headings.iter().map(|heading| is_cell(heading)).collect();
    let mut records = Vec::new();
    while let Some(line) = rest.lines().next().filter(|line| !line.trim().is_empty()) {
        let at = text.offset(line).unwrap_or(0);
        let Some((values, after)) = fields(rest, delimiter) else {
            records.push(Err(text.error(line, "a quote on this line is never closed")));
            return (records, "");
        };
        rest = after;
        let is_rule = delimiter == '|' && line.chars().all(|c| "|-:+ ".contains(c));
        if is_rule || values.iter().all(|value| value.is_empty()) {
            continue;
        }
        let filled = values.iter().rposition(|value| !value.is_empty()).map_or(0, |last| last + 1);
        if filled > headings.len() {
            let (found, wanted) = (plural(filled, "field"), plural(headings.len(), "heading"));
            let error = text.error(line, format!("this line has {found} under {wanted}"));
            records
                .push(Err(error.with_hint("put double quotes round a field with a comma in it")));
            continue;
        }
        let (mut own, mut cells) = (Vec::new(), Vec::new());
        for ((heading, &is_cell), value) in headings.iter().zip(&holds_cells).zip(values) {
            let at = text.offset(&value).unwrap_or(at);
            let node = match value {
                Cow::Borrowed(list)
                    if list.starts_with(['[', '{']) && !is_cell && heading != "name" =>
                {
                    super::literal::list(text, at)
                        .unwrap_or(Node { at, value: Value::Text(list.into()) })
                }
                value => Node { at, value: Value::Text(unguarded(value)) },
            };
            match is_cell {
                true => cells.push(node),
                false if node.scalar() == Some("") => {}
                false => own.push(Field::new(heading.clone(), node)),
            }
        }
        if !cells.is_empty() {
            own.push(Field::new("board", Node { at, value: Value::List(cells) }));
        }
        records.push(Ok(Node { at, value: Value::Record(own) }));
    }
    (records, rest)
}

/// What a spreadsheet would take for the start of a formula.
pub(crate) const FORMULA_MARKS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// A field without the apostrophe that keeps a spreadsheet from running it as a formula.
fn unguarded(value: Cow<'_, str>) -> Cow<'_, str> {
    match value.starts_with('\'') && value.trim_start_matches('\'').starts_with(FORMULA_MARKS) {
        true => value[1..].to_owned().into(),
        false => value,
    }
}
