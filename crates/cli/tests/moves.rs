//! `apply` and `hint` on the command line, and what the verifier makes of their answers.

mod common;

use common::{run, run_with, verify};
use serde_json::{Value, json};

#[test]
fn what_solve_prints_can_be_played() {
    for (puzzle, moves) in [
        ("lights 12/21 --states 3 --rule lines", "row-1,column-b,row-2*2,column-b*2,row-1*2,row-2"),
        ("lights 010/111/010", "a1,B2,a1"),
        ("pegs oo.o. --finish e1", "a1-c1-e1"),
        ("tiling --size 2x2 --tile domino", "b1+a1 --moves a2+b2"),
        ("tape --set=2 --shift 4", "E0,e2"),
        ("seki 1 --row-eyes 1 --column-eyes 2", "a1,pass,eye-1"),
    ] {
        let (family, puzzle) = puzzle.split_once(' ').unwrap();
        let [applied, hinted] = ["apply", "hint"]
            .map(|verb| run(&format!("{family} {verb} {puzzle} --moves {moves} --json")).answer());
        // The first list comes back to its start.
        assert_eq!(applied["reaches_goal"], !puzzle.contains("lines"), "{applied}");
        assert!(applied["reaches_goal"] == false || hinted.get("hint") == Some(&Value::Null));
        assert_eq!(hinted["format"], "gridproof/2");
        for answer in [applied, hinted] {
            verify(&answer).says(0, "the moves played");
        }
    }
}

#[test]
fn an_illegal_move_has_its_place_and_reason() {
    for (command, words) in [
        (
            "lights apply 11/11 --moves a1,c1",
            "move 2 is illegal: c1 is off the board, which runs from a1 to b2 at --moves, line 1, column 4",
        ),
        ("lights hint 111/111 --rule block:2x2 --moves c1", "no button at c1"),
        ("lights apply 11/11 a1 --moves a1", "not both"),
        ("pegs apply oo.o --moves a1-c1,a1-c1", "move 2 is illegal: there is no peg in a1"),
        ("pegs apply oo.o --moves a1-b1", "the only legal move there is a1-c1"),
        ("pegs hint oo.o --moves d1", "is not a jump"),
        ("tiling apply --size 2x2 --tile domino --moves a1+b2", "no tile can lie"),
        ("tiling apply --size 2x2 --tile domino --moves a1+a1", "no tile can lie"),
        ("tiling apply --size 2x2 --tile domino --moves a1+b1,a1+a2", "a1 is covered already"),
        (
            "tiling apply --size 2x2 --tile domino:1 --moves a1+b1,a2+b2",
            "no tile of that shape is left",
        ),
        ("tape apply --set=-1,1 --moves E0,C1", "it takes 1 from square 0, which has 0"),
        ("seki apply 11/11 --moves pass,pass,a1", "move 3 is illegal: the game is over"),
        ("seki hint 01/11 --moves a1", "a1 has nothing to lower"),
        ("seki apply 11/11 --moves eye-9", "has no eye"),
        ("lights solve 11/11 --any --fewest", "not both"),
    ] {
        run(command).says(2, words);
    }
}

#[test]
fn a_position_is_weighed_under_a_saved_proof() {
    let board = "--size 4x4 --remove a1,d4 --tile domino";
    let saved = run(&format!("tiling solve {board} --json")).stdout;
    let apply = |moves| {
        run_with(&format!("tiling apply {board} {moves} --proof - --json"), &saved).answer()
    };
    let (before, after) = (apply(""), apply("--moves b1+c1,a2+a3"));
    assert_eq!(before["totals"], after["totals"]);
    assert_ne!(after["totals"][0]["total"], after["totals"][0]["goal"]);
    verify(&after).says(0, "the weighted totals");
    run_with("tiling apply --size 4x4 --tile 1x1 --proof -", &saved)
        .says(2, "not about this puzzle");
    run_with("pegs apply oo. --proof -", &saved).says(2, "of this family");
}

#[test]
fn each_false_claim_about_play_is_rejected() {
    let pegs = "pegs hint oo.o.o --moves a1-c1";
    let seki = "seki hint 033/331/312 --moves b2";
    for (command, field, value, rule) in [
        (pegs, "/played/0", json!("b1-d1"), "played"),
        (pegs, "/position/0", json!(1), "position"),
        (pegs, "/legal", json!([]), "legal"),
        (pegs, "/reaches_goal", json!(true), "result-goal"),
        (pegs, "/hint", json!("d1-b1"), "hint"),
        (pegs, "/hint", json!(null), "hint-due"),
        ("pegs apply oo.o", "/verdict", json!("impossible"), "evidence"),
        ("lights hint 010/111/010", "/hint", json!("a1"), "hint"),
        ("lights hint 010/111/010", "/verb", json!("solve"), "evidence"),
        ("lights hint 10", "/totals/0/total", json!(0), "total"),
        ("lights hint 10", "/totals/0/weights/1", json!(0), "move-weight"),
        ("lights apply 11 --moves a1", "/presses", json!([0, 1]), "presses"),
        ("tiling hint --size 1x4 --tile domino", "/hint", json!("b1+c1"), "hint"),
        ("tiling solve --size 1x4 --tile domino --fewest", "/length", json!(1), "length"),
        ("tiling solve --size 1x4 --tile domino --fewest", "/lower_bound", json!(1), "lower-bound"),
        ("tape hint --set=-1,1 --moves E0", "/hint", json!("C0"), "hint"),
        ("tape hint --set=-1,1 --shift 5", "/totals/0/weights/3", json!(1), "move-weight"),
        (seki, "/hint", json!("pass"), "hint"),
        (seki, "/player", json!("R"), "player"),
        (seki, "/value", json!("D"), "value"),
        (seki, "/verdict", json!("impossible"), "lost"),
    ] {
        let mut answer = run(&format!("{command} --json")).answer();
        *answer.pointer_mut(field).unwrap() = value;
        verify(&answer).says(1, &format!("(rule: {rule})"));
    }
}
