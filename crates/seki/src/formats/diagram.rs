//! A Go board as text: `X` is Black, `O` is White and `.` is empty. It may have a title, a frame,
//! coordinates, and the `$$` of Sensei's Library.

use gridproof_base::Error;
use gridproof_read::Text;

use super::{Goban, Point};

const HINT: &str = "in a Go diagram X is Black, O is White and . is empty";

fn point(symbol: char) -> Option<Point> {
    match symbol {
        // In Sensei's Library, `#` and `@` are a black and a white stone with a square mark.
        'X' | 'x' | 'B' | '#' | '●' | '⚫' => Some(Point::Black),
        'O' | 'o' | 'W' | '@' | '○' | '⚪' => Some(Point::White),
        '.' | ',' | '+' | '·' => Some(Point::Empty),
        _ => None,
    }
}

/// The lines, without `$$`, headers such as `$$B Title`, and row numbers.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_header = |line: &&str| {
        line.strip_prefix("$$").is_some_and(|rest| rest.starts_with(['B', 'W', 'c', 'm']))
    };
    let lines = text.split(if text.trim().contains('\n') { '\n' } else { '/' }).map(str::trim);
    lines
        .filter(move |line| !is_header(line))
        .map(|line| unnumbered(without_prisoners(line.trim_start_matches('$').trim())))
}

/// GNU Go prints the prisoners beside two of the rows.
fn without_prisoners(line: &str) -> &str {
    ["  WHITE (O)", "  BLACK (X)"]
        .iter()
        .fold(line, |line, remark| line.split(remark).next().unwrap_or(line))
        .trim_end()
}

/// A row's number stands apart and does not start with 0, so a 0 typed for O is still a fault.
fn unnumbered(mut line: &str) -> &str {
    let is_number = |word: &str| !word.starts_with('0') && word.parse::<u8>().is_ok();
    if let Some(gap) = line.find([' ', '\t', '|']).filter(|&gap| is_number(&line[..gap])) {
        line = &line[gap..];
    }
    if let Some(gap) = line.rfind([' ', '\t', '|']).filter(|&gap| is_number(&line[gap + 1..])) {
        line = &line[..=gap];
    }
    line.trim()
}

fn symbols(line: &str) -> impl Iterator<Item = (usize, char)> {
    line.char_indices().filter(|&(_, c)| !c.is_whitespace() && c != '|')
}

fn is_row(line: &str) -> bool {
    symbols(line).next().is_some() && symbols(line).all(|(_, c)| point(c).is_some())
}

fn is_frame(line: &str) -> bool {
    line.contains('-') && line.chars().all(|c| "-+| ".contains(c))
}

fn is_column_letters(line: &str) -> bool {
    let letters = || symbols(line).map(|(_, c)| c.to_ascii_uppercase());
    letters().take(3).eq("ABC".chars()) && letters().all(|c| c.is_ascii_uppercase())
}

/// Whether stones of both colours are on lines that hold nothing but points.
pub(super) fn is_diagram(text: &str) -> bool {
    let rows = || lines(text).take(4 * Goban::MAX_SIDE).filter(|line| is_row(line));
    let has = |stone| rows().flat_map(str::chars).any(|c| point(c) == Some(stone));
    (has(Point::Black) || rows().any(|row| row.contains('@') && row.contains(['O', 'o'])))
        && has(Point::White)
}

pub(super) fn read(text: &Text) -> Result<Goban, Error> {
    let (mut rows, mut points) = (Vec::<&str>::new(), Vec::new());
    let (mut top, mut bottom, mut has_ended) = (false, false, false);
    for line in lines(text.as_str()) {
        if is_frame(line) || line.is_empty() || is_column_letters(line) {
            has_ended = !rows.is_empty();
            *(if has_ended { &mut bottom } else { &mut top }) |= is_frame(line);
            continue;
        }
        // A mistyped row is mostly points, and a title or a remark is not.
        let strays = symbols(line).filter(|&(_, c)| point(c).is_none()).count();
        if (rows.is_empty() || has_ended) && 2 * strays > symbols(line).count() {
            continue;
        } else if has_ended {
            return Err(text.error(line, "only one Go position is wanted here"));
        }
        let width = symbols(line).count();
        if width > Goban::MAX_SIDE || rows.len() == Goban::MAX_SIDE {
            return Err(text.error(line, format!("a side may be {} at most", Goban::MAX_SIDE)));
        }
        for (at, symbol) in symbols(line) {
            let stray =
                || text.error(&line[at..], format!("`{symbol}` is not a point")).with_hint(HINT);
            points.push(point(symbol).ok_or_else(stray)?);
        }
        if let Some(first) =
            rows.first().map(|row| symbols(row).count()).filter(|&first| first != width)
        {
            let message = format!("this row has {width} points, but the first has {first}");
            return Err(text.error(line, message).with_hint("make the rows equally long"));
        }
        rows.push(line);
    }
    let first = *rows
        .first()
        .ok_or_else(|| text.error_at(0, "there is no Go board here").with_hint(HINT))?;
    let sides = [
        ("top", top),
        ("bottom", bottom),
        ("left", first.starts_with('|')),
        ("right", first.ends_with('|')),
    ];
    let mut goban = Goban { columns: points.len() / rows.len(), points };
    let is_senseis = text.as_str().contains("$$");
    // Elsewhere `@` is a black stone, as it is beside `O` alone.
    for (point, (_, symbol)) in
        goban.points.iter_mut().zip(rows.iter().flat_map(|row| symbols(row)))
    {
        if symbol == '@' && !is_senseis {
            *point = Point::Black;
        }
    }
    if is_senseis && sides.iter().all(|(_, is_drawn)| !is_drawn) {
        text.warn("this diagram has no frame, and is read as a whole board; in Sensei's Library it would be the middle of one");
    }
    match sides.iter().find(|(_, is_drawn)| !is_drawn) {
        Some((side, _)) if top || bottom => Err(text
            .error(
                first,
                format!("the frame is open at the {side}, so liberties there are unknown"),
            )
            .with_hint("draw the frame on all four sides, or on none")),
        _ => Ok(goban),
    }
}
