//! All that stands above a board's first row: names, comments, what is stated, and headings.

use gridproof_base::Error;

use super::line::{Line, cleaned, position};
use super::sections::{Body, Sections, first_line};
use super::{frame, labels};
use crate::container::opens_list;
use crate::grid::Reader;
use crate::grid::keys::{self, Fact};
use crate::grid::stated::Stated;
use crate::quoted;
use crate::tree::{self, Node, Value};

/// The words above a board, as they are read.
#[derive(Default)]
pub(super) struct Heading<'s> {
    /// The last line of words, and whether it is marked as a comment.
    pub(super) name: Option<(&'s str, bool)>,
    /// Every line of words, and every comment.
    pub(super) words: Vec<&'s str>,
    pub(super) facts: Vec<(Fact, &'s str, &'s str)>,
    pub(super) warnings: Vec<String>,
}

fn is_hashes(line: &str) -> bool {
    !line.trim().is_empty() && line.trim().bytes().all(|byte| byte == b'#')
}

/// Whether a line is the headings of a table with a level on each line.
pub(super) fn is_record_heading(reader: &Reader, line: &str, below: &str) -> bool {
    let Some(delimiter) =
        tree::records::delimiter(line).filter(|&c| below.contains(c) && line.len() < 1 << 16)
    else {
        return false;
    };
    let keys: Vec<String> =
        line.split(delimiter).map(keys::normal).filter(|key| !key.is_empty()).collect();
    let is_fact = |key: &&String| keys::fact(key, &reader.alphabet).is_some();
    let is_level_fact = |key: &String| {
        matches!(
            keys::fact(key, &reader.alphabet),
            Some(Fact::Par { .. } | Fact::Name { rank: 0 } | Fact::Size)
        ) && key.len() > 1
            || key == "level"
    };
    let has_board = keys.iter().any(|key| {
        key.len() > 1 && keys::holder(key) <= keys::Holder::Vague && !is_fact(&key)
            || key == "puzzle"
    });
    keys.len() > 1
        && !(keys.len() == 2 && keys[0] == "rule")
        && reader.first_word(line).is_some()
        && (has_board
            && keys.iter().any(|key| is_fact(&key) || key.len() > 2)
            && line.split(delimiter).all(|key| !key.trim().contains(['.', '!', ':']))
            && (keys.iter().any(|key| is_fact(&key)) || below.contains('/'))
            || keys.iter().any(is_level_fact)
                && keys.iter().filter(|key| labels::counter(key).is_some()).count() > 3)
}

impl<'s> Sections<'s> {
    /// Skips a comment that is framed in lines of `#`, which could otherwise be rows.
    fn skip_banner(&mut self, line: &'s str, heading: &mut Heading<'s>) -> bool {
        let is_comment = |line: &str| {
            line.trim_start().starts_with("# ") && self.reader.first_word(line).is_some()
        };
        if !is_hashes(line) || !first_line(self.after(line)).is_some_and(is_comment) {
            return false;
        }
        if line.trim().len() > 1 {
            heading
                .warnings
                .push(self.reader.warning(line, "the lines of # round this comment are skipped"));
        }
        let lines = self
            .rest
            .split_inclusive('\n')
            .take_while(|own| own.trim() == line.trim() || is_comment(own));
        self.rest = &self.rest[lines.map(str::len).sum()..];
        true
    }

    /// Reads up to the first row of the next board. `None` if there is none.
    pub(super) fn heading(&mut self, heading: &mut Heading<'s>) -> Result<Option<Body<'s>>, Error> {
        let reader = self.reader.clone();
        let mut empty_rows = Vec::new();
        loop {
            let indented = self.rest.trim_start_matches([' ', '\t']);
            if opens_list(indented) && reader.text.offset(indented).is_some() {
                return self.lists(indented).map(Some);
            }
            let Some(line) = first_line(self.rest) else { return Ok(None) };
            let below = first_line(self.after(line)).unwrap_or("");
            if line.starts_with("sep=") || line.starts_with("\"sep=") {
                self.skip(line);
                continue;
            } else if self.skip_banner(line, heading) {
                continue;
            } else if reader.first_word(line).is_some() && is_record_heading(&reader, line, below) {
                return Ok(Some(self.records()));
            }
            let has_labels =
                reader.first_word(line).is_some() && labels::is_header(&reader, line, below);
            let labelled = || {
                (line.contains([':', '=']) || reader.first_word(line).is_some())
                    .then(|| labels::labelled_row(&reader, line, below))
                    .flatten()
                    .filter(|_| !frame::is_rule(below) || line.contains(frame::is_bar))
            };
            let found = match has_labels.then_some(line).or_else(labelled) {
                Some(row) => Line::Row(row),
                None => match self.named_list(line) {
                    Some(name) => Line::Words(name),
                    None => reader.classify(line, self.row_below(line), &mut heading.warnings)?,
                },
            };
            if let Line::Comment(words) | Line::Words(words) = found {
                heading.words.push(words);
            }
            match found {
                Line::Blank
                    if heading.name.is_none()
                        || heading.name.is_some_and(|(_, is_comment)| is_comment)
                            && self.count == 0 =>
                {
                    for (fact, key, value) in heading.facts.extract_if(.., |(fact, ..)| {
                        !matches!(fact, Fact::Name { .. } | Fact::Par { .. })
                    }) {
                        learn(&reader, &mut self.shared, (fact, key, value))?;
                    }
                    empty_rows.clear();
                }
                Line::Blank => empty_rows.clear(),
                Line::Empty => empty_rows.push(line),
                Line::Stated(fact, key, value) => heading.facts.push((fact, key, value)),
                // A comment names a board only if nothing else does, and only if it has words.
                Line::Comment(words)
                    if heading.name.is_some_and(|(_, is_comment)| !is_comment)
                        || reader.first_word(words).is_none() => {}
                Line::Comment(words) => heading.name = Some((words, true)),
                Line::Words(name) | Line::Named(name, _) => {
                    if let Some((skipped, false)) = heading.name.replace((name, false)) {
                        reader.text.warn_of(skipped, format!("{} is skipped", quoted(skipped)));
                    }
                    empty_rows.clear();
                }
                Line::Row(row) if reader.is_rule(row) && self.is_lone_rule(line, heading) => {
                    if reader.meaning("-").is_some() && row.trim().bytes().all(|byte| byte == b'-')
                    {
                        reader.text.warn("a line of dashes that stands alone is skipped as a rule");
                    }
                }
                Line::Row(_) => {}
            }
            match found {
                Line::Words(name) if self.named_list(line).is_some() => {
                    let list = line[position(line, name) + name.len()..]
                        .trim_start_matches([':', '=', ' ', '"', '\t']);
                    self.rest = &self.rest[position(line, list)..];
                }
                Line::Row(row) if reader.is_rule(row) && self.is_lone_rule(line, heading) => {
                    self.skip(line)
                }
                Line::Row(row) | Line::Named(_, row) => {
                    self.skip(line);
                    let mut rows = if reader.settings.empty.is_some() {
                        empty_rows
                    } else {
                        empty_rows.split_off(empty_rows.len())
                    };
                    let is_one_line = matches!(found, Line::Named(..)) && row.contains(['/', '|']);
                    rows.push(row);
                    return self
                        .rows(rows, heading, is_one_line)
                        .map(|rows| Some(Body::Lines(rows)));
                }
                _ => self.skip(line),
            }
        }
    }

    /// Whether a rule underlines a title or parts two boards, with no row on either side of it.
    fn is_lone_rule(&self, line: &str, heading: &Heading) -> bool {
        let below = first_line(self.after(line)).unwrap_or("");
        let is_last = self.after(line).trim_start().is_empty();
        let is_board = line.trim().chars().all(|c| c == '-' || c == '|')
            && is_last
            && (heading.name.is_some() || self.count == 0);
        !is_board
            && !line.contains('|')
            && (below.trim().is_empty()
                || super::is_clearly_words(below)
                    && !below.contains(frame::is_bar)
                    && self.reader.head(below).is_empty())
    }

    /// The name in `Level 1: [[0, 1], [1, 0]]`.
    pub(super) fn named_list(&self, line: &'s str) -> Option<&'s str> {
        let opening = &line[..line.floor_char_boundary(200)];
        let (label, _) = opening.split_at(opening.find(['[', '{'])?);
        let label = label.trim_end().strip_suffix([':', '='])?;
        let is_rule = matches!(
            keys::fact(&keys::normal(label), &self.reader.alphabet),
            Some(Fact::Rule(_) | Fact::Size)
        );
        (opens_list(line[label.len() + 1..].trim_start())
            && !is_rule
            && !label.starts_with(['#', '/']))
        .then(|| cleaned(label))
    }

    fn lists(&mut self, start: &'s str) -> Result<Body<'s>, Error> {
        let text = self.reader.text;
        let at = text.offset(start).unwrap_or(0);
        let (mut lists, end) = tree::literal::lists(text, at)?;
        self.rest = start.get(end - at..).unwrap_or("");
        let is_boxed = |list: &Node| {
            list.items().is_some_and(|items| {
                items.len() <= 1
                    && items
                        .iter()
                        .all(|item| item.scalar().is_some_and(|cell| cell.chars().count() == 1))
            })
        };
        if lists.len() > 1 && lists.iter().all(is_boxed) {
            // `[x] [ ] [x]` is a row of boxes.
            let on_one_line = |a: &Node, b: &Node| !text.as_str()[a.at..b.at].contains('\n');
            let cell = |list: &Node<'s>| {
                list.items()
                    .and_then(<[Node]>::first)
                    .cloned()
                    .unwrap_or(Node::word(list.at, &text.as_str()[list.at..list.at]))
            };
            lists = lists
                .chunk_by(on_one_line)
                .map(|row| Node {
                    at: row[0].at,
                    value: Value::List(row.iter().map(cell).collect()),
                })
                .collect();
        }
        let root =
            if lists.len() == 1 { lists.remove(0) } else { Node { at, value: Value::List(lists) } };
        Ok(Body::Nested(vec![Ok(root)]))
    }

    fn records(&mut self) -> Body<'s> {
        let alphabet = &self.reader.alphabet;
        let is_cell = |heading: &str| {
            keys::fact(&keys::normal(heading), alphabet).is_none()
                && heading.contains(|c: char| c.is_ascii_digit())
                && !keys::normal(heading).starts_with("row")
                && heading.len() < 12
        };
        let line = first_line(self.rest).unwrap_or("");
        let has = |names: &[&str]| {
            line.split([',', ';', '\t', '|']).any(|key| names.contains(&&*keys::normal(key)))
        };
        if has(&["row", "y"]) && has(&["col", "column", "x"]) {
            self.rest = "";
            let error = self.reader.error(line, "this table has a line for each cell");
            return Body::Nested(vec![Err(
                error.with_hint("give a line for each row, or for each level")
            )]);
        }
        let records;
        (records, self.rest) = tree::records::parse(self.reader.text, self.rest, is_cell);
        Body::Nested(records)
    }
}

pub(super) fn learn(
    reader: &Reader,
    stated: &mut Stated,
    (fact, key, value): (Fact, &str, &str),
) -> Result<(), Error> {
    let text = serde_json::from_str::<String>(value).map_or(value.into(), Into::into);
    let node = Node { at: reader.offset(value), value: Value::Text(text) };
    if !stated.learn(reader, fact, key, &node) {
        reader.text.warn(format!("{} is not read", quoted(key)));
    }
    Ok(())
}

/// A warning if some words speak of states or of a torus, and that is not how the board is read.
pub(super) fn unheeded(reader: &Reader, stated: &Stated, words: &str) -> Option<String> {
    let numbers = || {
        words.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse::<u32>().ok())
    };
    let key = super::line::words(words).find_map(|word| {
        match keys::fact(&keys::normal(word), &reader.alphabet)? {
            Fact::States
                if reader.alphabet.takes_states
                    && numbers().any(|states| states > 2)
                    && !numbers()
                        .any(|states| states == u32::from(reader.alphabet.largest) + 1) =>
            {
                Some(("states", "N"))
            }
            Fact::Rule("wrap") => Some(("wrap", "true")),
            _ => None,
        }
    });
    let (key, value) = key.filter(|(key, _)| stated.rule_keys().all(|own| own != *key))?;
    Some(reader.warning(
        words,
        format!(
            "{} sets no rule; for that, write `{key}: {value}` on a line of its own",
            quoted(words)
        ),
    ))
}
