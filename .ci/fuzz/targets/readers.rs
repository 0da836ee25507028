//! The readers alone, which is many times faster than with a solver behind them.
#![no_main]

use gridproof::{Empty, Format, Input, Settings};
use gridproof_read::grid::{Alphabet, Reader, Spaces};
use gridproof_read::{Text, graph};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let spaces = [Spaces::Doubtful, Spaces::Holes, Spaces::Outside, Spaces::Separate];
    let alphabet = Alphabet {
        zero: ".-",
        one: "#x*o",
        missing: "_",
        spaces: spaces[usize::from(choice % 4)],
        largest: if choice % 4 == 3 { 11 } else { 1 },
        takes_states: choice % 4 == 0,
        takes_short_rows: choice % 8 == 5,
        rules: &[&["rule"], &["goal"]],
        ..Alphabet::DIGITS
    };
    let mut settings = Settings::default();
    match choice / 16 {
        8 => settings.format = Some(Format::Cells),
        9 => settings.format = Some(Format::Masks),
        10 => settings.format = Some(Format::Digits),
        11 => settings.empty = Some(Empty::Zero),
        12 => settings.empty = Some(Empty::Missing),
        13 => settings.on = Some('Y'),
        14 => settings.symbols = Some("red,G".into()),
        15 => settings.first_state = Some(1),
        _ => {}
    }
    let size =
        [None, None, Some(vec![2, 3]), Some(vec![2, 2, 2])][usize::from(choice / 4 % 4)].clone();
    let input = Input::file("fuzz", bytes.to_vec());
    let Ok(text) = Text::new(&input) else { return };
    graph::likeness(&text);
    if let Ok(graph) = graph::read(&text) {
        assert!(graph.edges.iter().all(|&(a, b)| a.max(b) < graph.vertices.len()));
    }
    for grid in Reader::new(&text, &alphabet, &settings).unwrap().sized(size).all().flatten() {
        let states = grid.states.unwrap_or(u32::from(alphabet.largest) + 1);
        assert!(grid.cells.iter().all(|&cell| u32::from(cell) < states));
        assert_eq!(
            (grid.cells.len(), grid.rows),
            (grid.rows * grid.columns, grid.row_places.len())
        );
        assert!(
            grid.missing.is_sorted_by(|a, b| a < b)
                && grid.missing.last() < Some(&grid.cells.len())
        );
    }
});
