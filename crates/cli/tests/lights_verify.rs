//! Each rule of the verifier for lights, with a false answer that only that rule catches.

mod common;

use common::{run, verify};
use serde_json::{Value, json};

fn answer(arguments: &str) -> Value {
    run(&format!("lights {arguments} --json")).answer()
}

/// Sets each field, by its JSON pointer, in a copy of a good answer.
#[track_caller]
fn assert_breaks(good: &Value, changes: &[(&str, Value, &str)]) {
    assert!(matches!(verify(good).status, 0 | 3));
    for (pointer, value, rule) in changes {
        let mut bad = good.clone();
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match bad.pointer_mut(parent).unwrap() {
            Value::Array(entries) => entries[key.parse::<usize>().unwrap()] = value.clone(),
            object => object[key] = value.clone(),
        }
        verify(&bad).says(1, &format!("(rule: {rule})"));
    }
}

#[test]
fn a_changed_solution_is_rejected() {
    let solved = answer("solve 1_0/011");
    verify(&solved).says(0, "recomputed: that it is optimal");
    assert_breaks(
        &solved,
        &[
            ("/presses/2", json!(1), "reaches-goal"),
            ("/puzzle/start/2", json!(1), "reaches-goal"),
            ("/puzzle/goal", json!("on"), "reaches-goal"),
            ("/puzzle/rule", json!("row-column"), "reaches-goal"),
            ("/presses/2", json!(2), "presses-range"),
            ("/presses/2", json!(-2), "presses-range"),
            ("/presses/1", json!(1), "no-button"),
            ("/presses", json!([1, 0, 0, 0, 1, 0, 0]), "presses-length"),
            ("/length", json!(1), "length"),
            ("/length", Value::Null, "field"),
            ("/lower_bound", json!(3), "lower-bound"),
            ("/lower_bound", json!(1), "optimal"),
            ("/verdict", json!("impossible"), "verdict"),
            ("/verdict", json!("unknown"), "verdict"),
        ],
    );
}

#[test]
fn a_malformed_puzzle_is_rejected() {
    assert_breaks(
        &answer("solve 1_0/011"),
        &[
            ("/puzzle/states", json!(1), "states"),
            ("/puzzle/states", json!(65537), "states"),
            ("/puzzle/size", json!([0, 3]), "size"),
            ("/puzzle/size", json!([u64::MAX, u64::MAX]), "size"),
            ("/puzzle/size", json!([60000, 60000]), "board-length"),
            ("/puzzle/size", json!([6]), "axes"),
            ("/puzzle/missing", json!([1, 1]), "missing"),
            ("/puzzle/missing", json!([6]), "missing"),
            ("/puzzle/start/1", json!(1), "missing-cell"),
            ("/puzzle/start/0", json!(3), "board-range"),
            ("/puzzle/goal", json!({"board": [0]}), "board-length"),
            ("/puzzle/rule", json!({"block": [2]}), "block"),
            ("/puzzle/rule", json!({"stencil": vec![[0, 0]; 70000]}), "stencil"),
        ],
    );
    assert_breaks(
        &answer("solve examples/lights/dials.toml"),
        &[
            ("/puzzle/rule/wiring/lights", json!(["a"]), "wiring-size"),
            ("/puzzle/rule/wiring/buttons/0/adds", json!([[5, 1]]), "wiring"),
            ("/puzzle/rule/wiring/buttons/0/adds", json!([[1, 1], [1, 1]]), "wiring"),
            ("/puzzle/rule/wiring/buttons/0/adds", json!([[1, 4]]), "wiring"),
        ],
    );
}

#[test]
fn a_changed_colouring_is_rejected() {
    let refuted = answer("solve 10_ --states 4");
    verify(&refuted).says(0, "Verified");
    assert_breaks(
        &refuted,
        &[
            ("/proof/weights/0", json!(0), "move-weight"),
            ("/proof/weights", json!([i64::MAX, i64::MIN, 0]), "move-weight"),
            ("/proof/weights", json!([0, 0, 0]), "totals-differ"),
            ("/puzzle/start", json!([1, 1, 0]), "totals-differ"),
            ("/proof/weights", json!([1, 1]), "weights-length"),
            ("/proof/weights/2", json!(1), "missing-weight"),
            ("/proof/modulus", json!(1), "modulus"),
            ("/proof/modulus", json!(0), "modulus-divides"),
            ("/proof/modulus", json!(3), "modulus-divides"),
            ("/proof", json!({"kind": "cases", "cases": []}), "proof-kind"),
            ("/verdict", json!("solved"), "verdict"),
        ],
    );
}

#[test]
fn the_cases_must_cover_every_colour() {
    let refuted = answer("solve 10 --goal same");
    let first = refuted["proof"]["cases"][0].clone();
    assert_breaks(
        &refuted,
        &[
            ("/proof/cases", json!([]), "cases-cover"),
            ("/puzzle/start", json!([0, 0]), "cases-cover"),
            ("/proof/cases/0/weights/0", json!(0), "move-weight"),
            ("/proof/cases", json!(vec![first; 65]), "too-many-cases"),
        ],
    );
}

#[test]
fn the_other_verbs_are_checked_too() {
    assert_breaks(
        &answer("apply 10/01 a1"),
        &[("/board/0", json!(1), "result"), ("/reaches_goal", json!(true), "result-goal")],
    );
    let nearest = answer("nearest examples/lights/corner.txt");
    verify(&nearest).says(0, "recomputed: the number of leaders");
    assert_breaks(
        &nearest,
        &[
            ("/leader/12", json!(1), "leader"),
            ("/distance", json!(0), "distance"),
            ("/board/12", json!(1), "reaches-goal"),
        ],
    );
    let analysis = answer("analyze --size 1x2");
    verify(&analysis).says(0, "recomputed: the counts");
    assert_breaks(
        &analysis,
        &[
            ("/quiet_basis/0/0", json!(0), "quiet"),
            ("/quiet_basis/0", json!([1]), "pattern-length"),
            ("/quiet_basis", json!(vec![[1, 1]; 65]), "too-many-patterns"),
            ("/parity_checks/0/0", json!(0), "move-weight"),
        ],
    );
}
