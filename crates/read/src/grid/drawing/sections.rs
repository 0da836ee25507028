//! Cuts a text into sections: a blank line parts two, and words name the one below.

use gridproof_base::Error;

use super::line::{Line, cleaned, position, width};
use super::{frame, labels};
use crate::container::opens_list;
use crate::grid::keys::{self, Fact};
use crate::grid::stated::Stated;
use crate::grid::{Reader, layout};
use crate::quoted;
use crate::tree::{self, Node, Value};

pub(super) enum Body<'s> {
    Lines(Vec<&'s str>),
    /// Lists in brackets, or the records of a table.
    Nested(Vec<Result<Node<'s>, Error>>),
}

pub(super) struct Section<'s> {
    pub(super) stated: Stated,
    pub(super) body: Body<'s>,
    pub(super) warnings: Vec<String>,
}

pub(super) struct Sections<'s> {
    reader: Reader<'s>,
    rest: &'s str,
    /// What a paragraph of its own has stated for all the boards below.
    shared: Stated,
    /// How many sections came before.
    count: usize,
    /// The rules that the first board stated for itself.
    first_rules: Vec<&'static str>,
}

/// The words above a board, as they are read.
#[derive(Default)]
struct Heading<'s> {
    /// The last line of words, and whether it is marked as a comment.
    name: Option<(&'s str, bool)>,
    facts: Vec<(Fact, &'s str, &'s str)>,
    warnings: Vec<String>,
}

fn first_line(text: &str) -> Option<&str> {
    (!text.is_empty()).then(|| &text[..text.find('\n').unwrap_or(text.len())])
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
        && reader.first_word(line).is_some()
        && (has_board
            && keys.iter().any(|key| is_fact(&key) || key.len() > 2)
            && line.split(delimiter).all(|key| !key.trim().contains(['.', '!', ':']))
            && (keys.iter().any(|key| is_fact(&key)) || below.contains('/'))
            || keys.iter().any(is_level_fact)
                && keys.iter().filter(|key| labels::counter(key).is_some()).count() > 3)
}

impl<'s> Sections<'s> {
    pub(super) fn new(reader: Reader<'s>, source: &'s str) -> Self {
        Self { reader, rest: source, shared: Stated::default(), count: 0, first_rules: Vec::new() }
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.trim_start().is_empty()
    }

    fn after(&self, line: &str) -> &'s str {
        &self.rest[(line.len() + 1).min(self.rest.len())..]
    }

    fn skip(&mut self, line: &str) {
        self.rest = self.after(line);
    }

    /// Goes on after the next blank line, so that the rest of a bad board is not read as another.
    fn give_up(&mut self) {
        while let Some(line) = first_line(self.rest) {
            self.skip(line);
            if line.trim().is_empty() && !self.rest.starts_with([' ', '\t'])
                || line.trim().is_empty()
                    && !opens_list(self.rest.trim_start())
                    && !self.rest.trim_start().starts_with(['"', ']', '}'])
            {
                break;
            }
        }
    }

    /// The cells of the line below this one, if it has any.
    fn row_below(&self, line: &str) -> Option<&'s str> {
        let below = self.after(line).lines().take(4).find(|below| {
            !frame::is_rule(below) || below.trim().bytes().all(|byte| byte == b'-')
        })?;
        let below = super::line::before_comment(below);
        let cells = self.reader.head(below);
        let is_spoilt = below[cells.len()..].starts_with(char::is_alphabetic)
            && !super::is_clearly_words(below);
        Some(if is_spoilt { below } else { cells }).filter(|row| !layout::content(row).is_empty())
    }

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
    fn heading(&mut self, heading: &mut Heading<'s>) -> Result<Option<Body<'s>>, Error> {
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
                Line::Row(row) if frame::is_rule(row) && self.is_lone_rule(line, heading) => {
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
                Line::Row(row) if frame::is_rule(row) && self.is_lone_rule(line, heading) => {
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
    fn named_list(&self, line: &'s str) -> Option<&'s str> {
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
        let records;
        (records, self.rest) = tree::records::parse(self.reader.text, self.rest, is_cell);
        Body::Nested(records)
    }

    /// Reads the rest of a board's rows.
    fn rows(
        &mut self,
        mut rows: Vec<&'s str>,
        heading: &mut Heading<'s>,
        is_one_line: bool,
    ) -> Result<Vec<&'s str>, Error> {
        let reader = self.reader.clone();
        let has_labels = rows.last().is_some_and(|row| {
            reader.first_word(row).is_some()
                || row.contains([':', '='])
                || !row.trim_start().starts_with(['0', '#', '.'])
        });
        while let Some(line) = first_line(self.rest) {
            let above = rows
                .iter()
                .rev()
                .take(3)
                .find(|row| !frame::is_rule(row))
                .or(rows.last())
                .copied()
                .unwrap_or("");
            let is_labelled =
                has_labels && (line.contains([':', '=']) || reader.first_word(line).is_some());
            let labelled =
                is_labelled.then(|| labels::labelled_row(&reader, line, above)).flatten();
            if has_labels && labelled.is_none() && labels::is_footer(&reader, line, above) {
                self.skip(line);
                break;
            }
            let mut warnings = Vec::new();
            let found = match labelled {
                Some(row) => Line::Row(row),
                None if opens_list(line.trim_start()) || self.named_list(line).is_some() => break,
                None if rows.iter().all(|row| frame::is_rule(row))
                    && labels::is_header(
                        &reader,
                        line,
                        first_line(self.after(line)).unwrap_or(""),
                    ) =>
                {
                    Line::Row(line)
                }
                None => reader.classify(line, Some(above), &mut warnings)?,
            };
            let below = || self.row_below(line).filter(|_| !is_one_line);
            match found {
                Line::Row(row) => {
                    heading.warnings.append(&mut warnings);
                    rows.push(row);
                }
                Line::Empty if reader.settings.empty.is_some() => rows.push(line),
                Line::Empty => {
                    self.check_empty_row(line, &rows, heading)?;
                    break;
                }
                Line::Stated(fact, key, value)
                    if below().is_none()
                        && !matches!(fact, Fact::Name { .. })
                        && (!is_one_line || heading.facts.is_empty()) =>
                {
                    heading.facts.push((fact, key, value))
                }
                Line::Comment(_) if !self.is_next_heading(line, &rows, heading) => {}
                Line::Words(words)
                    if heading.name.is_none()
                        && below().is_some_and(|below| width(below) == width(above)) =>
                {
                    if width(words) == width(above)
                        && !words.contains(' ')
                        && !line.trim_end().ends_with(':')
                    {
                        return Err(reader
                            .error(
                                line,
                                format!("{} stands between rows, and is not one", quoted(words)),
                            )
                            .with_hint("if it names the board below, put a blank line above it"));
                    }
                    heading.warnings.push(reader.warning(line, format!("{} is read as the name of another board; if it is a comment, start it with //", quoted(words))));
                    break;
                }
                _ => break,
            }
            self.skip(line);
        }
        Ok(rows)
    }

    /// Whether a comment straight under some rows heads the next board, and is not one among rows.
    fn is_next_heading(&self, comment: &str, rows: &[&str], heading: &mut Heading) -> bool {
        let is_comment = |line: &&str| {
            matches!(self.reader.classify(line, None, &mut Vec::new()), Ok(Line::Comment(_)))
        };
        let is_row = |line: &&str| {
            matches!(
                self.reader.classify(line, rows.last().copied(), &mut Vec::new()),
                Ok(Line::Row(_))
            )
        };
        let mut below =
            self.after(comment).lines().take(64).skip_while(is_comment).take_while(is_row);
        let (Some(next), Some(&above)) = (below.next(), rows.last()) else { return true };
        let is_headed = heading.name.is_some() || !heading.facts.is_empty();
        let height = 1 + below.count();
        let is_level = cleaned(comment).split([' ', ':']).next().is_some_and(keys::is_level_word);
        let is_placed = self.reader.alphabet.spaces == crate::grid::Spaces::Holes;
        if above.contains('/')
            || (width(self.reader.head(next)) != width(above) && !is_placed)
            || is_level
        {
            return true;
        }
        let is_heading = is_headed && rows.len() > 1 && height > 1;
        if is_heading != (rows.len() == height && height > 1)
            || !is_heading && rows.len() + height != width(above)
        {
            let reading = if is_heading {
                "starts another board; if it does not, move it"
            } else {
                "is read as one among the rows of a board; a blank line would start another"
            };
            heading.warnings.push(self.reader.warning(comment, format!("this comment {reading}")));
        }
        is_heading
    }

    /// In a sheet that marks only the cells that are on, a line of commas may be a row of the board.
    fn check_empty_row(
        &self,
        line: &str,
        rows: &[&str],
        heading: &mut Heading,
    ) -> Result<(), Error> {
        if layout::shows_zero(&self.reader, rows) || !rows[0].contains([',', ';', '\t']) {
            return Ok(());
        }
        let below =
            self.rest.lines().find(|line| !layout::content(line).is_empty() || line.is_empty());
        let next: Vec<&str> = self
            .rest
            .lines()
            .skip_while(|line| layout::content(line).is_empty())
            .take_while(|line| !layout::content(line).is_empty())
            .collect();
        if below.is_some_and(|row| !row.is_empty() && self.reader.first_word(row).is_none())
            && !layout::shows_zero(&self.reader, &next)
        {
            let error = self
                .reader
                .error(line, "this empty line could be a row of the board, or part two boards");
            return Err(error.with_hint("for a row, add `--empty zero` or `--empty missing`; to part boards, take out its commas"));
        } else if below.is_none() {
            heading.warnings.push(self.reader.warning(
                line,
                "the empty rows at the end are skipped; to keep them, add `--empty zero`",
            ));
        }
        Ok(())
    }

    /// Words that no board follows are skipped, and the last board is told so.
    fn skip_ending(&mut self) {
        let is_wordy = |line: &str| {
            matches!(
                self.reader.classify(line, None, &mut Vec::new()),
                Ok(Line::Blank
                    | Line::Empty
                    | Line::Comment(_)
                    | Line::Words(_)
                    | Line::Stated(..))
            ) || frame::is_rule(line) && !line.trim().bytes().all(|byte| byte == b'-')
        };
        let opens = |line: &str| {
            line.contains(['[', '{'])
                && (opens_list(line.trim_start()) || self.named_list(line).is_some())
        };
        if self.rest.lines().all(|line| !opens(line) && is_wordy(line)) {
            let is_skipped = |line: &&str| {
                matches!(
                    self.reader.classify(line, None, &mut Vec::new()),
                    Ok(Line::Words(_) | Line::Stated(..))
                )
            };
            if let Some(line) = self.rest.lines().find(is_skipped) {
                self.reader.text.warn_of(
                    line,
                    format!("{} has no board below it, and is skipped", quoted(line)),
                );
            }
            self.rest = "";
        }
    }

    fn section(&mut self) -> Result<Option<Section<'s>>, Error> {
        let mut heading = Heading::default();
        let Some(body) = self.heading(&mut heading)? else {
            let Some((words, _)) = heading.name.filter(|_| self.count == 0) else {
                return Ok(None);
            };
            return Err(self
                .reader
                .error(words, "these words have no board below them")
                .with_hint(self.reader.symbols_hint()));
        };
        let Heading { name, facts, mut warnings } = heading;
        let mut stated = self.shared.clone();
        facts.into_iter().try_for_each(|fact| learn(&self.reader, &mut stated, fact))?;
        if let Some((name, _)) = name.filter(|(name, _)| !name.is_empty()) {
            stated.call(name);
            if self.count > 0
                && ["goal", "target", "solution", "end"].contains(&&*keys::normal(name))
            {
                warnings.push(self.reader.warning(name, format!("the board under {} is read as a puzzle of its own; a goal goes to `--goal`", quoted(name))));
            }
        }
        if self.count == 0 {
            self.first_rules = stated.rule_keys().collect();
        } else if let Some(key) =
            self.first_rules.iter().find(|&&key| stated.rule_keys().all(|own| own != key))
        {
            warnings.push(format!("`{key}` is stated for the first board alone; put a blank line after it if it is for all"));
        }
        self.count += 1;
        self.skip_ending();
        Ok(Some(Section { stated, body, warnings }))
    }
}

fn learn(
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

impl<'s> Iterator for Sections<'s> {
    type Item = Result<Section<'s>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.section()
            .inspect_err(|_| {
                self.count += 1;
                self.give_up();
            })
            .transpose()
    }
}
