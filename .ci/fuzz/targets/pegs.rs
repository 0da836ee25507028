//! Boards, game IDs and options of peg solitaire.
#![no_main]

const REQUESTS: &[&str] = &[
    r#"{"verb": "solve", "input": "@"}"#,
    r#"{"verb": "solve", "input": "@", "diagonal": true, "finish": "a1"}"#,
    r#"{"verb": "solve", "board": "@", "vacancy": "a1"}"#,
    r#"{"verb": "solve", "board": "3x4", "vacancy": "@"}"#,
    r#"{"verb": "solve", "input": "oo./ooo", "goal": "@"}"#,
    r#"{"verb": "army", "input": "@", "row": 2}"#,
    r#"{"verb": "count", "input": "@"}"#,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| gridproof_fuzz::ask("pegs", REQUESTS, data));
