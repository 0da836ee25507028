//! Where the last peg can end: from one position, or from each vacancy of a bare board.

use gridproof_base::{Budget, Error, Stop};
use gridproof_core::Verdict;

use super::bits::{Bits, with_bits};
use super::board::Board;
use super::class::Classes;
use super::decide::GoalSearch;
use super::{Answer, Jump, Options, Pair, Puzzle, solve};

/// Finds where the last peg can end. A board with a peg in every hole is bare: each hole is tried as
/// the vacancy.
///
/// # Errors
/// The puzzle is malformed or has a goal, or the budget ran out with nothing settled.
pub fn analyze(puzzle: &Puzzle, options: &Options, budget: &Budget) -> Result<Answer, Error> {
    solve::admit_board(puzzle)?;
    if puzzle.finish.is_some() || puzzle.goal.is_some() {
        return Err(Error::bad_input("analyze tries every last hole, so it takes no goal")
            .with_hint("drop `--finish` and `--goal`, or use `pegs solve`"));
    }
    let board = Board::new(puzzle);
    let mut answer = Answer::new(puzzle.clone(), Verdict::Unknown);
    match puzzle.start.sum() as usize == board.holes() && board.holes() > 1 {
        true => with_bits!(board.holes(), table(&mut answer, &board, options, budget))?,
        false => with_bits!(board.holes(), last_holes(&mut answer, &board, options, budget))?,
    }
    Ok(answer)
}

/// Takes all the searches through one round after another, so that a hard one cannot starve the
/// rest. Gives each one's solution, and the limit that left any unsettled.
fn pursue_all<const WORDS: usize>(
    searches: &mut [GoalSearch<WORDS>],
    budget: &Budget,
) -> (Vec<Option<Vec<Jump>>>, Option<Stop>) {
    let (mut solutions, mut stopped) = (vec![None; searches.len()], None);
    let mut waiting: Vec<usize> = (0..searches.len()).collect();
    // The searches share the room for proofs.
    let mut proof_bytes = 0;
    for round in 0.. {
        waiting.retain(|&at| {
            searches[at].proof_bytes = proof_bytes;
            let pursued = searches[at].pursue(round..round + 1, budget);
            proof_bytes = searches[at].proof_bytes;
            match pursued {
                Ok(None) => return !searches[at].open.is_empty(),
                Ok(found) => solutions[at] = found,
                Err(stop) => stopped = Some(stop),
            }
            false
        });
        if waiting.is_empty() {
            break;
        }
    }
    (solutions, stopped)
}

fn last_holes<const WORDS: usize>(
    answer: &mut Answer,
    board: &Board,
    options: &Options,
    budget: &Budget,
) -> Result<(), Stop> {
    let (classes, start) =
        (Classes::<WORDS>::new(board, budget)?, board.bits(&answer.puzzle.start));
    let GoalSearch { open, mut refuted, .. } =
        solve::goal_search(&answer.puzzle, board, &classes, options);
    let mut searches: Vec<_> =
        open.iter().map(|&goal| GoalSearch::new(board, start, vec![goal], options)).collect();
    let (solutions, stopped) = pursue_all(&mut searches, budget);
    let mut last_holes = Vec::new();
    for ((hole, search), solution) in
        open.into_iter().flat_map(Bits::holes).zip(searches).zip(solutions)
    {
        match solution {
            Some(jumps) => {
                last_holes.push(board.cells[hole]);
                answer.solutions.push(jumps);
            }
            None if search.open.is_empty() => refuted.extend(search.refuted),
            None => answer.undecided.push(board.cells[hole]),
        }
    }
    match stopped.filter(|_| !answer.undecided.is_empty()) {
        Some(stop) => answer.reason = Some(stop.to_string()),
        None if last_holes.is_empty() => answer.verdict = Verdict::Impossible,
        None => answer.verdict = Verdict::Solved,
    }
    (answer.class, answer.last_holes) = (Some(classes.of(board, start)), Some(last_holes));
    answer.proof = Some(solve::by_cases(board, refuted));
    Ok(())
}

fn table<const WORDS: usize>(
    answer: &mut Answer,
    board: &Board,
    options: &Options,
    budget: &Budget,
) -> Result<(), Stop> {
    let (classes, holes) = (Classes::<WORDS>::new(board, budget)?, board.holes());
    let start = |vacancy| Bits::of((0..holes).filter(|&hole| hole != vacancy));
    let pairs: Vec<[usize; 2]> = (0..holes * holes)
        .map(|at| [at / holes, at % holes])
        .filter(|&pair| {
            board.symmetries.iter().all(|symmetry| pair <= pair.map(|hole| symmetry[hole]))
        })
        .filter(|&[vacancy, finish]| classes.agree(start(vacancy), Bits::of([finish])))
        .collect();
    let search = |&[vacancy, finish]: &[usize; 2]| {
        GoalSearch::new(board, start(vacancy), vec![Bits::of([finish])], options)
    };
    let mut searches: Vec<GoalSearch<WORDS>> = pairs.iter().map(search).collect();
    let (solutions, stopped) = pursue_all(&mut searches, budget);
    let rows = pairs.into_iter().zip(searches).zip(solutions).map(|((pair, mut search), jumps)| {
        let proof = search.refuted.pop().map(|(_, proof)| proof);
        let verdict = match (&jumps, &proof) {
            (Some(_), _) => Verdict::Solved,
            (_, Some(_)) => Verdict::Impossible,
            _ => Verdict::Unknown,
        };
        Pair { vacancy: board.cells[pair[0]], finish: board.cells[pair[1]], verdict, jumps, proof }
    });
    let rows: Vec<Pair> = rows.collect();
    match stopped.filter(|_| rows.iter().any(|pair| pair.verdict == Verdict::Unknown)) {
        Some(stop) => answer.reason = Some(stop.to_string()),
        None => answer.verdict = Verdict::Solved,
    }
    answer.pairs = Some(rows);
    Ok(())
}
