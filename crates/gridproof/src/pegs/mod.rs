//! The pegs family.

mod command;
mod page;

pub use command::{Command, Solve};
pub use gridproof_core::pegs::Answer;
pub(crate) use page::page;
