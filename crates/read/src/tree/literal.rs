//! One tolerant reader for JSON and the literals of JavaScript, Python, NumPy, C, Rust and MATLAB.
//!
//! It knows no language's grammar. Brackets must balance. Inside each pair, commas, semicolons and
//! line ends part the *statements*, and each statement is a value, perhaps after a key and `:` or
//! `=`. What is no value is kept as code, so that nothing can pass for a cell that is not one. Each
//! token is looked at a fixed number of times.

use gridproof_base::Error;

use super::lexer::{Lexer, Token};
use super::statement::{Piece, is_run, with_declared_size};
use super::{Field, MOST_DEPTH, Node, Value};
use crate::Text;

pub(super) struct Parser<'a> {
    pub(super) text: &'a Text<'a>,
    lexer: Lexer<'a>,
    depth: usize,
    /// Where code first stands that might change what the data means.
    pub(super) code_at: Option<usize>,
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
    if let Value::Record(fields) = &mut root.value {
        fields.splice(0..0, text.as_str().lines().filter_map(|line| definition(text, line)));
    }
    parser.finish();
    Ok(root)
}

/// `#define STATES 3`, which the lexer skips as it does any line that starts with `#`.
fn definition<'a>(text: &Text, line: &'a str) -> Option<Field<'a>> {
    let mut words = line.strip_prefix("#define")?.split_whitespace();
    let (name, value) = (words.next()?, words.next()?.trim_matches(['(', ')']));
    Some(Field::new(name, Node::word(text.offset(value)?, value)))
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
            let node = with_declared_size(pieces, self.value(value, at));
            // A lambda's parameters, or a pattern, may stand where a key does.
            pieces.clear();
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

/// The state in a cell that is an object, such as `{"on": true}`.
fn boxed_cell<'a>(node: &Node<'a>) -> Option<Node<'a>> {
    let [Field { key, node: state @ Node { value: Value::Word(word), .. }, .. }] = node.fields()?
    else {
        return None;
    };
    let is_number = word.len() == 1 && ["state", "value"].contains(&&**key);
    let is_truth = ["true", "false"].contains(&&*word.to_ascii_lowercase());
    (is_number || is_truth).then(|| state.clone())
}

impl<'a> Contents<'a> {
    fn into_node(self, at: usize, is_round: bool) -> Node<'a> {
        let Self { items, mut row_ends, has_commas, is_one_run, .. } = self;
        if items.iter().any(|item| !item.key.is_empty()) {
            return Node { at, value: Value::Record(items) };
        }
        let mut nodes: Vec<Node> = items.into_iter().map(|item| item.node).collect();
        if nodes.len() > 1
            && let Some(cells) = nodes.iter().map(boxed_cell).collect()
        {
            nodes = cells;
        }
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
