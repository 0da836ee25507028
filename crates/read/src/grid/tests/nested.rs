use super::*;

#[test]
fn literals_of_many_languages() {
    check_all(
        &LIGHTS,
        "",
        "110/011",
        &[
            "[[1,1,0],[0,1,1]]",
            "[\n  [1, 1, 0],\n  [0, 1, 1],\n]\n",
            "[[1 1 0]\n [0 1 1]]",
            "[1,1,0]\n[0,1,1]\n",
            "[[1. 1. 0.]\n [0. 1. 1.]]",
            "[[110],[011]]",
            "[[#,#,.],[.,#,#]]",
            "[# # .]\n[. # #]",
            "[[ True  True False]\n [False  True  True]]",
            "[['x' 'x' '.']\n ['.' 'x' 'x']]",
            "((1, 1, 0), (0, 1, 1))",
            "{{1, 1, 0}, {0, 1, 1}}",
            "[1 1 0; 0 1 1]",
            "[1, 1, 0;\n 0, 1, 1]",
            "［［１，１，０］，［０，１，１］］",
            "[“110”, “011”]",
            "[\n [1, 1, 0], # top\n # [0, 0, 0],\n [0, 1, 1], /* ] */\n]",
            r#"["\u25a0\u25a0\u25a1", "\u25a1\u25a0\u25a0"]"#,
            r#"["110\/011"]"#,
            r#"{"board": "110\n011\n"}"#,
            "array([[1, 1, 0],\n       [0, 1, 1]], dtype=uint8)",
            "board = np.array([[1, 1, 0], [0, 1, 1]])",
            "board = np.array([1, 1, 0, 0, 1, 1]).reshape(2, 3)",
            "board = \"\"\"\n    110\n    011\n\"\"\"",
            "grid = (\"110\"\n        \"011\")",
            "export const level: number[][] = [[1, 1, 0], [0, 1, 1]] as const;",
            "export default [[1, 1, 0], [0, 1, 1]];",
            "const board = `\n##.\n.##\n`;",
            "static const uint8_t board[2][3] PROGMEM = {\n {1, 1, 0},\n {0, 1, 1}\n};",
            "int[,] grid = new int[2, 3]\n{\n { 1, 1, 0 },\n { 0, 1, 1 }\n};",
            "boolean[][] lights = new boolean[][]{{true, true, false}, {false, true, true}};",
            "const BOARD: [[u8; 3]; 2] = [[1u8, 1, 0], [0, 1, 1]];",
            "let board = vec![vec![1, 1, 0], vec![0, 1, 1]];",
            "const BOARD: &[&str] = &[\"##.\", \".##\"];",
            "val board = listOf(listOf(1, 1, 0), listOf(0, 1, 1))",
            "% lights\nA = [1 1 ...\n 0 % top\n 0 1 1];",
            "local board = { -- lights\n {1,1,0}, {0,1,1} }",
            "board = [0b110, 0b011]",
            r#"{"row1": "110", "row2": "011"}"#,
            r#"{"rows": ["110", "011"]}"#,
            r#"{"width": 3, "height": 2, "cells": [1,1,0,0,1,1]}"#,
            r#"{"columns": 3, "data": "110011"}"#,
            "<board><row>110</row><row>011</row></board>",
            "<level rows='2' cols='3'>1,1,0,0,1,1</level>",
            "<grid>\n 1 1 0\n 0 1 1\n</grid>",
            "<a><row><cell>1</cell><cell>1</cell><cell>0</cell></row><row><cell>0</cell><cell>1</cell><cell>1</cell></row></a>",
            "<plist><array><array><true/><true/><false/></array><array><false/><true/><true/></array></array></plist>",
            " .byte %110 ; top\n .byte %011",
        ],
    );
}

#[test]
fn levels_have_names_pars_and_rules_of_their_own() {
    check_all(
        &LIGHTS,
        "",
        "One=10/01 par 2 | Two=12/00 par 3 states 3",
        &[
            r#"[{"name": "One", "par": 2, "grid": [[1,0],[0,1]]}, {"title": "Two", "min_moves": 3, "numStates": 3, "grid": [[1,2],[0,0]]}]"#,
            "{\"id\": \"One\", \"optimalMoves\": 2, \"size\": 2, \"board\": [1,0,0,1]}\n{\"id\": \"Two\", \"optimalMoves\": 3, \"stateCount\": 3, \"board\": \"12/00\"}",
            r#"{"size": "2x2", "levels": {"One": {"par": 2, "cells": "1001"}, "Two": {"par": "3", "colors": 3, "cells": "1200"}}}"#,
            "const levels = [\n {name: 'One', par: 2, start: ['10', '01']}, // easy\n {name: 'Two', par: 3, states: 3, start: ['12', '00']},\n];",
            "LEVELS = [Level(name='One', par=2, board=[[1, 0], [0, 1]]), Level(name='Two', par=3, states=3, board=[[1, 2], [0, 0]])]",
            "const LEVELS: &[Level] = &[Level { name: \"One\", par: 2, rows: &[\"10\", \"01\"] }, Level { name: \"Two\", par: 3, states: 3, rows: &[\"12\", \"00\"] }];",
            "struct level levels[] = {{.name = \"One\", .par = 2, .grid = {{1,0},{0,1}}}, {.name = \"Two\", .par = 3, .states = 3, .grid = {{1,2},{0,0}}}};",
            "<?xml version=\"1.0\"?><levels><level name=\"One\" par=\"2\"><row>10</row><row>01</row></level><!-- next --><level><name>Two</name><par>3</par><states>3</states><board>12|00</board></level></levels>",
            "<plist><array><dict><key>name</key><string>One</string><key>par</key><integer>2</integer><key>board</key><string>10|01</string></dict><dict><key>name</key><string>Two</string><key>par</key><integer>3</integer><key>states</key><integer>3</integer><key>board</key><string>12|00</string></dict></array></plist>",
        ],
    );
    check(
        &LIGHTS,
        "",
        &[
            ("[[[1,0]],[[0,1]]]", "10 | 01"),
            (r#"[["10","01"],["11","00"]]"#, "10/01 | 11/00"),
            (
                r#"{"easy": ["10/01", "11/00"], "hard": [[1,1],[1,1]]}"#,
                "easy 1=10/01 | easy 2=11/00 | hard=11/11",
            ),
            (r#"{"1": [[1,0],[0,1]], "2": [[1,1],[0,0]]}"#, "Level 1=10/01 | Level 2=11/00"),
            (
                r#"[("Cross", [[1,0],[0,1]]), ("Bar", 3, "11/00")]"#,
                "Cross=10/01 !… | Bar=11/00 !values that stand beside…",
            ),
            (
                r#"{"name": "The “hard” one", "board": "10/01", "solution": [[1,1],[0,0]], "stars": 3}"#,
                "The “hard” one=10/01 !`solution` and `stars` are not read",
            ),
            (
                r#"{"start": [[1,0],[0,1]], "target": [[1,1],[1,1]], "rule": "lines"}"#,
                "10/01 goal 1,1/1,1 rule lines",
            ),
            (r#"{"board": "10/01", "moves": 4}"#, "10/01 par 4 !`moves` is read as the par…"),
            (r#"{"board": "10/01", "moves": 9, "par": 4}"#, "10/01 par 4…"),
            (
                "/** Levels */\nconst Pack = (function() {\n const DIRS = [[0,1],[1,0]];\n const levelData = [{id: 'a', cells: [[1,0],[0,1]]}];\n function get(i) { return levelData.find(l => l.id === i % 2); }\n return {get};\n})();\nwindow.Pack = Pack;",
                "a=10/01 !…code is not run…",
            ),
            (
                "let board = [[0,0],[0,0]];\nconst levels = [[[1,0],[0,1]]];",
                "10/01 !`board` is not read",
            ),
            (
                "level1 = [[1,0],[0,1]]\nlevel2 = [[1,1],[0,0]]\nshape_of_press = [[0,1],[1,1]]",
                "level1=10/01 !… | level2=11/00 !`shape_of_press` is not read",
            ),
            (
                "one:\n .db 0b10, 0b01\ntwo:\n .db 0b11, 0b00\n rts",
                "one=10/01 !… | two=11/00 !lines of the program…",
            ),
        ],
    );
}

#[test]
fn a_slip_in_nested_data_is_an_error_at_its_place() {
    check(
        &LIGHTS,
        "",
        &[
            ("[[1,0],[0,1]", "1:1 this list is never closed…"),
            ("[[1,0],[0,1}]", "1:12 expected `]` here…"),
            ("[[1,0],[0,1]]]", "1:14 `]` follows the end…"),
            ("[[1,0],[0]]", "1:10 row 2 has 1 cell…"),
            ("[[1,0],[0,l]]", "1:11 `l` is not a cell…"),
            ("[[1,0],[0,,1]]", "1:11 this cell is empty…"),
            ("[[1,0],0,1]", "…"),
            ("[[1,0],[0,[1]]]", "…"),
            (r#"["110", "0z1", "001"]"#, "1:11 `z` is not a cell…"),
            (r#"["110", "abc", "001"]"#, "1:10 `a` is not a cell…"),
            (r#"["110", "", "001"]"#, "…row 2 has 0 cells…"),
            ("[[1 0 1]\n ...\n [0 1 1]]", "2:2 expected a row here…"),
            ("board = [[0] * 2, [1, 1]]", "1:10 this is code…"),
            ("board = np.array([[1, 0], [1, 1]]).T", "…code goes on to change this list…"),
            ("A = [1 0; 1 1]';", "…code goes on to change this list…"),
            (
                r#"[{"board": "10/01"}, {"name": "Two"}, {"board": "11/00"}]"#,
                "10/01 | 1:22 this item holds no board… | 11/00",
            ),
            (
                r#"{"grid": "10/01", "start": "11/00"}"#,
                "1:19 either `grid` or `start` could be the board…",
            ),
            (
                r#"{"size": 3, "board": [1,0,0,1]}"#,
                "1:22 this board has 4 cells, but its size is given as 3x3…",
            ),
            (
                r#"{"size": 3, "board": [[1,0,1],[0,1,0]]}"#,
                "…this board is 2x3, but its size is given as 3x3…",
            ),
            (r#"{"board": [1,0,0,1]}"#, "1:11 this list of 4 cells has no size…--size 2x2…"),
            (r#"{"levels": [[1,0,0,1,0,0,1,0,0],[1,1,0,1,0,0,1,0,0]]}"#, "…--size 3x3…"),
            (r#"{"row1": "10", "row3": "01"}"#, "…"),
            ("[1,0,1,\n0,1,0,\n1,0]", "1:1 this list of 8 cells has no size…"),
            (
                r#"{"format": "gridproof/1", "puzzle": {"size": [1,2], "start": [1,0]}}"#,
                "1:1 this is an answer…",
            ),
            ("<levels><level>10/01</levels>", "…bad XML…"),
            (&"[".repeat(100_000), "1:65 these lists are nested too deeply…"),
            (
                &format!("{}<b/>", "<a>".repeat(100_000)),
                "1:193 these elements are nested too deeply…",
            ),
        ],
    );
    for text in ["[[1,0],0,1]", "[[1,0],[0,[1]]]", r#"{"row1": "10", "row3": "01"}"#] {
        assert!(grids("board", text.as_bytes(), &LIGHTS, "").iter().all(Result::is_err), "{text}");
    }
}

#[test]
fn cells_by_number_and_rows_by_mask() {
    let cells = r#""format": "cells", "size": [2, 3]"#;
    check_all(
        &LIGHTS,
        cells,
        "110/011",
        &[
            "0 1 4 5",
            "[0, 1, 4, 5]",
            "a1, b1, b2, c2",
            r#"{"lights": [0,1,4,5]}"#,
            r#"{"cells": [{"x":0,"y":0},{"x":1,"y":0},{"x":1,"y":1},{"x":2,"y":1}]}"#,
            "<level><light>0</light><light>1</light><light>4</light><light>5</light></level>",
            "<level lights='0,1,4,5'/>",
        ],
    );
    check(
        &LIGHTS,
        cells,
        &[
            ("[[0, 1], [5], []]", "110/000 | 000/001 | 000/000"),
            ("Easy: 0 1\nHard (par 2)\n5", "Easy=110/000 | Hard (par 2)=000/001 par 2"),
            ("1 2", "011/000 !…--first-state 1"),
            ("1 2\n6", "2:1 counted from 0…--first-state 1"),
            ("0 1 1", "1:5 this cell is listed twice…"),
            ("0 1 z", "1:5 `z` is not a number…"),
        ],
    );
    check(&LIGHTS, &format!(r#"{cells}, "first_state": 1"#), &[("1 2 5 6", "110/011")]);
    check(
        &LIGHTS,
        "",
        &[
            (r#"{"rows": 2, "columns": 3, "on": [0,1,4,5]}"#, "110/011 !…positions…"),
            (r#"{"rows": 2, "columns": 3, "lit": [[0,0],[0,1],[1,2]]}"#, "110/001 !each pair…"),
            (r#"{"size": 2, "lit": [1,0,0,1]}"#, "10/01"),
            (r#"{"size": 3, "lights": [0,4,8]}"#, "…--format cells…"),
            (r#"{"lit": [0,4,8]}"#, "…need the board's size…"),
            ("x = {0b00000010, 0b00000111}", "…may be padded…--size…"),
        ],
    );
    let masks = r#""format": "masks", "size": [2, 3]"#;
    check_all(
        &LIGHTS,
        masks,
        "110/011 | 000/111",
        &[
            "6 3\n0 7",
            "6\n3\n0\n7",
            "const uint8_t levels[][2] = {{0x06, 0x03}, {0, 7}};",
            "levels = [6, 3, 0, 7]",
            " db $06, $03\n db 0b000, 0b111",
            r#"[{"rows": [6, 3]}, {"rows": [0, 7]}]"#,
        ],
    );
    check(
        &LIGHTS,
        masks,
        &[
            (
                " .byte %11000000\n .byte %01100000",
                "110/011 !the cells are read from the high bits…",
            ),
            ("6 8", "1:3 `8` has more than 3 bits…"),
            ("6 3 1", "…3 masks do not make boards of 2x3…"),
            ("110 011", "1:5 `011` is not a bit mask…"),
        ],
    );
    check(
        &LIGHTS,
        r#""format": "masks", "size": [3, 3]"#,
        &[("[0x1d1, 0x111]", "111/010/001 !each mask is read as a whole board… | 100/010/001 !…")],
    );
}
