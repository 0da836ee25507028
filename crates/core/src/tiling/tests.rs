//! Each rule has a bad answer that only it rejects.

use serde_json::{Value, json};

use super::verify;
use crate::Meter;

/// Dominoes on a rectangle less some cells, with further fields of the answer.
fn dominoes(rows: usize, columns: usize, missing: &[usize], fields: Value) -> Value {
    let mut answer = fields;
    answer["puzzle"] = json!({
        "rows": rows, "columns": columns, "missing": missing,
        "tiles": [{"cells": [[0, 0], [0, 1]]}], "turn": true, "flip": true, "pack": false,
    });
    answer
}

fn tiled() -> Value {
    let placements = json!([{"tile": 0, "cells": [0, 1]}, {"tile": 0, "cells": [2, 3]}]);
    dominoes(2, 2, &[], json!({"verdict": "solved", "placements": placements, "count": "2"}))
}

/// A T of four cells: `###/.#.`.
fn refuted(proof: Value) -> Value {
    dominoes(2, 3, &[3, 5], json!({"verdict": "impossible", "proof": proof}))
}

fn coloured() -> Value {
    refuted(json!({"kind": "colouring", "modulus": 3, "weights": [1, 2, 1, 0, 1, 0]}))
}

fn weighed() -> Value {
    refuted(json!({"kind": "pagoda", "weights": [-1, 1, -1, 0, -1, 0]}))
}

fn searched() -> Value {
    let positions = json!([{"open": "71", "cell": 0}, {"open": "41", "cell": 2}]);
    refuted(json!({"kind": "dead-ends", "positions": positions}))
}

fn analysed() -> Value {
    let pair = |a: usize, b: usize| json!({"tile": 0, "cells": [a, b]});
    let proof = json!({"kind": "pagoda", "weights": [-1, 1, -1, 1, -1]});
    let fields = json!({
        "verdict": "solved",
        "spare_cells": [0, 2, 4],
        "tilings": [[pair(1, 2), pair(3, 4)], [pair(0, 1), pair(3, 4)], [pair(0, 1), pair(2, 3)]],
        "proof": {"kind": "cases", "cases": [{"cells": [1, 3], "proof": proof}]},
    });
    dominoes(1, 5, &[], fields)
}

fn outcome(answer: &Value) -> Result<bool, &'static str> {
    let checked = verify(&serde_json::from_value(answer.clone()).unwrap(), &Meter::default());
    checked.map(|checked| checked.proved).map_err(|rejection| rejection.rule)
}

fn with(mut answer: Value, path: &str, value: Value) -> Value {
    let (parent, field) = path.rsplit_once('/').unwrap();
    match (answer.pointer_mut(parent).unwrap(), field.parse::<usize>()) {
        (parent, Ok(index)) => parent[index] = value,
        (parent, _) => parent[field] = value,
    }
    answer
}

#[test]
fn good_answers_are_proved_and_a_search_is_not() {
    for answer in [tiled(), coloured(), weighed(), searched(), analysed()] {
        assert_eq!(outcome(&answer), Ok(true), "{answer}");
    }
    let search = json!({"kind": "search"});
    assert_eq!(outcome(&refuted(search.clone())), Ok(false));
    assert_eq!(outcome(&with(analysed(), "/proof/cases/0/proof", search)), Ok(false));
    assert_eq!(outcome(&dominoes(2, 2, &[], json!({"verdict": "unknown"}))), Ok(false));
}

#[test]
fn each_rule_rejects_its_bad_answer() {
    let comb: Vec<[usize; 2]> = (0..200).map(|at| [0, 2 * at]).collect();
    let huge = dominoes(4096, 4096, &[], json!({"verdict": "unknown"}));
    let packed = with(weighed(), "/puzzle/pack", json!(true));
    let cases = [
        ("size", tiled(), "/puzzle/rows", json!(u64::MAX)),
        ("missing", tiled(), "/puzzle/missing", json!([4])),
        ("missing", coloured(), "/puzzle/missing", json!([5, 3])),
        ("empty-region", tiled(), "/puzzle/missing", json!([0, 1, 2, 3])),
        ("tiles", tiled(), "/puzzle/tiles", json!([])),
        ("tile-shape", tiled(), "/puzzle/tiles/0/cells", json!([[0, 0], [0, 0]])),
        ("tile-shape", tiled(), "/puzzle/tiles/0/cells", json!([[0, 0], [0, u64::MAX]])),
        ("tile-count", tiled(), "/puzzle/tiles/0/count", json!(u64::MAX)),
        ("work", huge, "/puzzle/tiles/0/cells", json!(comb)),
        ("count", tiled(), "/count", json!("0")),
        ("count", coloured(), "/count", json!("1")),
        ("evidence", tiled(), "/placements", json!(null)),
        ("evidence", coloured(), "/proof", json!(null)),
        ("symmetries", tiled(), "/symmetries", json!(200)),
        ("tilings", tiled(), "/tilings", json!([tiled()["placements"], tiled()["placements"]])),
        ("in-region", tiled(), "/placements/1/cells", json!([4, 5])),
        ("shape", tiled(), "/placements/1/cells", json!([1, 2])),
        ("shape", tiled(), "/placements/1/tile", json!(1)),
        ("overlap", tiled(), "/placements/1/cells", json!([0, 2])),
        ("covered", tiled(), "/placements", json!([{"tile": 0, "cells": [0, 1]}])),
        ("tiles-used", tiled(), "/puzzle/tiles/0/count", json!(3)),
        ("modulus", coloured(), "/proof/modulus", json!(1)),
        ("move-weight", coloured(), "/proof/modulus", json!(4)),
        ("totals-differ", coloured(), "/proof/weights", json!([0, 0, 0, 1, 0, 0])),
        ("weights-length", weighed(), "/proof/weights", json!([-1])),
        ("move-raises", weighed(), "/proof/weights/0", json!(-2)),
        ("move-raises", weighed(), "/proof/weights", json!(vec![i64::MIN; 6])),
        ("move-raises", packed, "/proof/weights/0", json!(-1)),
        ("goal-outweighs", weighed(), "/proof/weights/1", json!(3)),
        ("goal-outweighs", weighed(), "/proof/weights", json!(vec![i64::MAX; 6])),
        ("position", searched(), "/proof/positions/1/open", json!("4")),
        ("position", searched(), "/proof/positions/1/left", json!([1])),
        ("start-listed", searched(), "/proof/positions/0", json!({"open": "41", "cell": 2})),
        ("cell-open", searched(), "/proof/positions/1/cell", json!(0)),
        ("dead-ends-closed", searched(), "/proof/positions/0/cell", json!(1)),
        ("dead-ends-closed", searched(), "/puzzle/pack", json!(true)),
        ("cases-place", coloured(), "/proof", json!({"kind": "cases", "cases": []})),
        ("evidence", analysed(), "/verdict", json!("impossible")),
        ("overlap", analysed(), "/spare_cells", json!([2, 0, 4])),
        ("cases-cover", analysed(), "/proof/cases/0/cells", json!([1])),
        ("cases-cover", analysed(), "/proof/cases/0/cells", json!([1, 1])),
        ("case-kind", analysed(), "/proof/cases/0/proof", searched()["proof"].clone()),
        ("case-total", analysed(), "/proof/cases/0/proof/weights/0", json!(1)),
    ];
    for (rule, answer, path, value) in cases {
        let answer = with(answer, path, value);
        assert_eq!(outcome(&answer), Err(rule), "{answer}");
    }
}

#[test]
fn orientations_follow_the_turn_and_flip_rules() {
    let mut answer = with(tiled(), "/puzzle/tiles/0/cells", json!([[0, 0], [1, 0]]));
    assert_eq!(outcome(&answer), Ok(true));
    answer["puzzle"]["turn"] = json!(false);
    assert_eq!(outcome(&answer), Err("shape"));

    let placements = json!([{"tile": 0, "cells": [0, 1, 4, 5]}]);
    let z = dominoes(2, 3, &[2, 3], json!({"verdict": "solved", "placements": placements}));
    let s = with(z, "/puzzle/tiles/0/cells", json!([[0, 1], [0, 2], [1, 0], [1, 1]]));
    assert_eq!(outcome(&s), Ok(true));
    assert_eq!(outcome(&with(s, "/puzzle/flip", json!(false))), Err("shape"));
}
