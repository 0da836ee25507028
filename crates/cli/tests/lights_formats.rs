//! Light puzzles in other tools' formats, and gridproof's own output as input.

mod common;

use common::{run, run_with};
use serde_json::{Value, json};

fn solve(options: &str, input: impl AsRef<[u8]>) -> Value {
    run_with(&format!("lights solve - --json {options}"), input).answer()
}

#[test]
fn flip_ids_are_read_in_the_right_direction_and_written_back() {
    // The first cell flips both, and the second only itself.
    assert_eq!(solve("", "2x1:d,8")["presses"], json!([1, 1]));
    assert_eq!(solve("", "2X1:D,4\r\n")["presses"], json!([0, 1]));
    let id = run("lights solve 100/010/000 --game-id").stdout;
    assert_eq!(id, "3x3:d074191345d1644c17058,880\n");
    assert_eq!(run_with("lights solve - --game-id", &id).stdout, id);
    let levels = run("lights generate --size 3x5 --par 3..5 --game-id").stdout;
    let solved = run_with("lights solve - --json", levels).answers();
    assert_eq!(
        solved.iter().map(|level| level["length"].clone()).collect::<Value>(),
        json!([3, 4, 5])
    );
    run("lights solve 5x5c#7").says(2, "sgt-flip --generate 1 '5x5c#7'");
    run("lights solve 3x3:d07,880").says(2, "has 21 digits, not 3");
    run("lights solve 60000x60000:0,0").says(2, "may have 16,384 cells");
}

#[test]
fn graphs_start_all_lit() {
    assert_eq!(run("lights solve examples/lights/petersen.edges --json").answer()["length"], 3);
    for path in [
        "a b\nb c\n",
        "a -- b\nb -- c",
        "source,target\na,b\nb,c\n",
        "# a path\n1 -- 2\n2 -- 3\n",
        "Bg\n",
        ">>graph6<<Bg",
    ] {
        assert_eq!(solve("", path)["presses"], json!([0, 1, 0]), "{path}");
    }
    assert_eq!(solve("--format edges", "0 1\n1 2")["presses"], json!([0, 1, 0]));
    assert_eq!(solve("--neighbourhood open", "0 1\n1 2")["length"], 2);
    assert_eq!(solve("--board 110", "a b\nb c")["presses"], json!([1, 0, 0]));
    run_with("lights solve -", "0 1\n2 0\n").says(2, "`2` is not a cell");
    run_with("lights solve - --format graph6", "Dg").says(2, "take 2 characters, not 1");
}

#[test]
fn machines_start_off_and_ignore_their_braces() {
    let machines = "[#.#] (0,1) (1,2) (1) {4,4,4}\n[.#] (0) (0,1)\n[#] (1)\n";
    let all = run_with("lights solve -", machines);
    all.says(2, "Press (0,1), (1,2).")
        .says(2, "braces are ignored")
        .says(2, "line 3, column 6")
        .says(2, "2 solved");
}

#[test]
fn snapshots_teach_the_wiring() {
    let learnt = run("lights solve examples/lights/statues.txt --json").answer();
    assert_eq!(learnt["puzzle"]["rule"]["wiring"]["buttons"][2]["adds"], json!([[1, 1], [2, 1]]));
    run_with("lights solve -", "A: 00 -> 10\nA: 10 -> 11\n").says(2, "does something else");
    run_with("lights solve -", "A: 00 -> 10\nB: 10 -> 01\n").says(0, "from the last snapshot");
}

#[test]
fn bitmaps_go_in_and_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let digits = solve("", "110000001/011000000");
    assert_eq!(solve("", "P1\n# two rows\n9 2\n110000001 0 1 1\n000000"), digits);
    assert_eq!(solve("", b"P4 9 2\n\xc0\x80\x60\x00"), digits);
    run_with("lights solve -", b"P4 50000 50000\n\x00")
        .says(2, "takes 312,500,000 bytes, but 1 follow");
    run_with("lights solve -", "P1 2 2 10101").says(2, "more pixels");

    // Past 2^24 cells the answer is checked by the packed rules.
    let (board, presses) = (path("board.pbm"), path("presses.pbm"));
    for rules in ["--rule plus", "--rule row-column", "--rule lines"] {
        run(&format!("lights generate --size 4099x4103 {rules} --output {board}"))
            .says(0, "4099x4103");
        run(&format!("lights solve {board} {rules} --any --output {presses}")).says(0, "Solved");
        run(&format!("lights apply {board} {presses} {rules}")).says(0, "The goal is reached");
    }
    run(&format!("lights solve 12/01 --states 3 --output {presses}")).says(2, "two states");
}

#[test]
fn what_solve_prints_serves_as_a_board_and_as_presses() {
    for (board, rules) in [
        ("examples/lights/cross.txt", ""),
        ("1_0/011/11_", "--goal 0_1/100/00_"),
        ("0,11,3/7,0,10", "--states 13"),
        ("0,1/7,0", "--states 65521"),
        ("0,65000/7,0", "--states 65521"),
        ("120/201/012", "--rule lines --states 3 --goal 000/111/222"),
        ("--size 3x40 --fill 1", ""),
    ] {
        let solved = run(&format!("lights solve {board} {rules}"));
        let again = run_with(&format!("lights solve - {rules}"), &solved.says(0, "Solved").stdout);
        assert_eq!(again.stdout, solved.stdout);
        run_with(&format!("lights apply {board} - {rules}"), &solved.stdout)
            .says(0, "The goal is reached");
    }
    let dials = "examples/lights/dials.toml";
    for presses in [
        run(&format!("lights solve {dials}")).stdout,
        run(&format!("lights solve {dials} --json")).stdout,
        "0 0 1 3 2".into(),
        "C, D*3, E, E".into(),
        "D*3, C, E, E".into(),
    ] {
        run_with(&format!("lights apply {dials} -"), presses)
            .says(0, "The goal is reached after 6 presses");
    }
    run("lights apply -x-/xxx/-x- b2").says(0, "The goal is reached after 1 press");
    run("lights apply 010/111/010 a1,c3").says(0, "not reached");
}
