//! The class of a position: its parities under all the colourings mod 2.
//!
//! On a square lattice there are usually four independent ones, which are De Bruijn's two weights
//! in GF(4). They are derived from the jumps, so odd boards and other lattices get their own.

use gridproof_algebra::weights::all_colourings;
use gridproof_base::{Budget, Stop};
use gridproof_core::weights::Colouring;

use super::bits::Bits;
use super::board::Board;
use super::{Parity, Proof};

/// With more generators than this, their sums are not tried.
const FEW: usize = 6;

pub(super) struct Classes<const WORDS: usize> {
    /// The marked holes of each generator.
    pub(super) generators: Vec<Bits<WORDS>>,
}

fn is_odd<const WORDS: usize>(marks: Bits<WORDS>, pegs: Bits<WORDS>) -> bool {
    (marks & pegs).count() % 2 == 1
}

impl<const WORDS: usize> Classes<WORDS> {
    pub(super) fn new(board: &Board, budget: &Budget) -> Result<Self, Stop> {
        let marked = |(weights, _): (Vec<u16>, u32)| {
            Bits::of((0..weights.len()).filter(|&at| weights[at] == 1))
        };
        let found = Self {
            generators: all_colourings(&board.moves, 2, budget)?.into_iter().map(marked).collect(),
        };
        // The densest colourings are the familiar diagonal stripes, so they are taken as generators.
        let (mut generators, mut spanned) = (Vec::new(), vec![Bits::EMPTY]);
        for marks in found.candidates().into_iter().filter(|_| found.generators.len() <= FEW) {
            if !spanned.contains(&marks) {
                generators.push(marks);
                spanned.extend(spanned.clone().into_iter().map(|other| other ^ marks));
            }
        }
        Ok(if generators.is_empty() { found } else { Self { generators } })
    }

    /// The colourings worth showing, those with the most marks first.
    fn candidates(&self) -> Vec<Bits<WORDS>> {
        let mut all = Vec::new();
        for &generator in &self.generators {
            let earlier = if self.generators.len() <= FEW { all.clone() } else { Vec::new() };
            all.extend(earlier.into_iter().map(|other| other ^ generator).chain([generator]));
        }
        all.sort_by_key(|marks| std::cmp::Reverse(marks.count()));
        all
    }

    pub(super) fn agree(&self, one: Bits<WORDS>, other: Bits<WORDS>) -> bool {
        !self.generators.iter().any(|&marks| is_odd(marks, one ^ other))
    }

    pub(super) fn of(&self, board: &Board, pegs: Bits<WORDS>) -> Vec<Parity> {
        let parity = |&marks: &Bits<WORDS>| Parity {
            weights: board.spread(|hole| marks.has(hole).into()),
            total: is_odd(marks, pegs).into(),
        };
        self.generators.iter().map(parity).collect()
    }

    /// Takes out the goals of another class than the start, and gives few colourings that show it.
    pub(super) fn rule_out(
        &self,
        board: &Board,
        start: Bits<WORDS>,
        goals: &mut Vec<Bits<WORDS>>,
    ) -> Vec<(Vec<Bits<WORDS>>, Proof)> {
        let (candidates, mut cases) = (self.candidates(), Vec::new());
        loop {
            let caught = |marks| goals.iter().filter(|&&goal| is_odd(marks, goal ^ start)).count();
            let best = candidates.iter().copied().rev().max_by_key(|&marks| caught(marks));
            let Some(marks) = best.filter(|&marks| caught(marks) > 0) else { return cases };
            let weights = board.spread(|hole| marks.has(hole).into());
            let ruled_out = goals.extract_if(.., |goal| is_odd(marks, *goal ^ start)).collect();
            cases.push((ruled_out, Proof::Colouring(Colouring { modulus: 2, weights })));
        }
    }
}
