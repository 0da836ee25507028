//! The tape family.

mod command;
mod page;

pub use command::{Command, Solve};
pub use gridproof_core::tape::Answer;
pub(crate) use page::page;
