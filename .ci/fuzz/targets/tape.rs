//! Replacement sets and the parameters of their classes.
#![no_main]

const REQUESTS: &[&str] = &[
    r#"{"verb": "solve", "set": "@", "shift": 12}"#,
    r#"{"verb": "analyze", "set": "@"}"#,
    r#"{"verb": "generate", "pairs": "@", "count": 2}"#,
    r#"{"verb": "generate", "primes": "@"}"#,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| gridproof_fuzz::ask("tape", REQUESTS, data));
