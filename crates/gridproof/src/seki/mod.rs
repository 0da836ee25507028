//! The seki family.

mod command;
mod page;

pub use command::{Command, Solve};
pub use gridproof_core::seki::Answer;
pub(crate) use page::page;
