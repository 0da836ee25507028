use gridproof_base::{Empty, Format};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Input;

const LIGHTS: Alphabet = Alphabet {
    zero: ".-",
    one: "#x*o",
    missing: "_",
    largest: 1,
    runs_are_digits: false,
    expected: "",
    too_large: "",
};

/// Each board as `name=rows`, or each error as `line:column message hint`.
fn read_as(bytes: &[u8], alphabet: &Alphabet, settings: &Settings) -> Vec<String> {
    let input = Input::file("board", bytes.to_vec());
    let text = Text::new(&input).unwrap();
    let show = |grid: Result<Grid, Error>| match grid {
        Ok(grid) => {
            let cell = |at: usize| {
                if grid.missing.contains(&at) { "_".into() } else { grid.cells[at].to_string() }
            };
            let gap = if alphabet.largest > 9 { "," } else { "" };
            let row = |row: usize| {
                (0..grid.columns)
                    .map(|at| cell(row * grid.columns + at))
                    .collect::<Vec<_>>()
                    .join(gap)
            };
            let rows = (0..grid.rows).map(row).collect::<Vec<_>>().join("/");
            grid.name.iter().fold(rows, |rows, name| format!("{name}={rows}"))
        }
        Err(error) => {
            let error = error.spelled(gridproof_base::Spelling::Flag);
            let place = error.place().unwrap();
            format!(
                "{}:{} {} {}",
                place.line,
                place.column,
                error.message(),
                error.hint().unwrap_or("")
            )
        }
    };
    all(&text, alphabet, settings).map(show).collect()
}

fn read(text: &str) -> Vec<String> {
    read_as(text.as_bytes(), &LIGHTS, &Settings::default())
}

#[test]
fn one_board_in_many_spellings() {
    for text in [
        "110/011",
        "110/011/",
        "110\n011",
        "110\r\n011\r\n",
        "110\r011\r",
        "\u{feff}110\n011\n\n\n",
        "  110  \n\t011\t\n",
        "1 1 0\n0\u{a0}1\u{a0}1\n",
        "1,1,0\n0,1,1\n",
        "1, 1, 0,\n0, 1, 1,\n",
        "1;1;0;;\n0;1;1;;\n;;;;\n",
        "sep=;\n1,0;1,0;0,0\n0,0;1,0;1,0\n",
        "1\t1\t0\n0\t1\t1\n",
        "\"1\",\"1\",\"0\"\n\"0\",\"1\",\"1\"\n",
        "1.0,1.0,0.0\n0.0,1.0,1.0\n",
        ",1,1,0\n,0,1,1\n",
        "TRUE,TRUE,FALSE\nFALSE,TRUE,TRUE\n",
        "A,B,C\n1,1,0\n0,1,1\n",
        ",A,B,C\n1,1,1,0\n2,0,1,1\n",
        "##.\n.##",
        "Complete seki: whoever moves, loses.  (2x3)\n\n    a b c\n  1 1 1 0\n  2 0 1 1\n",
        "```text\n110\n011\n```\n",
        "1.0e+00 1.0e+00 0.0e+00\n0E+00 1E+00 1E+00\n",
        "XX-|-XX|",
        "xx-|\n-xx|\n",
        "xx\u{2212}\n\u{2013}xx",
        "OO.\n.OO",
        "■■□\n□■■",
        "⬛⬛⬜\n⬜⬛⬛",
        "１１０\n０１１",
        "[[1,1,0],[0,1,1]]",
        "[\n  [1, 1, 0],\n  [0, 1, 1],\n]\n",
        "[[1 1 0]\n [0 1 1]]",
        "[1,1,0]\n[0,1,1]\n",
        "    a b c\n  1 # # .\n  2 . # #\n",
        "Solved in 1 press.  (2x3, plus)\n\n    Board      Presses\n    a b c      a b c\n  1 # # .    1 x . .\n  2 . # #    2 . . .\n\nPress a1.\n",
    ] {
        assert_eq!(read(text), ["110/011"], "{text:?}");
    }
}

#[test]
fn encodings_change_no_cell() {
    let text = "Café\n110\n011\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [
        [&[0xff, 0xfe], &little[..]].concat(),
        [&[0xfe, 0xff], &big[..]].concat(),
        little,
        big,
        b"Caf\xe9\n110\n011\n".to_vec(),
    ] {
        assert_eq!(read_as(&bytes, &LIGHTS, &Settings::default()), ["Café=110/011"]);
    }
}

#[test]
fn words_name_the_board_below() {
    assert_eq!(
        read("Level 1\n10\n01\n\n# The box\n11\n00\nLast one\n1_\n"),
        ["Level 1=10/01", "The box=11/00", "Last one=1_"]
    );
    assert_eq!(read("My title,,\n,,\n1,0,1\n"), ["My title=101"]);
    assert_eq!(
        read("L1\n101\n\nBox 2\n101\n\n7:\n101\n\nEasy: 10/01"),
        ["L1=101", "Box 2=101", "7=101", "Easy=10/01"]
    );
    assert_eq!(read("[[[1,0]],[[0,1]]]"), ["10", "01"]);
}

#[test]
fn faults_are_errors_at_their_place_and_never_guesses() {
    for (text, expected) in [
        ("110\n01\n000", "2:3 row 2 has 2 cells"),
        ("11\n011\n000", "1:3 row 1 has 2 cells"),
        ("1a0\n011", "1:2 `a` is not a cell"),
        ("l10\n011", "1:1 `l` is not a cell"),
        ("xzx\nx-x", "1:2 `z` is not a cell"),
        ("1 q 0\n0 1 1", "1:3 `q` is not a cell"),
        ("yes,0,1\n1,0,1", "1:1 `yes` is not a cell"),
        ("NaN,1,0\n1,0,1", "1:1 `NaN` is not a cell"),
        ("1,0,1\n1,skip,0\n1,0,1", "2:3 `skip` is not a cell"),
        ("n/a,0,1\n1,0,1", "1:1 `n` is not a cell"),
        ("#DIV/0!,0,1\n1,0,1", "1:1 `#DIV` is not a cell"),
        ("about 1,0,1\n1,0,1", "1:1 `about 1` is not a cell"),
        ("110\n021", "2:2 `2` is not a cell from 0 to 1"),
        ("1,,0\n0,1,1", "1:3 this cell is empty"),
        ("1,-1\n0,1", "1:3 a cell cannot be negative"),
        ("1,0.5\n0,1", "1:3 `0.5` is not a cell"),
        ("10 01\n11 00", "1:1 `10` is not a cell"),
        ("xo\nox", "1:2 `x` and `o` are both used"),
        ("1o0\n011", "1:2 `1` and `o` are both used"),
        ("10/01\n11/00", "1:1 each of these lines holds several rows"),
        ("[[1,0],[0,1]", "1:1 this list is never closed"),
        ("[[[[[1]]]]]", "1:4 these lists are nested too deeply"),
        ("Only words", "1:1 these words have no board"),
        ("__/__", "1:1 this board has no cells"),
        ("    a b c\n  1 # #\n  2 . # #\n", "2:8 row 1 has 2 cells"),
    ] {
        let found = read(text);
        assert!(found[0].starts_with(expected), "{text:?}: {found:?}");
    }
}

#[test]
fn a_bad_board_does_not_spoil_the_pack() {
    let found = read("10\n01\n\n1?\n01\n\n11\n11\n");
    assert_eq!((&*found[0], &found[1][..3], &*found[2]), ("10/01", "4:2", "11/11"));
}

#[test]
fn options_settle_what_is_ambiguous() {
    let twelve = Alphabet { largest: 11, ..LIGHTS };
    let with = |text: &str, alphabet, change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        change(&mut settings);
        read_as(text.as_bytes(), alphabet, &settings).remove(0)
    };
    assert!(with("10\n11", &twelve, |_| {}).contains("--format numbers"));
    assert_eq!(with("10\n11", &twelve, |s| s.format = Some(Format::Numbers)), "10/11");
    assert_eq!(with("10\n11", &twelve, |s| s.format = Some(Format::Digits)), "1,0/1,1");
    assert_eq!(with("10 3\n0 11", &twelve, |_| {}), "10,3/0,11");
    assert_eq!(with("xo\nox", &LIGHTS, |s| s.on = Some('o')), "01/10");
    assert_eq!(with("1,,\n,,\n,1,1\n", &LIGHTS, |s| s.empty = Some(Empty::Zero)), "100/000/011");
    assert_eq!(with("1,,0\n0,1,1", &LIGHTS, |s| s.empty = Some(Empty::Missing)), "1_0/011");
}

#[test]
fn spaces_place_cells_where_the_alphabet_says_so() {
    let pegs = Alphabet { missing: "_ ", ..LIGHTS };
    let read = |text: &str| read_as(text.as_bytes(), &pegs, &Settings::default());
    assert_eq!(read("   oo\n  oo.o\n   oo\n"), ["_11_/1101/_11_"]);
    assert_eq!(read("  o o\no o . o\n  o o\n"), ["_11_/1101/_11_"]);
    assert_eq!(read("  .\n o o\no o o\n"), ["0__/11_/111"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_written_board_reads_back(
        rows in (1usize..6).prop_flat_map(|width| prop::collection::vec(prop::collection::vec(0..10u8, width), 1..6)),
        gap in prop::sample::select(&["", " ", ",", ";", "\t", ", "][..]),
        end in prop::sample::select(&["\n", "\r\n", "\r", "/", "|", " \n"][..]),
    ) {
        let written = |gap: &str, end: &str| {
            rows.iter().map(|row| row.iter().map(u8::to_string).collect::<Vec<_>>().join(gap)).collect::<Vec<_>>().join(end)
        };
        let found = read_as(written(gap, end).as_bytes(), &Alphabet { largest: 9, ..LIGHTS }, &Settings::default());
        prop_assert_eq!(found, [written("", "/")]);
    }
}
