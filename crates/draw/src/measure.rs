//! How much room text takes, where a Chinese character is two columns and an accent is none.

use unicode_width::UnicodeWidthStr;

/// The columns that a text fills on a terminal.
#[inline]
pub(crate) fn width(text: &str) -> usize {
    // Most texts are one cell, and nearly all the rest are ASCII.
    if text.len() <= 1 || text.is_ascii() { text.len() } else { text.width() }
}

/// Breaks a paragraph into lines of at most so many columns, where its words allow.
pub(crate) fn wrapped(paragraph: &str, columns: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = paragraph;
    while let Some(overflow) = first_past(rest, columns) {
        let before = rest.as_bytes()[..=overflow].iter().rposition(|&byte| byte == b' ');
        let Some(space) = before.or_else(|| rest.find(' ')) else { break };
        lines.push(rest[..space].trim_end());
        rest = rest[space..].trim_start();
    }
    lines.push(rest);
    lines
}

/// Where the first character starts that does not fit in so many columns.
fn first_past(text: &str, columns: usize) -> Option<usize> {
    if text.as_bytes().get(..=columns)?.is_ascii() {
        return Some(columns);
    }
    let mut used = 0;
    text.char_indices().find_map(|(at, c)| {
        used += width(c.encode_utf8(&mut [0; 4]));
        (used > columns).then_some(at)
    })
}

#[cfg(test)]
mod tests {
    use crate::{Block, Page, Style};

    #[test]
    fn wide_characters_take_two_columns() {
        assert_eq!(super::wrapped("日本 語 ab cd", 7), ["日本 語", "ab cd"]);
        let mut page = Page::new("Done.", "");
        let rows =
            [["左", "x"], ["abc", "y"], ["e\u{301}", "z"]].map(|row| row.map(String::from).into());
        page.blocks.push(Block::Table { header: Vec::new(), rows: rows.into() });
        assert_eq!(
            crate::text(&page, &Style::default()),
            "Done.\n\n  左   x\n  abc  y\n  e\u{301}    z\n"
        );
    }

    #[test]
    fn text_keeps_to_a_narrow_terminal() {
        let mut page = Page::new("Impossible.", "5x5, plus rule, 2 states, and more");
        page.paragraph("word ".repeat(30));
        let figure = || crate::Figure::new("", 1, 9, |_| crate::Cell::label(1, crate::Tone::Plain));
        page.figures([figure(), figure()]);
        let text = crate::text(&page, &Style { width: Some(40), ..Style::default() });
        assert!(text.lines().all(|line| line.len() <= 40), "{text}");
    }
}
