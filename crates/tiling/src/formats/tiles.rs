//! `SHAPE[:COUNT]`: a picture, a size, a name or a set, and how many.

use std::collections::BTreeSet;

use gridproof_base::words::grouped;
use gridproof_base::{Error, Settings};
use gridproof_read::{Text, grid, options};

use super::ALPHABET;
use crate::{Puzzle, Tile};

type Cells = Vec<[usize; 2]>;

const NAMED: [(&str, &str); 24] = [
    ("monomino", "#"),
    ("domino", "##"),
    ("I3", "###"),
    ("L3", "#./##"),
    ("I4", "####"),
    ("O4", "##/##"),
    ("T4", "###/.#."),
    ("L4", "#./#./##"),
    ("S4", ".##/##."),
    ("F5", ".##/##./.#."),
    ("I5", "#####"),
    ("L5", "#./#./#./##"),
    ("N5", ".#/.#/##/#."),
    ("P5", "##/##/#."),
    ("T5", "###/.#./.#."),
    ("U5", "#.#/###"),
    ("V5", "#../#../###"),
    ("W5", "#../##./.##"),
    ("X5", ".#./###/.#."),
    ("Y5", ".#/##/.#/.#"),
    ("Z5", "##./.#./.##"),
    // The mirror images, which differ when tiles may not be flipped.
    ("J4", ".#/.#/##"),
    ("Z4", "##./.##"),
    ("V3", "#./##"),
];

/// The names from here on are not members of a set.
const ALIASES: usize = 21;

const SETS: [(&str, usize); 4] =
    [("trominoes", 3), ("tetrominoes", 4), ("pentominoes", 5), ("hexominoes", 6)];

/// The tiles of all the `--tile` options. The same one given twice is one tile with both counts.
pub(super) fn all(specifications: &[String]) -> Result<Vec<Tile>, Error> {
    let mut tiles: Vec<Tile> = Vec::new();
    for specification in specifications {
        for tile in read(specification)? {
            let is_same = |old: &&mut Tile| {
                old.cells == tile.cells && old.count.is_some() == tile.count.is_some()
            };
            match tiles.iter_mut().find(is_same) {
                Some(old) => {
                    old.count = old.count.zip(tile.count).map(|(a, b)| a.saturating_add(b))
                }
                None => tiles.push(tile),
            }
        }
        if tiles.len() > Puzzle::MAX_TILES {
            return Err(Error::bad_input(format!("the limit is {} tiles", Puzzle::MAX_TILES)));
        }
    }
    if tiles.is_empty() {
        return Err(Error::bad_input("there are no tiles")
            .with_hint("add one, such as `--tile domino`, `--tile T4:3` or `--tile '###/.#.'`"));
    }
    Ok(tiles)
}

fn read(specification: &str) -> Result<Vec<Tile>, Error> {
    let text = Text::option("--tile", specification);
    let (shape, count) = match text.as_str().rsplit_once(':') {
        Some((shape, count)) => (shape.trim(), Some(read_count(&text, count.trim())?)),
        None => (text.as_str().trim(), None),
    };
    if let Some(&(_, area)) = SETS.iter().find(|(name, _)| is_called(shape, name)) {
        let tile = |(name, cells)| Tile::new(name, cells, count.unwrap_or(Some(1)));
        return Ok(set(area).into_iter().map(tile).collect());
    }
    let (name, cells) = read_shape(&text, shape)?;
    Ok(vec![Tile::new(name, cells, count.flatten())])
}

/// The shape of a tile as `--tile` takes it: its name if that gives it, or else its picture.
pub(super) fn specification(tile: &Tile) -> String {
    match read(&tile.name).as_deref() {
        Ok([named])
            if named.cells == tile.cells
                && named.count.is_none()
                && !tile.name.contains([',', ' ']) =>
        {
            tile.name.clone()
        }
        _ => picture_of(&tile.cells),
    }
}

fn is_called(typed: &str, name: &str) -> bool {
    let typed = typed.to_ascii_lowercase();
    let name = name.to_ascii_lowercase();
    typed == name || (name.ends_with("omino") && typed == format!("{name}es"))
}

fn read_count(text: &Text, count: &str) -> Result<Option<usize>, Error> {
    match count.parse() {
        _ if count.eq_ignore_ascii_case("any") => Ok(None),
        Ok(count) if count <= Puzzle::MAX_CELLS => Ok(Some(count)),
        _ => Err(text.error(count, format!("`{count}` is not a count")).with_hint(format!(
            "after the colon write a number up to {}, or `any`",
            grouped(Puzzle::MAX_CELLS)
        ))),
    }
}

fn read_shape(text: &Text, shape: &str) -> Result<(String, Cells), Error> {
    if let Some((name, picture)) = NAMED.iter().find(|(name, _)| is_called(shape, name)) {
        return Ok((name.to_string(), drawn(picture)));
    }
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let bar = shape.strip_prefix(['I', 'i']).filter(|n| is_number(n)).map(|n| ("1", n));
    let sides = shape.split_once(['x', 'X', '×']).filter(|(a, b)| is_number(a) && is_number(b));
    if let Some((rows, columns)) = bar.or(sides) {
        let located = |error: Error| text.error(shape, error.message());
        let (rows, columns) = options::size(&format!("{rows}x{columns}")).map_err(located)?;
        check_size(text, shape, rows * columns)?;
        let name = if bar.is_some() { format!("I{columns}") } else { format!("{rows}x{columns}") };
        return Ok((name, (0..rows * columns).map(|at| [at / columns, at % columns]).collect()));
    }
    let is_foreign = |c: char| c.is_alphanumeric() && !"xoXO01".contains(c);
    if shape.contains(is_foreign) && !shape.contains(['#', '/', '\n']) {
        let names = NAMED.iter().map(|named| named.0).chain(SETS.iter().map(|set| set.0));
        return Err(text.error(shape, format!("there is no tile named `{shape}`")).with_hint(
            format!(
                "the names are {}; or give a size such as 1x3, or a picture such as '###/.#.'",
                names.collect::<Vec<_>>().join(", ")
            ),
        ));
    }
    let empty = || {
        text.error(shape, "this tile is empty, with no cells").with_hint("draw its cells with #")
    };
    if shape.is_empty() {
        return Err(empty());
    }
    let (picture, settings) = (Text::option("--tile", shape), Settings::default());
    let grid = grid::Reader::new(&picture, &ALPHABET, &settings)?.one()?;
    let filled = || (0..grid.cells.len()).filter(|&at| grid.cells[at] == 1);
    check_size(text, shape, filled().count().max(grid.rows).max(grid.columns))?;
    let cells = normalised(filled().map(|at| [at / grid.columns, at % grid.columns]).collect());
    if cells.is_empty() { Err(empty()) } else { Ok((picture_of(&cells), cells)) }
}

fn check_size(text: &Text, shape: &str, cells: usize) -> Result<(), Error> {
    let too_large = || format!("a tile may have {} cells", grouped(Tile::MAX_CELLS));
    if cells <= Tile::MAX_CELLS { Ok(()) } else { Err(text.error(shape, too_large())) }
}

fn drawn(picture: &str) -> Cells {
    let rows = picture.split('/').enumerate();
    rows.flat_map(|(row, text)| text.match_indices('#').map(move |(at, _)| [row, at])).collect()
}

/// A name for a tile that has none: its picture, if that is short.
fn picture_of(cells: &Cells) -> String {
    let [rows, columns] = [0, 1].map(|axis| cells.iter().fold(0, |a, c| a.max(c[axis] + 1)));
    if rows * columns > 30 {
        return format!("{}-cell tile", cells.len());
    }
    let mark = |cell| if cells.contains(&cell) { '#' } else { '.' };
    let row = |row| (0..columns).map(|column| mark([row, column])).collect::<String>();
    (0..rows).map(row).collect::<Vec<_>>().join("/")
}

fn normalised(mut cells: Cells) -> Cells {
    let [top, left] = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis]).min().unwrap_or(0));
    cells.iter_mut().for_each(|cell| *cell = [cell[0] - top, cell[1] - left]);
    cells.sort_unstable();
    cells
}

/// The free polyominoes of an area. Those with no usual names are grown from the smaller ones.
fn set(area: usize) -> Vec<(String, Cells)> {
    let named = NAMED[..ALIASES].iter().map(|(name, picture)| (name.to_string(), drawn(picture)));
    let named: Vec<_> = named.filter(|(_, cells)| cells.len() == area).collect();
    if !named.is_empty() {
        return named;
    }
    let mut grown = BTreeSet::new();
    for (_, smaller) in set(area - 1) {
        let inset: Cells = smaller.iter().map(|&[row, column]| [row + 1, column + 1]).collect();
        let beside =
            inset.iter().flat_map(|&[r, c]| [[r - 1, c], [r + 1, c], [r, c - 1], [r, c + 1]]);
        for cell in beside.filter(|cell| !inset.contains(cell)) {
            let mut cells = normalised([&inset[..], &[cell]].concat());
            // Mirroring about a diagonal and an axis in turn runs through all eight orientations.
            let orientations = (0..8).map(|step| {
                let flip =
                    |&[r, c]: &[usize; 2]| if step % 2 == 0 { [c, r] } else { [area - r, c] };
                cells = normalised(cells.iter().map(flip).collect());
                cells.clone()
            });
            grown.extend(orientations.min());
        }
    }
    grown.into_iter().map(|cells| (picture_of(&cells), cells)).collect()
}
