//! Regions, tiles and options of tiling.
#![no_main]

const REQUESTS: &[&str] = &[
    r#"{"verb": "solve", "input": "@", "tile": ["domino"]}"#,
    r#"{"verb": "solve", "size": "4x4", "tile": ["@"]}"#,
    r#"{"verb": "solve", "size": "4x4", "tile": ["L3"], "remove": ["@"]}"#,
    r#"{"verb": "count", "input": "@", "tile": ["L3", "1x1:1"]}"#,
    r#"{"verb": "solve", "input": "@", "tile": ["T4:2"], "pack": true}"#,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| gridproof_fuzz::ask("tiling", REQUESTS, data));
