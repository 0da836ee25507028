//! Headings above columns and labels before rows: a spreadsheet's, those of pandas and R, or a
//! player's own.

use gridproof_base::Error;

use super::frame::{is_bar, is_rule};
use super::line::position;
use crate::grid::{Reader, Spaces, keys};
use crate::quoted;

/// The stem and the number of a label such as `3`, `V3`, `row 3`, `3.`, `[,3]` or `c`. Letters count
/// from 1, and their stem is empty.
pub(in crate::grid) fn counter(label: &str) -> Option<(&str, usize)> {
    let label = label.trim_matches([' ', '"', '\'', '[', ']', '(', ')', ',', '.', ':', '*']);
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &label[stem.len()..];
    if label.len() > 24
        || stem.contains(|c: char| c.is_ascii_digit())
        || stem.contains(|c: char| !c.is_alphabetic() && !" _.".contains(c))
    {
        return None;
    }
    match number.parse() {
        Ok(number) if stem.is_empty() || stem.starts_with(char::is_alphabetic) => {
            Some((stem, number))
        }
        _ if (1..=2).contains(&label.len()) => {
            Some(("", crate::options::cell(&format!("{label}1"), 1, 702).ok()? + 1))
        }
        _ => None,
    }
}

/// Whether labels count up from 0 or 1, or down to them as a chessboard's rows do.
fn is_series(labels: &[&str]) -> bool {
    let is_lettered = |label: &str| !label.contains(|c: char| c.is_ascii_digit());
    let Some((stem, first)) = labels.first().and_then(|label| counter(label)) else { return false };
    let counts = |number: &dyn Fn(usize) -> Option<usize>| {
        labels.iter().enumerate().all(|(at, label)| {
            counter(label) == number(at).map(|number| (stem, number))
                && number(at).is_some()
                && is_lettered(label) == is_lettered(labels[0])
        })
    };
    first <= 1 && counts(&|at| Some(first + at))
        || first <= labels.len() && counts(&|at| first.checked_sub(at))
}

fn is_gap(c: char) -> bool {
    " \t,;".contains(c) || is_bar(c)
}

fn fields(line: &str) -> Vec<&str> {
    let line = &line[..line.floor_char_boundary(1 << 20)];
    let parts: Vec<&str> = match [';', '\t', ','].into_iter().find(|&c| line.contains(c)) {
        _ if line.trim_start().starts_with('[') => line.split_whitespace().collect(),
        _ if line.trim().trim_matches(is_bar).contains(is_bar) => line.split(is_bar).collect(),
        Some(delimiter) => line.split(delimiter).collect(),
        None => line.split(is_gap).collect(),
    };
    parts
        .into_iter()
        .map(|field| field.trim().trim_matches('"'))
        .filter(|field| !field.is_empty())
        .collect()
}

/// Whether a heading is one that stands above the labels of the rows.
fn is_index(heading: &str) -> bool {
    ["id", "index", "row", "unnamed0"].contains(&&*keys::normal(heading))
}

/// The headings in a line, without the one above the row labels.
fn headings(line: &str) -> Option<Vec<&str>> {
    let own = fields(line);
    let run = match own[..] {
        [run]
            if run.len() > 2
                && (run.starts_with(['a', 'A'])
                    || run.starts_with("012")
                    || run.starts_with("123")) =>
        {
            run.split_inclusive(|_| true).collect()
        }
        _ => Vec::new(),
    };
    // `n/a,0,1` is a spoilt row.
    let has_corner = |(first, rest): &(&&str, &[&str])| {
        is_index(first) && rest.len() > 1
            || rest.len() > 2
                && !first.contains(|c: char| c.is_ascii_digit())
                && first.len() > 1
                && first.contains(char::is_alphabetic)
    };
    let after_corner = own.split_first().filter(has_corner).map(|(_, rest)| rest.to_vec());
    let rises = |labels: &Vec<&str>| {
        is_series(labels)
            && counter(labels[0]).is_some_and(|(_, first)| first <= 1)
            && (labels.len() < 2 || counter(labels[1]) > counter(labels[0]))
    };
    [Some(run), Some(own), after_corner].into_iter().flatten().find(rises)
}

/// A row's label, the rest of the row, and whether a mark such as `:` sets the label apart.
fn split(line: &str) -> Option<(&str, &str, bool)> {
    let start = line.trim_start_matches(|c: char| c == ' ' || is_bar(c));
    let start = start.trim_start_matches([',', ';', '\t']);
    let opening = &start[..start.floor_char_boundary(32)];
    let is_worded = opening
        .split(' ')
        .next()
        .is_some_and(|word| ["row", "line"].contains(&&*word.to_ascii_lowercase()));
    let skipped = if is_worded {
        opening.find(' ')? + 1
    } else if start.starts_with('[') {
        opening.find(']')?
    } else {
        0
    };
    let end = skipped + opening[skipped..].find(|c: char| is_gap(c) || ":=".contains(c))?;
    let (label, after) = start.split_at(end);
    let (stem, _) = counter(label)?;
    let signed = after.trim_start_matches(' ').strip_prefix([':', '=']);
    let is_marked = signed.is_some()
        || !stem.is_empty()
        || label.ends_with([')', ']'])
        || label.ends_with('.')
            && after.starts_with(' ')
            && !after
                .split(' ')
                .any(|cell| cell.ends_with('.') && cell.starts_with(char::is_numeric))
        || after.trim_start().starts_with(is_bar)
            && !after.trim().trim_matches(is_bar).contains(is_bar)
            && !line.trim_start().starts_with(is_bar);
    let rest = signed.or_else(|| after.strip_prefix([',', ';', '\t'])).unwrap_or(after);
    (["", "row", "r", "line", "y"].contains(&&*keys::normal(stem)) && !rest.trim().is_empty())
        .then_some((label, rest, is_marked))
}

/// A row that starts with a label, without any comment, if the label follows that of `other` or
/// goes before it. Words after a label may make the line a numbered name.
pub(super) fn labelled_row<'s>(reader: &Reader, line: &'s str, other: &str) -> Option<&'s str> {
    let (label, rest, _) = split(line)?;
    let (own, beside) = (counter(label)?, split(other).and_then(|(label, ..)| counter(label)));
    let follows = beside.is_some_and(|beside| beside.0 == own.0 && beside.1.abs_diff(own.1) == 1)
        || own.1 <= 1 && headings(other).is_some()
        || is_rule(other);
    let cells = reader.head(rest);
    let is_spoilt = rest[cells.len()..].trim_start().starts_with(char::is_alphabetic);
    let has_rows = cells.contains('/')
        || cells.trim().trim_matches('|').split('|').filter(|row| row.trim().len() > 1).count() > 1
            && !cells.contains("| ");
    let is_name = is_spoilt && super::is_clearly_words(rest) && cells.trim().is_empty();
    (follows && !has_rows && !is_name)
        .then(|| if is_spoilt { line } else { &line[..position(line, cells) + cells.len()] })
}

/// Whether a line that has words in it is one of headings, given the line below.
pub(super) fn is_header(reader: &Reader, line: &str, below: &str) -> bool {
    let own = fields(line);
    let is_markdown = line.contains('|')
        && is_rule(below)
        && below.contains('|')
        && own.iter().all(|field| {
            !reader.is_cell_like(field) || field.contains(char::is_alphabetic) && field.len() == 1
        })
        && reader.first_word(line).is_some();
    let has_index = own.len() > 2
        && is_index(own[0])
        && own[1..].iter().all(|heading| {
            heading.starts_with(char::is_alphabetic) && !reader.is_cell_like(heading)
        })
        && !line.contains([':', '='])
        && split(below).is_some();
    let fits = |headings: Vec<&str>| match headings.len() {
        // A lone `A` above plain rows is a name.
        1 => split(below).is_some_and(|(label, ..)| label == "1") && line.trim() != "A",
        count => {
            is_rule(below)
                || line.trim().contains(is_gap)
                || split(below).is_some()
                || count == super::line::width(below)
        }
    };
    is_markdown || has_index || headings(line).is_some_and(fits)
}

/// Whether a line is headings below the labelled row `above`, as on a chessboard.
pub(super) fn is_footer(reader: &Reader, line: &str, above: &str) -> bool {
    let is_no_row = |headings: Vec<&str>| {
        headings.iter().filter(|heading| reader.meaning(heading).is_none()).count() > 1
    };
    line.starts_with([' ', '\t', ','])
        && split(above).is_some()
        && headings(line).is_some_and(is_no_row)
}

/// Whether a line is headings, with a labelled row below.
pub(super) fn heads_labels(line: &str, below: &str) -> bool {
    split(below).is_some_and(|(label, ..)| label.contains(char::is_alphabetic))
        && headings(line).is_some()
}

/// Takes the headings and the labels off some lines, and says how many headings there were.
pub(super) fn strip(
    reader: &Reader,
    lines: &mut Vec<&str>,
    warnings: &mut Vec<String>,
) -> Result<Option<usize>, Error> {
    let Some(top) = lines.iter().position(|line| !is_rule(line)) else { return Ok(None) };
    let line = lines[top];
    if strip_bullets(reader, lines, warnings) {
        return Ok(None);
    }
    // Most boards have neither, which their first row shows.
    if line.trim().bytes().all(|byte| b"01#.-_*xo".contains(&byte)) || lines.len() == top + 1 {
        return Ok(None);
    }
    let is_cell = |label: &&str| reader.meaning(label.trim_matches('"')).is_some();
    let rows = || {
        lines[top + 1..]
            .iter()
            .copied()
            .filter(|line| !is_rule(line) && !crate::grid::layout::content(line).is_empty())
    };
    let above = headings(line);
    let is_lettered = reader.first_word(line).is_some()
        || above
            .iter()
            .flatten()
            .any(|label| label.contains(char::is_alphabetic) && label.len() > 1 && !is_cell(label));
    let is_worded = is_lettered && is_header(reader, line, lines[top + 1]);
    let labels: Option<Vec<&str>> = rows().map(|row| Some(split(row)?.0)).collect();
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let has_corner = rows().next().is_some_and(|row| indent(line) > indent(row))
        || line.starts_with(['\t', ',', ';'])
        || line.starts_with("\"\"")
        || line.trim_start_matches(is_bar).trim_start().starts_with(is_bar);
    let is_wider = |count: usize| {
        rows().next().is_some_and(|row| {
            fields(row).len() > count
                || row.matches([',', ';', '\t']).count() >= count && has_corner
                || fields(row).len() == 2 && count > 2
        })
    };
    let count = above.as_ref().map(Vec::len).or(is_worded.then(|| {
        fields(line).len()
            - usize::from(
                !has_corner && rows().next().and_then(split).is_some() && !line.contains('|'),
            )
    }));
    let is_placed = reader.alphabet.spaces == Spaces::Holes && line.starts_with(' ') && is_worded;
    let has_labels = labels.as_ref().is_some_and(|labels| is_series(labels))
        && count.is_some_and(|count| is_wider(count) || is_placed);
    let has_header = match &above {
        _ if is_worded => true,
        Some(above)
            if has_labels
                && (has_corner
                    || !above.iter().all(is_cell)
                    || !labels.iter().flatten().all(is_cell)) =>
        {
            if above.iter().all(is_cell) && labels.iter().flatten().all(is_cell) {
                warnings.push(
                    reader
                        .warning(line, "the first line and the first column are read as headings"),
                );
            }
            true
        }
        Some(above)
            if above.len() > 2
                && line.contains('|')
                && is_rule(lines[top + 1])
                && above.iter().all(is_cell) =>
        {
            warnings.push(reader.warning(line, "this line is read as the headings of the columns"));
            true
        }
        Some(above) => is_unlabelled_header(reader, line, above, rows(), warnings),
        None => false,
    };
    let is_blank_header = line.contains('|') && fields(line).is_empty() && is_rule(lines[top + 1]);
    if let (true, Some(count), Some(labels)) = (has_header && !has_labels, count, &labels)
        && is_wider(count)
        && let Some(odd) = (1..labels.len()).find(|&at| {
            !is_series(&labels[..=at]) && counter(labels[0]).is_some_and(|(_, first)| first <= 1)
        })
    {
        return Err(reader.error(
            labels[odd],
            format!("expected row {}", counter(labels[0]).map_or(0, |(_, first)| first) + odd),
        ).with_hint("the first column is read as the labels of the rows; if it is something else, take it out"));
    }
    if has_header || is_blank_header {
        lines.retain(|&own| !std::ptr::eq(own, line));
    }
    if has_header && has_labels || are_labelled(reader, lines, warnings) {
        cut(reader, lines);
    }
    Ok(count.filter(|_| has_header && reader.alphabet.spaces != Spaces::Holes))
}

/// Takes the bullets off a list of rows such as `- 0110`.
fn strip_bullets(reader: &Reader, lines: &mut [&str], warnings: &mut Vec<String>) -> bool {
    let is_item = |line: &&str| {
        let row = line.strip_prefix(['-', '*', '•']).and_then(|rest| rest.strip_prefix(' '));
        row.is_some_and(|row| {
            row.trim().len() > 1
                && row.trim().bytes().all(|byte| byte.is_ascii_digit() || byte == b'/')
        })
    };
    let is_list = lines.len() > 1 && lines.iter().all(is_item);
    if is_list {
        warnings.push(reader.warning(lines[0], "the bullets before these lines are skipped"));
        lines.iter_mut().for_each(|line| *line = line.split_once(' ').map_or("", |(_, row)| row));
    }
    is_list
}

/// Whether a line of rising numbers, above rows that have no labels, is their headings.
fn is_unlabelled_header<'s>(
    reader: &Reader,
    line: &str,
    above: &[&str],
    mut rows: impl Iterator<Item = &'s str>,
    warnings: &mut Vec<String>,
) -> bool {
    let is_cell = |label: &&str| reader.meaning(label).is_some();
    let strays = above.iter().filter(|label| !is_cell(label)).count();
    let is_table = line.contains([',', ';', '\t', '|']);
    if strays == 0 {
        if is_table && above.len() > 2 && above[0] == "0" {
            warnings.push(reader.warning(
                line,
                "this line is read as a row; if it is the headings of the columns, take it out",
            ));
        }
        return false;
    }
    // With one number too large, it could as well be a row of a board that has more states.
    let is_header = (strays > 1 || is_table && above[0] == "0")
        && rows.all(|row| {
            fields(row)
                .iter()
                .all(|field| is_cell(field) || counter(field).is_none() || field.len() > 2)
        });
    if is_header {
        warnings.push(reader.warning(line, "this line is read as the headings of the columns; if it is a row, say how many states there are"));
    }
    is_header
}

/// Whether rows with no headings above them start with labels.
fn are_labelled(reader: &Reader, lines: &[&str], warnings: &mut Vec<String>) -> bool {
    let rows: Option<Vec<_>> =
        lines.iter().filter(|line| !is_rule(line)).map(|line| split(line)).collect();
    let Some(rows) = rows.filter(|rows| rows.len() > 1) else { return false };
    let labels: Vec<&str> = rows.iter().map(|row| row.0).collect();
    if !is_series(&labels) {
        return false;
    }
    let is_cell = |token: &str| reader.meaning(token.trim_matches('"')).is_some();
    // As many digits as there are rows, or a leading zero, show a run even where it could be a number.
    let is_run = |rest: &str| matches!(fields(rest)[..], [run] if run.len() > 1 && (!is_cell(run) || run.starts_with('0') || run.len() == rows.len() && rows.len() > 2));
    let strays = labels.iter().filter(|label| !is_cell(label)).count();
    let is_lettered = labels[0].contains(char::is_alphabetic);
    let is_sound = rows
        .iter()
        .all(|row| fields(row.1).iter().all(|field| is_cell(field) || counter(field).is_none()));
    let is_clear =
        is_lettered || rows.iter().all(|row| row.2) || rows.iter().all(|row| is_run(row.1));
    let is_symbolic = rows.iter().all(|row| !row.1.contains(|c: char| c.is_ascii_digit()));
    if !is_clear && is_sound && (strays > 1 || strays > 0 && is_symbolic) {
        warnings.push(reader.warning(
            labels[0],
            format!(
                "{} and the numbers below it are read as the labels of the rows",
                quoted(labels[0])
            ),
        ));
        return true;
    }
    if !is_clear && rows.len() > 2 && rows.iter().all(|row| fields(row.1).len() == rows.len()) {
        warnings.push(reader.warning(labels[0], "the first column is read as cells; if it numbers the rows, put a colon after each number"));
    }
    is_clear
}

/// Cuts the label off each row, and the same label at its end. What is left stays in line.
fn cut(reader: &Reader, lines: &mut [&str]) {
    let rest_at = |line: &str| split(line).map(|(_, rest, _)| position(line, rest));
    let margin = lines.iter().filter_map(|line| rest_at(line)).max().unwrap_or(0);
    let is_aligned = lines.iter().all(|line| {
        rest_at(line).is_none_or(|at| line.get(at..margin).is_some_and(|gap| gap.trim().is_empty()))
    });
    let ends_in_label = |line: &str| {
        split(line).is_some_and(|(label, rest, _)| {
            rest.trim_end().strip_suffix(label).is_some_and(|cells| cells.ends_with(is_gap))
        })
    };
    let has_both = lines.iter().filter(|line| !is_rule(line)).all(|line| ends_in_label(line))
        && lines
            .iter()
            .filter_map(|line| split(line))
            .any(|(label, ..)| reader.meaning(label).is_none());
    for line in lines.iter_mut() {
        if let Some((label, rest, _)) = split(line).filter(|_| !is_rule(line)) {
            let rest = match is_aligned {
                true => &line[margin..],
                false if reader.alphabet.spaces == Spaces::Holes => rest,
                false => rest.trim_start_matches(' '),
            };
            *line =
                if has_both { rest.trim_end().strip_suffix(label).unwrap_or(rest) } else { rest };
        }
    }
}
