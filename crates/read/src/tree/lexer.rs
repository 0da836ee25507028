//! The tokens that the literals of most languages share. Comments of all their styles are skipped.

use std::borrow::Cow;

use gridproof_base::Error;

use crate::Text;
use crate::container::encoding::is_invisible;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Open(u8),
    Close(u8),
    Comma,
    Semicolon,
    Colon,
    /// `=`, `:=`, `=>` or `<-`.
    Equals,
    Text(Cow<'a, str>),
    /// Any other run of characters: a number, a name, an operator.
    Word(&'a str),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a Text<'a>,
    source: &'a str,
    /// The offset of the next byte.
    pub(super) at: usize,
    /// Whether the last token was a name or a call, after which `%` is a remainder.
    after_operand: bool,
    /// In Python `//` divides.
    has_slash_comments: bool,
    /// In MATLAB `%` always starts a comment, and never a binary number.
    is_matlab: bool,
}

/// A token, its offset, and whether it is the first on its line.
pub(super) type Lexeme<'a> = (Token<'a>, usize, bool);

/// What a list of cells may hold that is typed with no quotes, as in `[# . #]`.
fn is_bare_cell(byte: &u8) -> bool {
    b"#.-_*xoXO01, \t".contains(byte)
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a Text, at: usize) -> Self {
        let has_slash_comments = !text.has_extension(&["py"]);
        let (source, is_matlab) = (text.as_str(), text.has_extension(&["m"]));
        Self { text, source, at, after_operand: false, has_slash_comments, is_matlab }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub(super) fn stop_at_line_end(&mut self) {
        self.source = &self.source[..self.at + self.rest().find('\n').unwrap_or(self.rest().len())];
    }

    /// Takes a list of whole numbers and its closing bracket, if that is all there is to the list.
    pub(super) fn numbers(&mut self, close: u8) -> Option<&'a str> {
        // `last` is the last byte that is not white space, and `is_apart` says that some follows it.
        let (mut last, mut is_apart, mut commas) = (b',', false, 0);
        for (length, byte) in self.rest().bytes().enumerate() {
            match byte {
                b'0'..=b'9' if last == b',' || !is_apart => (last, is_apart) = (byte, false),
                b',' if last != b',' => (last, commas) = (byte, commas + 1),
                b' ' | b'\n' | b'\t' => is_apart = true,
                _ if byte == close && commas > 0 => {
                    let numbers = self.rest()[..length].trim_ascii();
                    self.at += length + 1;
                    return Some(numbers.strip_suffix(',').unwrap_or(numbers));
                }
                _ => break,
            }
        }
        None
    }

    /// Whether the list that has just opened is a row of bare cells, in which `#` starts no comment.
    pub(super) fn has_bare_cells(&self) -> bool {
        let bytes = self.rest().as_bytes();
        let run = &bytes[..bytes.iter().take_while(|byte| is_bare_cell(byte)).count()];
        match bytes.get(run.len()) {
            Some(b']' | b'}' | b')' | b';' | b'/' | b'|') => {
                run.iter().any(|byte| !b"01, \t".contains(byte))
                    && !bytes[run.len()..].starts_with(b"//")
            }
            Some(b'\n') => run.first().is_some_and(|first| b"#.*xoXO".contains(first)),
            _ => false,
        }
    }

    /// Moves past white space and comments, and says whether a line ended among them.
    pub(super) fn skip_gap(&mut self, hash_is_cell: bool) -> Result<bool, Error> {
        let mut is_new_line = false;
        loop {
            let rest = self.rest();
            let line = || rest.find('\n').unwrap_or(rest.len());
            let through = |end: &str| {
                let never = || self.text.error(rest, "this comment is never closed");
                rest[2..].find(end).map(|at| at + 2 + end.len()).ok_or_else(never)
            };
            self.at += match rest.as_bytes() {
                [b'\n', ..] => {
                    (is_new_line, self.after_operand) = (true, false);
                    1
                }
                [b' ' | b'\t', ..] => 1,
                [b'/', b'*', ..] if !hash_is_cell => {
                    let end = through("*/")?;
                    is_new_line |= rest[..end].contains('\n');
                    end
                }
                [b'/', b'/', ..] if self.has_slash_comments => line(),
                [b'#', ..] if rest.starts_with("#if 0") => switched_off(rest),
                [b'#', ..] if !hash_is_cell => {
                    if rest.starts_with("#else") || rest.starts_with("#elif") {
                        self.text.warn("conditions other than `#if 0` are not followed, so every branch is read");
                    }
                    line()
                }
                [b'%', b'{', b'\n', ..] => through("%}")?,
                [b'%', ..]
                    if self.is_matlab
                        || !self.after_operand && !rest[1..].starts_with(['0', '1']) =>
                {
                    line()
                }
                [b'-', b'-', b'[', b'[', ..] => through("]]")?,
                [b'-', b'-', ..] if !hash_is_cell && is_lua_comment(&rest[2..]) => line(),
                [b'\\', b'\n', ..] => 2,
                // MATLAB continues a row this way. At the start of a line, NumPy has left rows out.
                [b'.', b'.', b'.', b'\n', ..] if !is_new_line && !hash_is_cell => 4,
                _ => match rest.chars().next() {
                    Some(c) if c.is_whitespace() || is_invisible(c) => c.len_utf8(),
                    _ => return Ok(is_new_line),
                },
            };
        }
    }

    pub(super) fn next(&mut self, hash_is_cell: bool) -> Result<Lexeme<'a>, Error> {
        let before = self.at;
        let is_new_line = self.skip_gap(hash_is_cell)?;
        let (at, rest) = (self.at, self.rest());
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            &[byte @ (b'[' | b'{' | b'('), ..] => (Token::Open(byte), 1),
            &[byte @ (b']' | b'}' | b')'), ..] => (Token::Close(byte), 1),
            [b',', ..] => (Token::Comma, 1),
            [b';', ..] => (Token::Semicolon, 1),
            [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'^' | b'|', b'=', ..] => {
                let length = 1 + rest[1..].bytes().take_while(|&byte| byte == b'=').count();
                (Token::Word(&rest[..length]), length)
            }
            [b':', b'=', ..] | [b'=', b'>', ..] | [b'<', b'-', ..] => (Token::Equals, 2),
            [b'=', ..] => (Token::Equals, 1),
            [b':', next, ..] if *next != b':' => (Token::Colon, 1),
            // Straight after a value, an apostrophe transposes it or names a lifetime.
            [b'\'', ..] if at == before && self.source[..at].ends_with([']', ')', '&', '<']) => {
                (Token::Word(&rest[..1]), 1)
            }
            [b'"' | b'\'' | b'`', ..] => self.string(rest)?,
            _ => {
                let length = word_length(rest);
                (Token::Word(&rest[..length]), length)
            }
        };
        self.after_operand = match token {
            Token::Word(word) => {
                word.starts_with(char::is_alphabetic) && !["true", "false"].contains(&word)
            }
            _ => token == Token::Close(b')'),
        };
        self.at += length;
        Ok((token, at, is_new_line))
    }

    fn string(&self, rest: &'a str) -> Result<(Token<'a>, usize), Error> {
        let is_tripled = rest.starts_with("\"\"\"") || rest.starts_with("'''");
        let (quote, inside) = rest.split_at(if is_tripled { 3 } else { 1 });
        // Rust lets a string in double quotes run over lines, and so does a picture that opens one.
        let spans_lines =
            is_tripled || quote == "`" || quote == "\"" && inside.starts_with(['\n', '\\']);
        let (bytes, mut length, mut is_escaped) = (inside.as_bytes(), 0, false);
        while length < bytes.len() && (spans_lines || bytes[length] != b'\n') {
            if bytes[length..].starts_with(quote.as_bytes()) {
                let raw = &inside[..length];
                let text = if is_escaped { unescaped(raw).into() } else { raw.into() };
                return Ok((Token::Text(text), length + 2 * quote.len()));
            }
            is_escaped |= bytes[length] == b'\\';
            length += if bytes[length] == b'\\' { 2 } else { 1 };
        }
        match quote {
            "'" => Ok((Token::Word(quote), 1)),
            _ => Err(self.text.error(rest, "this string is never closed")),
        }
    }
}

/// Whether what follows `--` is words or a list, and no more cells.
fn is_lua_comment(after: &str) -> bool {
    let start = after.strip_prefix(' ').unwrap_or(after);
    start.starts_with('{') || start.len() < after.len() && start.starts_with(char::is_alphabetic)
}

/// The length of the C that starts at `#if 0`, to the end of its `#else` or `#endif` line.
fn switched_off(rest: &str) -> usize {
    let (mut depth, mut length) = (0, 0);
    for line in rest.split_inclusive('\n') {
        let is = |directive: &str| line.trim_start().starts_with(directive);
        depth += i32::from(is("#if")) - i32::from(is("#endif"));
        if depth == 0 || depth == 1 && (is("#else") || is("#elif")) {
            return length + line.trim_end().len();
        }
        length += line.len();
    }
    length
}

/// The length of the word at the start of a text, which is at least its first character.
fn word_length(rest: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| match c {
        '[' | ']' | '{' | '}' | '(' | ')' | ',' | ';' | '=' | '"' | '\'' | '`' => true,
        ':' => !rest[at + 1..].starts_with(':') && !rest[..at].ends_with(':'),
        '/' => rest[at + 1..].starts_with(['/', '*']),
        _ => c.is_whitespace(),
    };
    rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at)
}

fn unescaped(raw: &str) -> String {
    // JSON writes a character past U+FFFF as two escapes, so the text is built in UTF-16.
    let mut units: Vec<u16> = Vec::with_capacity(raw.len());
    let mut rest = raw;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let Some(c) = escape.chars().next() else { return String::from_utf16_lossy(&units) };
        rest = &escape[c.len_utf8()..];
        match (c, rest.get(..4).and_then(|hex| u16::from_str_radix(hex, 16).ok())) {
            ('u', Some(unit)) => {
                units.push(unit);
                rest = &rest[4..];
            }
            ('n', _) => units.push(b'\n'.into()),
            ('t', _) => units.push(b'\t'.into()),
            ('b', _) => units.push(8),
            ('f', _) => units.push(12),
            ('r', _) => units.push(b'\r'.into()),
            ('\n', _) => {}
            ('"' | '\'' | '\\' | '/' | '`', _) => units.push(c as u16),
            _ => units.extend(format!("\\{c}").encode_utf16()),
        }
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units)
}
