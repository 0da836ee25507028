//! Regions and tiles as they are typed.

mod tiles;

use gridproof_base::words::grouped;
use gridproof_base::{Error, Format, Settings};
use gridproof_read::grid::{self, Alphabet};
use gridproof_read::{Text, options};

use crate::{Puzzle, Setup};

const ALPHABET: Alphabet = Alphabet {
    zero: ".-",
    one: "#xo*",
    missing: "_",
    largest: 1,
    runs_are_digits: true,
    expected: "write # for a cell to cover, and . or _ for one that is not",
    too_large: "write # or 1 for a cell to cover, and . or 0 for one that is not",
};

type Named = (Option<String>, Puzzle);

/// The puzzle of `--size`, or of each region in a text.
pub(crate) fn puzzles<'a>(
    setup: &'a Setup,
    text: Option<&'a Text>,
    settings: &'a Settings,
) -> Result<Box<dyn Iterator<Item = Result<Named, Error>> + 'a>, Error> {
    if !matches!(settings.format, None | Some(Format::Grid | Format::Digits | Format::Numbers)) {
        return Err(
            Error::bad_input("a region is read only as a grid").with_hint("drop `--format`")
        );
    }
    let mut rules = Puzzle::new(0, 0, tiles::all(&setup.tile)?);
    (rules.turn, rules.flip, rules.pack) = (!setup.no_turn, !setup.no_flip, setup.pack);
    if setup.pack && rules.tiles.iter().all(|tile| tile.count.is_none()) {
        return Err(Error::bad_input("`--pack` places the counted tiles, and no tile has a count")
            .with_hint("say how many to place, such as `--tile domino:10`"));
    }
    match (text, &setup.size) {
        (None, Some(size)) => {
            let puzzle = on_region(&rules, options::size(size)?, |_| true, setup)?;
            Ok(Box::new(std::iter::once(Ok((None, puzzle)))))
        }
        (Some(text), None) => Ok(Box::new(grid::all(text, &ALPHABET, settings).map(move |grid| {
            let grid = grid?;
            let size = (grid.rows, grid.columns);
            match on_region(&rules, size, |cell| grid.cells[cell] == 1, setup) {
                Ok(puzzle) => Ok((grid.name, puzzle)),
                Err(error) => Err(text
                    .error(grid.row_texts[0], error.message())
                    .with_hint(error.hint().unwrap_or(ALPHABET.expected))),
            }
        }))),
        (Some(_), Some(_)) => Err(Error::bad_input("give a region or `--size`, not both")),
        (None, None) => Err(Error::bad_input("there is no region to tile")
            .with_hint("give a file, a region such as '###/##.', or `--size 8x8`")),
    }
}

fn on_region(
    rules: &Puzzle,
    (rows, columns): (usize, usize),
    is_in: impl Fn(usize) -> bool,
    setup: &Setup,
) -> Result<Puzzle, Error> {
    if rows * columns > Puzzle::MAX_CELLS {
        return Err(Error::bad_input(format!("{rows}x{columns} is too large"))
            .with_hint(format!("the limit for a tiling is {} cells", grouped(Puzzle::MAX_CELLS))));
    }
    let mut puzzle = rules.clone();
    (puzzle.rows, puzzle.columns) = (rows, columns);
    puzzle.missing = (0..rows * columns).filter(|&cell| !is_in(cell)).collect();
    let names = setup.remove.iter().flat_map(|list| list.split([',', ';', ' ']));
    for name in names.filter(|name| !name.is_empty()) {
        let hint = "`--remove` takes cells of the region, such as a1,h8";
        let cell = options::cell(name, rows, columns).map_err(|error| error.with_hint(hint))?;
        let Err(place) = puzzle.missing.binary_search(&cell) else {
            let message = format!("{name} is not in the region, or is removed twice");
            return Err(Error::bad_input(message).with_hint(hint));
        };
        puzzle.missing.insert(place, cell);
    }
    puzzle.validate().map_err(|fault| Error::bad_input(fault.detail))?;
    Ok(puzzle)
}
