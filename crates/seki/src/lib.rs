//! Seki, the two-player matrix game behind shared life in Go: solve a position, extend it, or take
//! a census of all positions of a size.
//!
//! This crate is an inner part of `gridproof`, and not a stable interface.

mod census;
mod command;
mod formats;
mod go;
mod padded;
mod page;
mod parse;
mod play;
mod quickest;
mod search;
mod solve;
mod strategy;
mod structure;
mod table;
#[cfg(test)]
mod tests;
mod types;

pub use census::census;
pub use command::{Apply, Census, Command, Hint, Solve};
pub use gridproof_core::seki::Play;
pub use gridproof_core::seki::{
    Answer, Choice, Conjecture, Extension, Findings, Go, Letter, Matrix, Move, Player, Position,
    Proof, Puzzle, Range, Standing, Step, Structure, Subject, Summand, Value, Variant,
};
pub use page::page;
pub use parse::{Setup, parse};
pub use play::{apply, hint};
pub use solve::{Options, solve};
