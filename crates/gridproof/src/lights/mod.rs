//! The lights family.

mod command;
mod page;

pub use command::{Command, Solve};
pub use gridproof_core::lights::Answer;
pub(crate) use page::page;
