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

pub use gridproof_pegs::{
    Answer, Apply, Army, Audit, Case, Command, Generate, GenerateOptions, Hint, Jump, Lattice,
    March, Options, Pair, Parity, Play, Proof, Puzzle, Setup, Solve, Tally, analyze, apply, count,
    generate, hint, parse, solve,
};
