//! Peg solitaire on any board, and the solitaire army.
//!
//! ```
//! use gridproof::{Answer, Request};
//!
//! let json = r#"{"family": "pegs", "verb": "solve", "board": "english", "vacancy": "d4"}"#;
//! let Answer::Pegs(answer) = Request::from_json(json)?.answers()?.remove(0) else { panic!() };
//! assert_eq!(answer.jumps.unwrap().len(), 31);
//! # Ok::<(), gridproof::Error>(())
//! ```

mod analyze;
mod argument;
mod army;
mod bits;
mod board;
mod class;
mod command;
mod count;
mod decide;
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
pub(crate) use page::page;
pub use solve::{Options, solve};
