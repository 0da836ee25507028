use serde_json::{Value, json};

use super::{Answer, Puzzle, verify};

const PENNIES: &[i32] = &[-1, 1];

/// The rule that rejects an answer with these fields, or "" if none does.
fn rule(set: &[i32], shift: i64, mut fields: Value) -> &'static str {
    fields["puzzle"] = json!(Puzzle::new(set.iter().map(|&offset| (offset, 1)), shift));
    let answer: Answer = serde_json::from_value(fields).unwrap();
    verify(&answer, &crate::Meter::default()).map_or_else(|rejection| rejection.rule, |_| "")
}

fn impossible(proof: Value) -> Value {
    json!({"verdict": "impossible", "proof": proof})
}

#[test]
fn moves_are_replayed() {
    let solved = |moves: &[&str]| json!({"verdict": "solved", "moves": moves});
    assert_eq!(rule(&[2], 4, solved(&["E0", "E2"])), "");
    assert_eq!(rule(&[], i64::MIN, solved(&["E0", "C-9223372036854775808"])), "");
    assert_eq!(rule(&[2], 4, solved(&["E2", "E0"])), "move");
    assert_eq!(rule(&[2], 4, solved(&["C9223372036854775807"])), "move");
    assert_eq!(rule(PENNIES, 1, solved(&["E0"])), "goal");
    assert_eq!(rule(&[1001], 1001, solved(&["E0"])), "set");
    assert_eq!(rule(&[1], 1, json!({"verdict": "solved"})), "evidence");
    let with = |field: &str, value: Value| {
        let mut answer = solved(&["E0"]);
        answer[field] = value;
        rule(&[1], 1, answer)
    };
    assert_eq!(with("length", json!(2)), "length");
    assert_eq!(with("lower_bound", json!(2)), "lower-bound");
    let analysis = json!({"kind": "true", "polynomial": [1, 1], "factors": []});
    assert_eq!(with("analysis", analysis), "analysis");
}

#[test]
fn remainders_are_recomputed() {
    let proof = |modulus: u16, remainder: &[u16]| {
        impossible(json!({"kind": "remainder", "modulus": modulus, "remainder": remainder}))
    };
    assert_eq!(rule(PENNIES, 5, proof(2, &[0, 1])), "");
    assert_eq!(rule(&[-1, -1, 0, 0, 0, 1, 1], 3, proof(2, &[])), "");
    for modulus in [0, 1, 4] {
        assert_eq!(rule(PENNIES, 5, proof(modulus, &[0, 3])), "modulus");
    }
    assert_eq!(rule(PENNIES, 6, proof(2, &[0, 1])), "remainder");
    assert_eq!(rule(PENNIES, 6, proof(2, &[])), "divisible");
    assert_eq!(rule(&[], 6, proof(2, &[])), "divisible");
    assert_eq!(rule(&[0], 0, proof(2, &[])), "divisible");
}

#[test]
fn one_sided_sets_end_at_zero() {
    let proof = |side: &str| impossible(json!({"kind": "one-sided", "side": side}));
    assert_eq!(rule(&[0, 0, 1], 2, proof("left")), "");
    assert_eq!(rule(&[0, 0, 1], 2, proof("right")), "one-sided");
    assert_eq!(rule(&[1], 2, proof("left")), "one-sided");
    assert_eq!(rule(&[], 2, proof("left")), "one-sided");
    assert_eq!(rule(&[0, 0, 1], 0, proof("left")), "zero-shift");
}

#[test]
fn factors_are_multiplied_out() {
    let proof = |orders: &[u32]| json!({"verdict": "solved", "proof": {"kind": "factors", "orders": orders}});
    assert_eq!(rule(PENNIES, 6_000_000_000_000_000_000, proof(&[6])), "");
    assert_eq!(rule(&[-3, -2, 2, 3], -12, proof(&[3, 12])), "");
    assert_eq!(rule(&[-2], 4, proof(&[1, 2])), "");
    assert_eq!(rule(PENNIES, 3, proof(&[6])), "orders");
    assert_eq!(rule(PENNIES, 0, proof(&[0])), "orders");
    assert_eq!(rule(&[-1, 0, 0, 0, 1], 2, proof(&[2, 2])), "orders");
    assert_eq!(rule(&[0, 0, 1], 2, proof(&[2])), "both-signs");
    assert_eq!(rule(PENNIES, 3, proof(&[3])), "product");
    assert_eq!(rule(PENNIES, 0, proof(&[u32::MAX])), "product");
}
