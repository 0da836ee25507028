//! Every format and option of light puzzles.
#![no_main]

const REQUESTS: &[&str] = &[
    r#"{"verb": "solve", "input": "@"}"#,
    r#"{"verb": "solve", "input": "@", "states": 12, "goal": "same"}"#,
    r#"{"verb": "solve", "input": "@", "empty": "missing", "on": "x", "rule": "row-column"}"#,
    r#"{"verb": "solve", "input": "@", "format": "edges"}"#,
    r#"{"verb": "solve", "input": "@", "format": "graph6"}"#,
    r#"{"verb": "solve", "input": "@", "format": "cells", "size": "3x4"}"#,
    r#"{"verb": "solve", "input": "@", "format": "masks"}"#,
    r#"{"verb": "solve", "input": "@", "format": "matrix", "states": 3}"#,
    r#"{"verb": "solve", "input": "@", "symbols": "RGB", "size": "2x3"}"#,
    r#"{"verb": "audit", "input": "@", "repair": true}"#,
    r#"{"verb": "solve", "input": "@", "format": "digits", "size": "2x2x2", "rule": "block:1x2x2", "wrap": true}"#,
    r#"{"verb": "solve", "input": "101/0_0", "rule": "@"}"#,
    r#"{"verb": "solve", "input": "101/0_0", "goal": "@"}"#,
    r#"{"verb": "apply", "input": "101/010", "presses": "@", "states": 3}"#,
    r#"{"verb": "apply", "input": "101/010", "presses": "@", "rule": "lines"}"#,
    r#"{"verb": "nearest", "input": "@", "states": 4}"#,
    r#"{"verb": "analyze", "input": "@", "worst_case": true, "code": true}"#,
    r#"{"verb": "decode", "input": "@"}"#,
    r#"{"verb": "encode", "input": "@", "size": "3x4"}"#,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| gridproof_fuzz::ask("lights", REQUESTS, data));
