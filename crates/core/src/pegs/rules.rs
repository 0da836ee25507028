//! The jumps of a board.

use std::collections::BTreeMap;

use super::{Jump, Puzzle};
use crate::check::{rejection, require};
use crate::grid::cell_name;
use crate::weights::Moves;
use crate::{Meter, Rejection, Values};

/// A valid puzzle, and for each of its jumps the cell that is jumped over.
pub(super) struct Rules<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) jumps: BTreeMap<Jump, usize>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(puzzle: &'a Puzzle) -> Self {
        let step = |cell: usize, down: isize, across: isize| {
            let row = (cell / puzzle.columns).checked_add_signed(down)?;
            let column = (cell % puzzle.columns).checked_add_signed(across)?;
            let next = row * puzzle.columns + column;
            (column < puzzle.columns && puzzle.contains(next)).then_some(next)
        };
        let mut jumps = BTreeMap::new();
        for over in puzzle.holes() {
            for &[down, across] in puzzle.lattice.steps() {
                if let Some((a, b)) = step(over, down, across).zip(step(over, -down, -across)) {
                    jumps.extend([([a, b], over), ([b, a], over)]);
                }
            }
        }
        Self { puzzle, jumps }
    }

    /// Pays for making so many positions, or for weighing every jump so many times.
    pub(super) fn pay(&self, passes: usize, meter: &Meter) -> Result<(), Rejection> {
        meter.spend(&[passes, 8, self.puzzle.start.len() + self.jumps.len()])
    }

    pub(super) fn name(&self, jump: Jump) -> String {
        jump.map(|cell| cell_name(cell, self.puzzle.columns)).join("-")
    }

    /// The position with a peg in each hole that passes a test.
    pub(super) fn position(&self, has_peg: impl Fn(usize) -> bool) -> Values {
        let mut pegs = vec![0u16; self.puzzle.start.len()];
        self.puzzle.holes().for_each(|hole| pegs[hole] = has_peg(hole).into());
        pegs.into()
    }

    /// The position after some jumps, each of which must be legal.
    pub(super) fn play(&self, start: &Values, jumps: &[Jump]) -> Result<Values, Rejection> {
        let mut pegs = start.residues(2).into_owned();
        for (&[from, to], at) in jumps.iter().zip(1..) {
            let Some(&over) = self.jumps.get(&[from, to]) else {
                return Err(rejection!("jump", "jump {at} is not along a line of three holes"));
            };
            require!(
                [pegs[from], pegs[over], pegs[to]] == [1, 1, 0],
                "jump-pegs",
                "jump {at}, {}, does not take a peg over a peg into an empty hole",
                self.name([from, to])
            );
            [pegs[from], pegs[over], pegs[to]] = [0, 0, 1];
        }
        Ok(pegs.into())
    }
}

impl Moves for Rules<'_> {
    fn dimension(&self) -> usize {
        self.puzzle.start.len()
    }

    fn weigh(&self, weights: &Values) -> impl Iterator<Item = i128> {
        let weight = |cell| i128::from(weights.get(cell));
        self.jumps.iter().map(move |(&[from, to], &over)| weight(to) - weight(from) - weight(over))
    }

    fn describe(&self, index: usize) -> String {
        format!("the jump {}", self.name(self.jumps.keys().nth(index).copied().unwrap_or_default()))
    }
}
