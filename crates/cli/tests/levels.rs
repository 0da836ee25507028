//! `audit`, `--repair` and the packs of `--as`.

mod common;

use common::{Run, run, run_with};
use serde_json::{Value, json};

fn column(run: &Run, field: &str) -> Value {
    run.answers().iter().map(|answer| answer[field].clone()).collect()
}

#[test]
fn an_audit_finds_impossible_levels_wrong_pars_and_repeats() {
    let lights = run("lights audit examples/lights/levels.json --json");
    assert_eq!(column(&lights, "length"), json!([1, 4, null, 8, 2, 2]));
    assert_eq!(column(&lights, "stated_par"), json!([1, 6, 5, 3, 2, 2]));
    assert_eq!(column(&lights, "repeats"), json!([null, null, null, null, null, 5]));
    run_with("verify - --json", &lights.stdout).says(0, "\"proved\":true");
    run("pegs audit examples/pegs/levels.txt")
        .says(1, "Steps solvable 1 2 par too high")
        .says(1, "repeats Steps");
    run("tiling audit examples/tiling/levels.txt")
        .says(1, "Corners solvable 5 4 par too low")
        .says(1, "1 of 3 impossible");
}

#[test]
fn the_exit_status_of_an_audit_can_guard_a_build() {
    for (par, status) in [(1, 0), (2, 1), (0, 1)] {
        let level = json!([{"board": [[0, 1, 0], [1, 1, 1], [0, 1, 0]], "par": par}]);
        for form in ["", "--json", "--as csv"] {
            assert_eq!(
                run_with(&format!("lights audit - {form}"), level.to_string()).status,
                status
            );
        }
    }
    run_with("lights audit -", "11/11\n\n11/1\n").says(2, "1 solvable, 1 not read");
}

#[test]
fn a_repeat_needs_the_same_rules_and_a_symmetry_of_them() {
    let repeats = |family: &str, levels: Value| {
        column(&run_with(&format!("{family} audit - --json"), levels.to_string()), "repeats")
    };
    let lights = json!([
        {"board": "110/000"}, {"board": "10/10/00"}, {"board": "110/000", "states": 3},
        {"board": "110/000", "rule": "stencil:000/011/000"}, {"board": "011/000", "rule": "stencil:000/011/000"},
    ]);
    assert_eq!(repeats("lights", lights), json!([null, 1, null, null, null]));
    let region = |board, turn| json!({"board": board, "tiles": ["domino"], "turn": turn});
    let regions = json!([
        region("###/###", true),
        region("##/##/##", true),
        region("###/###", false),
        region("##/##/##", false)
    ]);
    assert_eq!(repeats("tiling", regions), json!([null, 1, null, null]));
}

#[test]
fn every_pack_reads_back_as_the_same_levels() {
    let names = ["=1+1", "a, \"b\"; c", "10/01", "# x: [y]", "Größe 名"];
    let named =
        Value::from_iter(names.map(|name| json!({"name": name, "board": "10/11"}))).to_string();
    for (source, input) in [
        ("lights audit -", &*named),
        ("lights audit examples/lights/levels.json", ""),
        ("lights generate --size 3x4 --states 12 --rule block:2x2 --wrap --count 3", ""),
        ("lights generate --size 2x2x3 --rule block:1x2x2 --par 2 --count 2", ""),
        ("lights generate 0_0/000 --rule stencil:010/011/000 --goal on --count 2", ""),
        ("lights generate --size 4 --goal 1001/0000/0000/1001 --par 3", ""),
        ("pegs audit examples/pegs/levels.txt", ""),
        ("pegs generate --board triangle:5 --pegs 5 --finish a1 --count 3", ""),
        ("pegs generate --board 4x4 --diagonal --pegs 4 --count 2", ""),
        ("tiling audit examples/tiling/levels.txt --no-flip", ""),
    ] {
        let levels = run_with(&format!("{source} --json"), input);
        let family = source.split(' ').next().unwrap();
        for form in ["text", "json", "csv"] {
            let pack = run_with(&format!("{source} --as {form}"), input).stdout;
            let back = run_with(&format!("{family} audit - --json"), &pack);
            assert!(
                !levels.stdout.is_empty() && back.stderr.is_empty(),
                "{source}\n{pack}{}",
                back.stderr
            );
            for field in
                ["puzzle", "verdict"].into_iter().chain((!input.is_empty()).then_some("name"))
            {
                assert_eq!(column(&back, field), column(&levels, field), "{source}\n{pack}");
            }
            assert!(form != "csv" || !pack.contains("\n="), "{pack}");
        }
    }
}

#[test]
fn a_repaired_pack_passes_its_audit() {
    let lone = "Lone (par 3)\n10000/00000/00000/00000/00000\n";
    let levels =
        std::fs::read_to_string(format!("{}/examples/lights/levels.json", common::ROOT)).unwrap();
    for pack in [lone, &levels] {
        let repaired = run_with("lights audit - --repair --as json", pack);
        repaired.says(0, "It was impossible");
        let audit = run_with("lights audit - --json", &repaired.stdout);
        assert_eq!((audit.status, column(&audit, "stated_par")), (0, column(&audit, "length")));
        assert!(audit.answers().iter().all(|level| level["length"] != 0));
    }
    let spoilt = run_with("lights audit - --repair", "11/11\n\n11/1\n");
    assert_eq!(spoilt.says(2, "no pack is written").stdout, "");
    run("lights generate --size 3 --as csv --json").says(2, "not both");
}

#[test]
fn nearest_does_not_call_impossible_boards_solved() {
    run_with("lights nearest -", "Even: 11\nOdd: 10\n")
        .says(0, "2 boards: 1 solved, 1 impossible. Impossible: Odd");
}
