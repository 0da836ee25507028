//! Each rule has a bad answer that only it rejects.

use serde_json::{Value, json};

use super::verify;
use crate::Meter;

fn on(rows: usize, start: &[u8], fields: Value) -> Value {
    let mut answer = fields;
    let columns = start.len() / rows;
    answer["puzzle"] =
        json!({"rows": rows, "columns": columns, "lattice": "square", "start": start});
    answer
}

fn with(mut answer: Value, path: &str, value: Value) -> Value {
    let (parent, field) = path.rsplit_once('/').unwrap();
    match (answer.pointer_mut(parent).unwrap(), field.parse::<usize>()) {
        (parent, Ok(index)) => parent[index] = value,
        (parent, _) => parent[field] = value,
    }
    answer
}

fn solved() -> Value {
    let fields = json!({"verdict": "solved", "jumps": [[0, 2], [2, 4]], "length": 1, "count": "2"});
    on(1, &[1, 1, 0, 1, 0], fields)
}

/// `oo.o.` cannot end on its first hole.
fn refuted(proof: Value) -> Value {
    let answer = on(1, &[1, 1, 0, 1, 0], json!({"verdict": "impossible", "proof": proof}));
    with(answer, "/puzzle/finish", json!(0))
}

fn colouring(weights: [u8; 5]) -> Value {
    json!({"kind": "colouring", "modulus": 2, "weights": weights})
}

fn coloured() -> Value {
    refuted(colouring([0, 1, 1, 0, 1]))
}

fn weighed() -> Value {
    let answer = refuted(json!({"kind": "pagoda", "weights": [5, 3, 2, 1, 1]}));
    with(answer, "/puzzle/start", json!([0, 0, 1, 1, 0]))
}

fn searched() -> Value {
    let pagodas = json!([{"weights": [5, 3, 2, 1, 1]}]);
    refuted(json!({"kind": "dead-ends", "positions": ["b0"], "pagodas": pagodas}))
}

fn analysed() -> Value {
    let cases = json!([
        {"cells": [0, 3], "proof": colouring([0, 1, 1, 0, 1])},
        {"cells": [2], "proof": colouring([1, 1, 0, 1, 1])},
    ]);
    let fields = json!({
        "verdict": "solved",
        "class": [{"weights": [0, 1, 1, 0, 1], "total": 1}],
        "last_holes": [1, 4],
        "solutions": [[[0, 2], [3, 1]], [[0, 2], [2, 4]]],
        "proof": {"kind": "cases", "cases": cases},
    });
    on(1, &[1, 1, 0, 1, 0], fields)
}

fn table() -> Value {
    let pair = json!({"vacancy": 0, "finish": 0, "verdict": "solved", "jumps": [[2, 0]]});
    on(1, &[1, 1, 1], json!({"verdict": "solved", "pairs": [pair]}))
}

/// Pegs on a 7x7 board, below a line under its third row.
fn army(pegs: &[usize], row: usize, fields: Value) -> Value {
    let start: Vec<u8> = (0..49).map(|cell| pegs.contains(&cell).into()).collect();
    with(on(7, &start, fields), "/puzzle/army", json!({"line": 3, "row": row}))
}

fn scout() -> Value {
    army(&[24, 31], 1, json!({"verdict": "solved", "jumps": [[31, 17]]}))
}

fn golden(row: usize) -> Value {
    army(&[24, 31], row, json!({"verdict": "impossible", "proof": {"kind": "golden"}}))
}

/// Three pegs that weigh enough, and cannot jump.
fn stuck_army() -> Value {
    let proof = json!({"kind": "dead-ends", "positions": ["0000082800000"]});
    army(&[23, 25, 31], 1, json!({"verdict": "impossible", "proof": proof}))
}

fn outcome(answer: &Value) -> Result<bool, &'static str> {
    let checked = verify(&serde_json::from_value(answer.clone()).unwrap(), &Meter::default());
    checked.map(|checked| checked.proved).map_err(|rejection| rejection.rule)
}

#[test]
fn good_answers_are_proved_and_a_search_is_not() {
    let armies = [scout(), golden(2), golden(5), golden(usize::MAX), stuck_army()];
    for answer in
        [solved(), coloured(), weighed(), searched(), analysed(), table()].iter().chain(&armies)
    {
        assert_eq!(outcome(answer), Ok(true), "{answer}");
    }
    let search = json!({"kind": "search"});
    assert_eq!(outcome(&refuted(search.clone())), Ok(false));
    assert_eq!(outcome(&with(analysed(), "/proof/cases/0/proof", search)), Ok(false));
}

#[test]
fn the_half_plane_stops_row_five_and_no_earlier_one() {
    let full: Vec<usize> = (21..49).collect();
    let claim = json!({"verdict": "impossible", "proof": {"kind": "golden"}});
    assert_eq!(outcome(&army(&full, 4, claim.clone())), Err("golden"));
    assert_eq!(outcome(&army(&full, 5, claim)), Ok(true));
}

#[test]
fn each_rule_rejects_its_bad_answer() {
    let unknown = |rows, start: &[u8]| on(rows, start, json!({"verdict": "unknown"}));
    let cases = [
        ("size", solved(), "/puzzle/rows", json!(u64::MAX)),
        ("missing", solved(), "/puzzle/missing", json!([5])),
        ("pegs", solved(), "/puzzle/start/0", json!(2)),
        ("pegs", solved(), "/puzzle/goal", json!([1])),
        ("no-pegs", solved(), "/puzzle/goal", json!([0, 0, 0, 0, 0])),
        ("one-goal", coloured(), "/puzzle/goal", json!([1, 0, 0, 0, 0])),
        ("finish", coloured(), "/puzzle/finish", json!(5)),
        ("holes", unknown(17, &[1; 289]), "/name", json!("17x17")),
        ("army", scout(), "/puzzle/army/line", json!(4)),
        ("length", solved(), "/length", json!(2)),
        ("lower-bound", solved(), "/lower_bound", json!(2)),
        ("lower-bound", coloured(), "/optimal", json!(true)),
        ("count", solved(), "/count", json!("0")),
        ("fewest-pegs", unknown(1, &[1, 1, 0]), "/fewest_pegs", json!(1)),
        ("evidence", coloured(), "/proof", json!(null)),
        ("evidence", coloured(), "/puzzle/finish", json!(null)),
        ("jump", solved(), "/jumps/1", json!([2, u64::MAX])),
        ("jump", solved(), "/puzzle/missing", json!([4])),
        ("jump-pegs", solved(), "/jumps/1", json!([2, 0])),
        ("goal-reached", solved(), "/puzzle/finish", json!(1)),
        ("goal-reached", scout(), "/puzzle/army/row", json!(2)),
        ("move-weight", coloured(), "/proof/weights/0", json!(1)),
        ("totals-differ", coloured(), "/puzzle/finish", json!(1)),
        ("move-raises", weighed(), "/proof/weights/0", json!(6)),
        ("move-raises", weighed(), "/proof/weights", json!(vec![i64::MIN; 5])),
        ("goal-outweighs", weighed(), "/proof/weights", json!(vec![i64::MAX; 5])),
        ("proof-kind", coloured(), "/proof", json!({"kind": "golden"})),
        ("proof-kind", golden(2), "/proof", json!({"kind": "pagoda", "weights": []})),
        ("golden", golden(2), "/puzzle/army/row", json!(1)),
        ("position", searched(), "/proof/positions", json!(["b0", "b"])),
        ("start-listed", searched(), "/proof/positions", json!([])),
        ("goal-listed", searched(), "/proof/positions", json!(["b0", "10"])),
        ("move-raises", searched(), "/proof/pagodas/0/weights/0", json!(6)),
        ("dead-ends-closed", searched(), "/proof/pagodas", json!([])),
        (
            "army-contained",
            stuck_army(),
            "/proof/positions",
            json!(["0000082800000", "0000200000000"]),
        ),
        (
            "army-contained",
            stuck_army(),
            "/proof/positions",
            json!(["0000082800000", "0000020000000"]),
        ),
        ("cases-cover", analysed(), "/proof/cases/0/cells", json!([0])),
        ("cases-cover", analysed(), "/proof/cases/0/cells", json!([0, 0])),
        (
            "cases-cover",
            analysed(),
            "/proof/cases",
            json!([{"cells": [0, 2, 3], "proof": {"kind": "search"}}, {"cells": [], "proof": {"kind": "golden"}}]),
        ),
        ("evidence", analysed(), "/verdict", json!("impossible")),
        ("goal-reached", analysed(), "/last_holes", json!([4, 1])),
        ("class", analysed(), "/class/0/total", json!(0)),
        ("table", table(), "/puzzle/start/0", json!(0)),
        ("pair", table(), "/pairs/0/vacancy", json!(3)),
        ("goal-reached", table(), "/pairs/0/finish", json!(1)),
    ];
    for (rule, answer, path, value) in cases {
        let answer = with(answer, path, value);
        assert_eq!(outcome(&answer), Err(rule), "{answer}");
    }
}
