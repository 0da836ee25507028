//! Replacement-set games, such as nuclear pennies: decide them, solve them in few moves, and
//! construct them.
//!
//! The rules are in [`gridproof_core::tape`].

pub use gridproof_tape::{
    Analysis, Analyze, Answer, Command, Element, Generate, Kind, Move, Obstacle, Options, Proof,
    Puzzle, Side, Solve, Tape, solve,
};
