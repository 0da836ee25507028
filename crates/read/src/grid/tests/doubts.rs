//! Files with a second reading, which must be read rightly, warned of, or refused.

use super::*;

#[test]
fn code_that_is_switched_off_is_no_level() {
    check_all(
        &LIGHTS,
        "",
        "10/01 | 11/00",
        &[
            "int levels[][2][2] = {{{1,0},{0,1}},\n#if 0\n{{1,1},{1,1}},\n#endif\n{{1,1},{0,0}}};",
            "levels = {{{1,0},{0,1}},\n-- {{1,1},{1,1}},\n--[[ {{0,1},{1,1}}, ]]\n{{1,1},{0,0}}}",
            "int levels[2][2][2] = {1,0,0,1,\n1,1,0,0};",
            "{\"meta\": {\"width\": 2, \"height\": 2}, \"levels\": [[1,0,0,1], [1,1,0,0]]}",
            "#define ROWS 2\n#define COLS 2\nint levels[][ROWS*COLS] = {{1,0,0,1}, {1,1,0,0}};",
        ],
    );
}

#[test]
fn code_that_changes_a_board_is_refused() {
    check_all(
        &LIGHTS,
        "",
        "1:… code goes on to change this list…",
        &["board = [[1,0],[1,1]][::-1]", "board = np.transpose([[1,0],[1,1]])"],
    );
}

#[test]
fn every_level_of_a_program_is_found() {
    check(
        &LIGHTS,
        "",
        &[
            ("A = [[1,0],[0,1]]\nB = [[1,1],[0,0]]", "A=10/01 | B=11/00"),
            (
                "level1 = [[1,0],[0,1]]\nlevel2 = [[1,1],[0,0]]\nboard = [[0,0],[0,0]]",
                "level1=10/01 !`board` is not read | level2=11/00…",
            ),
            ("levels = [(\"a\", [[1,0],[0,1]]), (\"b\", [[1,1],[0,0]])]", "a=10/01 | b=11/00"),
            ("[[{\"on\": true}, {\"on\": false}], [{\"on\": false}, {\"on\": true}]]", "10/01"),
            (
                "levels = [(\"a\", 2, [[1,0],[0,1]]), (\"b\", 1, [[1,1],[0,0]])]",
                "a=10/01 !values… | b=11/00…",
            ),
            ("{\"walls\": [[0,0],[0,1]]}", "walls=00/01 !the pairs under `walls`…"),
            ("{\"columns\": [[1,0],[1,1]]}", "1:2 this board is given column by column…"),
        ],
    );
}

#[test]
fn rules_above_a_board_are_used_or_warned_of() {
    check(
        &LIGHTS,
        "",
        &[
            ("#define STATES 3\nint board[2][2] = {{1,0},{0,1}};", "10/01 states 3"),
            ("states,3\n1,0\n0,1", "10/01 states 3"),
            ("rule,lines,\n1,0,0\n0,1,0", "100/010 rule lines"),
            ("Level 1 (3 states)\n10\n01", "Level 1 (3 states)=10/01 !line 1: …sets no rule…"),
            ("Par 3 course\n10\n01", "Par 3 course=10/01"),
        ],
    );
}

#[test]
fn labels_and_totals_that_could_be_cells_are_not_silently_so() {
    check(
        &MATRIX,
        "",
        &[
            ("1. 0 3 3\n2. 3 3 1\n3. 3 1 2", "033/331/312"),
            ("1 033\n2 331\n3 312", "033/331/312"),
            (
                "1 0 3 3\n2 3 3 1\n3 3 1 2",
                "1033/2331/3312 !line 1: the first column is read as cells…",
            ),
            (
                "| 1 | 2 | 3 |\n|---|---|---|\n|0|3|3|\n|3|3|1|",
                "033/331 !line 1: this line is read as the headings…",
            ),
            ("A,B,Sum\n0,3,3\n3,3,6", "1:5 this column holds totals…"),
        ],
    );
}

#[test]
fn posts_and_pastes_are_read_or_warned_of() {
    check_all(
        &LIGHTS,
        "",
        "110/011",
        &[
            "> 110\n> 011",
            "[code]\n110\n011\n[/code]",
            "`110`\n`011`",
            ".---.\n|110|\n|011|\n'---'",
            " ___\n|110|\n|011|",
        ],
    );
    check(
        &LIGHTS,
        "",
        &[
            ("- 110\n- 011", "110/011 !line 1: the bullets…"),
            ("#1\n110\n011", "#1=110/011"),
            ("XX_\n_XX", "11_/_11 !…--symbols _X"),
            ("110   010\n011   111", "1:1 these look like boards side by side…"),
            ("110\n\n011\n001", "110 | 011/001 !line 3: the blank line above…"),
        ],
    );
    check_all(&LIGHTS, r#""on": "+""#, "110/011", &["++-\n-++"]);
    check(
        &PEGS,
        "",
        &[
            ("  ● ●\n● ● ○", "_11/110"),
            ("o\n o.o\nooooo", "1____/_101_/11111 !line 1: this row is read flush left…"),
            ("0 1 0\n1 2 1\n0 1 0", "2:3 …--symbols 2,1,0"),
            ("#X#\nX.X\n#X#", "111/101/111 !…--symbols .X#"),
        ],
    );
}

#[test]
fn a_letter_after_a_digit_is_a_slip_and_no_type() {
    check_all(&LIGHTS, "", "1:… is not a cell…", &["1l", "1u/0u", "1h", "1 0l\n0 1"]);
}
