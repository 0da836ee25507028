//! Picks, among the solutions that a search found, one with the fewest moves.
//!
//! What a position needs depends on which peg has just landed, but by one move at most. So each
//! position keeps its fewest moves from a standing start, and the pegs that can open such a finish.
//! A jump that lands on one of those pegs' holes runs on for free.

use gridproof_base::{Budget, Stop};

use super::bitboard::Bitboard;
use super::bits::Bits;
use super::board::Board;
use super::layer::{self, Layer};
use super::{Jump, Puzzle};

/// The fewest moves from a position, and the holes from which they can start.
type Finish<const WORDS: usize> = (usize, Bits<WORDS>);

/// The solution of fewest moves through the positions of `routes`.
pub(super) fn shortest<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    start: Bits<WORDS>,
    routes: &[Layer<WORDS>],
    budget: &Budget,
) -> Result<Vec<Jump>, Stop> {
    budget.fits(2 * layer::bytes(routes))?;
    let jumps: Vec<[usize; 3]> = game.board.jumps().collect();
    // The moves in all if this jump, which leads to that finish, starts a new one.
    let moves_with = |(moves, openers): Finish<WORDS>, pegs, jump: usize| {
        let (_, symmetry) = game.least(game.after(pegs, jump));
        moves + usize::from(!openers.has(game.group[symmetry][jumps[jump][2]]))
    };
    let last = routes.len() - 1;
    let mut finishes = vec![Vec::new(); routes.len()];
    finishes[last] = vec![(0, Bits::EMPTY); routes[last].len()];
    // `finishes[level + 1]` is complete, so each position here takes the best of its jumps.
    for level in (0..last).rev() {
        budget.check()?;
        let places = layer::places(&routes[level + 1]);
        finishes[level] = layer::each(&routes[level], |pegs| {
            let mut best = (usize::MAX, Bits::EMPTY);
            game.each_successor(pegs, |jump, next| {
                let Some(&at) = places.get(&next) else { return };
                let moves = moves_with(finishes[level + 1][at as usize], pegs, jump);
                if moves <= best.0 {
                    let others = if moves == best.0 { best.1 } else { Bits::EMPTY };
                    best = (moves, others | Bits::of([jumps[jump][0]]));
                }
            });
            best
        });
    }
    let (mut path, mut landed) = (vec![start], None);
    // Walking forwards, the peg that has just landed is known, and its jumps cost no move.
    for level in 0..last {
        let (pegs, mut choices) = (path[level], Vec::new());
        game.each_successor(pegs, |jump, next| {
            let at = routes[level + 1].binary_search(&next).ok();
            let moves = at.map(|at| moves_with(finishes[level + 1][at], pegs, jump));
            choices.extend(
                moves.map(|moves| (moves - usize::from(landed == Some(jumps[jump][0])), jump)),
            );
        });
        let (_, jump) =
            choices.into_iter().min().expect("each position on a route has a successor there");
        landed = Some(jumps[jump][2]);
        path.push(game.after(pegs, jump));
    }
    Ok(game.board.jumps_along(&path))
}

/// Any one of the solutions.
pub(super) fn any<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    start: Bits<WORDS>,
    routes: &[Layer<WORDS>],
) -> Vec<Jump> {
    let mut path = vec![start];
    for (level, later) in routes[1..].iter().enumerate() {
        let (pegs, mut chosen) = (path[level], None);
        game.each_successor(pegs, |jump, next| {
            chosen = chosen.or(later.binary_search(&next).ok().map(|_| game.after(pegs, jump)));
        });
        path.push(chosen.expect("each position on a route has a successor there"));
    }
    game.board.jumps_along(&path)
}

/// The moves of a solution: its runs of jumps by one peg.
pub(super) fn moves(jumps: &[Jump]) -> impl Iterator<Item = &[Jump]> {
    jumps.chunk_by(|a, b| a[1] == b[0])
}

/// No solution has fewer moves than this.
///
/// In a full region that no jump from outside can take a peg from, the first peg to go must start a
/// move. Regions tried: a hole that nothing jumps over, then two neighbours, then a 2x2 block.
pub(super) fn lower_bound(board: &Board, puzzle: &Puzzle) -> usize {
    let goal = puzzle.goal.as_ref().filter(|goal| goal.sum() > 1);
    let mut is_free: Vec<bool> =
        board.cells.iter().map(|&cell| puzzle.start.get(cell) == 1).collect();
    let mut bound = 0;
    let across = puzzle.columns;
    for shape in [&[0][..], &[0, 1], &[0, across], &[0, 1, across, across + 1]] {
        for &corner in &board.cells {
            let holes = shape.iter().map(|step| board.cells.binary_search(&(corner + step)).ok());
            let Some(region) = holes.collect::<Option<Vec<usize>>>() else { continue };
            let is_sealed = || {
                board.lines.iter().all(|[a, over, b]| {
                    !region.contains(over) || region.contains(a) || region.contains(b)
                })
            };
            // The last peg has moved, so a goal of one peg disturbs every region.
            let must_change =
                goal.is_none_or(|goal| region.iter().any(|&hole| goal.get(board.cells[hole]) == 0));
            if region.iter().all(|&hole| is_free[hole]) && must_change && is_sealed() {
                region.iter().for_each(|&hole| is_free[hole] = false);
                bound += 1;
            }
        }
    }
    let jumps = puzzle.start.sum() - puzzle.goal.as_ref().map_or(1, |goal| goal.sum());
    if jumps > 0 { bound.max(1) } else { 0 }
}
