//! Lines of numbers as a tree: lists of lit cells, bit masks, and the data of an assembler program.
//!
//! Each paragraph is a record with `boards`, the list of its lines, and perhaps a `name`.

use gridproof_base::Error;

use super::{Field, Node, Value, integer};
use crate::{Kind, Text, options, quoted};

const DIRECTIVES: [&str; 12] =
    ["byte", "db", "dc.b", "defb", "dt", "fcb", "retlw", "word", "dw", "dc.w", "defw", "fdb"];
const FACTS: [&str; 7] = ["par", "size", "states", "rows", "columns", "width", "height"];

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty())
}

/// The label, which may be empty, and the numbers of a line such as `level1: .byte %010, %111`.
pub(crate) fn directive(line: &str) -> Option<(&str, &str)> {
    let line =
        line[..line.floor_char_boundary(1 << 16)].split(';').next()?.split("//").next()?.trim();
    let is_directive = |word: &&str| {
        DIRECTIVES
            .iter()
            .any(|known| word.trim_start_matches(['.', '!']).eq_ignore_ascii_case(known))
    };
    let directive = line.split_whitespace().take(2).find(is_directive)?;
    let (label, rest) = line.split_at(directive.as_ptr().addr() - line.as_ptr().addr());
    let numbers = &rest[directive.len()..];
    // `Word 1` could be a board's name.
    let is_marked = directive.starts_with(['.', '!'])
        || !numbers.trim().bytes().all(|byte| byte.is_ascii_digit());
    (is_marked && integer(words(numbers).next()?).is_some())
        .then_some((label.trim().trim_end_matches(':'), numbers))
}

#[derive(Default)]
struct Paragraphs<'a> {
    done: Vec<Node<'a>>,
    /// What the first lines say of all that follow.
    shared: Vec<Field<'a>>,
    fields: Vec<Field<'a>>,
    lines: Vec<Node<'a>>,
}

impl<'a> Paragraphs<'a> {
    fn end(&mut self) {
        if let Some(at) = self.lines.first().map(|first| first.at) {
            let board = Node { at, value: Value::List(std::mem::take(&mut self.lines)) };
            self.fields.push(Field::new("boards", board));
            self.done.push(Node { at, value: Value::Record(std::mem::take(&mut self.fields)) });
        }
    }

    fn name(&mut self, name: &'a str, at: usize) {
        self.end();
        self.fields.retain(|field| field.key != "name");
        self.fields.push(Field::new("name", Node { at, value: Value::Text(name.into()) }));
    }
}

pub(crate) fn parse<'a>(text: &'a Text, source: &'a str) -> Result<Node<'a>, Error> {
    let offset = |part: &str| text.offset(part).unwrap_or(0);
    let is_assembler = text.kind() == Kind::Assembler;
    let is_item = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_digit() || "%$".contains(c))
            || integer(word).is_some()
            || word.starts_with(char::is_lowercase) && options::cell(word, usize::MAX, 26).is_ok()
    };
    let mut paragraphs = Paragraphs::default();
    for line in source.lines() {
        let marks: &[&str] = if is_assembler { &[";", "//"] } else { &["#", "//"] };
        let code =
            marks.iter().fold(line, |code, mark| code.split(mark).next().unwrap_or("")).trim();
        let (label, numbers) = match (directive(code), code.split_once([':', '='])) {
            (Some(data), _) => data,
            (None, Some((label, ""))) => (label, ""),
            (None, _) if is_assembler && !code.is_empty() => {
                text.warn("lines of the program that hold no data are skipped");
                paragraphs.end();
                continue;
            }
            (None, Some((label, rest))) => (label.trim(), rest.trim()),
            (None, None) if words(code).next().is_none_or(is_item) => ("", code),
            (None, None) => (code, ""),
        };
        if !numbers.is_empty() && FACTS.iter().any(|fact| label.eq_ignore_ascii_case(fact)) {
            let is_shared = paragraphs.done.is_empty()
                && paragraphs.fields.is_empty()
                && paragraphs.lines.is_empty();
            let fact = Field::new(label, Node::word(offset(numbers), numbers));
            match is_shared && !label.eq_ignore_ascii_case("par") {
                true => paragraphs.shared.push(fact),
                false => paragraphs.fields.push(fact),
            }
            continue;
        }
        match (label, numbers) {
            ("", "") => paragraphs.end(),
            ("", _) => {}
            _ => paragraphs.name(label, offset(label)),
        }
        if let Some(stray) = words(numbers).find(|word| !is_item(word)) {
            return Err(text.error(stray, format!("{} is not a number", quoted(stray))));
        }
        let items: Vec<Node> = words(numbers).map(|word| Node::word(offset(word), word)).collect();
        if !items.is_empty() {
            paragraphs.lines.push(Node { at: offset(numbers), value: Value::List(items) });
        }
    }
    paragraphs.end();
    let Paragraphs { done, mut shared, .. } = paragraphs;
    shared.push(Field::new("levels", Node { at: 0, value: Value::List(done) }));
    Ok(Node { at: 0, value: Value::Record(shared) })
}
