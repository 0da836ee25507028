//! Why a request got no answer.

use std::fmt;

use serde::Serialize;

/// What went wrong, broadly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is wrong, or past a stated limit.
    BadInput,
    /// Time or memory ran out, or the work was cancelled, with nothing to show.
    Undecided,
    /// What was asked for is proved not to exist, such as a level with too high a par.
    Impossible,
    /// gridproof's own answer failed verification.
    Bug,
}

/// Where in an input a fault lies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The file or option, if the input came from one.
    pub source: Option<String>,
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// The line, or the part of it near the fault.
    #[serde(skip)]
    pub(crate) excerpt: String,
    /// How many characters of the excerpt come before the fault.
    #[serde(skip)]
    pub(crate) caret: usize,
}

/// A cause in words, with its place and a way out where there are any.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    hint: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), place: None, hint: None }))
    }

    pub(crate) fn bad_input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, message)
    }

    /// A puzzle that breaks one of the verifier's rules of form.
    pub(crate) fn malformed(fault: crate::Rejection) -> Self {
        Self::bad_input(fault.detail)
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn followed_by(mut self, words: &str) -> Self {
        self.0.message += words;
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// What went wrong, broadly.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without its place or hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where the fault lies.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The way out.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

/// Safe to print on a terminal, whatever the input held.
impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        use crate::draw::printable;
        write!(out, "{}", printable(self.message()))?;
        if let Some(place) = self.place() {
            out.write_str("\n  at ")?;
            if let Some(source) = &place.source {
                write!(out, "{}, ", printable(source))?;
            }
            write!(out, "line {}, column {}", place.line, place.column)?;
            if !place.excerpt.is_empty() {
                let excerpt = printable(&place.excerpt);
                write!(out, "\n    {excerpt}\n    {:1$}^", "", place.caret)?;
            }
        }
        match self.hint() {
            Some(hint) => write!(out, "\n  hint: {}", printable(hint)),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}
