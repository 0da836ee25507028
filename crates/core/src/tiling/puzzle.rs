//! A region and its tiles.

use serde::{Deserialize, Serialize};

use super::rules::Shape;
use crate::Rejection;
use crate::check::require;

/// A shape, and how often it is used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tile {
    /// What to call it. The name means nothing to the rules.
    #[serde(default)]
    pub name: String,
    /// Its cells as `[row, column]`, in rising order.
    pub cells: Vec<[usize; 2]>,
    /// The exact number to place, or `None` for any number.
    #[serde(default)]
    pub count: Option<usize>,
}

impl Tile {
    /// The most cells in a tile, and the longest side.
    pub const MAX_CELLS: usize = 4096;

    /// A tile with these cells, given as `[row, column]` in any order.
    pub fn new(
        name: impl Into<String>,
        cells: impl IntoIterator<Item = [usize; 2]>,
        count: Option<usize>,
    ) -> Self {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        Self { name: name.into(), cells, count }
    }
}

/// A region, the tiles, and how they may be placed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Puzzle {
    /// The height of the rectangle round the region.
    pub rows: usize,
    /// Its width.
    pub columns: usize,
    /// The cells of that rectangle that are not in the region, in rising order.
    #[serde(default)]
    pub missing: Vec<usize>,
    /// The tiles.
    pub tiles: Vec<Tile>,
    /// Whether a tile may be turned by quarter turns.
    pub turn: bool,
    /// Whether a tile may be mirrored, left to right.
    pub flip: bool,
    /// Whether cells may be left free.
    pub pack: bool,
}

impl Puzzle {
    /// The most cells in the rectangle.
    pub const MAX_CELLS: usize = 1 << 24;
    /// The most kinds of tile.
    pub const MAX_TILES: usize = 256;

    /// A whole rectangle to cover with tiles that may be turned and flipped.
    pub fn new(rows: usize, columns: usize, tiles: Vec<Tile>) -> Self {
        Self { rows, columns, missing: Vec::new(), tiles, turn: true, flip: true, pack: false }
    }

    /// The number of cells in the region.
    pub fn area(&self) -> usize {
        self.rows.saturating_mul(self.columns).saturating_sub(self.missing.len())
    }

    /// Whether a cell is in the region.
    pub fn contains(&self, cell: usize) -> bool {
        cell < self.rows.saturating_mul(self.columns) && self.missing.binary_search(&cell).is_err()
    }

    /// Checks that the puzzle is well formed and within the limits.
    ///
    /// # Errors
    /// The first fault.
    pub fn validate(&self) -> Result<(), Rejection> {
        let (cells, most) = (self.rows.saturating_mul(self.columns), Self::MAX_CELLS);
        require!((1..=most).contains(&cells), "size", "a region's rectangle has 1 to {most} cells");
        require!(
            self.missing.is_sorted_by(|a, b| a < b) && self.missing.last() < Some(&cells),
            "missing",
            "the missing cells must be on the board and in rising order"
        );
        require!(self.area() > 0, "empty-region", "the region has no cells to cover");
        let kinds = Self::MAX_TILES;
        require!((1..=kinds).contains(&self.tiles.len()), "tiles", "give 1 to {kinds} tiles");
        for (index, tile) in self.tiles.iter().enumerate() {
            let largest = Tile::MAX_CELLS;
            require!(
                (1..=largest).contains(&tile.cells.len())
                    && tile.cells.is_sorted_by(|a, b| a < b)
                    && tile.cells.as_flattened().iter().all(|&at| at < largest),
                "tile-shape",
                "tile {index} must have 1 to {largest} cells in rising order, within {largest} \
                 rows and columns"
            );
            require!(tile.count <= Some(most), "tile-count", "a tile's count is at most {most}");
        }
        let corners: usize = Shape::all(self).iter().map(|shape| shape.corners.len()).sum();
        require!(
            cells as u64 * corners as u64 <= 1 << 32,
            "work",
            "the board's {cells} cells times the {corners} corners of the tiles, in all their \
             orientations, pass the limit of 2^32"
        );
        Ok(())
    }
}
