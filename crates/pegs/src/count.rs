//! Counts solutions and positions.
//!
//! Every reachable position is listed, one for each set of symmetric ones. Undoing jumps from the
//! goal then picks out the winning ones, and only those need a count of their ways to finish.

use std::ops::AddAssign;

use gridproof_base::{Budget, Error, Stop};
use gridproof_core::Verdict;
use num_bigint::BigUint;

use super::bitboard::Bitboard;
use super::bitmap::LayerBitmap;
use super::bits::{Bits, with_bits};
use super::board::Board;
use super::class::Classes;
use super::layer::{self, Layer};
use super::{Answer, Options, Puzzle, Tally, bidirectional, route, solve};

/// Counts the solutions, and the reachable and winning positions.
///
/// # Errors
/// The puzzle is malformed, or an army.
pub fn count(puzzle: &Puzzle, options: &Options, budget: &Budget) -> Result<Answer, Error> {
    solve::admit_board(puzzle)?;
    let (board, mut answer) = (Board::new(puzzle), Answer::new(puzzle.clone(), Verdict::Unknown));
    if let Err(stop) = with_bits!(board.holes(), fill_in(&mut answer, &board, options, budget)) {
        answer.reason = Some(stop.to_string());
    }
    Ok(answer)
}

/// The most holes for which positions are still counted once weights have shown the count to be 0.
const MOST_HOLES_IN_VAIN: usize = 33;

fn fill_in<const WORDS: usize>(
    answer: &mut Answer,
    board: &Board,
    options: &Options,
    budget: &Budget,
) -> Result<(), Stop> {
    let (start, goals) = (board.bits::<WORDS>(&answer.puzzle.start), board.goals(&answer.puzzle));
    let classes = Classes::new(board, budget)?;
    let mut search = solve::goal_search::<WORDS>(&answer.puzzle, board, &classes, options);
    search.weigh(budget)?;
    if search.open.is_empty() {
        solve::record_refutation(answer, board, search.refuted.clone());
        answer.count = Some("0".into());
        if board.holes() > MOST_HOLES_IN_VAIN {
            return Ok(());
        }
    }
    let game = Bitboard::symmetric(board, start, &goals);
    let jumps = start.count().saturating_sub(goals[0].count());
    let layers = reachable(&game, &classes, start, jumps, budget)?;
    let room = layer::beside(budget, layer::bytes(&layers));
    let ends = layer::common(layer::of(&game, &goals), &layers[jumps]);
    let winning = bidirectional::leading_to(&game, &layers, ends, &room)?;
    let count = sequences(&game, &winning, &room)?;
    let levels = layers.iter().zip(&winning).take_while(|(reachable, _)| !reachable.is_empty());
    let levels: Vec<Tally> =
        levels.map(|(reachable, winning)| tally(&game, reachable, winning)).collect();
    if winning[0].is_empty() {
        while let Some(&goal) = search.open.first() {
            search.record_search(&Bitboard::plain(board), goal, budget)?;
        }
        solve::record_refutation(answer, board, search.refuted);
    } else {
        (answer.verdict, answer.jumps) =
            (Verdict::Solved, Some(route::any(&game, start, &winning)));
    }
    let sum = |part: fn(&Tally) -> u64| levels.iter().map(part).sum();
    answer.positions = Some(Tally {
        reachable: sum(|level| level.reachable),
        winning: sum(|level| level.winning),
        reachable_up_to_symmetry: sum(|level| level.reachable_up_to_symmetry),
        winning_up_to_symmetry: sum(|level| level.winning_up_to_symmetry),
    });
    (answer.count, answer.levels) = (Some(count.to_string()), levels);
    Ok(())
}

/// The positions after each number of jumps, up to so many.
fn reachable<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    classes: &Classes<WORDS>,
    start: Bits<WORDS>,
    jumps: usize,
    budget: &Budget,
) -> Result<Vec<Layer<WORDS>>, Stop> {
    let (mut layers, mut bitmap) = (vec![vec![start]], LayerBitmap::new(game, &classes.generators));
    for done in 0..jumps {
        budget.report("listing positions, jump by jump", done as u64, Some(jumps as u64));
        let held = layer::bytes(&layers) + bitmap.as_ref().map_or(0, LayerBitmap::bytes);
        let (last, room) = (&layers[done], layer::beside(budget, held));
        layers.push(match bitmap.as_mut().filter(|bitmap| bitmap.suits(last, &room)) {
            Some(bitmap) => bitmap.next(last, &room)?,
            None => layer::next(game, last, None, &room)?,
        });
    }
    Ok(layers)
}

fn tally<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    reachable: &Layer<WORDS>,
    winning: &Layer<WORDS>,
) -> Tally {
    Tally {
        reachable: layer::with_copies(game, reachable),
        winning: layer::with_copies(game, winning),
        reachable_up_to_symmetry: reachable.len() as u64,
        winning_up_to_symmetry: winning.len() as u64,
    }
}

/// The sequences of jumps through the winning positions.
fn sequences<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    winning: &[Layer<WORDS>],
    budget: &Budget,
) -> Result<BigUint, Stop> {
    budget.fits(128 * winning.iter().map(Vec::len).max().unwrap_or(0) as u64)?;
    // A position has fewer than 2^10 jumps, so a sum of terms below 2^118 cannot overflow.
    match ways::<WORDS, u128>(game, winning, |ways| ways >> 118 == 0, budget)? {
        Some(ways) => Ok(ways.into()),
        None => Ok(ways(game, winning, |_| true, budget)?.unwrap_or_default()),
    }
}

/// The count in one type of number, unless a part of it fails the test for being small.
pub(super) fn ways<const WORDS: usize, Number>(
    game: &Bitboard<WORDS>,
    winning: &[Layer<WORDS>],
    is_small: fn(&Number) -> bool,
    budget: &Budget,
) -> Result<Option<Number>, Stop>
where
    Number: From<u8> + for<'a> AddAssign<&'a Number> + Clone + Send + Sync,
{
    let mut ways = vec![Number::from(1); winning[winning.len() - 1].len()];
    for pair in winning.windows(2).rev() {
        budget.check()?;
        let places = layer::places(&pair[1]);
        ways = layer::each(&pair[0], |pegs: Bits<WORDS>| {
            let mut sum = Number::from(0);
            game.each_successor(pegs, |_, next| {
                if let Some(&at) = places.get(&next) {
                    sum += &ways[at as usize];
                }
            });
            sum
        });
        if !ways.iter().all(is_small) {
            return Ok(None);
        }
    }
    Ok(Some(ways.pop().unwrap_or(0.into())))
}
