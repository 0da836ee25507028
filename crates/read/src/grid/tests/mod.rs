mod containers;
mod dialects;
mod doubts;
mod drawings;
mod nested;

use gridproof_base::Spelling;

use super::*;
use crate::Input;

const LIGHTS: Alphabet = Alphabet {
    zero: ".-",
    one: "#x*o",
    missing: "_",
    spaces: Spaces::Doubtful,
    takes_states: true,
    rules: &[&["rule"], &["goal", "target"]],
    ..Alphabet::DIGITS
};
const PEGS: Alphabet =
    Alphabet { spaces: Spaces::Holes, takes_states: false, runs_are_digits: true, ..LIGHTS };
const REGION: Alphabet = Alphabet { spaces: Spaces::Outside, ..PEGS };
const MATRIX: Alphabet =
    Alphabet { zero: ".", largest: 999, runs_are_digits: true, ..Alphabet::DIGITS };

/// Reads with options that are written as in a request, such as `"on": "x", "size": [3, 3]`.
fn grids(name: &str, bytes: &[u8], alphabet: &Alphabet, options: &str) -> Vec<Result<Grid, Error>> {
    let options: serde_json::Value = serde_json::from_str(&format!("{{{options}}}")).unwrap();
    let settings: Settings = serde_json::from_value(options.clone()).unwrap();
    let size = serde_json::from_value(options["size"].clone()).unwrap();
    let input = Input::file(name, bytes.to_vec());
    let all = Text::new(&input)
        .and_then(|text| Ok(Reader::new(&text, alphabet, &settings)?.sized(size).all().collect()));
    all.unwrap_or_else(|error| vec![Err(error)])
}

fn rows(grid: &Grid) -> String {
    let cell = |at: usize| {
        if grid.missing.contains(&at) { "_".into() } else { grid.cells[at].to_string() }
    };
    let gap = if grid.cells.iter().any(|&cell| cell > 9) { "," } else { "" };
    let row = |row: usize| {
        (0..grid.columns).map(|at| cell(row * grid.columns + at)).collect::<Vec<_>>().join(gap)
    };
    (0..grid.rows).map(row).collect::<Vec<_>>().join("/")
}

/// A board as `name=rows par 3 states 4 rule x !warning`, or an error as `line:column message hint`.
fn shown(grid: Result<Grid, Error>) -> String {
    match grid.map_err(|error| error.spelled(Spelling::Flag)) {
        Ok(grid) => {
            let mut text =
                grid.name.iter().fold(rows(&grid), |rows, name| format!("{name}={rows}"));
            text.extend(grid.par.map(|par| format!(" par {par}")));
            text.extend(grid.states.map(|states| format!(" states {states}")));
            text.extend(
                grid.rules
                    .iter()
                    .map(|rule| format!(" {} {}", rule.key, rule.value.replace('\n', "/"))),
            );
            text.extend(
                grid.warnings
                    .iter()
                    .map(|warning| format!(" !{}", Spelling::Flag.respell(warning))),
            );
            text
        }
        Err(error) => {
            let place = error
                .place()
                .map_or("0:0".into(), |place| format!("{}:{}", place.line, place.column));
            format!("{place} {} {}", error.message(), error.hint().unwrap_or(""))
        }
    }
}

/// Holds each text against its boards, parted by ` | `. In what is expected, `…` stands for any text.
#[track_caller]
fn check(alphabet: &Alphabet, options: &str, cases: &[(&str, &str)]) {
    let matches = |found: &str, expected: &str| {
        let mut parts = expected.split('…');
        let mut rest = found.strip_prefix(parts.next().unwrap());
        for part in parts {
            rest = rest.and_then(|rest| {
                if part.is_empty() { Some("") } else { Some(rest.split_once(part)?.1) }
            });
        }
        rest == Some("")
    };
    let faults = cases.iter().filter_map(|&(text, expected)| {
        let found: Vec<String> =
            grids("board", text.as_bytes(), alphabet, options).into_iter().map(shown).collect();
        let found = found.join(" | ");
        (!matches(&found, expected))
            .then(|| format!("{text:?}\n   wanted {expected}\n    found {found}\n"))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "\n{faults}");
}

/// Each text is the same boards, with no warning unless `boards` shows one.
#[track_caller]
fn check_all(alphabet: &Alphabet, options: &str, boards: &str, texts: &[&str]) {
    check(alphabet, options, &texts.iter().map(|&text| (text, boards)).collect::<Vec<_>>());
}
