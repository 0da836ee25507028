//! Seki, the two-player matrix game behind shared life in Go: solve a position, extend it, or take
//! a census of all positions of a size.
//!
//! The rules are in [`gridproof_core::seki`].

pub use gridproof_seki::{
    Answer, Apply, Census, Choice, Command, Conjecture, Extension, Findings, Go, Hint, Letter,
    Matrix, Move, Options, Play, Player, Position, Proof, Puzzle, Range, Setup, Solve, Standing,
    Step, Structure, Subject, Summand, Value, Variant, apply, census, hint, parse, solve,
};
