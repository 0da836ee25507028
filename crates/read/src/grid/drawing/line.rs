//! What one line of a drawing is: a row, a name, a comment, or something that the file states. Above
//! all, a mistyped or annotated row is never taken for a name.

use gridproof_base::Error;

use super::{frame, labels};
use crate::grid::Reader;
use crate::grid::keys::{self, Fact};
use crate::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line<'s> {
    Blank,
    /// Only commas or the like: a spreadsheet's empty row.
    Empty,
    /// The words of a line that is marked as a comment.
    Comment(&'s str),
    Words(&'s str),
    /// A row, a rule or a line of headings, without any remark after it.
    Row(&'s str),
    /// A name and the board's first row, or all its rows.
    Named(&'s str, &'s str),
    /// A key and its value.
    Stated(Fact, &'s str, &'s str),
}

const DELIMITERS: [char; 3] = [',', ';', '\t'];
/// Marks that start a comment, and are no cell or separator.
const COMMENTS: [&str; 4] = ["//", "/*", "%", "<!--"];
/// Marks that set words apart from a row, and may also stand in a name.
const ASIDES: [&str; 7] = ["(", "<-", "←", "<=", " -- ", " — ", " ; "];
/// Letters that some family uses for cells.
const CELL_LETTERS: &str = "xo";

fn is_foreign(letter: char) -> bool {
    letter.is_alphabetic() && !CELL_LETTERS.contains(letter.to_ascii_lowercase())
}

fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// The offset of a slice in the line that it was cut from.
pub(super) fn position(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// Whether no slip of the finger could make a row look like this line.
pub fn is_clearly_words(line: &str) -> bool {
    let is_word = |word: &str| {
        let mut foreign = word.chars().filter(|&letter| is_foreign(letter));
        let varied = foreign.next().is_some_and(|first| foreign.any(|other| other != first));
        // Ideographs are letters, and two of them make a word.
        varied
            && word.len() >= 3
            && 2 * word.chars().filter(|&c| is_foreign(c)).count() >= word.chars().count()
    };
    let is_value = |word: &str| {
        ["nan", "null", "none", "err", "true", "false", "yes", "off"]
            .iter()
            .any(|value| word.eq_ignore_ascii_case(value))
    };
    line.trim_end().ends_with(':') || words(line).any(|word| is_word(word) && !is_value(word))
}

/// A name without the marks of a comment, a heading or a spreadsheet's row.
pub(super) fn cleaned(line: &str) -> &str {
    let line = line.trim_matches([' ', '\t', ',', ';']);
    let line = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
    let line = COMMENTS.iter().find_map(|mark| line.strip_prefix(mark)).unwrap_or(line);
    let line = line.trim_end_matches("*/").trim_end_matches("-->");
    let line = line.trim_start_matches('#').strip_prefix(' ').unwrap_or(line);
    line.trim_end_matches([':', '=']).trim()
}

/// A line up to a comment that is plainly marked, whatever stands before it.
pub(super) fn before_comment(line: &str) -> &str {
    let start = |mark: &&str| line.rfind(mark).filter(|&at| is_clearly_words(&line[at..]));
    &line[..[" // ", " % ", " # "].iter().find_map(start).unwrap_or(line.len())]
}

/// The cells that a line would have as one row: its fields, its words, or else its characters.
fn cells(line: &str) -> Vec<&str> {
    let line = line.trim_matches(|c: char| " \t,;\"/".contains(c) || frame::is_bar(c));
    let line = &line[..line.floor_char_boundary(1 << 16)];
    match line {
        _ if line.contains(DELIMITERS) => line.split(DELIMITERS).map(str::trim).collect(),
        _ if line.contains(" | ") => line.split('|').map(str::trim).collect(),
        _ if line.contains(' ') => line.split_whitespace().collect(),
        _ => line.split_inclusive(|_| true).collect(),
    }
}

/// How many cells the first row of a line has.
pub(super) fn width(row: &str) -> usize {
    let row = row.trim_start_matches(|c: char| c == ' ' || frame::is_bar(c));
    cells(if row.contains(" | ") { row } else { row.split(['/', '|']).next().unwrap_or(row) }).len()
}

impl Reader<'_> {
    /// Whether a run of letters in a line is made of cells, or is the `e` of `1e+00`.
    fn is_cell_word(&self, line: &str, word: &str) -> bool {
        let (before, after) =
            (&line[..position(line, word)], &line[position(line, word) + word.len()..]);
        self.meaning(word).is_some()
            || word.chars().all(|c| self.is_cell_character(c))
            || word.eq_ignore_ascii_case("e")
                && before.ends_with(|c: char| c.is_ascii_digit())
                && after.starts_with(['+', '-'])
    }

    /// The offset of the first word of a line that is no cell.
    pub(super) fn first_word(&self, line: &str) -> Option<usize> {
        // No early exit, so that long rows of digits are scanned with vector instructions.
        if !line.bytes().fold(false, |found, byte| found | (byte >= b'A')) {
            return None;
        }
        words(line).find(|word| !self.is_cell_word(line, word)).map(|word| position(line, word))
    }

    /// Whether a text is only cells and what stands between them.
    fn is_cells(&self, text: &str) -> bool {
        let is_between =
            |c: char| " \t,;/\"'+".contains(c) || frame::is_bar(c) || c.is_alphabetic();
        text.chars().any(|c| self.is_cell_character(c) || c.is_alphabetic())
            && self.first_word(text).is_none()
            && text.chars().all(|c| is_between(c) || self.is_cell_character(c))
    }

    /// Whether a text is several rows on one line.
    fn is_inline_board(&self, text: &str) -> bool {
        let rows = || text.trim_matches(['/', '|', '"', ' ']).split(['/', '|']);
        let sound = rows().filter(|row| self.is_cells(row)).count();
        rows().count() > 1
            && 2 * sound >= rows().count()
            && !is_clearly_words(text)
            && rows().any(|row| row.trim().len() > 1)
    }

    /// Where the comment of a line starts. `#` may also be a cell, so it starts one only as the last
    /// of its kind before some words, and apart from the cells.
    fn comment_start(&self, line: &str, word: Option<usize>) -> Option<usize> {
        let head = &line[..word.unwrap_or(line.len())];
        let is_apart = |at: usize| {
            head[..at].is_empty()
                || head[..at].ends_with(|c: char| c.is_whitespace() || c.is_ascii_digit())
        };
        let marked = COMMENTS.iter().filter_map(|mark| head.find(mark));
        let marked = marked
            .filter(|&at| {
                head[..at].is_empty()
                    || head[..at].ends_with([' ', '\t', ','])
                    || word.is_some() && !head[at..].starts_with('%')
            })
            .min();
        marked.or_else(|| {
            let end = head.rfind('#')? + 1;
            let (start, after) = (head[..end].trim_end_matches('#').len(), &line[end..]);
            let is_remark = |token: &str| {
                token.len() > 1
                    && token.chars().any(|c| {
                        !",;/|".contains(c) && self.meaning(c.encode_utf8(&mut [0; 4])).is_none()
                    })
                    && self.meaning(token).is_none()
            };
            let is_followed = match word {
                Some(word) => {
                    // In `. # z .` one cell is mistyped, and nothing is a comment.
                    let is_symbol = |token: &&str| {
                        token.chars().count() == 1
                            && !token.starts_with(char::is_numeric)
                            && self.meaning(token).is_some()
                    };
                    let symbols =
                        |part: &str| part.split([' ', ',', ';', '/']).filter(is_symbol).count();
                    let letters = after.chars().filter(|c| c.is_alphabetic()).count();
                    let is_prose =
                        letters > symbols(after) && (letters > 1 || symbols(&head[..start]) == 0);
                    is_prose && (after.starts_with(' ') || word == end && letters > 1)
                }
                None => after.starts_with(' ') && after.split_whitespace().any(is_remark),
            };
            (is_apart(start) && is_followed).then_some(start)
        })
    }

    /// The cells at the start of a line, before any comment or words.
    pub(super) fn head<'s>(&self, line: &'s str) -> &'s str {
        let word = self.first_word(line);
        let head = &line[..self.comment_start(line, word).or(word).unwrap_or(line.len())];
        ASIDES.iter().fold(head, |head, mark| head.split(mark).next().unwrap_or(head)).trim_end()
    }

    /// Whether some cells would make a row of the board that has the row `beside`.
    fn is_row_like(&self, part: &str, beside: Option<&str>) -> bool {
        let Some(beside) = beside.filter(|_| self.is_cells(part)) else { return false };
        let marks = || part.chars().filter(|&c| c != ' ');
        let is_drawn_alike = marks().count() > 1
            && marks().all(|c| !c.is_ascii_digit() && (beside.contains(c) || "._".contains(c)));
        width(part) == width(beside) && width(part) > 1 || is_drawn_alike
    }

    /// Whether a line with a word in it is more likely a spoilt row, such as `1,n/a,0`.
    fn is_spoilt_row(&self, line: &str, beside: Option<&str>) -> bool {
        let own = cells(line);
        let sound = own.iter().filter(|cell| self.first_word(cell).is_none()).count();
        let is_run = own.iter().all(|cell| cell.chars().count() == 1);
        let is_delimited = line.trim_matches(DELIMITERS).contains(DELIMITERS);
        let has_marks = is_run
            && own.iter().any(|&cell| {
                ["#", "*", "_", "."].contains(&cell) && beside.is_some_and(|row| row.contains(cell))
            })
            && !line.contains(char::is_lowercase);
        let is_alike = |row: &str| {
            own.len() == width(row) && (is_run || row.trim().contains([' ', ',', ';', '\t']))
        };
        beside.is_some_and(|row| is_alike(row) || has_marks)
            && (2 * sound + usize::from(is_delimited) > own.len() || has_marks)
    }

    /// Whether a line with few letters, such as `L1` or `Box 3`, is a name. It is not if a slip or
    /// two would turn a row of the board into it.
    fn is_short_name(&self, line: &str, beside: Option<&str>) -> bool {
        let (line, Some(row)) = (cleaned(line), beside) else { return false };
        let has_letters = row.contains(char::is_alphabetic);
        let strays = line
            .chars()
            .filter(|&c| c.is_alphabetic() && !(has_letters && self.is_cell_character(c)))
            .count();
        let length = line.chars().filter(|c| !" \t,;".contains(*c)).count();
        let gap = cells(line).len().abs_diff(width(row));
        let is_mostly_letters = 2 * strays > length || (2 * strays == length && gap > 0);
        line.starts_with(is_foreign) && (is_mostly_letters || gap > 1)
    }

    /// What a line is, given the row beside it, if there is one.
    pub(super) fn classify<'s>(
        &self,
        line: &'s str,
        beside: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Result<Line<'s>, Error> {
        let is_plain = |byte: u8| byte.is_ascii_digit() || b" \t,;\"".contains(&byte);
        if line.bytes().fold(true, |all, byte| all & is_plain(byte)) {
            return Ok(match line.bytes().any(|byte| byte.is_ascii_digit()) {
                true if line.trim_start().starts_with("; ") => Line::Comment(cleaned(line)),
                true => Line::Row(line),
                false if line.contains(DELIMITERS) => Line::Empty,
                false => Line::Blank,
            });
        } else if line.trim().is_empty() {
            return Ok(Line::Blank);
        } else if frame::is_rule(line) {
            return Ok(Line::Row(line));
        }
        if let Some(name) = line
            .strip_prefix("name: ")
            .map(str::trim_end)
            .filter(|name| name.len() > 1 && name.starts_with('"') && name.ends_with('"'))
        {
            return Ok(Line::Stated(Fact::Name { rank: 0 }, "name", name));
        }
        let (word, uncommented) = (self.first_word(line), before_comment(line));
        if word < Some(uncommented.len())
            && uncommented.len() < line.len()
            && self.is_spoilt_row(uncommented, beside)
        {
            return Ok(Line::Row(uncommented));
        } else if let Some(start) = self.comment_start(line, word)
            && let Some(commented) = self.commented(line, start, word, beside, warnings)?
        {
            return Ok(commented);
        }
        if let Some(keyed) = self.keyed(line, beside, warnings) {
            return Ok(keyed);
        }
        let Some(word) = word else { return Ok(Line::Row(line)) };
        let (head, rest) = (self.head(line), &line[self.head(line).len()..]);
        let is_aside = ASIDES.iter().any(|mark| rest.trim_start().starts_with(mark.trim_start()));
        if self.is_inline_board(head)
            && is_clearly_words(rest)
            && (is_aside || rest.starts_with([' ', '\t']) || head.ends_with(DELIMITERS))
        {
            return Ok(Line::Named(cleaned(rest).trim_matches(['(', ')']), head));
        } else if is_aside && self.is_row_like(head, beside) {
            warnings.push(self.warning(line, format!("{} is skipped as a remark", quoted(rest))));
            return Ok(Line::Row(head));
        } else if self.is_spoilt_row(line, beside)
            || self.is_inline_board(line) && !line.trim().contains(' ')
            || !(is_clearly_words(line) || self.is_short_name(line, beside))
        {
            return Ok(Line::Row(line));
        }
        self.check_name(line, word, beside, warnings).map(|()| Line::Words(cleaned(line)))
    }

    fn commented<'s>(
        &self,
        line: &'s str,
        start: usize,
        word: Option<usize>,
        beside: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Line<'s>>, Error> {
        let (head, comment) = line.split_at(start);
        let hash_is_cell = comment.starts_with('#')
            && (head.contains('#') || beside.is_some_and(|row| row.contains('#')));
        if head.trim().is_empty() {
            let before = line[..word.unwrap_or(0)].trim_end();
            let holds_row = hash_is_cell
                && self.is_row_like(before, beside)
                && width(before) == beside.map_or(0, width);
            return Ok(match word {
                _ if comment.starts_with('#')
                    && self.is_spoilt_row(line, beside)
                    && !(comment.starts_with("# ") && is_clearly_words(line)) =>
                {
                    None
                }
                Some(_) if holds_row && !before.trim().bytes().all(|byte| byte == b'#') => None,
                Some(_) if holds_row => {
                    warnings.push(
                        self.warning(line, "this line is read as a heading, and not as a row"),
                    );
                    Some(Line::Comment(cleaned(line)))
                }
                _ => Some(self.stated(cleaned(line)).unwrap_or(Line::Comment(cleaned(line)))),
            });
        }
        if head.trim().chars().all(frame::is_bar) {
            return Ok(None);
        }
        let is_spaced = head.trim().contains(' ') || head.trim().chars().count() == 1;
        if hash_is_cell && (!head.ends_with(' ') || is_spaced && !head.ends_with("  ")) {
            if !is_clearly_words(comment) {
                return Ok(None);
            } else if beside.is_none_or(|row| width(row) != width(head))
                || self.alphabet.spaces == crate::grid::Spaces::Holes
            {
                warnings.push(self.warning(
                    comment,
                    "the last # before the words is read as the start of a comment",
                ));
            }
        }
        Ok(match self.classify(head.trim_end(), beside, warnings)? {
            // `Level #3 (hard)` is all a name.
            Line::Words(_) => None,
            line => Some(line),
        })
    }

    /// `states: 3`, `par = 5` and the like.
    fn stated<'s>(&self, line: &'s str) -> Option<Line<'s>> {
        let (key, value) = line.split_once([':', '='])?;
        let value = value.split(" # ").next()?.trim_matches([' ', '\t', ',', ';']);
        let value =
            value.strip_prefix('"').and_then(|value| value.strip_suffix('"')).unwrap_or(value);
        let fact = keys::fact(&keys::normal(key), &self.alphabet).filter(|_| !value.is_empty())?;
        let is_fit = match fact {
            Fact::Name { rank } => rank == 0,
            Fact::Size => {
                crate::options::dimensions(value).is_ok()
                    || value.contains([',', ' ']) && !value.contains(char::is_alphabetic)
            }
            Fact::Rule(_) => {
                !is_clearly_words(value) || !value.contains(' ') || value.contains(',')
            }
            _ => value.parse::<u32>().is_ok() && !keys::normal(key).ends_with("row"),
        };
        is_fit.then_some(Line::Stated(fact, key.trim(), value))
    }

    /// A line that starts with a label, or is nothing else.
    fn keyed<'s>(
        &self,
        line: &'s str,
        beside: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Option<Line<'s>> {
        if line.trim_end_matches([' ', '\t', ',', ';', '"']).ends_with([':', '=']) {
            return Some(Line::Words(cleaned(line)));
        }
        if let Some(stated) = self.stated(line.trim_matches(['"', ' ', ',', ';'])) {
            return Some(stated);
        }
        let name = |label: &'s str| cleaned(label).trim_end_matches(['.', ')']);
        if let Some((label, rest)) = line.rsplit_once([':', '=']) {
            let row = self.head(rest);
            let is_whole = rest[row.len()..].trim().is_empty()
                || self.comment_start(rest, self.first_word(rest)).is_some();
            if self.is_inline_board(rest) || self.is_inline_board(row) && is_whole {
                return Some(Line::Named(cleaned(label), if is_whole { row } else { rest }.trim()));
            }
            let gap = beside.map(|beside| width(rest).abs_diff(width(beside)));
            let is_number = keys::is_level_word(label)
                && rest.trim().parse::<u32>().is_ok()
                && gap.is_some_and(|gap| gap > 0);
            if self.is_cells(row) && is_whole && !is_number && gap.is_none_or(|gap| gap < 2)
                || gap == Some(0) && !rest.contains("->") && self.is_spoilt_row(rest.trim(), beside)
            {
                if beside.is_some() && keys::is_level_word(label) {
                    warnings.push(self.warning(rest, format!("{} is read as the first row; if it is part of the name, end the line with a colon", quoted(rest))));
                }
                return Some(Line::Named(cleaned(label), if is_whole { row } else { rest }.trim()));
            } else if self.first_word(line).is_none() {
                return None;
            } else if self.is_cells(rest) && !is_number && width(rest) > 2 {
                warnings.push(self.warning(line, "this whole line is read as a name"));
            }
        }
        // A name or a number before a board on one line: `Cross 010/111/010`, `3. 010/111/010`.
        let trimmed = line.trim_end();
        let (label, board) = trimmed.rsplit_once([' ', '\t', ','])?;
        let is_counter = labels::counter(label.trim()).is_some()
            && board.split(['/', '|']).all(|row| row.len() != 1);
        (self.is_inline_board(board)
            && !label.contains(['/', '|'])
            && (is_counter || is_clearly_words(label)))
        .then(|| Line::Named(name(label), board))
    }

    /// Refuses a line of words that also holds a row, and warns of a name that could be one.
    fn check_name(
        &self,
        line: &str,
        word: usize,
        beside: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Result<(), Error> {
        let head = line[..word].trim_end();
        let last =
            words(line).rfind(|word| !self.is_cell_word(line, word)).unwrap_or(&line[word..]);
        let tail =
            line[position(line, last) + last.len()..].trim_matches([' ', '\t', ',', ';', ')']);
        let is_decorated = !head.is_empty() && head.trim().chars().rev().eq(tail.chars());
        let is_numbered =
            tail.starts_with(|c: char| c.is_ascii_digit()) && !tail.contains([' ', ',', '\t']);
        let has_tail = self.is_row_like(tail, beside)
            && !(keys::is_level_word(last)
                && tail.contains(char::is_numeric)
                && !tail.contains([',', '\t']));
        let is_sentence =
            tail.bytes().all(|byte| byte == b'.') && line[..position(line, tail)].ends_with(last);
        if !is_decorated
            && (self.is_row_like(head, beside) || has_tail && !is_numbered && !is_sentence)
        {
            let error = self.error(
                &line[word..],
                format!(
                    "{} is not a cell, and the rest of this line could be a row",
                    quoted(line[word..].split_whitespace().next().unwrap_or(""))
                ),
            );
            return Err(error.with_hint(
                "start a remark with // or #; if this line is a name, end it with a colon",
            ));
        }
        let name = cleaned(line);
        let is_as_wide = beside.is_some_and(|row| {
            width(row) == cells(name).len()
                && cells(name).iter().all(|cell| cell.chars().count() == 1)
                && name.contains(' ') == row.trim().contains(' ')
        });
        let letters: std::collections::BTreeSet<char> =
            name.chars().filter(|c| c.is_alphabetic()).collect();
        let is_capitalised = name.starts_with(char::is_uppercase)
            && name.contains(char::is_lowercase)
            || !name.is_ascii();
        if is_as_wide && !is_capitalised && 2 * letters.len() <= cells(name).len() {
            let error = self.error(
                &line[word..],
                format!(
                    "{} is not a cell",
                    quoted(super::super::cells::characters(&line[word..]).next().unwrap_or(""))
                ),
            );
            return Err(error.with_hint(format!(
                "{}; if this line is a name, end it with a colon",
                self.symbols_hint()
            )));
        } else if is_as_wide && !is_capitalised || has_tail && is_numbered {
            warnings.push(self.warning(
                line,
                format!(
                    "{} is read as a name, and not as a row; a colon after it says so",
                    quoted(name)
                ),
            ));
        }
        Ok(())
    }
}
