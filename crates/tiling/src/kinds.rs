//! Tiles of one shape, merged. A tiling is a set of placed shapes, so swapping two tiles that are
//! alike does not make another.

use super::shapes::{self, Shape};
use super::{Placement, Puzzle};

/// The given tiles that can lie in the same ways.
struct Kind {
    tiles: Vec<usize>,
    /// The sum of their counts.
    least: usize,
    /// Whether one of them has no count.
    is_unlimited: bool,
}

pub(super) struct Kinds<'a> {
    puzzle: &'a Puzzle,
    kinds: Vec<Kind>,
}

impl Kind {
    /// Whether it says "at least so many", which no single tile can.
    fn is_open_ended(&self) -> bool {
        self.is_unlimited && self.least > 0
    }
}

impl<'a> Kinds<'a> {
    pub(super) fn new(puzzle: &'a Puzzle) -> Self {
        let (mut kinds, mut outlines) = (Vec::<Kind>::new(), Vec::new());
        for (index, tile) in puzzle.tiles.iter().enumerate() {
            let outline = Shape::of_tile(puzzle, index).into_iter().map(|shape| shape.cells).min();
            let at = outlines.iter().position(|other| *other == outline).unwrap_or_else(|| {
                outlines.push(outline);
                kinds.push(Kind { tiles: Vec::new(), least: 0, is_unlimited: false });
                kinds.len() - 1
            });
            kinds[at].tiles.push(index);
            kinds[at].least += tile.count.unwrap_or(0);
            kinds[at].is_unlimited |= tile.count.is_none();
        }
        Self { puzzle, kinds }
    }

    /// One tile for each kind. An open-ended kind gets a count that no other kind can have, so the
    /// symmetries of this puzzle are those of the given one.
    pub(super) fn labelled(&self) -> Puzzle {
        self.with(|kind| kind.least + usize::from(kind.is_open_ended()) * (2 * Puzzle::MAX_CELLS))
    }

    fn with(&self, count: impl Fn(&Kind) -> usize) -> Puzzle {
        let mut merged = self.puzzle.clone();
        let tile = |kind: &Kind| {
            let mut tile = self.puzzle.tiles[kind.tiles[0]].clone();
            tile.count = (kind.least > 0 || !kind.is_unlimited).then(|| count(kind));
            tile
        };
        merged.tiles = self.kinds.iter().map(tile).collect();
        merged
    }

    /// Puzzles with one tile for each kind, among which each tiling belongs to exactly one: every
    /// way to give the open-ended kinds exact counts that fit in the region.
    pub(super) fn cases(&self) -> impl Iterator<Item = Puzzle> {
        std::iter::successors(Some(self.with(|kind| kind.least)), |case| {
            // An odometer: the first count that has room goes up, and those before it start again.
            let mut next = case.clone();
            for (at, kind) in self.kinds.iter().enumerate().filter(|(_, kind)| kind.is_open_ended())
            {
                next.tiles[at].count = next.tiles[at].count.map(|count| count + 1);
                if shapes::slack(&next) >= 0 {
                    return Some(next);
                }
                next.tiles[at].count = Some(kind.least);
            }
            None
        })
    }

    /// Names the given tiles in a tiling of one of the cases, using the counted ones first.
    pub(super) fn restore(&self, tiling: &mut [Placement]) {
        let mut left: Vec<_> = self.puzzle.tiles.iter().map(|tile| tile.count).collect();
        for Placement { tile, .. } in tiling {
            let alike = || self.kinds[*tile].tiles.iter().copied();
            let counted = alike().find(|&one| left[one] > Some(0));
            *tile = counted
                .or_else(|| alike().find(|&one| left[one].is_none()))
                .expect("the case allows it");
            left[*tile] = left[*tile].map(|left| left - 1);
        }
    }
}
