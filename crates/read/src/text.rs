//! Decoding: from a file as some program saved it to plain lines, and back to places in it.

use std::borrow::Cow;
use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use gridproof_base::{Error, Place, limits};

use crate::Input;

/// An input as UTF-8 with `\n` line ends and ordinary spaces.
#[derive(Debug)]
pub struct Text<'a> {
    text: Cow<'a, str>,
    source: Option<&'a str>,
    /// Found at the first error, so that a pack full of errors takes linear time.
    line_starts: OnceLock<Vec<usize>>,
}

impl<'a> Text<'a> {
    /// Decodes an input, which must hold something.
    pub fn new(input: &'a Input) -> Result<Self, Error> {
        Self::decoded_by(input, decode)
    }

    /// Decodes an input and changes no character, for formats that quote their strings.
    pub fn verbatim(input: &'a Input) -> Result<Self, Error> {
        Self::decoded_by(input, to_unicode)
    }

    fn decoded_by(input: &'a Input, decode: fn(&[u8]) -> Cow<str>) -> Result<Self, Error> {
        let source = input.source.as_deref();
        let name = source.unwrap_or("the input");
        if input.bytes.len() > limits::INPUT_BYTES {
            let limit = limits::INPUT_BYTES >> 20;
            return Err(Error::bad_input(format!(
                "{name} is larger than the limit of {limit} MiB"
            )));
        }
        if input.bytes.starts_with(b"PK\x03\x04") {
            return Err(Error::bad_input(format!("{name} is a workbook or an archive, not text"))
                .with_hint("save the sheet as CSV"));
        }
        let text = Self { text: decode(&input.bytes), source, line_starts: OnceLock::new() };
        if text.as_str().trim().is_empty() {
            return Err(Error::bad_input(format!("{name} is empty"))
                .with_hint("give a file with a puzzle in it, or a board such as 110/011/000"));
        }
        Ok(text)
    }

    /// The value of a command-line option, so that errors can point into it.
    pub fn option(name: &'a str, value: &'a str) -> Self {
        Self { text: tidy(value.into()), source: Some(name), line_starts: OnceLock::new() }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// A bad-input error at the start of `part`, which is a slice of this text.
    pub fn error(&self, part: &str, message: impl Into<String>) -> Error {
        self.error_at(self.offset(part), message)
    }

    /// An error that had no place, at the start of `part`.
    pub fn locate(&self, part: &str, error: Error) -> Error {
        error.at(self.place(self.offset(part)))
    }

    /// A bad-input error at a byte offset.
    pub fn error_at(&self, offset: usize, message: impl Into<String>) -> Error {
        Error::bad_input(message).at(self.place(offset))
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    fn place(&self, offset: usize) -> Place {
        const CONTEXT: usize = 40;
        let offset = self.text.floor_char_boundary(offset);
        let starts = self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        let before = &self.text[starts[line - 1]..offset];
        let shown = &before[before.char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at)..];
        let after = self.text[offset..].chars().take(CONTEXT).take_while(|&c| c != '\n');
        let excerpt = shown.chars().chain(after).collect();
        Place::new(self.source, line, before.chars().count() + 1, excerpt, shown.chars().count())
    }
}

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    unfenced(tidy(to_unicode(bytes)))
}

/// Decodes UTF-8 or UTF-16, marked or not. Anything else is taken for Windows-1252, which can
/// misspell a name but never changes a cell.
fn to_unicode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (_, [1..=255, 0] | [1..=255, 0, _, 0, ..]) => UTF_16LE,
        (_, [0, 1..=255] | [0, 1..=255, 0, ..]) => UTF_16BE,
        _ => match str::from_utf8(bytes) {
            Ok(text) => return text.into(),
            Err(_) => WINDOWS_1252,
        },
    };
    encoding.decode(bytes).0
}

/// Takes off the code fence of a puzzle that was copied from Markdown, and keeps the line numbers.
fn unfenced(text: Cow<'_, str>) -> Cow<'_, str> {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    match inside.and_then(|inside| inside.find('\n').map(|end| &inside[end..])) {
        Some(inside) => inside.to_owned().into(),
        None => text,
    }
}

/// Undoes what editors and word processors do to line ends, spaces, quotes and minus signs.
fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text
        .bytes()
        .fold(false, |odd, byte| odd | (byte >= 0x80) | (byte == b'\r') | (byte == 0x1a))
    {
        return text;
    }
    let mut tidied = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        tidied.push(match c {
            '\r' if matches!(chars.peek(), Some('\n')) => continue,
            '\r' if chars.clone().take(2).eq(['\r', '\n']) => continue,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => continue,
            '\u{fe0e}' | '\u{fe0f}' => continue,
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => ' ',
            '\u{2212}' => '-',
            '\u{201c}' | '\u{201d}' => '"',
            // Full-width forms of ASCII.
            '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
            _ => c,
        });
    }
    tidied.into()
}
