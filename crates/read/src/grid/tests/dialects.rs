//! Random packs, written in every dialect. Each must read back as it was, and with one slip in it
//! must read as it was or be refused.

use gridproof_base::Random;

use super::*;

type Board = Vec<Vec<String>>;

/// How a board's rows are written: before a row, between cells, after a row, and between rows. In the
/// first two of those, `{n}` is the row's number from 1, `{i}` from 0, and `{a}` its letter.
type Rows = [&'static str; 4];

/// A way to write a pack: what opens it, a level, what parts two levels, and what closes it. In a
/// level, `{}` is the rows, `{k}` its number, `{r}` and `{c}` its sides, and `{h:TEXT}` is TEXT for
/// each column, with `{n}`, `{i}` and `{a}` as in a row.
struct Dialect([&'static str; 4], Rows);

const PLAIN: [&str; 4] = ["", "{}\n", "\n", ""];
const DIALECTS: &[Dialect] = &[
    Dialect(PLAIN, ["", "", "", "\n"]),
    Dialect(PLAIN, ["", " ", "", "\r\n"]),
    Dialect(PLAIN, ["    ", "  ", " ", "\n"]),
    Dialect(PLAIN, ["", ",", "", "\n"]),
    Dialect(PLAIN, ["", ";", ";;", "\n"]),
    Dialect(PLAIN, ["", "\t", "", "\n"]),
    Dialect(PLAIN, ["\"", "\",\"", "\"", "\n"]),
    Dialect(PLAIN, ["", "", "", "/"]),
    Dialect(PLAIN, ["", " ", "", "; "]),
    Dialect(PLAIN, ["", "", "  # row {n}", "\n"]),
    Dialect(PLAIN, ["", " ", " // a row", "\n"]),
    Dialect(PLAIN, ["Row {n}: ", "", "", "\n"]),
    Dialect(PLAIN, ["[", ", ", "]", "\n"]),
    Dialect(["", "Level {k}\n{}\n", "", ""], ["", "", "", "\n"]),
    Dialect(["", "# Level {k} (par 3)\n{}\n", "\n", ""], ["", " ", "", "\n"]),
    Dialect(["", "Level {k}: {}\n", "", ""], ["", "", "", "|"]),
    Dialect(["", "{}\n", "", ""], ["", "", "", "/"]),
    Dialect(["", "{r} {c}\n{}\n", "\n", ""], ["", " ", "", "\n"]),
    Dialect(["Try these:\n", "```\n{}\n```\n", "\nand\n", ""], ["", "", "", "\n"]),
    Dialect(["", "{h:,{i}}\n{}\n", "\n", ""], ["{i},", ",", "", "\n"]),
    Dialect(["", "\"\"{h:,\"V{n}\"}\n{}\n", "\n", ""], ["\"{n}\",", ",", "", "\n"]),
    Dialect(["", " {h: {a}}\n{}\n", "\n", ""], ["{n} ", " ", "", "\n"]),
    Dialect(["", " {h: {n}}\n{}\n", "\n", ""], ["{a} ", " ", "", "\n"]),
    Dialect(["", "|{h: {a} |}\n|{h:---|}\n{}\n", "\n", ""], ["| ", " | ", " |", "\n"]),
    Dialect(["", "+{h:--}-+\n{}\n+{h:--}-+\n", "\n", ""], ["| ", " ", " |", "\n"]),
    Dialect(["", "┌{h:─}┐\n{}\n└{h:─}┘\n", "", ""], ["│", "", "│", "\n"]),
    Dialect(["", "+---+\n{}\n+---+\n", "\n", ""], ["| ", " | ", " |", "\n+---+\n"]),
    Dialect(["name,par,board\n", "Level {k},3,{}\n", "", ""], ["", "", "", "/"]),
    Dialect(["[", "[{}]", ",\n", "]"], ["[", ",", "]", ","]),
    Dialect(["[", "[{}]", ", ", "]"], ["\"", "", "\"", ", "]),
    Dialect(["[", "\"{}\"", ", ", "]"], ["", "", "", "\\n"]),
    Dialect(
        ["{\"levels\": [", "{\"id\": {k}, \"board\": [{}]}", ", ", "]}"],
        ["[\"", "\", \"", "\"]", ", "],
    ),
    Dialect(
        ["[", "{\"width\": {c}, \"height\": {r}, \"cells\": [{}]}", ",", "]"],
        ["", ",", "", ",\n"],
    ),
    Dialect(["[", "{{}}", ",", "]"], ["\"row{n}\": \"", "", "\"", ", "]),
    Dialect(["", "[{}]\n", "\n", ""], ["[", " ", "]", "\n "]),
    Dialect(["", "level{k} = np.array([{}])\n", "", ""], ["[", ", ", "]", ",  # row\n  "]),
    Dialect(["", "A{k} = [{}];\n", "", ""], ["", " ", "", "; "]),
    Dialect(
        ["export const levels = [\n", "  { name: 'L{k}', grid: [{}] }, // a level\n", "", "];\n"],
        ["[", ", ", "]", ", "],
    ),
    Dialect(
        ["static const char levels[][9][9] = {\n", "{{}}", ",\n", "};"],
        ["{", ", ", "}", ",\n"],
    ),
    Dialect(["const LEVELS: &[&[&str]] = &[", "&[{}]", ", ", "];"], ["\"", "", "\"", ", "]),
    Dialect(
        ["<levels>", "<level id=\"{k}\">{}</level>", "\n", "</levels>"],
        ["<row>", "", "</row>", ""],
    ),
    Dialect(
        ["<plist><array>", "<string>{}|</string>", "\n", "</array></plist>"],
        ["", "", "", "|"],
    ),
];

fn numbered(pattern: &str, index: usize) -> String {
    let letter = char::from(b'a' + index as u8).to_string();
    pattern
        .replace("{n}", &(index + 1).to_string())
        .replace("{i}", &index.to_string())
        .replace("{a}", &letter)
}

impl Dialect {
    fn write(&self, boards: &[Board], columns: usize) -> String {
        let Self([open, level, between_levels, close], [before, between, after, between_rows]) =
            self;
        let level = |(board, number): (&Board, usize)| {
            let row = |(index, row): (usize, &Vec<String>)| {
                numbered(before, index) + &row.join(between) + &numbered(after, index)
            };
            let rows = board.iter().enumerate().map(row).collect::<Vec<_>>().join(between_rows);
            let mut text = level
                .replace("{k}", &number.to_string())
                .replace("{r}", &board.len().to_string())
                .replace("{c}", &columns.to_string());
            while let Some((head, rest)) = text.split_once("{h:") {
                let end = rest
                    .match_indices('}')
                    .map(|(at, _)| at)
                    .find(|&at| at < 2 || rest.as_bytes()[at - 2] != b'{')
                    .unwrap();
                text = format!(
                    "{head}{}{}",
                    (0..columns).map(|at| numbered(&rest[..end], at)).collect::<String>(),
                    &rest[end + 1..]
                );
            }
            text.replace("{}", &rows)
        };
        format!(
            "{open}{}{close}",
            boards.iter().zip(1..).map(level).collect::<Vec<_>>().join(between_levels)
        )
    }

    /// The spellings of 0 and 1 that suit it: words need a gap, and symbols in code need quotes.
    fn spellings(&self) -> Vec<[&'static str; 2]> {
        let is_code = self.0[0].contains(['[', '{']) || self.0[1].contains('[');
        let mut all = vec![["0", "1"]];
        if !is_code || self.1[0].contains('"') || self.0[1].starts_with('"') {
            all.extend([[".", "#"], ["-", "x"], ["⬜", "⬛"]]);
        }
        if !self.1[1].is_empty() {
            all.extend([["False", "True"], ["off", "on"], ["0.0", "1.0"]]);
        }
        all
    }
}

/// Changes, drops or doubles one cell.
fn slip(board: &mut Board, random: &mut Random) {
    let row = random.below(board.len());
    let row = &mut board[row];
    let at = random.below(row.len());
    match random.below(3) {
        0 => row[at] = ["l", "7", "?", "Q", "z"][random.below(5)].into(),
        1 => drop(row.remove(at)),
        _ => row.insert(at, row[at].clone()),
    }
}

#[test]
fn a_pack_reads_back_or_its_slip_is_refused() {
    let random = &mut Random::new(14);
    let mut faults = Vec::new();
    for dialect in DIALECTS.iter().flat_map(|dialect| [dialect; 200]) {
        let mut below = |limit: usize| random.below(limit);
        let spelling = dialect.spellings()[below(dialect.spellings().len())];
        let (height, width, count) = (2 + below(5), 3 + below(4), 1 + below(3));
        let bits: Vec<Vec<Vec<usize>>> = (0..count)
            .map(|_| (0..height).map(|_| (0..width).map(|_| below(2)).collect()).collect())
            .collect();
        let spelt = |spelling: [&str; 2]| -> Vec<Board> {
            bits.iter()
                .map(|board| {
                    board
                        .iter()
                        .map(|row| row.iter().map(|&bit| spelling[bit].into()).collect())
                        .collect()
                })
                .collect()
        };
        let meant: Vec<String> = spelt(["0", "1"])
            .iter()
            .map(|board| board.iter().map(|row| row.concat()).collect::<Vec<_>>().join("/"))
            .collect();
        let read = |text: &str| {
            grids("pack", text.as_bytes(), &LIGHTS, "")
                .into_iter()
                .map(|grid| {
                    grid.map(|grid| rows(&grid)).map_err(|error| error.message().to_owned())
                })
                .collect::<Vec<_>>()
        };

        let mut boards = spelt(spelling);
        let text = dialect.write(&boards, width);
        if read(&text) != meant.iter().cloned().map(Ok).collect::<Vec<_>>() {
            faults.push(format!("{text}\n-> {:?}", read(&text)));
        }
        slip(&mut boards[below(count)], random);
        let text = dialect.write(&boards, width);
        let found = read(&text);
        if found.iter().all(Result::is_ok)
            || found.iter().flatten().any(|board| !meant.contains(board))
        {
            faults.push(format!("with a slip:\n{text}\n-> {found:?}"));
        }
    }
    let step = faults.len().div_ceil(12).max(1);
    assert!(
        faults.is_empty(),
        "{} faults, such as\n{}",
        faults.len(),
        faults.iter().step_by(step).cloned().collect::<Vec<_>>().join("\n\n")
    );
}
