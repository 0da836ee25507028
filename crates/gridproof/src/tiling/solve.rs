//! Finds a tiling or the reason there is none, trying the cheap ways first.

use super::cover::Cover;
use super::layout::Layout;
use super::search::{End, Search, Tactic};
use super::symmetry;
use super::{Answer, Placement, Position, Proof, Puzzle};
use super::{backtrack, blocks, count, dominoes, refute, straight};
use crate::budget::Stop;
use crate::{Budget, Error, Verdict};

/// The effort of the first search, beyond what it takes to lay each tile once: about a millisecond.
const SHORT: u64 = 1 << 18;

/// A region of more cells gets a longer search before the algebra, which is then slow.
const LARGE: usize = 400;

/// How to solve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Back a failed search with its dead ends, which can be many.
    pub full_proof: bool,
    /// Steers the restarts of the search.
    pub seed: u64,
}

/// A settled puzzle.
pub(super) enum Outcome {
    Tiled(Vec<Placement>),
    Refuted(Proof),
}

impl Outcome {
    pub(super) fn record(self, answer: &mut Answer) {
        match self {
            Self::Tiled(tiling) => {
                (answer.verdict, answer.placements) = (Verdict::Solved, Some(tiling))
            }
            Self::Refuted(proof) => {
                (answer.verdict, answer.proof) = (Verdict::Impossible, Some(proof))
            }
        }
    }
}

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    /// Only what takes about as long as listing the placements.
    Quick,
    Full,
}

/// Finds a tiling, or a proof that there is none. Out of budget, the verdict is `unknown`.
///
/// ```
/// use gridproof::tiling::{self, Options, Proof, Puzzle, Tile};
///
/// let t = Tile::new("T4", [[0, 0], [0, 1], [0, 2], [1, 1]], None);
/// let answer = tiling::solve(&Puzzle::new(10, 10, vec![t]), &Options::default(), &Default::default())?;
/// assert!(matches!(answer.proof, Some(Proof::Colouring(colouring)) if colouring.modulus == 8));
/// # Ok::<(), gridproof::Error>(())
/// ```
///
/// # Errors
/// The puzzle is malformed, or past a limit.
pub fn solve(puzzle: &Puzzle, options: &Options, budget: &Budget) -> Result<Answer, Error> {
    puzzle.validate().map_err(|fault| Error::bad_input(fault.detail))?;
    let mut answer = Answer::new(puzzle.clone(), Verdict::Unknown);
    match settle(puzzle, options, budget) {
        Ok(outcome) => outcome.record(&mut answer),
        Err(stop) => answer.reason = Some(stop.to_string()),
    }
    Ok(answer)
}

pub(super) fn settle(puzzle: &Puzzle, options: &Options, budget: &Budget) -> Result<Outcome, Stop> {
    decide(puzzle, options, Depth::Full, budget)?.ok_or(Stop::Time)
}

pub(super) fn decide(
    puzzle: &Puzzle,
    options: &Options,
    depth: Depth,
    budget: &Budget,
) -> Result<Option<Outcome>, Stop> {
    budget.fits(48 * (puzzle.rows * puzzle.columns) as u64)?;
    if let Some(outcome) =
        refute::by_area(puzzle, 0).map(Outcome::Refuted).or_else(|| straight::decide(puzzle))
    {
        return Ok(Some(outcome));
    }
    if let Some(outcome) = dominoes::decide(puzzle, budget)? {
        return Ok(Some(outcome));
    }
    if puzzle.area() > LARGE
        && let Some(tiling) = blocks::tile(puzzle, budget)?
    {
        return Ok(Some(Outcome::Tiled(tiling)));
    }
    let layout = Layout::new(puzzle, budget)?;
    if let Some(proof) = refute::by_misfit(&layout) {
        return Ok(Some(Outcome::Refuted(proof)));
    }
    let cover = layout.cover();
    let mut hunt = Hunt::new(&layout, &cover, options);
    hunt.go_on(2, budget)?;
    if let Some(tiling) = hunt.tiling.take() {
        return Ok(Some(Outcome::Tiled(tiling)));
    }
    // Weights are the better proof even when the search has already failed, but it can stand in.
    let unless_refuted = |found: Result<_, Stop>, hunt: &Hunt| match found {
        Err(Stop::Memory) => Ok(None),
        Err(_) if hunt.is_exhausted => Ok(None),
        found => found,
    };
    if let Some(proof) = unless_refuted(refute::by_pattern(&layout, budget), &hunt)? {
        return Ok(Some(Outcome::Refuted(proof)));
    }
    if depth == Depth::Quick && !hunt.is_exhausted {
        return Ok(None);
    }
    hunt.go_on(if puzzle.area() > LARGE { 16 } else { 6 }, budget)?;
    if hunt.tiling.is_none()
        && let Some(proof) = unless_refuted(refute::by_algebra(&layout, budget), &hunt)?
    {
        return Ok(Some(Outcome::Refuted(proof)));
    }
    hunt.go_on(usize::MAX, budget)?;
    Ok(Some(match hunt.tiling.take() {
        Some(tiling) => Outcome::Tiled(tiling),
        None if options.full_proof => Outcome::Refuted(hunt.dead_ends(budget)?),
        None => Outcome::Refuted(Proof::Search),
    }))
}

/// Runs of the search, with tactics in rotation and ever more effort.
pub(super) struct Hunt<'a> {
    layout: &'a Layout<'a>,
    cover: &'a Cover,
    search: Search<'a>,
    wants_proof: bool,
    runs: usize,
    pub(super) tiling: Option<Vec<Placement>>,
    pub(super) is_exhausted: bool,
}

impl<'a> Hunt<'a> {
    pub(super) fn new(layout: &'a Layout, cover: &'a Cover, options: &Options) -> Self {
        let (search, wants_proof) = (Search::new(cover, options.seed), options.full_proof);
        Self { layout, cover, search, wants_proof, runs: 0, tiling: None, is_exhausted: false }
    }

    /// Goes on until the puzzle is settled, or there have been so many runs in all.
    pub(super) fn go_on(&mut self, runs: usize, budget: &Budget) -> Result<(), Stop> {
        let (layout, cover) = (self.layout, self.cover);
        let entries: usize = cover.options().map(|option| cover.members.get(option).len()).sum();
        let one_pass = 2 * entries as u64 + 32 * cover.items as u64;
        while self.runs < runs && self.tiling.is_none() && !self.is_exhausted {
            let effort = one_pass + (SHORT << (self.runs / 3).min(40));
            let tactic = match self.runs % 4 {
                0 => Tactic::TIGHTEST,
                1 => Tactic::SWEEP,
                2 => Tactic { shuffles: true, ..Tactic::TIGHTEST },
                _ => Tactic { shuffles: true, ..Tactic::SWEEP },
            };
            let end = self.search.run(tactic, effort, budget, |options| {
                self.tiling = Some(layout.tiling(options));
                true
            })?;
            self.is_exhausted = end == End::Exhausted;
            self.runs += 1;
            if end == End::Tired && self.runs.is_multiple_of(4) && count::suits_backtracking(cover)
            {
                match self.backtrack(4 * effort, budget) {
                    Ok(()) | Err(Stop::Memory) => {}
                    Err(stop) => return Err(stop),
                }
            }
        }
        Ok(())
    }

    /// A run on bitboards, which is many times faster for a set of different tiles but keeps no
    /// proof.
    fn backtrack(&mut self, effort: u64, budget: &Budget) -> Result<(), Stop> {
        let openings = count::openings(self.cover, &symmetry::all(self.layout));
        let Some(openings) = openings.filter(|_| self.cover.items <= LARGE) else { return Ok(()) };
        let mut is_exhausted = true;
        for &(opening, _) in &openings {
            let (rest, kept) = self.cover.after(opening);
            let walk = backtrack::walk(&rest, true, effort / openings.len() as u64, budget)?;
            is_exhausted &= walk.is_some();
            if let Some(found) = walk.and_then(|walk| walk.first) {
                let options = found.iter().map(|&option| kept[option as usize]).chain([opening]);
                self.tiling = Some(self.layout.tiling(&options.collect::<Vec<_>>()));
                return Ok(());
            }
        }
        self.is_exhausted = is_exhausted && !self.wants_proof;
        Ok(())
    }

    pub(super) fn dead_ends(&mut self, budget: &Budget) -> Result<Proof, Stop> {
        let sweep = &self.layout.sweep;
        let length = self.layout.items.len().div_ceil(4);
        let mut positions = Vec::new();
        self.search.dead_ends(|search, item| {
            budget.check()?;
            // The verifier holds a second copy.
            let each = 2 * (length + 8 * search.stocks.len()) + 250;
            budget.fits(positions.len() as u64 * each as u64)?;
            let mut digits = vec![0; length];
            for (cell, _) in sweep.iter().zip(&search.open).filter(|(_, is_open)| **is_open) {
                digits[cell / 4] |= 1 << (cell % 4);
            }
            positions.push(Position {
                open: digits.into_iter().filter_map(|digit| char::from_digit(digit, 16)).collect(),
                left: search.stocks[1..].iter().map(|&left| left as usize).collect(),
                cell: sweep[item as usize],
            });
            Ok(())
        })?;
        Ok(Proof::DeadEnds { positions })
    }
}
