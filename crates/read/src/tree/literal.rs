//! One tolerant reader for JSON and the literals of JavaScript, Python, NumPy, C, Rust and MATLAB.
//!
//! It knows no language's grammar. Brackets must balance. Inside each pair, commas, semicolons and
//! line ends part the *statements*, and each statement is a value, perhaps after a key and `:` or
//! `=`. What is no value is kept as code, so that nothing can pass for a cell that is not one. Each
//! token is looked at a fixed number of times.

use std::borrow::Cow;

use gridproof_base::Error;

use super::lexer::{Lexer, Token};
use super::{Field, MOST_DEPTH, Node, Value};
use crate::Text;

/// Functions that only make a list, or another container, of what they are given.
const CONSTRUCTORS: [&str; 18] = [
    "array",
    "asarray",
    "matrix",
    "tensor",
    "list",
    "tuple",
    "dict",
    "listof",
    "mutablelistof",
    "arrayof",
    "intarrayof",
    "booleanarrayof",
    "aslist",
    "of",
    "from",
    "freeze",
    "logical",
    "c",
];
/// What may follow a value and leave it as it is.
const HARMLESS: [&str; 9] = [
    "as",
    "satisfies",
    ".to_vec",
    ".to_string",
    ".to_owned",
    ".into",
    ".astype",
    ".tolist",
    ".strip",
];

/// A token, with each pair of brackets already read.
enum Piece<'a> {
    Word(&'a str),
    Text(Node<'a>),
    Group(u8, Node<'a>),
    Colon,
    Equals,
}

struct Parser<'a> {
    text: &'a Text<'a>,
    lexer: Lexer<'a>,
    depth: usize,
    /// Where code first stands that might change what the data means.
    code_at: Option<usize>,
}

/// The contents of a pair of brackets, as they are read.
#[derive(Default)]
struct Contents<'a> {
    items: Vec<Field<'a>>,
    statement: Vec<Piece<'a>>,
    /// How many items came before each semicolon, or line end with no comma.
    row_ends: Vec<usize>,
    has_commas: bool,
    /// Whether the items so far come from one statement of strings side by side.
    is_one_run: bool,
}

/// The whole text, as the contents of one pair of brackets.
pub(super) fn parse<'a>(text: &'a Text) -> Result<Node<'a>, Error> {
    let mut parser = Parser::new(text, 0);
    let mut root = parser.contents(0, None)?;
    if let Value::List(items) = &mut root.value
        && let [only] = &items[..]
        && only.scalar().is_none()
    {
        root = items.remove(0);
    }
    parser.finish();
    Ok(root)
}

/// The lists that follow each other from an offset, up to a blank line or anything else, and the
/// offset after them.
pub(crate) fn lists<'a>(text: &'a Text, at: usize) -> Result<(Vec<Node<'a>>, usize), Error> {
    let mut parser = Parser::new(text, at);
    let mut lists = Vec::new();
    loop {
        let (Token::Open(open), at, _) = parser.lexer.next(false)? else {
            return Err(text.error(parser.lexer.rest(), "expected a list"));
        };
        lists.push(parser.group(open, at)?);
        let rest = parser.lexer.rest().trim_start_matches([' ', '\t', ',', ';']);
        let is_comment = ["#", "//", "%"].iter().any(|mark| rest.starts_with(mark));
        let rest = if is_comment { &rest[rest.find('\n').unwrap_or(rest.len())..] } else { rest };
        let next = rest.strip_prefix('\n').unwrap_or(rest);
        let list = next.trim_start_matches([' ', '\t']);
        parser.lexer.at = text.as_str().len() - next.len();
        if crate::container::opens_list(list) {
            continue;
        } else if next.len() == rest.len() && !rest.is_empty() {
            return Err(text.error(
                rest,
                format!(
                    "{} follows the end of the list",
                    crate::quoted(rest.lines().next().unwrap_or(rest))
                ),
            ));
        }
        parser.finish();
        return Ok((lists, parser.lexer.at));
    }
}

/// The list at an offset, if it is well formed and ends on its line.
pub(super) fn list<'a>(text: &'a Text, at: usize) -> Option<Node<'a>> {
    let mut parser = Parser::new(text, at);
    parser.lexer.stop_at_line_end();
    let (Token::Open(open), at, _) = parser.lexer.next(false).ok()? else { return None };
    parser.group(open, at).ok()
}

fn closer(open: u8) -> u8 {
    match open {
        b'[' => b']',
        b'{' => b'}',
        _ => b')',
    }
}

impl<'a> Parser<'a> {
    fn new(text: &'a Text, at: usize) -> Self {
        Self { text, lexer: Lexer::new(text, at), depth: 0, code_at: None }
    }

    fn finish(&self) {
        if let Some(at) = self.code_at {
            self.text
                .warn(self.text.warning_at(at, "code is not run: only the data in it is read"));
        }
    }

    fn group(&mut self, open: u8, at: usize) -> Result<Node<'a>, Error> {
        if let Some(numbers) = self.lexer.numbers(closer(open)) {
            return Ok(Node { at, value: Value::Numbers(numbers) });
        }
        if self.depth == MOST_DEPTH {
            return Err(self.text.error_at(at, "these lists are nested too deeply"));
        }
        self.depth += 1;
        let group = self.contents(at, Some(open));
        self.depth -= 1;
        group
    }

    fn contents(&mut self, start: usize, open: Option<u8>) -> Result<Node<'a>, Error> {
        let mut contents = Contents::default();
        let hash_is_cell = open.is_some() && self.lexer.has_bare_cells();
        let mut awaits_item = true;
        loop {
            let (token, at, is_new_line) = self.lexer.next(hash_is_cell)?;
            if is_new_line && is_finished(&contents.statement, &token) {
                self.end_statement(&mut contents);
                if !matches!(token, Token::Comma | Token::Close(_)) {
                    contents.row_ends.push(contents.items.len());
                }
            }
            let is_comma = token == Token::Comma;
            let piece = match token {
                Token::Word(word) => Piece::Word(word),
                Token::Text(text) => Piece::Text(Node { at, value: Value::Text(text) }),
                Token::Open(open) => Piece::Group(open, self.group(open, at)?),
                Token::Colon => Piece::Colon,
                Token::Equals => Piece::Equals,
                Token::Comma | Token::Semicolon => {
                    self.end_statement(&mut contents);
                    if !is_comma {
                        contents.row_ends.push(contents.items.len());
                    } else if awaits_item {
                        contents
                            .items
                            .push(Field::new("", Node::word(at, &self.text.as_str()[at..at])));
                    }
                    (awaits_item, contents.has_commas) = (true, contents.has_commas | is_comma);
                    continue;
                }
                Token::Close(close) if open.map(closer) == Some(close) => break,
                Token::End if open.is_none() => break,
                Token::Close(close) => return Err(self.stray(close, at, open)),
                Token::End => return Err(self.text.error_at(start, "this list is never closed")),
            };
            awaits_item = false;
            contents.statement.push(piece);
        }
        self.end_statement(&mut contents);
        Ok(contents.into_node(start, open == Some(b'(')))
    }

    fn stray(&self, close: u8, at: usize, open: Option<u8>) -> Error {
        let close = char::from(close);
        self.text.error_at(
            at,
            match open.map(closer).map(char::from) {
                Some(wanted) => format!("expected `{wanted}` here, not `{close}`"),
                None => format!("this `{close}` closes nothing"),
            },
        )
    }

    fn offset(&self, piece: &Piece) -> Option<usize> {
        match piece {
            Piece::Word(word) => self.text.offset(word),
            Piece::Text(node) | Piece::Group(_, node) => Some(node.at),
            Piece::Colon | Piece::Equals => None,
        }
    }

    fn end_statement(&mut self, contents: &mut Contents<'a>) {
        let Some(at) = contents.statement.iter().find_map(|piece| self.offset(piece)) else {
            contents.statement.clear();
            return;
        };
        let pieces = &mut contents.statement;
        let sign = pieces.iter().rposition(|piece| matches!(piece, Piece::Equals));
        let sign = sign.or_else(|| pieces.iter().position(|piece| matches!(piece, Piece::Colon)));
        let is_first = contents.items.is_empty();
        contents.is_one_run = false;
        if let Some(sign) = sign {
            let value = pieces.split_off(sign + 1);
            let key = self.key(pieces);
            // A lambda's parameters, or a pattern, may stand where a key does.
            pieces.clear();
            let node = self.value(value, at);
            if key != "dtype" {
                contents.items.push(Field { key, at, node });
            }
        } else if is_run(pieces) && !pieces.iter().any(|piece| matches!(piece, Piece::Text(_))) {
            let nodes = pieces.drain(..).filter_map(|piece| self.leaf(piece));
            contents.items.extend(nodes.map(|node| Field::new("", node)));
        } else {
            contents.is_one_run = is_first && pieces.len() > 1 && is_run(pieces);
            let node = self.value(std::mem::take(pieces), at);
            contents.items.push(Field::new("", node));
        }
    }

    /// The name that is being given a value: `board` in `const board: Grid` and `int board[3][3]`.
    fn key(&self, pieces: &mut [Piece<'a>]) -> Cow<'a, str> {
        let typed = pieces.iter().position(|piece| matches!(piece, Piece::Colon));
        let end = typed.unwrap_or(pieces.len() - 1);
        // Only macros in capitals, such as PROGMEM, follow the sides of a C array.
        let is_name =
            |piece: &Piece| matches!(piece, Piece::Word(word) if word.contains(char::is_lowercase));
        let name = pieces[..end].iter().rposition(is_name).unwrap_or(0);
        let sized = (name..end).find(|&at| matches!(pieces[at], Piece::Group(b'[', _)));
        match &mut pieces[..sized.unwrap_or(end)] {
            [Piece::Word(first), Piece::Word(number)] if number.parse::<u32>().is_ok() => {
                format!("{first} {number}").into()
            }
            [.., Piece::Word(name)] => (*name).into(),
            [.., Piece::Text(Node { value: Value::Text(name), .. })] => std::mem::take(name),
            _ => "".into(),
        }
    }

    fn leaf(&self, piece: Piece<'a>) -> Option<Node<'a>> {
        match piece {
            Piece::Word(word) => Some(Node::word(self.text.offset(word).unwrap_or(0), word)),
            Piece::Text(node) | Piece::Group(_, node) => Some(node),
            Piece::Colon | Piece::Equals => None,
        }
    }

    /// The value of a statement that starts at `at`.
    fn value(&mut self, mut pieces: Vec<Piece<'a>>, at: usize) -> Node<'a> {
        let is_harmless =
            |piece: &Piece| matches!(piece, Piece::Word(word) if HARMLESS.contains(word));
        if let Some(end) = pieces.iter().skip(1).position(is_harmless) {
            pieces.truncate(end + 1);
        }
        if is_run(&pieces) {
            let is_joined = pieces.iter().any(|piece| matches!(piece, Piece::Text(_)));
            pieces.retain(|piece| !(is_joined && matches!(piece, Piece::Word("+"))));
            let mut nodes: Vec<Node> =
                pieces.into_iter().filter_map(|piece| self.leaf(piece)).collect();
            return match nodes.len() {
                1 => nodes.remove(0),
                0 => Node { at, value: Value::Code(nodes) },
                _ => Node::list(nodes),
            };
        }
        if let [.., Piece::Word(".reshape"), Piece::Group(_, size)] = &pieces[..] {
            let size = size.clone();
            pieces.truncate(pieces.len() - 2);
            let sides = size.scalars().filter(|sides| sides.len() == 2).unwrap_or_default();
            let sides = ["rows", "columns"].into_iter().zip(sides);
            let mut fields: Vec<Field> = sides
                .map(|(key, side)| Field::new(key, Node::word(size.at, side.to_owned())))
                .collect();
            // One call is enough for any program that means it, and bounds the recursion.
            if fields.len() == 2
                && !pieces.iter().any(|piece| matches!(piece, Piece::Word(".reshape")))
            {
                fields.push(Field::new("board", self.value(pieces, at)));
                return Node { at, value: Value::Record(fields) };
            }
            pieces.push(Piece::Word(".reshape"));
        }
        let wrapper = wrapper(&pieces);
        if wrapper == Wrapper::Unknown || wrapper == Wrapper::None {
            self.code_at = self.code_at.or(Some(at));
        }
        if wrapper != Wrapper::None
            && let Some(node) = pieces.pop().and_then(|last| self.leaf(last))
        {
            return node;
        }
        let is_data = |piece: &Piece| match piece {
            Piece::Group(open, node) => {
                *open == b'[' || matches!(node.value, Value::List(_) | Value::Numbers(_))
            }
            _ => false,
        };
        let altered = pieces.windows(2).position(|pair| {
            is_data(&pair[0])
                && matches!(pair[1], Piece::Word(word) if !word.starts_with(char::is_alphabetic))
        });
        let mut groups = Vec::new();
        for (index, piece) in pieces.into_iter().enumerate() {
            match piece {
                Piece::Group(_, node) if altered == Some(index) => {
                    groups.push(Node { at: node.at, value: Value::Altered(Box::new(node)) });
                }
                Piece::Group(_, node) if node.scalars().is_none() => groups.push(node),
                _ => {}
            }
        }
        Node { at, value: Value::Code(groups) }
    }
}

/// Whether the pieces are all words, all lists or all strings, side by side as NumPy prints them.
fn is_run(pieces: &[Piece]) -> bool {
    let all = |is_alike: fn(&Piece) -> bool| pieces.iter().all(is_alike);
    matches!(pieces, [Piece::Group(..)])
        || all(|piece| matches!(piece, Piece::Word(_)))
        || all(|piece| matches!(piece, Piece::Text(_) | Piece::Word("+")))
        || all(|piece| matches!(piece, Piece::Group(b'[', _)))
        || all(|piece| matches!(piece, Piece::Group(b'{', _)))
        || all(|piece| matches!(piece, Piece::Group(b'(', Node { value: Value::Numbers(_), .. })))
}

/// What stands before the last piece of a statement.
#[derive(PartialEq, Eq)]
enum Wrapper {
    /// A type or a constructor, which leaves the data as it is.
    Known,
    /// A function that may do anything to it.
    Unknown,
    /// The statement is no wrapped value.
    None,
}

fn wrapper(pieces: &[Piece]) -> Wrapper {
    let Some((last, before)) = pieces.split_last() else { return Wrapper::None };
    let is_type = |piece: &Piece| match piece {
        Piece::Word(word) => word.starts_with(|c: char| c.is_alphabetic() || "&@_".contains(c)),
        Piece::Group(open, node) => {
            *open == b'[' && node.scalars().is_some() && matches!(last, Piece::Group(b'{', _))
        }
        _ => false,
    };
    if !before.iter().all(is_type) {
        return Wrapper::None;
    }
    let name = match before.last() {
        Some(Piece::Word(word)) => word.rsplit(['.', ':']).next().unwrap_or(word),
        _ => "",
    };
    let is_keyword = ["return", "default", "&", "@"].contains(&name) || name.ends_with('!');
    let is_constructor = CONSTRUCTORS.contains(&&*name.to_ascii_lowercase());
    let is_capitalised = name.starts_with(char::is_uppercase);
    match last {
        Piece::Group(b'{', _) => Wrapper::Known,
        Piece::Group(..) if is_keyword || is_constructor => Wrapper::Known,
        // Brackets after a name index it, unless they hold rows, as in Julia's `Int[1 0; 0 1]`.
        Piece::Group(b'[', node) if node.scalars().is_none() && is_capitalised => Wrapper::Known,
        Piece::Group(b'(', node) => match &node.value {
            Value::Word(_) | Value::Code(_) => Wrapper::None,
            // `f(0, 1)` is a call, and `f([0, 1])` may be a row.
            Value::Numbers(_) | Value::List(_) if is_arguments(node) => Wrapper::None,
            _ if is_capitalised => Wrapper::Known,
            _ => Wrapper::Unknown,
        },
        // The mark of a raw or byte string.
        Piece::Text(_) if ["r", "b", "u", "@"].contains(&name) => Wrapper::Known,
        _ => Wrapper::None,
    }
}

fn is_arguments(node: &Node) -> bool {
    match &node.value {
        Value::List(items) => {
            items.iter().all(|item| matches!(item.value, Value::Word(_) | Value::Code(_)))
        }
        _ => true,
    }
}

/// Whether a statement ends with its line, given the token that starts the next.
fn is_finished(statement: &[Piece], next: &Token) -> bool {
    let Some(last) = statement.last() else { return false };
    let is_keyed =
        || statement.iter().take(16).any(|piece| matches!(piece, Piece::Equals | Piece::Colon));
    match (last, next) {
        (Piece::Colon | Piece::Equals | Piece::Word("+" | "&" | "new"), _) => false,
        (_, Token::Equals | Token::Colon | Token::Word("+")) => false,
        (Piece::Text(_), Token::Text(_)) => is_keyed() && matches!(statement[0], Piece::Text(_)),
        (Piece::Group(..), Token::Word(word))
            if word.starts_with('.') && word[1..].starts_with(char::is_alphabetic) =>
        {
            false
        }
        // C# and Java may put the brace of an initialiser on a line of its own.
        (Piece::Group(b'[', _) | Piece::Word(_), Token::Open(b'{')) => {
            !is_keyed() && !matches!(statement[0], Piece::Word("new"))
        }
        _ => true,
    }
}

impl<'a> Contents<'a> {
    fn into_node(self, at: usize, is_round: bool) -> Node<'a> {
        let Self { items, mut row_ends, has_commas, is_one_run, .. } = self;
        if items.iter().any(|item| !item.key.is_empty()) {
            return Node { at, value: Value::Record(items) };
        }
        let mut nodes: Vec<Node> = items.into_iter().map(|item| item.node).collect();
        let is_wrapped = |only: &Node| is_round && (!has_commas || only.scalars().is_none());
        if let [only] = &nodes[..]
            && (is_wrapped(only) || is_one_run && !has_commas)
        {
            return nodes.remove(0);
        }
        row_ends.retain(|&end| 0 < end && end < nodes.len());
        let is_word = |node: &Node| matches!(node.value, Value::Word(_));
        let is_matrix = nodes.iter().all(is_word)
            || nodes.iter().all(|node| node.scalar().is_some()) && row_ends.len() + 1 < nodes.len();
        if row_ends.is_empty() || !is_matrix {
            return Node { at, value: Value::List(nodes) };
        }
        let mut rows: Vec<Vec<Node>> = vec![Vec::new()];
        for (index, node) in nodes.into_iter().enumerate() {
            match rows.last_mut() {
                Some(row) if row_ends.binary_search(&index).is_err() => row.push(node),
                _ => rows.push(vec![node]),
            }
        }
        Node { at, value: Value::List(rows.into_iter().map(Node::list).collect()) }
    }
}
