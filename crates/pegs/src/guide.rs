//! Tells a beam search which positions look easiest, on any board, with no tuning for its shape.
//!
//! Let each jump be made a fractional number of times, so that together they take the beam's mean
//! position to the goal. The solution of greatest entropy has the form `t[from] * t[over] / t[to]`,
//! and `ln t[hole]` is then how much a peg in that hole lowers the logarithm of the number of ways
//! to finish. That is the hole's cost. It cannot see lone pegs, so pegs also earn a bonus for each
//! neighbour. The guide only ranks: nothing is ever claimed on its word.

use std::collections::BTreeMap;

use super::bits::Bits;
use super::board::Board;
use super::layer::Layer;

/// Costs are whole numbers of these parts of a natural logarithm.
const UNIT: f64 = 64.0;
/// The most by which any `t` may differ from 1, as a factor.
const RANGE: f64 = 1e4;
/// Each layer's fit starts from the last one's, so a few sweeps are enough.
const SWEEPS: usize = 20;

/// One way to rank positions.
#[derive(Clone, Copy)]
pub(super) struct Heuristic {
    /// The bonus for two neighbouring pegs, in the units of cost.
    pub(super) neighbour_bonus: i32,
    /// The cost of each step between a peg and the goal. On a large board it keeps the last pegs
    /// from gathering in the wrong place.
    pub(super) distance_cost: i32,
    /// The most that is added at random.
    pub(super) noise: u32,
    pub(super) salt: u64,
}

pub(super) struct Guide<const WORDS: usize> {
    heuristic: Heuristic,
    /// For each hole, the other two holes of each jump that empties it: the one emptied, the one filled.
    emptying: Vec<Vec<[usize; 2]>>,
    /// For each hole, the two that a jump into it empties.
    filling: Vec<Vec<[usize; 2]>>,
    /// The holes whose next neighbour along some line is so far on.
    bonds: Vec<(usize, Bits<WORDS>)>,
    goals: Vec<Bits<WORDS>>,
    /// The steps from each hole to a peg of some goal.
    distances: Vec<i32>,
    factors: Vec<f64>,
}

impl<const WORDS: usize> Guide<WORDS> {
    pub(super) fn new(board: &Board, goals: &[Bits<WORDS>], heuristic: Heuristic) -> Self {
        let (mut emptying, mut filling) =
            (vec![Vec::new(); board.holes()], vec![Vec::new(); board.holes()]);
        let mut bonds = BTreeMap::new();
        for [from, over, to] in board.jumps() {
            emptying[from].push([over, to]);
            emptying[over].push([from, to]);
            filling[to].push([from, over]);
            let firsts = bonds.entry(from.abs_diff(over)).or_insert(Bits::EMPTY);
            *firsts = *firsts | Bits::of([from.min(over)]);
        }
        let (bonds, factors) = (bonds.into_iter().collect(), vec![1.0; board.holes()]);
        let is_goal = |hole| goals.iter().any(|goal| goal.has(hole));
        let mut distances: Vec<i32> =
            (0..board.holes()).map(|hole| if is_goal(hole) { 0 } else { 32 }).collect();
        for _ in 0..32 {
            for [from, over, to] in board.jumps() {
                distances[over] = distances[over].min(distances[to] + 1);
                distances[from] = distances[from].min(distances[over] + 1);
            }
        }
        Self { heuristic, distances, emptying, filling, bonds, goals: goals.to_vec(), factors }
    }

    /// Sets each hole's factor in turn so that the hole loses just the pegs that it has to.
    fn fit(&mut self, mean: &[f64], sweeps: usize) {
        let t = &mut self.factors;
        for _ in 0..sweeps {
            let odds = |goal: &Bits<WORDS>| {
                if self.goals.len() > 1 { goal.holes().map(|hole| t[hole]).sum() } else { 1.0 }
            };
            let all: f64 = self.goals.iter().map(odds).sum();
            let mut excess = mean.to_vec();
            for goal in &self.goals {
                goal.holes().for_each(|hole| excess[hole] -= odds(goal) / all);
            }
            for (hole, excess) in excess.into_iter().enumerate() {
                let out: f64 =
                    self.emptying[hole].iter().map(|&[other, to]| t[other] / t[to]).sum();
                let back: f64 =
                    self.filling[hole].iter().map(|&[from, over]| t[from] * t[over]).sum();
                if out > 0.0 {
                    let root = (excess + (excess * excess + 4.0 * out * back).sqrt()) / (2.0 * out);
                    t[hole] = root.clamp(1.0 / RANGE, RANGE);
                }
            }
        }
    }

    /// Keeps the `width` positions of a layer that look best.
    pub(super) fn thin(&mut self, layer: &mut Layer<WORDS>, width: usize) {
        let sampled = layer.iter().step_by(layer.len() / 512 + 1);
        let (mut mean, share) = (vec![0.0; self.factors.len()], 1.0 / sampled.len() as f64);
        sampled.flat_map(|pegs| pegs.holes()).for_each(|hole| mean[hole] += share);
        self.fit(&mean, SWEEPS);
        let mut costs = vec![[0; 256]; mean.len().div_ceil(8)];
        let cost = |(factor, steps): (&f64, &i32)| {
            (factor.ln() * UNIT) as i32 + self.heuristic.distance_cost * steps
        };
        let of_holes: Vec<i32> = self.factors.iter().zip(&self.distances).map(cost).collect();
        for (table, of_bits) in costs.iter_mut().zip(of_holes.chunks(8)) {
            for byte in 1..1usize << of_bits.len() {
                table[byte] = table[byte & (byte - 1)] + of_bits[byte.trailing_zeros() as usize];
            }
        }
        let ranks = ranks(layer, &costs, &self.bonds, self.heuristic);
        let worst = *ranks.clone().select_nth_unstable(width - 1).1;
        let mut ranks = ranks.into_iter();
        layer.retain(|_| ranks.next().is_some_and(|rank| rank <= worst));
        layer.shrink_to_fit();
    }
}

/// Each position's cost, above some random bits that break ties.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets("x86_64+avx2+popcnt+bmi2")))]
fn ranks<const WORDS: usize>(
    layer: &[Bits<WORDS>],
    costs: &[[i32; 256]],
    bonds: &[(usize, Bits<WORDS>)],
    heuristic: Heuristic,
) -> Vec<i64> {
    let mut ranks = Vec::with_capacity(layer.len());
    for &pegs in layer {
        let mut cost = 0;
        for (at, table) in costs.iter().enumerate() {
            cost += table[pegs.byte(at)];
        }
        for &(offset, firsts) in bonds {
            cost -= heuristic.neighbour_bonus * (pegs & pegs >> offset & firsts).count() as i32;
        }
        let random = (pegs.mixed(heuristic.salt) >> 32) * u64::from(heuristic.noise.max(1));
        ranks.push((i64::from(cost) << 32) + random as i64);
    }
    ranks
}
