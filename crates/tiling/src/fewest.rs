//! The tiling with the fewest tiles, by branch and bound.
//!
//! Counted tiles are in every tiling, so only the others are paid for. The search asks whether so
//! many of those will do. It covers the first open cell, with the largest tiles first, and gives a
//! position up when one of three bounds passes what is left to spend:
//!
//! - the fewest tiles whose areas add up to the open area;
//! - a pagoda of the game in which each paid tile also takes a token, and tokens may be thrown away;
//! - what an earlier visit to the same position found.

use gridproof_algebra::weights::{self, Moves};
use gridproof_base::{Budget, Stop, sort_by_number};
use rustc_hash::FxHashMap;

use super::cover::Cover;
use super::layout::Layout;
use super::{Answer, Placement, Puzzle, shapes};

/// A linear program with more placements than this is not tried.
const MOST_WEIGHED: usize = 50_000;
/// A remembered position takes about so many bytes beyond its key.
const ENTRY_BYTES: usize = 64;

/// The paid tiles of the best tiling so far, and how many every tiling needs.
struct Bounds {
    best: usize,
    least: usize,
}

/// Replaces an answer's tiling by one with fewer tiles, and records what is proved about that.
pub(super) fn shorten(answer: &mut Answer, budget: &Budget) {
    let (puzzle, Some(tiling)) = (&answer.puzzle, &mut answer.placements) else { return };
    let is_counted = |placement: &Placement| puzzle.tiles[placement.tile].count.is_some();
    if puzzle.pack {
        tiling.retain(is_counted);
    }
    let counted = tiling.iter().filter(|placement| is_counted(placement)).count();
    let mut bounds = Bounds { best: tiling.len() - counted, least: 0 };
    if let Err(stop) = close_gap(puzzle, tiling, &mut bounds, budget) {
        answer.reason = Some(stop.to_string());
    }
    (answer.length, answer.lower_bound) = (Some(tiling.len()), Some(counted + bounds.least));
    answer.optimal = Some(bounds.least == bounds.best);
}

fn close_gap(
    puzzle: &Puzzle,
    tiling: &mut Vec<Placement>,
    bounds: &mut Bounds,
    budget: &Budget,
) -> Result<(), Stop> {
    if bounds.best == 0 {
        return Ok(());
    }
    let paid = puzzle.tiles.iter().filter(|tile| tile.count.is_none());
    let areas: Vec<usize> = paid.map(|tile| tile.cells.len()).collect();
    let (slack, largest) = (shapes::slack(puzzle) as usize, areas.iter().fold(1, |a, &b| a.max(b)));
    bounds.least = slack.div_ceil(largest);
    if bounds.least == bounds.best {
        return Ok(());
    }
    let by_area = fewest_by_area(&areas, slack, budget)?;
    bounds.least = by_area[slack] as usize;
    let layout = Layout::new(puzzle, budget)?;
    let cover = layout.cover();
    let mut search = BranchAndBound::new(&layout, &cover, by_area, budget);
    let mut effort = 4 * cover.items as u64 + 10_000;
    for round in 0.. {
        // Asking for one tile fewer improves the tiling, and asking for the least raises the bound.
        // Each goes on for as long as it is settled within the effort.
        for from_above in [true, false] {
            while bounds.least < bounds.best {
                budget.report("ruling out tilings of fewer tiles", bounds.least as u64, None);
                let tokens = if from_above { bounds.best - 1 } else { bounds.least };
                match search.within(tokens, effort)? {
                    Outcome::Tiled(options) => {
                        bounds.best = options.iter().filter(|&&one| search.is_paid(one)).count();
                        *tiling = layout.tiling(&options);
                    }
                    Outcome::Impossible => bounds.least = tokens + 1,
                    Outcome::Unsettled => break,
                }
            }
        }
        if bounds.least == bounds.best {
            break;
        }
        if round == 0 && layout.placements.len() <= MOST_WEIGHED {
            match search.weigh(bounds) {
                Ok(()) | Err(Stop::Memory | Stop::Limit(_)) => {}
                Err(stop) => return Err(stop),
            }
        }
        effort = effort.saturating_mul(2);
    }
    Ok(())
}

/// For each area up to `most`, the fewest of these that add up to it, or `u32::MAX`.
fn fewest_by_area(areas: &[usize], most: usize, budget: &Budget) -> Result<Vec<u32>, Stop> {
    budget.fits(4 * most as u64)?;
    let mut fewest = vec![u32::MAX; most + 1];
    fewest[0] = 0;
    for &area in areas {
        budget.check()?;
        for total in area..=most {
            fewest[total] = fewest[total].min(fewest[total - area].saturating_add(1));
        }
    }
    Ok(fewest)
}

enum Outcome {
    Tiled(Vec<u32>),
    Impossible,
    Unsettled,
}

/// A pagoda, as what it makes of the start, a token and each placement. A position that weighs less
/// than 0 cannot be finished.
#[derive(Default)]
struct Pagoda {
    start: i64,
    token: i64,
    placements: Vec<i64>,
}

/// A partly tiled region.
struct Position {
    covered: Vec<u64>,
    counts: Vec<u64>,
    /// The area that paid tiles have still to cover.
    slack: usize,
    tokens: usize,
    weight: i64,
}

struct BranchAndBound<'a> {
    layout: &'a Layout<'a>,
    cover: &'a Cover,
    /// For each cell, the placements whose first cell it is, from the largest.
    starting: Vec<Vec<u32>>,
    span: usize,
    by_area: Vec<u32>,
    pagoda: Pagoda,
    /// For each position that failed, the most tokens that it has failed with.
    failed: FxHashMap<Box<[u64]>, usize>,
    key: Vec<u64>,
    budget: &'a Budget,
}

impl<'a> BranchAndBound<'a> {
    fn new(layout: &'a Layout, cover: &'a Cover, by_area: Vec<u32>, budget: &'a Budget) -> Self {
        let mut starting = vec![Vec::new(); cover.items];
        let mut options: Vec<u32> = cover.options().collect();
        sort_by_number(&mut options, |&option| !(cover.members.get(option).len() as u64));
        options.into_iter().for_each(|one| starting[cover.members.get(one)[0] as usize].push(one));
        let pagoda = Pagoda { placements: vec![0; cover.charges.len()], ..Pagoda::default() };
        let (span, failed, key) = (cover.span(), FxHashMap::default(), Vec::new());
        Self { layout, cover, starting, span, by_area, pagoda, failed, key, budget }
    }

    fn is_paid(&self, option: u32) -> bool {
        self.layout.counter(option as usize).is_none()
    }

    /// Raises the lower bound as far as pagodas can, and keeps the last one for pruning.
    fn weigh(&mut self, bounds: &mut Bounds) -> Result<(), Stop> {
        let (cells, counts) = (self.cover.items, Vec::from_iter(self.layout.counts()));
        let token = cells + counts.len();
        let taken = |option: u32| {
            let counter = self.layout.counter(option as usize).map_or(token, |at| cells + at);
            self.cover.members.get(option).iter().map(|&cell| cell as usize).chain([counter])
        };
        let mut moves = Moves::new(cells, counts.len() + 1);
        self.cover.options().for_each(|option| moves.push(taken(option).map(|at| (at, -1))));
        moves.push([(token, -1)]);
        let mut change = vec![-1; cells];
        change.extend(counts.iter().map(|&count| -(count as i64)).chain([0]));
        // A pagoda refutes fewer than `low` tokens, and none was found against `high`.
        let (mut low, mut high) = (bounds.least - 1, bounds.best);
        while low < high {
            let tokens = low.midpoint(high);
            change[token] = -(tokens as i64);
            let Some(weights) = weights::any_pagoda(&moves, &change, self.budget)? else {
                high = tokens;
                continue;
            };
            let start = -(0..token).map(|at| change[at] * weights[at]).sum::<i64>();
            let of_option = |option| taken(option).map(|at| weights[at]).sum();
            let placements = self.cover.options().map(of_option).collect();
            self.pagoda = Pagoda { start, token: weights[token], placements };
            low = tokens + 1;
            bounds.least = bounds.least.max(low);
        }
        Ok(())
    }

    /// Looks for a tiling with at most so many paid tiles, in at most `effort` placements.
    fn within(&mut self, tokens: usize, effort: u64) -> Result<Outcome, Stop> {
        let mut position = Position {
            covered: vec![0; self.cover.items.div_ceil(64)],
            counts: self.layout.counts().map(|count| count as u64).collect(),
            slack: self.by_area.len() - 1,
            tokens,
            weight: self.pagoda.start + tokens as i64 * self.pagoda.token,
        };
        // Each earlier first open cell, with how many of its placements were tried. The last of
        // those is on the board.
        let mut path: Vec<(usize, usize)> = Vec::new();
        let (mut cell, mut tried) = (0, 0);
        for step in 0..effort {
            if step % 4096 == 0 {
                self.budget.check()?;
            }
            let untried = &self.starting[cell][tried..];
            let Some(skipped) = untried.iter().position(|&one| self.fits(&position, one)) else {
                // Every way to cover this cell has failed, so the position has.
                self.remember(&position, cell);
                let Some(parent) = path.pop() else { return Ok(Outcome::Impossible) };
                (cell, tried) = parent;
                self.toggle(&mut position, self.starting[cell][tried - 1]);
                continue;
            };
            let option = untried[skipped];
            tried += skipped + 1;
            self.toggle(&mut position, option);
            // With every cell covered the stocks are empty too, since they add up to the area.
            let Some(next) = (cell..self.cover.items).find(|&at| !position.has(at)) else {
                path.push((cell, tried));
                let laid = path.iter().map(|&(cell, tried)| self.starting[cell][tried - 1]);
                return Ok(Outcome::Tiled(laid.collect()));
            };
            if self.is_hopeless(&position, next) {
                self.toggle(&mut position, option);
            } else {
                path.push((cell, tried));
                (cell, tried) = (next, 0);
            }
        }
        Ok(Outcome::Unsettled)
    }

    fn fits(&self, position: &Position, option: u32) -> bool {
        let cells = self.cover.members.get(option);
        let is_in_stock = match self.layout.counter(option as usize) {
            Some(counter) => position.counts[counter] > 0,
            None => position.tokens > 0 && position.slack >= cells.len(),
        };
        is_in_stock && cells.iter().all(|&cell| !position.has(cell as usize))
    }

    /// Lays a tile, or lifts it if it is on the board.
    fn toggle(&self, position: &mut Position, option: u32) {
        let cells = self.cover.members.get(option);
        let sign: isize = if position.has(cells[0] as usize) { 1 } else { -1 };
        cells.iter().for_each(|&cell| position.covered[cell as usize / 64] ^= 1 << (cell % 64));
        position.weight += sign as i64 * self.pagoda.placements[option as usize];
        if let Some(counter) = self.layout.counter(option as usize) {
            position.counts[counter] = position.counts[counter].strict_add_signed(sign as i64);
        } else {
            position.tokens = position.tokens.strict_add_signed(sign);
            position.slack = position.slack.strict_add_signed(sign * cells.len() as isize);
        }
    }

    fn is_hopeless(&mut self, position: &Position, first_open: usize) -> bool {
        if position.weight < 0 || self.by_area[position.slack] as usize > position.tokens {
            return true;
        }
        self.write_key(position, first_open);
        self.failed.get(&self.key[..]).is_some_and(|&tokens| tokens >= position.tokens)
    }

    fn remember(&mut self, position: &Position, first_open: usize) {
        self.write_key(position, first_open);
        // Half the memory is left for the layout and for the table's growth. Forgetting is safe.
        let bytes = self.failed.len() * (ENTRY_BYTES + 8 * self.key.len());
        if self.budget.fits(2 * bytes as u64).is_err() {
            self.failed.clear();
        }
        let tokens = self.failed.entry(self.key[..].into()).or_insert(0);
        *tokens = position.tokens.max(*tokens);
    }

    /// All cells before the first open one are covered, and none a span past it.
    fn write_key(&mut self, position: &Position, first_open: usize) {
        let end = (first_open + self.span).div_ceil(64).min(position.covered.len());
        self.key.clear();
        self.key.push(first_open as u64);
        self.key.extend(&position.covered[first_open / 64..end]);
        self.key.extend(&position.counts);
    }
}

impl Position {
    fn has(&self, cell: usize) -> bool {
        self.covered[cell / 64] >> (cell % 64) & 1 == 1
    }
}
