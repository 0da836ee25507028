use super::*;

#[test]
fn one_board_in_many_spellings() {
    check_all(
        &LIGHTS,
        "",
        "110/011",
        &[
            "110/011",
            "110/011/",
            "110 / 011",
            "110\n011",
            "110\r\n011\r\n",
            "110\r011\r",
            "\u{feff}110\n011\n\n\n",
            "  110  \n  011\t\n",
            "1 1 0\n0\u{a0}1\u{a0}1\n",
            "1,1,0\n0,1,1\n",
            "1, 1, 0,\n0, 1, 1,\n",
            "1;1;0;;\n0;1;1;;\n;;;;\n",
            "sep=;\n1,0;1,0;0,0\n0,0;1,0;1,0\n",
            "1\t1\t0\n0\t1\t1\n",
            "\"1\",\"1\",\"0\"\n\"0\",\"1\",\"1\"\n",
            "1.0,1.0,0.0\n0.0,1.0,1.0\n",
            "1. 1. 0.\n0. 1. 1.\n",
            ",1,1,0\n,0,1,1\n",
            "TRUE,TRUE,FALSE\nFALSE,TRUE,TRUE\n",
            "On On Off\nOff On On",
            "yes;yes;no\nno;yes;yes",
            "##.\n.##",
            "```text\n110\n011\n```\n",
            "1.0e+00 1.0e+00 0.0e+00\n0E+00 1E+00 1E+00\n",
            "XX-|-XX|",
            "xx-|\n-xx|\n",
            "xx\u{2212}\n\u{2212}xx",
            "OO.\n.OO",
            "■■□\n□■■",
            "⬛⬛⬜\n⬜⬛⬛",
            "１１０\n０１１",
            "1 1 0; 0 1 1",
            "1,1,0;0,1,1",
            "\"110\",\n\"011\",\n",
            "Complete seki: whoever moves, loses.  (2x3)\n\n    a b c\n  1 1 1 0\n  2 0 1 1\n",
            "Solved in 1 press.  (2x3, plus)\n\n    Board      Presses\n    a b c      a b c\n  1 # # .    1 x . .\n  2 . # #    2 . . .\n\nPress a1.\n",
        ],
    );
}

#[test]
fn headings_labels_and_frames_are_no_cells() {
    check_all(
        &LIGHTS,
        "",
        "110/011",
        &[
            "A,B,C\n1,1,0\n0,1,1\n",
            ",A,B,C\n1,1,1,0\n2,0,1,1\n",
            "    a b c\n  1 # # .\n  2 . # #\n",
            ",0,1,2\n0,1,1,0\n1,0,1,1\n",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,1,0\n\"2\",0,1,1\n",
            "\"V1\" \"V2\" \"V3\"\n\"1\" 1 1 0\n\"2\" 0 1 1\n",
            "X1,X2,X3\n1,1,0\n0,1,1\n",
            "     [,1] [,2] [,3]\n[1,]    1    1    0\n[2,]    0    1    1\n",
            "   0  1  2\n0  1  1  0\n1  0  1  1\n",
            "Unnamed: 0,0,1,2\n0,1,1,0\n1,0,1,1\n",
            "id,left,middle,right\n1,1,1,0\n2,0,1,1\n",
            "row,c1,c2,c3\nr1,1,1,0\nr2,0,1,1",
            "  1 2 3\nA 1 1 0\nB 0 1 1",
            "  abc\n1 110\n2 011",
            "  123\nA ##.\nB .##",
            "1 110\n2 011",
            "A 110\nB 011",
            "1: 1 1 0\n2: 0 1 1",
            "Row 1: 110\nRow 2: 011",
            "row1=110\nrow2=011",
            "1. ##.\n2. .##",
            "1 | 1 1 0\n2 | 0 1 1",
            "  a b c\n2 # # . 2\n1 . # # 1\n  a b c",
            "| a | b | c |\n|---|---|---|\n| 1 | 1 | 0 |\n| 0 | 1 | 1 |",
            "a | b | c\n:-:|:-:|:-:\n1 | 1 | 0\n0 | 1 | 1",
            "| 1 | 1 | 0 |\n| --- | --- | --- |\n| 0 | 1 | 1 |",
            "|   |   |   |\n|---|---|---|\n| 1 | 1 | 0 |\n| 0 | 1 | 1 |",
            "|   | A | B | C |\n|---|---|---|---|\n| 1 | x | x | . |\n| 2 | . | x | x |",
            "| left | mid | right |\n|--|--|--|\n| on | on | off |\n| off | on | on |",
            "|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n|  0 |   1 |   1 |   0 |\n|  1 |   0 |   1 |   1 |",
            "+-+-+-+\n|1|1|0|\n+-+-+-+\n|0|1|1|\n+-+-+-+",
            "+-------+\n| # # . |\n| . # # |\n+-------+",
            "╔═══╗\n║xx.║\n║.xx║\n╚═══╝",
            "┌───┬───┬───┐\n│ ■ │ ■ │ □ │\n├───┼───┼───┤\n│ □ │ ■ │ ■ │\n└───┴───┴───┘",
            " X | X | .\n---+---+---\n . | X | X",
            "    a b c\n  +-------+\n1 | # # . |\n2 | . # # |\n  +-------+",
            "=====\n110\n011\n=====",
            "|110|\n|011|",
            "2 3\n1 1 0\n0 1 1",
            "2x3\n110\n011",
            "3 2\n##.\n.##",
        ],
    );
}

#[test]
fn comments_are_no_cells_and_rows_are_no_names() {
    check_all(
        &LIGHTS,
        "",
        "110/011",
        &[
            "110 # top\n011",
            "110# top row\n011 // bottom",
            "110 % first\n011 % second",
            "1,1,0, # top\n0,1,1",
            "##.  # 1st row\n.##",
            "# # .  # top\n. # #",
            "110 # 2024\n011",
            "110\n011\n# the end",
            "110 /* top */\n011",
            "110/011 # a note",
            "# 2024-05-01\n110\n011",
            "#\n# a title\n#\n\n110\n011",
        ],
    );
    check(
        &LIGHTS,
        "",
        &[
            ("110 <- top\n011", "110/011 !line 1: `<- top` is skipped as a remark"),
            ("110\n011 (bottom)", "110/011 !line 2: …"),
            ("110\n# middle\n011\n001", "110/011/001"),
            (
                "110 top row\n011",
                "1:5 `top` is not a cell, and the rest of this line could be a row…",
            ),
            ("110\n011 bottom", "2:5 `bottom` is not a cell…"),
            ("top 1 1 0\n0 1 1", "1:1 `top` is not a cell…"),
            ("# . . top row\n. # #", "1:7 `top` is not a cell…"),
            ("first ##.\n.##", "1:1 `first` is not a cell…"),
            ("IIL#\n####", "1:1 `I` is not a cell…"),
            ("LLLL\n####", "1:1 `L` is not a cell…"),
            ("110\nabd\n001", "2:1 `abd` stands between rows…"),
            ("Easy 101\n110\n011", "Easy 101=110/011 !line 1: `Easy 101` is read as a name…"),
            (
                "110\n011\nThanks for any help!",
                "110/011 !line 3: `Thanks for any help!` has no board below it…",
            ),
            (
                "Hello there.\nMy board:\n110\n011",
                "My board=110/011 !line 1: `Hello there.` is skipped",
            ),
        ],
    );
}

#[test]
fn words_name_the_board_below() {
    check(
        &LIGHTS,
        "",
        &[
            (
                "Level 1\n10\n01\n\n# The box\n11\n00\nLast one\n1_\n",
                "Level 1=10/01 | The box=11/00 | Last one=1_",
            ),
            ("My title,,\n,,\n1,0,1\n", "My title=101"),
            (
                "L1\n101\n\nBox 2\n101\n\n7:\n101\n\nEasy: 10/01",
                "L1=101 | Box 2=101 | 7=101 | Easy=10/01",
            ),
            ("Level 101\n110\n011\n\nLevel 1-1\n110\n011", "Level 101=110/011 | Level 1-1=110/011"),
            ("Level: 1\n110\n011", "Level: 1=110/011"),
            ("Easy: 110\n011", "Easy=110/011"),
            ("Level 1: off -> on\n110\n011", "Level 1: off -> on=110/011"),
            ("Level #3 (hard)\n110\n011", "Level #3 (hard)=110/011"),
            ("*** Cross ***\n*.*\n.*.", "*** Cross ***=101/010"),
            ("[easy]\n110\n011", "[easy]=110/011"),
            ("Cross\n=====\n110\n011", "Cross=110/011"),
            ("Cross\n-----\n110\n011", "Cross=110/011"),
            ("Café\n1100\n0110", "Café=1100/0110"),
            ("# One\n10\n01\n# Two\n11\n00", "One=10/01 | Two=11/00"),
            ("1. Cross\n110\n011", "1. Cross=110/011"),
            ("Cross 10/01\n2. 11/00\n10/10 Last one", "Cross=10/01 | 2=11/00 | Last one=10/10"),
            ("x-|-x|\nxx|--|", "10/01 | 11/00"),
            ("## One\n```\n10\n01\n```\n## Two\n```\n11\n00\n```", "One=10/01 | Two=11/00"),
            (
                "Level 1: [[1,0],[0,1]]\n\nLevel 2\n11\n00\n\nThird\n[[1,1]]",
                "Level 1=10/01 | Level 2=11/00 | Third=11",
            ),
        ],
    );
}

#[test]
fn lines_state_pars_and_rules() {
    check(
        &LIGHTS,
        "",
        &[
            ("Level 1 (par 4)\n10\n01", "Level 1 (par 4)=10/01 par 4"),
            ("Spare 4\n10\n01", "Spare 4=10/01"),
            (
                "One\npar: 2\nstates = 3\n12\n01\n\nTwo\nstates: 4\n13\n01\npar: 5",
                "One=12/01 par 2 states 3 | Two=13/01 par 5 states 4",
            ),
            (
                "states: 3\nrule: lines\n\n12\n\n21\n01",
                "12 states 3 rule lines | 21/01 states 3 rule lines",
            ),
            (
                "states: 3\n12\n00\n\n10\n01",
                "12/00 states 3 | 10/01 !`states` is stated for the first board alone…",
            ),
            ("size: 2x2\n1001", "10/01"),
            ("size: 3x3\n10\n01", "2:1 this board is 2x2, but its size is given as 3x3…"),
            ("Start:\n10\n01\n\nGoal:\n11\n11", "Start=10/01 | Goal=11/11 !…--goal"),
            (
                "name,par,board\nOne,2,10/01\n\"Two, too\",,11/00",
                "One=10/01 par 2 | Two, too=11/00",
            ),
            ("| Level | Size | Cells |\n|---|---|---|\n| 1 | 2 | 1001 |", "Level 1=10/01"),
            ("name;size;c0;c1;c2;c3\nOne;2;1;0;0;1", "One=10/01"),
            ("title,board,author\nOne,\"[[1,0],[0,1]]\",me", "One=10/01 !`author` is not read"),
        ],
    );
}

#[test]
fn faults_are_errors_at_their_place_and_never_guesses() {
    check(
        &LIGHTS,
        "",
        &[
            ("110\n01\n000", "2:3 row 2 has 2 cells…"),
            ("11\n011\n000", "1:3 row 1 has 2 cells…"),
            ("1a0\n011", "1:2 `a` is not a cell…"),
            ("l10\n011", "1:1 `l` is not a cell…"),
            ("xzx\nx-x", "1:2 `z` is not a cell…"),
            ("1 q 0\n0 1 1", "1:3 `q` is not a cell…"),
            ("NaN,1,0\n1,0,1", "1:1 this cell is empty…"),
            ("1,0,1\n1,skip,0\n1,0,1", "2:3 `skip` is not a cell…"),
            ("n/a,0,1\n1,0,1", "1:1 `n` is not a cell…"),
            ("#DIV/0!,0,1\n1,0,1", "1:1 `#DIV` is not a cell…"),
            ("about 1,0,1\n1,0,1", "1:1 `about 1` is not a cell…"),
            ("110\n021", "2:2 `2` is not a cell from 0 to 1…"),
            ("121\n211", "1:2 `2` is not a cell from 0 to 1…--first-state 1"),
            ("0 1 1\n1 0 1\n2 0 0", "3:1 `2` is not a cell from 0 to 1…"),
            ("1,,0\n0,1,1", "1:3 this cell is empty…"),
            ("1,-1\n0,1", "1:3 a cell cannot be negative…--symbols 0,1,-1"),
            ("1,0.5\n0,1", "1:3 `0.5` is not a cell…"),
            ("10 01\n11 00", "1:1 `10` is not a cell…"),
            ("xo\nox", "1:2 `x` and `o` are both used…--on x…"),
            ("1o0\n011", "1:2 `1` and `o` are both used…"),
            ("🟦🟨\n🟨🟦", "1:2 `🟦` and `🟨` are both used…"),
            ("Only words", "1:1 these words have no board…"),
            ("__/__", "1:1 this board has no cells…"),
            ("    a b c\n  1 # #\n  2 . # #\n", "2:8 row 1 has 2 cells…"),
            ("  a b\n1 # #\n3 . #\n", "3:1 expected row 2…"),
            ("3 4\n1 1 0\n0 1 1", "1:1 this line gives the size as 3x4…"),
            ("x-x\n----\n-xx", "2:1 row 2 has 4 cells…"),
            ("110|011\n001|111\n101|000", "1:1 are these boards side by side…--size 2x3"),
            ("10/01\n1001\n11/00", "10/01 | 2:1 this line has one row… | 11/00"),
            ("x,x\n,\nx,x", "2:1 this empty line could be a row…--empty zero…"),
            ("#.\n #.", "2:1 the rows do not line up…--empty…"),
            ("10\n01\n\n1?\n01\n\n11\n11\n", "10/01 | 4:2 … | 11/11"),
        ],
    );
}

#[test]
fn a_doubtful_reading_is_kept_with_a_warning() {
    check(
        &LIGHTS,
        "",
        &[
            ("#1\n10", "11/10 !line 1: `#` and `1` are both read as 1…"),
            ("x.\n-x", "10/01 !line 2: `.` and `-` are both read as 0…"),
            ("110\n---\n011", "110/000/011 !…these dashes are read as a row…"),
            ("110\n-------\n011\n000", "110 !… | 011/000 !a ruled line between rows…"),
            ("10\n01\n\n---\n\n11\n00", "10/01… | 11/00 !a line of dashes…"),
            ("110\n\n011", "110 !…--size 2x3 | 011 !…"),
            ("110\n 011", "110/011 !line 2: the rows are indented unevenly…"),
            ("1000010000100001", "1000010000100001 !…--size 4x4"),
            ("110 011 001", "110/011/001 !…--size 1x9"),
            ("0,1,2\n1,1,0\n0,1,1", "110/011 !line 1: this line is read as the headings…"),
            ("1,1,0\n2,0,1\n3,1,1", "10/01/11 !line 1: `1` and the numbers below it…"),
            ("2\n1 1 0\n0 1 1\n0 0 0\n1 1 1", "110/011 !…count… | 000/111 !…"),
            ("2\n2 3\n110\n011\n3 3\n101\n010\n000", "110/011 !…count… | 101/010/000 !…"),
            ("2\n\n110\n011\n\n101\n010", "110/011 !…count… | 101/010 !…"),
            ("1\n110\n011\n\n2\n101\n010", "Level 1=110/011 !… | Level 2=101/010 !…"),
            ("2 # # .\n1 . # #\n  a b c", "110/011 !line 1: `2` and the numbers below it…"),
            ("110\n// 000\n011", "110/011 !line 2: this comment is read as one among the rows…"),
            (",x,x\n,x,x", "11/11 !…--empty zero"),
        ],
    );
}

#[test]
fn options_settle_what_is_ambiguous() {
    let twelve = Alphabet { largest: 11, ..LIGHTS };
    check(
        &twelve,
        "",
        &[
            ("10\n11", "…--format numbers…"),
            ("10 3\n0 11", "10,3/0,11"),
            (" 3 10\n10  0", "3,10/10,0"),
        ],
    );
    check(&twelve, r#""format": "numbers""#, &[("10\n11", "10/11")]);
    check(&twelve, r#""format": "digits""#, &[("10\n11", "10/11"), ("10;11", "10/11 !…")]);
    check(
        &LIGHTS,
        r#""on": "o""#,
        &[
            ("xo\nox", "01/10"),
            ("xx\nxx\n\nxo\nox", "00/00 | 01/10"),
            ("x.\n.x", "1:1 --on names `o`…"),
            ("10", "10 !--on is not used…"),
        ],
    );
    check(
        &LIGHTS,
        r#""on": "Y""#,
        &[
            ("Easy\nYYN\nNNN", "Easy=110/000"),
            ("YYN\nNMY", "2:2 `M` is not a cell…"),
            (r#"[["Y","N"],["N","Y"]]"#, "10/01"),
        ],
    );
    check(&LIGHTS, r#""on": "O""#, &[("Oo\noO", "10/01")]);
    check(&LIGHTS, r#""on": "0""#, &[("110\n011", "001/100")]);
    check(&LIGHTS, r#""on": "🟩""#, &[("🟩🟥\n🟥🟩", "10/01")]);
    check(&LIGHTS, r#""on": "💡""#, &[("💡⚫\n⚫💡", "10/01")]);
    check(
        &LIGHTS,
        r#""first_state": 1"#,
        &[("12\n21", "01/10"), ("10\n21", "1:2 `0` is not a cell from 1 to 2…")],
    );
    check(
        &LIGHTS,
        r#""symbols": "0,1,-1""#,
        &[("[[-1,1],[0,1]]", "_1/01"), ("-1 1\n0 1", "_1/01")],
    );
    let three = Alphabet { largest: 2, ..LIGHTS };
    check_all(
        &three,
        r#""symbols": "RGB""#,
        "Go on=012/220",
        &["Go on\nRGB\nBBR", "Go on: r,g,b/b,b,r", r#"{"Go on": ["RGB", "BBR"]}"#],
    );
    check_all(
        &three,
        r#""symbols": "red,green,blue""#,
        "01/22",
        &["red green\nblue blue", "Red,Green\nBlue,Blue", r#"[["red","green"],["blue","blue"]]"#],
    );
    check(
        &LIGHTS,
        r#""empty": "zero""#,
        &[
            ("1,,\n,,\n,1,1\n", "100/000/011"),
            (",\nx,\n,x", "00/10/01"),
            ("x,\n,", "10/00 !…"),
            ("1,0\n0,1\n,", "10/01 !…--size 3x2"),
            ("| x |   |\n|   | x |", "10/01"),
            ("[x] [ ]\n[ ] [x]", "10/01"),
            ("##\n ##", "110/011"),
            ("1,NaN\nNA,1", "10/01"),
        ],
    );
    check(&LIGHTS, r#""empty": "missing""#, &[("1,,0\n0,1,1", "1_0/011"), ("#.\n #.", "10_/_10")]);
    check_all(
        &LIGHTS,
        r#""size": [2, 3]"#,
        "110/011",
        &["110011", "1 1 0 0 1 1", "1\n1\n0\n0\n1\n1", "110\n\n011", "110\n011", "[1,1,0,0,\n1,1]"],
    );
    check_all(
        &LIGHTS,
        r#""size": [2, 2]"#,
        "10/01 | 11/00",
        &[
            "10\n01\n11\n00",
            "1001\n1100",
            "10011100",
            "[[1,0,0,1],[1,1,0,0]]",
            r#"["1001", "1100"]"#,
        ],
    );
    check(
        &LIGHTS,
        r#""size": [2, 2]"#,
        &[("10011", "1:1 this list has 5 cells…"), ("100\n001", "1:1 the board is 2x3…")],
    );
    check_all(
        &LIGHTS,
        r#""size": [2, 2, 2]"#,
        "10/01/11/00",
        &["10\n01\n\n11\n00", "10\n01\n11\n00", "10011100", "[[[1,0],[0,1]],[[1,1],[0,0]]]"],
    );
}

#[test]
fn spaces_place_cells_where_the_alphabet_says_so() {
    check_all(
        &PEGS,
        "",
        "_1_/101/_1_",
        &[
            " o\no.o\n o",
            "  o\no . o\n  o",
            "   o\no  .  o\n   o",
            "    o\no   .   o\n    o",
            "  ⚫\n⚫⚪⚫\n  ⚫",
            " ⚫\n⚫⚪⚫\n ⚫",
            "\to\no   .   o\n\to",
            " o  # top\no.o\n o",
            "  a b c\n1   o\n2 o . o\n3   o",
            "+---+\n| o |\n|o.o|\n| o |\n+---+",
            "_o_ / o.o / _o_",
            "_,1.0,_\n1.0,0.0,1.0\n_,1.0,_",
            "[\" o\", \"o.o\", \" o\"]",
            "[[null,1,null],[1,0,1],[null,1,null]]",
        ],
    );
    check_all(
        &PEGS,
        "",
        "0__/11_/111",
        &["  .\n o o\no o o\n", "    .\n  o   o\no   o   o", "  ⚪\n ⚫⚫\n⚫⚫⚫"],
    );
    check(
        &PEGS,
        "",
        &[
            (".\noo\nooo", "0__/11_/111 !…--triangular"),
            ("o\no.o\no", "1__/101/1__ !…lost their indents…"),
            ("o  o  o\n o  .\no  o  o", "2:1 the cells of this row do not line up…"),
            ("ooo top arm\noo.oo", "1:5 `top` is not a cell…"),
            ("o-o\n| |\no-.", "2:1 lines that join the holes…"),
            ("[[0],[1,1]]", "…--triangular…"),
            ("True False\nFalse True", "10/01"),
        ],
    );
    check(
        &Alphabet { takes_short_rows: true, ..PEGS },
        "",
        &[("[[0],[1,1]]", "0_/11"), ("0\n1,1", "0_/11")],
    );
    check(
        &REGION,
        "",
        &[
            (" #\n###", "_1_/111 !…"),
            ("# #\n###", "1_1/111 !…"),
            ("  #\n# # #", "_1_/111 !…"),
            ("# #\n# #", "11/11"),
            ("##\n ##", "2:1 the rows do not line up…"),
            ("###\n##", "2:3 row 2 has 2 cells…"),
        ],
    );
}

#[test]
fn a_matrix_has_numbers_only() {
    check(
        &MATRIX,
        "",
        &[
            ("033/331", "033/331"),
            ("10,2/3,4", "10,2/3,4"),
            ("3.3\n.33", "303/033"),
            (r#"["033","331"]"#, "033/331"),
            ("[10 2; 3 4]", "10,2/3,4"),
            (r#"[["10","2"],["3","4"]]"#, "10,2/3,4"),
            ("1 2\n2 1", "12/21"),
            ("1,2,3\n2,1,1\n3,1,1", "123/211/311"),
            ("2.5\n1.5", "1:1 `2.5` is a decimal…"),
            ("03,31", "1:1 `03` could be one cell or several…"),
            ("133,331,312", "133,331,312 !…--format digits"),
        ],
    );
}
