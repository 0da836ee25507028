//! Answers as text and as SVG.
//!
//! Each family describes an answer once, as a page of paragraphs, tables and figures. The two
//! renderers know nothing of puzzles.

mod page;
mod svg;
mod text;
mod words;

use std::borrow::Cow;

pub(crate) use page::{Block, Cell, Figure, Glyph, Page, Tone};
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

/// The answers as one SVG picture. They must be ones that [`verify`](crate::verify) accepts.
pub fn svg(answers: &[Answer], style: &Style) -> String {
    let pages: Vec<Page> = answers.iter().map(|answer| page(answer, style)).collect();
    svg::render(&pages)
}

/// `text` with each control character replaced, so that it cannot steer a terminal or break XML.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let replace = |c| if c == '\t' { ' ' } else { char::REPLACEMENT_CHARACTER };
    text.chars().map(|c| if steers(c) { replace(c) } else { c }).collect()
}
