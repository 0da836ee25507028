//! Pagodas that prune a search, learnt as it goes.
//!
//! A pagoda that refutes one position of a layer usually refutes many. So a few positions of each
//! large layer go to the linear program, and the pagodas that it finds are applied side by side, in
//! vector registers, to every later jump.

use gridproof_algebra::weights::any_pagoda;
use gridproof_base::{Budget, Stop};

use super::bits::Bits;
use super::board::Board;
use super::layer::Layer;

const LANES: usize = 64;

/// One linear program costs about as much as expanding so many positions. A lost English position
/// of 26 pegs takes 0.11 s with anything from 1,000 to 16,000, and 0.74 s with no pagodas.
const POSITIONS_PER_TRY: usize = 4000;

/// A number for each pagoda in use.
type Lanes = [i16; LANES];

/// Weights for the holes, and the least total of a goal.
type Bound = (Vec<i64>, i64);

#[derive(Default)]
pub(super) struct Pruner {
    /// Every pagoda that was ever in use.
    pub(super) learnt: Vec<Bound>,
    in_use: Vec<usize>,
    needs: Vec<i16>,
    /// For each four holes and each way to fill them, their totals.
    of_nibbles: Vec<Lanes>,
    /// What each jump loses.
    losses: Vec<Lanes>,
}

fn refutes<const WORDS: usize>((weights, need): &Bound, pegs: Bits<WORDS>) -> bool {
    pegs.holes().map(|hole| weights[hole]).sum::<i64>() < *need
}

impl Pruner {
    pub(super) fn is_empty(&self) -> bool {
        self.in_use.is_empty()
    }

    /// By how much a position outweighs the goal.
    #[inline(always)]
    pub(super) fn spare<const WORDS: usize>(&self, pegs: Bits<WORDS>) -> Lanes {
        let mut spare = [0; LANES];
        spare.iter_mut().zip(&self.needs).for_each(|(spare, need)| *spare = -need);
        for (at, table) in self.of_nibbles.chunks_exact(16).enumerate() {
            let totals = &table[pegs.byte(at / 2) >> (at % 2 * 4) & 15];
            spare.iter_mut().zip(totals).for_each(|(spare, total)| *spare += total);
        }
        spare
    }

    #[inline(always)]
    pub(super) fn allows(&self, spare: &Lanes, jump: usize) -> bool {
        spare.iter().zip(&self.losses[jump]).fold(true, |all, (spare, loss)| all & (spare >= loss))
    }

    /// Looks for pagodas against a layer's positions, and takes out those that they refute.
    pub(super) fn learn<const WORDS: usize>(
        &mut self,
        board: &Board,
        layer: &mut Layer<WORDS>,
        goal: Bits<WORDS>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let tries = (layer.len() / (POSITIONS_PER_TRY * WORDS * WORDS)).min(4 * LANES);
        let sample = |at: usize| layer[(at as u64 * 0x9e37_79b9 % layer.len() as u64) as usize];
        let (known, mut samples) = (self.learnt.len(), (1..64 * tries).map(sample));
        for done in 0..tries {
            let is_open =
                |&pegs: &Bits<WORDS>| !self.learnt[known..].iter().any(|b| refutes(b, pegs));
            let Some(pegs) = samples.find(is_open) else { break };
            if let Some(weights) = any_pagoda(&board.moves, &board.change(pegs, goal), budget)?
                && weights.iter().map(|weight| weight.abs()).sum::<i64>() < i64::from(i16::MAX) / 2
            {
                let need = goal.holes().map(|hole| weights[hole]).sum();
                self.learnt.push((weights, need));
            }
            if done >= 12 + 12 * (self.learnt.len() - known) {
                break;
            }
        }
        if self.learnt.len() > known {
            self.in_use.extend(known..self.learnt.len());
            // The newest are kept, and of the older ones those that the layer presses hardest.
            let probes: Vec<Bits<WORDS>> = (0..256).map(|at| sample(at + 64 * tries)).collect();
            self.in_use.sort_by_cached_key(|&at| {
                let (weights, need) = &self.learnt[at];
                let largest = weights.iter().max().copied().unwrap_or(0);
                let is_close = |pegs: &&Bits<WORDS>| {
                    2 * (pegs.holes().map(|hole| weights[hole]).sum::<i64>() - need) < largest
                };
                (at < known, std::cmp::Reverse(probes.iter().filter(is_close).count()))
            });
            self.in_use.truncate(LANES);
            self.tabulate(board);
            layer.retain(|&pegs| {
                self.spare(pegs).iter().fold(true, |all, &spare| all & (spare >= 0))
            });
        }
        Ok(())
    }

    fn tabulate(&mut self, board: &Board) {
        let lanes = |total: &dyn Fn(&[i64]) -> i64| -> Lanes {
            let of = |&at: &usize| total(&self.learnt[at].0) as i16;
            std::array::from_fn(|lane| self.in_use.get(lane).map_or(0, of))
        };
        let of_nibbles = (0..16 * board.holes().div_ceil(4)).map(|entry| {
            let holes = || {
                (0..4).filter(move |bit| entry >> bit & 1 == 1).map(move |bit| entry / 16 * 4 + bit)
            };
            lanes(&|weights| holes().filter_map(|hole| weights.get(hole)).sum())
        });
        let losses = board.jumps().map(|[from, over, to]| lanes(&|w| w[from] + w[over] - w[to]));
        (self.of_nibbles, self.losses) = (of_nibbles.collect(), losses.collect());
        self.needs = self.in_use.iter().map(|&at| self.learnt[at].1 as i16).collect();
    }
}
