//! Why a request got no answer.

use std::fmt;

use serde::Serialize;

use crate::Spelling;
use crate::words::printable;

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
    excerpt: String,
    /// How many characters of the excerpt come before the fault.
    #[serde(skip)]
    caret: usize,
}

impl Place {
    /// A place that is shown as `excerpt`, with the fault after `caret` characters of it.
    #[doc(hidden)]
    pub fn new(
        source: Option<&str>,
        line: usize,
        column: usize,
        excerpt: String,
        caret: usize,
    ) -> Self {
        Self { source: source.map(str::to_owned), line, column, excerpt, caret }
    }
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
    #[serde(skip)]
    marked: Marked,
}

/// The texts as they were written, with their options marked for [`Spelling::respell`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Marked {
    message: String,
    hint: Option<String>,
    source: Option<String>,
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let marked = Marked { message: message.into(), ..Marked::default() };
        let details = Details { kind, message: String::new(), place: None, hint: None, marked };
        Self(Box::new(details)).spelled(Spelling::Field)
    }

    #[doc(hidden)]
    pub fn bad_input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, message)
    }

    /// A puzzle that breaks one of the verifier's rules of form.
    #[doc(hidden)]
    pub fn malformed(fault: gridproof_core::Rejection) -> Self {
        Self::bad_input(fault.detail)
    }

    #[doc(hidden)]
    pub fn at(mut self, place: Place) -> Self {
        self.0.marked.source.clone_from(&place.source);
        self.0.place = Some(place);
        self.spelled(Spelling::Field)
    }

    #[doc(hidden)]
    pub fn followed_by(mut self, words: &str) -> Self {
        self.0.marked.message += words;
        self.spelled(Spelling::Field)
    }

    #[doc(hidden)]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.marked.hint = Some(hint.into());
        self.spelled(Spelling::Field)
    }

    #[doc(hidden)]
    pub fn with_further_hint(self, hint: &str) -> Self {
        let hints = self.0.marked.hint.iter().map(String::as_str).chain([hint]);
        let hints = hints.collect::<Vec<_>>().join("; ");
        self.with_hint(hints)
    }

    /// The same error, with its options named as this caller writes them.
    #[doc(hidden)]
    pub fn spelled(mut self, spelling: Spelling) -> Self {
        let Details { message, place, hint, marked, .. } = &mut *self.0;
        *message = spelling.respell(&marked.message);
        *hint = marked.hint.as_deref().map(|hint| spelling.respell(hint));
        if let Some(place) = place {
            place.source = marked.source.as_deref().map(|source| spelling.source(source));
        }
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
