//! What one statement of a program is: a key, and a value that is data, wrapped data, or code.

use std::borrow::Cow;

use super::literal::Parser;
use super::{Field, Node, Value};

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

/// Functions that move or change the cells of what they are given.
const ALTERING: [&str; 12] = [
    "transpose",
    "t",
    "flip",
    "fliplr",
    "flipud",
    "rot90",
    "roll",
    "reversed",
    "reverse",
    "invert",
    "not",
    "logical_not",
];

/// A token, with each pair of brackets already read.
pub(super) enum Piece<'a> {
    Word(&'a str),
    Text(Node<'a>),
    Group(u8, Node<'a>),
    Colon,
    Equals,
}

impl<'a> Parser<'a> {
    /// The name that is being given a value: `board` in `const board: Grid` and `int board[3][3]`.
    pub(super) fn key(&self, pieces: &mut [Piece<'a>]) -> Cow<'a, str> {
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

    pub(super) fn leaf(&self, piece: Piece<'a>) -> Option<Node<'a>> {
        match piece {
            Piece::Word(word) => Some(Node::word(self.text.offset(word).unwrap_or(0), word)),
            Piece::Text(node) | Piece::Group(_, node) => Some(node),
            Piece::Colon | Piece::Equals => None,
        }
    }

    /// The value of a statement that starts at `at`.
    pub(super) fn value(&mut self, mut pieces: Vec<Piece<'a>>, at: usize) -> Node<'a> {
        let is_harmless =
            |piece: &Piece| matches!(piece, Piece::Word(word) if HARMLESS.contains(word));
        if let Some(end) = pieces.iter().skip(1).position(is_harmless) {
            pieces.truncate(end + 1);
        }
        if is_altered(&pieces) {
            let data = pieces.into_iter().filter(holds_rows).find_map(|piece| self.leaf(piece));
            return Node {
                at,
                value: data.map_or(Value::Code(Vec::new()), |data| Value::Altered(Box::new(data))),
            };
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

fn holds_rows(piece: &Piece) -> bool {
    matches!(piece, Piece::Group(_, node) if node.items().is_some() && node.scalars().is_none())
}

/// Whether a slice, an operator or a function changes some rows: `[..][::-1]`, `~[..]`, `flip([..])`.
fn is_altered(pieces: &[Piece]) -> bool {
    match pieces {
        [data, Piece::Group(b'[', index)] if holds_rows(data) => index.scalars().is_some(),
        [.., Piece::Word(before), data] if holds_rows(data) => {
            let name = before.rsplit('.').next().unwrap_or(before);
            ALTERING.contains(&name)
                || before.starts_with(|c: char| c.is_ascii_digit() || "~!-".contains(c))
        }
        _ => false,
    }
}

/// A flat list, with the rows and columns of its declaration, as in `int board[3][4] = {..}`.
pub(super) fn with_declared_size<'a>(declaration: &[Piece<'a>], node: Node<'a>) -> Node<'a> {
    let side = |(key, piece): (&'static str, &Piece<'a>)| match piece {
        Piece::Group(b'[', side) => match side.items()? {
            [only] if only.scalar()?.parse::<u32>().is_ok() => Some(Field::new(key, only.clone())),
            _ => None,
        },
        _ => None,
    };
    // An element that is assigned, as in `levels[0][1] = ..`, has no type before it.
    let [Piece::Word(_), Piece::Word(_), ..] = declaration else { return node };
    let sides = declaration.iter().rev().skip_while(|piece| !matches!(piece, Piece::Group(..)));
    let mut fields: Vec<Field> =
        ["columns", "rows"].into_iter().zip(sides).map_while(side).collect();
    let is_flat = matches!(node.value, Value::Numbers(_))
        || node
            .items()
            .is_some_and(|items| items.iter().all(|item| matches!(item.value, Value::Word(_))));
    if fields.len() < 2 || !is_flat {
        return node;
    }
    let at = node.at;
    fields.push(Field::new("board", node));
    Node { at, value: Value::Record(fields) }
}

/// Whether the pieces are all words, all lists or all strings, side by side as NumPy prints them.
pub(super) fn is_run(pieces: &[Piece]) -> bool {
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
        Piece::Word(word) => word.starts_with(|c: char| c.is_alphabetic() || "&@_>".contains(c)),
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
