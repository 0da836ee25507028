//! The bytes of a puzzle, before they are read.

use std::convert::Infallible;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A board, a pack or any other file, as it was typed or saved. In JSON it is a string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub(crate) bytes: Arc<Vec<u8>>,
    pub(crate) source: Option<String>,
}

impl Input {
    /// The contents of a file, in any encoding that gridproof reads. Errors cite it by `name`.
    pub fn file(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { bytes: Arc::new(bytes), source: Some(name.into()) }
    }

    /// The bytes as given.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The name by which errors cite it.
    #[doc(hidden)]
    pub fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// The same input, which errors cite as this option unless it came from a file.
    #[doc(hidden)]
    pub fn cited_as(&self, option: &str) -> Self {
        Self { bytes: self.bytes.clone(), source: self.source.clone().or(Some(option.into())) }
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self { bytes: Arc::new(text.into_bytes()), source: None }
    }
}

impl FromStr for Input {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.into())
    }
}

impl Serialize for Input {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = crate::Text::new(self).map(|text| text.as_str().to_owned());
        serializer
            .serialize_str(&text.unwrap_or_else(|_| String::from_utf8_lossy(&self.bytes).into()))
    }
}

impl<'de> Deserialize<'de> for Input {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::from)
    }
}
