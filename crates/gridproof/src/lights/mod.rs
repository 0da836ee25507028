//! Light puzzles: Lights Out, CrossFade, Alien Tiles, Gale-Berlekamp, dice on a torus, any wiring.
//!
//! [`solve`] answers one puzzle with its evidence. A game that asks again and again about one rule
//! keeps a [`Solver`].

mod analyze;
pub(crate) mod board;
mod buttons;
mod check;
mod colouring;
mod command;
mod coset;
mod encode;
mod flips;
mod generate;
mod method;
mod nearest;
mod page;
mod run;
mod shifts;
mod solve;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use check::check_packed;
pub use command::{
    Analyze, Apply, Boards, Command, Decode, Encode, Generate, Nearest, Neighbourhood, Rules,
    Solve, Symmetric,
};
pub use gridproof_core::lights::{
    Answer, Button, Code, Game, Goal, Proof, Puzzle, Rule, Verb, Wiring,
};
pub(crate) use page::{bitmap, comparison, page};
pub use solve::{Options, solve};
pub use solver::Solver;
pub(crate) use solver::admit;
