//! Nested data. JSON, the literals of programs, XML, plists, TOML, tables of records and lines of
//! numbers all become the same tree, and puzzles are found in that.

mod lexer;
pub(crate) mod lines;
pub(crate) mod literal;
pub(crate) mod records;
mod statement;
#[cfg(feature = "toml")]
mod toml;
pub(crate) mod xml;

use std::borrow::Cow;

use gridproof_base::Error;

use crate::{Kind, Text};

/// No puzzle lies deeper, and the readers of a tree may then recurse.
const MOST_DEPTH: usize = 64;

/// A value, and the byte offset where it starts.
#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub at: usize,
    pub value: Value<'a>,
}

#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// A number, a truth value, or anything else that is not quoted.
    Word(Cow<'a, str>),
    Text(Cow<'a, str>),
    /// A list of whole numbers with commas between, left as it was typed: most of a large file is
    /// such lists, and a node for each number would take twenty times the room.
    Numbers(&'a str),
    List(Vec<Node<'a>>),
    /// A key is empty where an item has none, as for a function's first argument.
    Record(Vec<Field<'a>>),
    /// Code that is not run, with the brackets in it, which may hold data.
    Code(Vec<Node<'a>>),
    /// Data that code goes on to change, as in `[[0, 1]].T`.
    Altered(Box<Node<'a>>),
}

#[derive(Clone, Debug)]
pub struct Field<'a> {
    pub key: Cow<'a, str>,
    /// The byte offset of the key.
    pub at: usize,
    pub node: Node<'a>,
}

impl<'a> Node<'a> {
    pub(crate) fn word(at: usize, word: impl Into<Cow<'a, str>>) -> Self {
        Self { at, value: Value::Word(word.into()) }
    }

    /// A list that starts where its first item does.
    pub(crate) fn list(items: Vec<Self>) -> Self {
        Self { at: items.first().map_or(0, |first| first.at), value: Value::List(items) }
    }

    /// The text of a word or a string.
    pub fn scalar(&self) -> Option<&str> {
        match &self.value {
            Value::Word(text) | Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list, if all are words or strings.
    pub fn scalars(&self) -> Option<Vec<&str>> {
        match &self.value {
            Value::Numbers(numbers) => Some(numbers.split(',').map(str::trim_ascii).collect()),
            Value::List(items) => items.iter().map(Self::scalar).collect(),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Self]> {
        match &self.value {
            Value::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn fields(&self) -> Option<&[Field<'a>]> {
        match &self.value {
            Value::Record(fields) => Some(fields),
            _ => None,
        }
    }
}

impl<'a> Field<'a> {
    pub(crate) fn new(key: impl Into<Cow<'a, str>>, node: Node<'a>) -> Self {
        Self { key: key.into(), at: node.at, node }
    }
}

/// A whole number as programs write them: `12`, `0x1f`, `0b101`, `5u8`, `1_000`, `3.0`, or in
/// assembler `$1f`, `%101` and `101b`.
pub fn integer(word: &str) -> Option<u128> {
    if let Ok(number) = word.parse::<u64>() {
        return Some(number.into());
    }
    if let Some(bits) = binary_digits(word) {
        return u128::from_str_radix(&bits, 2).ok();
    }
    let word = word.get(..word.len().min(64))?.replace('_', "").to_ascii_lowercase();
    let word = without_type(&word);
    let in_assembler =
        || word.strip_suffix('h').filter(|_| word.starts_with(|c: char| c.is_ascii_digit()));
    match word.strip_prefix("0x").or(word.strip_prefix('$')).or_else(in_assembler) {
        Some(hex) => u128::from_str_radix(hex, 16).ok(),
        None => {
            let (digits, zeros) = word.split_once('.').unwrap_or((word, ""));
            digits.parse().ok().filter(|_| zeros.bytes().all(|byte| byte == b'0'))
        }
    }
}

fn without_type(word: &str) -> &str {
    const TYPES: [&str; 13] =
        ["u8", "u16", "u32", "u64", "usize", "i8", "i16", "i32", "i64", "ull", "ul", "u", "l"];
    TYPES.iter().find_map(|name| word.strip_suffix(name)).unwrap_or(word)
}

/// The digits of a binary literal, which show a row of cells as it is.
pub(crate) fn binary_digits(word: &str) -> Option<String> {
    let marked = ["0b", "0B", "%", "B", "b'"].iter().find_map(|mark| word.strip_prefix(mark));
    let digits = marked.filter(|digits| !digits.is_empty()).or(word.strip_suffix(['b', 'B']))?;
    let digits = without_type(digits).replace(['_', '\''], "");
    (digits.len() > 1 && digits.bytes().all(|digit| b"01".contains(&digit))).then_some(digits)
}

/// The tree of each document in a text. Only TOML has more than one, with a line of `---` between.
pub fn documents<'a>(text: &'a Text) -> Vec<Result<Node<'a>, Error>> {
    match text.kind() {
        Kind::Xml => vec![xml::parse(text)],
        Kind::Assembler => vec![lines::parse(text, text.as_str())],
        Kind::Drawing | Kind::Nested | Kind::Sgf => vec![literal::parse(text)],
        #[cfg(feature = "toml")]
        Kind::Toml => toml::documents(text),
        #[cfg(not(feature = "toml"))]
        Kind::Toml => vec![Err(Error::bad_input(format!(
            "{} is TOML, and gridproof was built without its `toml` feature",
            text.name()
        )))],
    }
}

#[cfg(feature = "toml")]
pub(crate) use toml::is_toml;

#[cfg(not(feature = "toml"))]
pub(crate) fn is_toml(_: &str) -> bool {
    false
}
