//! An answer as a person reads it.

use super::Answer;
use crate::draw::{Page, Style};

pub(crate) fn page(_answer: &Answer, _style: &Style) -> Page {
    Page::default()
}
