//! Peg solitaire on any board, and the solitaire army.
//!
//! This crate is an inner part of `gridproof`, and not a stable interface.

mod analyze;
mod argument;
mod army;
mod bits;
mod board;
mod class;
mod command;
mod count;
mod decide;
mod formats;
mod game;
mod generate;
mod guide;
mod layer;
mod marks;
mod meet;
mod page;
mod route;
mod sieve;
mod solve;
#[cfg(test)]
mod tests;

pub use command::{Command, Generate, March, Setup, Solve};
pub use gridproof_core::pegs::{
    Answer, Army, Case, Jump, Lattice, Pair, Parity, Proof, Puzzle, Tally,
};
pub use page::page;
pub use solve::{Options, solve};
