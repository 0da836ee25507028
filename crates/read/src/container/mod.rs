//! Finds what an input is, from its bytes, before anything in it is read as a puzzle.
//!
//! Compression and workbooks are unpacked to text, other kinds of file are refused by name, and text
//! is sorted into the kinds that have a reader each.

pub(crate) mod encoding;
mod foreign;
mod kind;
mod markdown;
#[cfg(feature = "archives")]
mod workbook;

use std::borrow::Cow;

use gridproof_base::{Error, limits};

use crate::Input;
pub use kind::Kind;
pub(crate) use kind::opens_list;

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";

pub(crate) struct Opened<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) kind: Kind,
    pub(crate) warnings: Vec<String>,
}

fn name(input: &Input) -> &str {
    input.source().unwrap_or("the input")
}

/// The ending of a file's name in lower case, under any `.gz`.
pub(crate) fn extension(source: Option<&str>) -> String {
    let name = source.unwrap_or("").to_ascii_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, ending)| ending).to_owned()
}

pub(crate) fn check_size(input: &Input) -> Result<(), Error> {
    let limit = limits::INPUT_BYTES >> 20;
    match input.bytes().len() > limits::INPUT_BYTES {
        true => Err(Error::bad_input(format!(
            "{} is larger than the limit of {limit} MiB",
            name(input)
        ))),
        false => Ok(()),
    }
}

pub(crate) fn open(input: &Input) -> Result<Opened<'_>, Error> {
    check_size(input)?;
    let mut warnings = Vec::new();
    let text = match input.bytes() {
        #[cfg(feature = "archives")]
        bytes if bytes.starts_with(GZIP) => {
            decoded(&gunzip(input)?, input, &mut warnings)?.into_owned().into()
        }
        bytes => decoded(bytes, input, &mut warnings)?,
    };
    let text = markdown::fenced(encoding::unix_lines(text), &mut warnings);
    let extension = extension(input.source());
    if let Some(kind) = foreign::text(&text, &extension) {
        return Err(kind.refusal(name(input)));
    }
    let kind = Kind::of(&text, &extension);
    let text = if kind.keeps_typography(&text) { text } else { encoding::tidy(text) };
    // Full-width brackets, once tidied, may open a list.
    let kind = if kind == Kind::Drawing && matches!(text, Cow::Owned(_)) {
        Kind::of(&text, &extension)
    } else {
        kind
    };
    // Markdown sets cells between backticks.
    let has_backticks = kind == Kind::Drawing && text.contains('`') && !text.contains(['[', '{']);
    let text = if has_backticks { text.replace('`', " ").into() } else { text };
    Ok(Opened { text, kind, warnings })
}

fn decoded<'a>(
    bytes: &'a [u8],
    input: &Input,
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>, Error> {
    #[cfg(feature = "archives")]
    if bytes.starts_with(ZIP)
        && let Some(sheets) = workbook::as_csv(bytes, warnings).transpose()
    {
        let broken = |cause| {
            Error::bad_input(format!("the workbook {} cannot be read: {cause}", name(input)))
                .with_hint("save the sheet as CSV")
        };
        return sheets.map(Cow::Owned).map_err(broken);
    }
    if let Some(kind) = foreign::binary(bytes) {
        return Err(kind.refusal(name(input)));
    }
    let (text, is_guessed) = encoding::decode(bytes);
    warnings
        .extend(is_guessed.then(|| "the text is not UTF-8, and is read as Windows-1252".into()));
    Ok(text)
}

/// The input without its gzip compression, if it has any.
pub fn unpacked(input: &Input) -> Result<Cow<'_, Input>, Error> {
    #[cfg(feature = "archives")]
    if input.bytes().starts_with(GZIP) {
        return Ok(Cow::Owned(Input::file(name(input), gunzip(input)?)));
    }
    Ok(Cow::Borrowed(input))
}

#[cfg(feature = "archives")]
fn gunzip(input: &Input) -> Result<Vec<u8>, Error> {
    inflate(flate2::read::MultiGzDecoder::new(input.bytes())).map_err(|cause| {
        Error::bad_input(format!("the gzip file {} cannot be unpacked: {cause}", name(input)))
    })
}

/// Reads to the end, or to the limit: a small archive can hold far more than there is memory.
#[cfg(feature = "archives")]
fn inflate(packed: impl std::io::Read) -> Result<Vec<u8>, String> {
    use std::io::Read;
    let mut bytes = Vec::new();
    let limit = limits::UNPACKED_BYTES;
    packed.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|cause| cause.to_string())?;
    match bytes.len() > limit {
        true => Err(format!("it holds more than the limit of {} MiB", limit >> 20)),
        false => Ok(bytes),
    }
}
