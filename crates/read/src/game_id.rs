//! The outer form of a game ID of Simon Tatham's Portable Puzzle Collection: `WxH:DESCRIPTION`.

use gridproof_base::Error;

use super::{Text, options};

pub struct GameId<'a> {
    pub rows: usize,
    pub columns: usize,
    /// What follows the colon. Each game has its own grammar for it.
    pub description: &'a str,
}

/// Splits a line that starts like a game ID or a seed ID at its `:` or `#`.
fn split(line: &str) -> Option<(&str, &str)> {
    let (parameters, rest) = line.split_at(line.find([':', '#'])?);
    let size = parameters.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let (width, height) = size.split_once(['x', 'X', '×'])?;
    let is_number = |side: &str| !side.is_empty() && side.bytes().all(|b| b.is_ascii_digit());
    (is_number(width) && is_number(height) && rest.len() > 1 && !rest.contains(' '))
        .then_some((size, rest))
}

/// The last word of a line, if it is shaped like an ID, and the words before it.
fn locate(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let (label, id) = line.rsplit_once([' ', '\t']).unwrap_or(("", line));
    let id = id.trim_matches('"');
    split(id).map(|_| (label.trim().trim_end_matches(':'), id))
}

/// Whether any of the first lines of a text holds an ID.
pub fn is_present(text: &Text) -> bool {
    text.as_str().lines().take(50).any(|line| locate(line).is_some())
}

/// The ID on each line, with its name: the words before it, or the line above it. Lines that start
/// with `#` are comments. `program` is the game's own, such as `sgt-flip`.
pub fn all<'a>(
    text: &'a Text,
    program: &'a str,
) -> impl Iterator<Item = Result<(Option<String>, GameId<'a>), Error>> {
    let lines = text.as_str().lines().map(str::trim);
    let mut title = None;
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).filter_map(move |line| {
        let Some((label, id)) = locate(line) else {
            if super::grid::is_clearly_words(line)
                && !line.starts_with(|c: char| c.is_ascii_digit())
            {
                if let Some(skipped) = title.replace(line.trim_end_matches(':')) {
                    text.warn_of(skipped, format!("{} is skipped", crate::quoted(skipped)));
                }
                return None;
            }
            return Some(Err(text.error(line, "expected a game ID, which starts like `5x5:`")));
        };
        let name = Some(label).filter(|label| !label.is_empty()).or(title.take());
        Some(parse(text, id, program).map(|id| (name.map(str::to_owned), id)))
    })
}

fn parse<'a>(text: &Text, id: &'a str, program: &str) -> Result<GameId<'a>, Error> {
    let (size, rest) = split(id).unwrap_or_default();
    let Some(description) = rest.strip_prefix(':') else {
        return Err(text.error(rest, "this is a random seed, which holds no board").with_hint(
            format!("copy the ID from Game > Specific, or run {program} --generate 1 '{id}'"),
        ));
    };
    let (columns, rows) = options::size(size).map_err(|error| text.locate(id, error))?;
    Ok(GameId { rows, columns, description })
}
