//! Cuts a text into boards: blank lines part them, and a line of words names the next one.

use gridproof_base::{Error, Settings};

use super::{Alphabet, Block, names};
use crate::Text;

pub(super) struct Blocks<'a> {
    text: &'a Text<'a>,
    alphabet: &'a Alphabet<'a>,
    /// Whether a line such as `,,,` is a row of empty cells, and not a blank line.
    keeps_empty_rows: bool,
    rest: &'a str,
    /// How many brackets of a list of boards are open.
    open_lists: usize,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(text: &'a Text, alphabet: &'a Alphabet, settings: &Settings) -> Self {
        let keeps_empty_rows = settings.empty.is_some();
        Self { text, alphabet, keeps_empty_rows, rest: text.as_str(), open_lists: 0 }
    }

    fn peek(&self) -> Option<&'a str> {
        self.rest.lines().next()
    }

    fn skip(&mut self, line: &str) {
        self.rest = &self.rest[(line.len() + 1).min(self.rest.len())..];
    }

    fn is_blank(&self, line: &str) -> bool {
        line.bytes().all(|byte| b" \t,;\"".contains(&byte))
    }

    /// Moves past blank lines and names, and returns the last name.
    fn name(&mut self) -> Option<&'a str> {
        let mut name = None;
        while let Some(line) = self.peek() {
            if self.is_blank(line) || line.starts_with("sep=") {
                self.skip(line);
            } else if let Some((label, board)) = labelled(line) {
                self.rest = &self.rest[line.len() - board.len()..];
                return Some(label);
            } else if self.is_name(line) {
                name = Some(line);
                self.skip(line);
            } else {
                break;
            }
        }
        name
    }

    fn is_name(&self, line: &str) -> bool {
        has_letters(line)
            && match self.rest.lines().nth(1).filter(|row| !self.is_blank(row)) {
                Some(row) => {
                    (is_words(line) || names::is_short_name(line, row, self.alphabet))
                        && !names::is_spoilt_row(line, row)
                }
                None => is_words(line),
            }
    }

    fn plain_rows(&mut self) -> Result<Vec<&'a str>, Error> {
        let mut rows = Vec::new();
        let (mut lines, mut lines_of_many_rows) = (0, 0);
        while let Some(line) = self.peek() {
            let is_empty_row = self.keeps_empty_rows && line.contains([',', ';', '\t']);
            let names_next = |last: &&str| is_words(line) && !names::is_spoilt_row(line, last);
            if lines > 0
                && ((self.is_blank(line) && !is_empty_row) || rows.last().is_some_and(names_next))
            {
                break;
            }
            self.skip(line);
            let before = rows.len();
            if line.contains('/') || line.contains('|') {
                let inner = line.trim_end().trim_end_matches(['/', '|']);
                let inner = inner.trim_start().strip_prefix('|').unwrap_or(inner);
                rows.extend(inner.split(['/', '|']));
            } else {
                rows.push(line);
            }
            lines += 1;
            lines_of_many_rows += usize::from(rows.len() > before + 1);
        }
        if lines > 1 && lines_of_many_rows == lines {
            return Err(self
                .text
                .error(
                    rows[0],
                    "each of these lines holds several rows: are they one board or many?",
                )
                .with_hint("put a blank line between boards, or one row on each line"));
        }
        Ok(rows)
    }

    /// Reads one list of rows such as `[[0,1],[1,0]]`, which may be an item of a list of boards.
    fn listed_rows(&mut self) -> Result<Vec<&'a str>, Error> {
        let list = self.rest;
        let mut rows = Vec::new();
        let (mut depth, mut row_start) = (0usize, None);
        for (at, c) in list.char_indices() {
            match c {
                '[' | '{'
                    if depth < 3
                        && row_start.is_none_or(|start| list[start..at].trim().is_empty()) =>
                {
                    if depth == 2 && rows.is_empty() {
                        self.open_lists += 1;
                    } else {
                        depth += 1;
                    }
                    if depth > 2 || self.open_lists > 1 {
                        return Err(self.give_up(at, "these lists are nested too deeply"));
                    }
                    row_start = Some(at + 1);
                }
                '[' | '{' => return Err(self.give_up(at, "a list cannot start inside a row")),
                ']' | '}' if depth > 0 => {
                    let is_row = row_start.is_some();
                    rows.extend(row_start.take().map(|start| list[start..at].trim()));
                    depth -= 1;
                    // A row in brackets on each line, with none around them all.
                    let next = list[at + 1..].trim_start_matches([' ', ',', ';']);
                    let is_continued = is_row
                        && next
                            .strip_prefix('\n')
                            .unwrap_or(next)
                            .trim_start_matches(' ')
                            .starts_with(['[', '{']);
                    if depth == 0 && !is_continued {
                        self.rest = next;
                        self.close_outer_list();
                        return Ok(rows);
                    }
                }
                _ if row_start.is_some() || c.is_whitespace() || c == ',' => {}
                _ => return Err(self.give_up(at, format!("expected a bracket, not `{c}`"))),
            }
        }
        Err(self.give_up(0, "this list is never closed"))
    }

    fn close_outer_list(&mut self) {
        if let (1, Some(rest)) = (self.open_lists, self.rest.trim_start().strip_prefix([']', '}']))
        {
            (self.open_lists, self.rest) = (0, rest);
        }
    }

    /// Reports a fault in a list, and goes on after the next blank line.
    fn give_up(&mut self, at: usize, message: impl Into<String>) -> Error {
        let error = self.text.error(&self.rest[at..], message);
        self.rest = &self.rest[self.rest.find("\n\n").unwrap_or(self.rest.len())..];
        self.open_lists = 0;
        error.with_hint("write a board as [[0,1],[1,0]]")
    }
}

fn has_letters(line: &str) -> bool {
    // No early exit, so that long rows of digits are scanned with vector instructions.
    line.bytes().fold(false, |found, byte| found | (byte >= b'A') | (byte == b':'))
}

fn is_words(line: &str) -> bool {
    has_letters(line) && names::is_clearly_words(line)
}

/// Splits `Level 1: 110/011/000` into the name and the board.
fn labelled(line: &str) -> Option<(&str, &str)> {
    let (label, board) = line.rsplit_once(": ")?;
    (board.contains(['/', '|', '[']) && !is_words(board)).then_some((label, board))
}

impl<'a> Iterator for Blocks<'a> {
    type Item = Result<Block<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let name = self.name();
        if self.rest.is_empty() {
            let error = self.text.error(name?, "these words have no board below them");
            return Some(Err(error.with_hint(self.alphabet.expected)));
        }
        let is_list = self.rest.trim_start().starts_with(['[', '{']);
        let rows = if is_list { self.listed_rows() } else { self.plain_rows() };
        let name = name.map(names::cleaned).filter(|name| !name.is_empty());
        Some(rows.map(|rows| Block { name, rows, columns: None }))
    }
}
