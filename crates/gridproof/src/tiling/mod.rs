//! The tiling family.

mod command;
mod page;

pub use command::{Command, Solve};
pub use gridproof_core::tiling::Answer;
pub(crate) use page::page;
