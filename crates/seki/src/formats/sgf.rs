//! The position at the end of the main line of a game in SGF.
//!
//! The file is read in one pass with no recursion, so that each fault has a place and no depth of
//! variations can exhaust the stack. The main line ends at the first `)`.

use gridproof_base::Error;
use gridproof_read::Text;

use super::{Goban, Point};

/// The most moves and set-up values in a main line.
const MAX_CHANGES: usize = 10_000;

pub(super) fn read(text: &Text) -> Result<Goban, Error> {
    let properties = main_line(text)?;
    let value_of = |name| properties.iter().find(|(id, _)| id == name).map(|&(_, value)| value);
    if let Some(game) = value_of("GM").filter(|game| game.trim() != "1") {
        return Err(text.error(game, "this record is of another game than Go"));
    }
    let size = value_of("SZ").unwrap_or("19");
    let side = |side: &str| side.trim().parse().ok().filter(|n| (1..=Goban::MAX_SIDE).contains(n));
    let (columns, rows) = size.split_once(':').unwrap_or((size, size));
    let (Some(columns), Some(rows)) = (side(columns), side(rows)) else {
        return Err(text.error(size, format!("a side must be from 1 to {}", Goban::MAX_SIDE)));
    };
    let place = |value: &str| {
        let index = |letter| (b'a'..=b'z').chain(b'A'..=b'Z').position(|known| known == letter);
        let place = match *value.trim().as_bytes() {
            [column, row] => index(row).zip(index(column)),
            _ => None,
        };
        place.filter(|&(row, column)| row < rows && column < columns).ok_or_else(|| {
            let error =
                text.error(value, format!("this is not a point of a {rows}x{columns} board"));
            error.with_hint("a point is two letters, from aa at the top left")
        })
    };
    let mut goban = Goban { columns, points: vec![Point::Empty; rows * columns] };
    for &(ref id, value) in &properties {
        let stone = match id.trim_start_matches('A') {
            "B" => Point::Black,
            "W" => Point::White,
            "E" => Point::Empty,
            _ => continue,
        };
        if id.starts_with('A') {
            let (first, last) = value.split_once(':').unwrap_or((value, value));
            let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
            for row in top.min(bottom)..=top.max(bottom) {
                goban.points[row * columns..][left.min(right)..=left.max(right)].fill(stone);
            }
        } else if !(value.trim().is_empty() || (value == "tt" && rows.max(columns) <= 19)) {
            let (row, column) = place(value)?;
            if goban.points[row * columns + column] != Point::Empty {
                return Err(text.error(value, "this move is on a point that is taken"));
            }
            goban.play(row * columns + column, stone);
        }
    }
    Ok(goban)
}

/// Checks the syntax of the whole game, and returns the values in its main line that bear on the
/// position, each with the name of its property.
fn main_line<'a>(text: &'a Text) -> Result<Vec<(String, &'a str)>, Error> {
    let all = text.as_str();
    let broken = |at: &str, message: &str| {
        text.error(at, format!("broken SGF: {message}"))
            .with_hint("a game looks like (;SZ[9]AB[aa]AW[ba])")
    };
    let opens_node = |&(at, _): &(usize, &str)| all[at + 1..].trim_start().starts_with(';');
    let start = all.match_indices('(').find(opens_node).map(|(at, _)| at).or(all.find('('));
    let (before, game) = all.split_at(start.ok_or_else(|| broken(all, "there is no `(`"))?);
    if !before.trim().is_empty() {
        text.warn_of(before.trim_start(), "the text before the game is skipped");
    }
    let (mut rest, mut depth, mut in_node, mut on_main_line) = (game, 0usize, false, true);
    let mut properties = Vec::new();
    while let Some(next) = rest.chars().next() {
        match next {
            '(' => (depth, in_node) = (depth + 1, false),
            ')' => (depth, in_node, on_main_line) = (depth - 1, false, false),
            ';' => in_node = true,
            'A'..='Z' | 'a'..='z' if in_node => {
                let (name, after) = rest
                    .split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
                // Old files spell AB as AddBlack.
                let id: String = name.chars().filter(char::is_ascii_uppercase).take(3).collect();
                rest = after.trim_start();
                if !rest.starts_with('[') {
                    return Err(broken(rest, "expected `[` after the name of a property"));
                }
                while let Some(inner) = rest.strip_prefix('[') {
                    let end =
                        value_end(inner).ok_or_else(|| broken(rest, "this `[` is never closed"))?;
                    if inner[..end].contains("\\]")
                        && inner[..end].contains(['['])
                        && !inner[..end].is_ascii()
                        && !all.contains("CA[")
                    {
                        text.warn_of(inner, "this value holds `\\]` and `[`; if it is in Shift JIS or Big5, name that in CA[]");
                    }
                    if on_main_line && ["AB", "AW", "AE", "B", "W", "SZ", "GM"].contains(&&*id) {
                        properties.push((id.clone(), &inner[..end]));
                    }
                    if properties.len() > MAX_CHANGES {
                        return Err(text
                            .error(rest, format!("a game may have {MAX_CHANGES} moves at most")));
                    }
                    rest = inner[end + 1..].trim_start();
                }
                continue;
            }
            _ if in_node => return Err(broken(rest, "expected a property, `;`, `(` or `)`")),
            _ => return Err(broken(rest, "expected `;`, `(` or `)`")),
        }
        rest = rest[1..].trim_start();
        if depth == 0 && rest.starts_with(['(', ')']) {
            return Err(text
                .error(rest, "there is more after the end of the game")
                .with_hint("give one game"));
        } else if depth == 0 {
            if !rest.is_empty() {
                text.warn_of(rest, "the text after the game is skipped");
            }
            return Ok(properties);
        }
    }
    Err(broken(game, "this `(` is never closed"))
}

/// Where the first `]` is that no backslash escapes.
fn value_end(value: &str) -> Option<usize> {
    let mut is_escaped = false;
    value.bytes().position(|byte| {
        let ends = byte == b']' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    })
}
