//! Replacement-set games, such as nuclear pennies: decide them, solve them in few moves, and
//! construct them.
//!
//! The rules are in [`gridproof_core::tape`].

pub use gridproof_tape::{
    Analysis, Analyze, Answer, Apply, Command, Element, Generate, GenerateOptions, Hint, Kind,
    Move, Obstacle, Options, Play, Proof, Puzzle, Setup, Side, Solve, Tape, analyze, apply,
    generate, hint, parse, solve,
};
