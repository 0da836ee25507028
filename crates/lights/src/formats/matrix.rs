//! A wiring as a matrix, with a row for each button and a column for each light. All start lit.

use gridproof_base::words::plural;
use gridproof_base::{Error, Settings};
use gridproof_read::Text;
use gridproof_read::grid::{Alphabet, Reader};

use super::{Named, grids, wired};
use crate::{Button, Puzzle};

pub(super) fn read<'a>(
    text: &'a Text,
    states: Option<u32>,
    settings: &'a Settings,
) -> Result<impl Iterator<Item = Result<Named, Error>>, Error> {
    let alphabet = Alphabet {
        missing: "",
        takes_states: states.is_none(),
        takes_negatives: true,
        expected: "an entry is what a button adds to a light",
        ..grids::alphabet(states.unwrap_or(2))
    };
    Ok(Reader::new(text, &alphabet, settings)?.all().map(move |grid| {
        let mut grid = grid?;
        let button = |(row, number): (&[u16], usize)| {
            let adds = (0..).zip(row.iter().copied()).filter(|&(_, amount)| amount != 0);
            Button::new(format!("B{number}"), adds.collect())
        };
        let buttons = grid.cells.chunks(grid.columns).zip(1..).map(button).collect();
        let lights = (1..=grid.columns).map(|number| number.to_string()).collect();
        let game = wired(grid.states.or(states).unwrap_or(2), lights, buttons);
        let note = format!(
            "Read as {}, one a row, on {}.",
            plural(grid.rows, "button"),
            plural(grid.columns, "light")
        );
        Ok(Named {
            puzzle: Puzzle::new(game, vec![1u16; grid.columns]),
            label: grid.take_label(),
            note: Some(note),
        })
    }))
}
