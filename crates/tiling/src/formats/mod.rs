//! Regions and tiles as they are typed.

mod tiles;

use gridproof_base::words::grouped;
use gridproof_base::{Error, Format, Label, Settings};
use gridproof_read::grid::{Alphabet, Grid, Reader, Spaces};
use gridproof_read::pack::{Board, Body, Entry};
use gridproof_read::{Text, options};

use crate::{Puzzle, Setup, Tile};

const ALPHABET: Alphabet = Alphabet {
    zero: ".-",
    one: "#xo*",
    missing: "_",
    spaces: Spaces::Outside,
    runs_are_digits: true,
    rules: &[
        &["tiles", "tile", "pieces"],
        &["turn", "rotate", "rotation"],
        &["flip", "mirror", "reflect"],
        &["pack"],
    ],
    expected: "write # for a cell to cover, and . or _ for one that is not",
    too_large: "write # or 1 for a cell to cover, and . or 0 for one that is not",
    ..Alphabet::DIGITS
};

type Named = (Label, Puzzle);

/// The puzzle of `--size`, or of each region in a text.
pub(crate) fn puzzles<'a>(
    setup: &'a Setup,
    text: Option<&'a Text>,
    settings: &'a Settings,
) -> Result<Box<dyn Iterator<Item = Result<Named, Error>> + 'a>, Error> {
    if !settings.format.is_none_or(Format::is_grid) {
        return Err(
            Error::bad_input("a region is read only as a grid").with_hint("drop `--format`")
        );
    }
    let size = setup.size.as_deref().map(options::size).transpose()?;
    // The levels of a file may bring their own tiles.
    let has_tiles = |text: &Text| {
        ["tile", "Tile", "piece", "Piece"].iter().any(|key| text.as_str().contains(key))
    };
    let tiles = if setup.tile.is_empty() && text.is_some_and(has_tiles) {
        Vec::new()
    } else {
        tiles::all(&setup.tile)?
    };
    let mut rules = Puzzle::new(0, 0, tiles);
    (rules.turn, rules.flip, rules.pack) = (!setup.no_turn, !setup.no_flip, setup.pack);
    match (text, size) {
        (None, Some(size)) => Ok(Box::new(std::iter::once(Ok((
            Label::default(),
            on_region(rules, size, |_| true, setup)?,
        ))))),
        (Some(text), _) => {
            let reader = Reader::new(text, &ALPHABET, settings)?
                .sized(size.map(|(rows, columns)| vec![rows, columns]));
            Ok(Box::new(reader.all().map(move |grid| level(text, grid?, rules.clone(), setup))))
        }
        (None, None) => Err(Error::bad_input("there is no region to tile")
            .with_hint("give a file, a region such as '###/##.', or `--size 8x8`")),
    }
}

/// A drawn region, with the tiles and the rules that its file states.
fn level(text: &Text, mut grid: Grid, mut rules: Puzzle, setup: &Setup) -> Result<Named, Error> {
    let given = setup.tile.join("\n");
    if let Some(rule) = grid.take_rule("tiles", (!given.is_empty()).then_some(("--tile", &given))) {
        let listed: Vec<String> = rule.value.split([',', '\n']).map(str::to_owned).collect();
        let unread = |error| {
            rule.locate(text, error)
                .with_further_hint("`--tile` takes the place of the file's tiles")
        };
        // A list of lists is no list of tiles, whose rows would each pass for one.
        rules.tiles = match rule.value.bytes().all(|byte| b"01,\n".contains(&byte)) {
            true => Err(Error::bad_input(
                "each tile is a name, or a picture in one string such as ###/.#.",
            )),
            false => tiles::all(&listed),
        }
        .map_err(unread)?;
    } else if rules.tiles.is_empty() {
        tiles::all(&[]).map_err(|error| text.locate_at(grid.place(), error))?;
    }
    let switches = [
        ("turn", setup.no_turn.then_some(("--no-turn", "false")), &mut rules.turn),
        ("flip", setup.no_flip.then_some(("--no-flip", "false")), &mut rules.flip),
        ("pack", setup.pack.then_some(("--pack", "true")), &mut rules.pack),
    ];
    for (key, option, switch) in switches {
        *switch = grid.take_rule(key, option).map_or(Ok(*switch), |rule| rule.truth(text))?;
    }
    let puzzle = on_region(rules, (grid.rows, grid.columns), |cell| grid.cells[cell] == 1, setup)
        .map_err(|error| {
        let error = if error.hint().is_some() { error } else { error.with_hint(ALPHABET.expected) };
        text.locate_at(grid.place(), error)
    })?;
    Ok((grid.take_label(), puzzle))
}

/// A puzzle as a level of a pack.
pub fn write_level(puzzle: &Puzzle) -> Body {
    let tile = |tile: &Tile| {
        let shape = tiles::specification(tile);
        tile.count.map_or(shape.clone(), |count| format!("{shape}:{count}"))
    };
    let rules = vec![
        ("tiles", Entry::Plain(puzzle.tiles.iter().map(tile).collect(), false)),
        ("turn", Entry::Plain(puzzle.turn.into(), puzzle.turn)),
        ("flip", Entry::Plain(puzzle.flip.into(), puzzle.flip)),
        ("pack", Entry::Plain(puzzle.pack.into(), !puzzle.pack)),
    ];
    let cells = (0..puzzle.rows * puzzle.columns).map(|cell| Some(puzzle.contains(cell).into()));
    Body::Grid(
        rules,
        Board {
            columns: puzzle.columns,
            cells: cells.collect(),
            symbols: Some(['.', '#']),
            is_wide: false,
        },
    )
}

fn on_region(
    mut puzzle: Puzzle,
    (rows, columns): (usize, usize),
    is_in: impl Fn(usize) -> bool,
    setup: &Setup,
) -> Result<Puzzle, Error> {
    if rows * columns > Puzzle::MAX_CELLS {
        return Err(Error::bad_input(format!("{rows}x{columns} is too large"))
            .with_hint(format!("the limit for a tiling is {} cells", grouped(Puzzle::MAX_CELLS))));
    }
    if puzzle.pack && puzzle.tiles.iter().all(|tile| tile.count.is_none()) {
        return Err(Error::bad_input("`--pack` places the counted tiles, and no tile has a count")
            .with_hint("say how many to place, such as `--tile domino:10`"));
    }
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
