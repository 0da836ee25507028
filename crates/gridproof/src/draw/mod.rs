//! Answers as text and as SVG.
//!
//! Each family describes an answer once, as a page of paragraphs, tables and figures. The two
//! renderers know nothing of puzzles.

mod page;
mod report;
mod svg;
mod text;
mod words;

use std::borrow::Cow;
use std::io;

pub(crate) use page::{Block, Cell, Figure, Glyph, Page, Tone};
pub use report::Report;
pub(crate) use words::{grouped, listed, plural};

use crate::{Answer, lights, pegs, seki, tape, tiling};

/// How an answer is shown.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// Use terminal colours in text. They never carry meaning alone.
    pub colour: bool,
    /// Show the board after every move of a solution.
    pub steps: bool,
    /// Write out results that are too large to draw, as plain rows.
    pub whole: bool,
}

fn page(answer: &Answer, style: &Style) -> Page {
    let mut page = match answer {
        Answer::Lights(answer) => lights::page(answer, style),
        Answer::Pegs(answer) => pegs::page(answer, style),
        Answer::Tiling(answer) => tiling::page(answer, style),
        Answer::Tape(answer) => tape::page(answer, style),
        Answer::Seki(answer) => seki::page(answer, style),
        _ => Page::default(),
    };
    page.name = answer.name().map(str::to_owned);
    page.verdict = Some(answer.verdict());
    page
}

/// The answer as lines for a terminal. It must be one that [`verify`](crate::verify) accepts.
pub fn text(answer: &Answer, style: &Style) -> String {
    text::render(&page(answer, style), style.colour)
}

/// Only the first line of [`text`]: the verdict, and how the input was understood.
pub fn headline(answer: &Answer) -> String {
    text::render(
        &Page { blocks: Vec::new(), plain: None, ..page(answer, &Style::default()) },
        false,
    )
}

/// The answers as one SVG picture. They must be ones that [`verify`](crate::verify) accepts.
pub fn svg(answers: &[Answer], style: &Style) -> String {
    let pages: Vec<Page> = answers.iter().map(|answer| page(answer, style)).collect();
    svg::render(&pages)
}

/// Writes the main result of a two-state light puzzle as a binary PBM: the presses or the colouring
/// of `solve`, and the board of the other verbs.
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::InvalidInput`] if the answer has no such result.
pub fn pbm(answer: &Answer, out: &mut dyn io::Write) -> io::Result<()> {
    let bitmap = match answer {
        Answer::Lights(answer) => lights::bitmap(answer),
        _ => None,
    };
    let cause = "a PBM holds the presses, colouring or board of a light puzzle with two states";
    let (pixels, columns) =
        bitmap.ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, cause))?;
    crate::read::lights::pbm::write(
        &lights::board::words(pixels),
        pixels.len() / columns,
        columns,
        out,
    )
}

/// `text` with each control character replaced, so that it cannot steer a terminal or break XML.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let is_plain = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_plain || !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let replace = |c| if c == '\t' { ' ' } else { char::REPLACEMENT_CHARACTER };
    text.chars().map(|c| if steers(c) { replace(c) } else { c }).collect()
}
