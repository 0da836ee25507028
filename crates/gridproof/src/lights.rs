//! Light puzzles: Lights Out, CrossFade, Alien Tiles, Gale-Berlekamp, dice on a torus, any wiring.
//!
//! [`solve`] answers one puzzle with its evidence. A game that asks again and again about one rule
//! keeps a [`Solver`].

pub use gridproof_lights::{
    Analyze, Answer, Apply, Boards, Button, Code, Command, Decode, Encode, Game, Generate, Goal,
    Nearest, Neighbourhood, Options, Proof, Puzzle, Rule, Rules, Solve, Solver, Symmetric, Verb,
    Wiring, solve,
};
