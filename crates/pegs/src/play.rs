//! `apply` and `hint`: a position in the course of play.

use gridproof_base::{Budget, Error, Job};
use gridproof_core::{Advice, Playable, Snapshot, Verdict};
use gridproof_read::moves;

use crate::{Answer, Apply, Hint, Jump, Options, Play, Puzzle, route, solve};

/// On a board of up to so many holes, the fewest moves cost little more than any solution.
const ALWAYS_FEWEST: usize = 16;

/// The state of a play as an answer, which can be saved, verified and drawn.
pub fn apply(play: &Play) -> Answer {
    stated(Answer::new(play.puzzle().clone(), Verdict::Solved), play)
}

/// Puts an answer about the present position in terms of the whole play.
fn stated(mut answer: Answer, play: &Play) -> Answer {
    answer.puzzle = play.puzzle().clone();
    (answer.play, answer.reaches_goal) = (Snapshot::of(play), Some(play.is_won()));
    answer
}

/// A jump after which the goal can still be reached, or the proof that there is none. Where the
/// answer is `optimal`, the jump starts a way of the fewest moves.
///
/// ```
/// # mod gridproof { pub use {gridproof_base::*, gridproof_core::{Playable, Verdict}, gridproof_pegs as pegs}; }
/// use gridproof::{Budget, Playable, pegs};
///
/// let mut play = pegs::Play::new(&pegs::parse("oo.o", &Default::default())?)?;
/// let advice = pegs::hint(&play, &Default::default(), &Budget::default())?;
/// assert_eq!(advice.next.map(|jump| play.write_move(&jump)).as_deref(), Some("a1-c1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The puzzle is an army.
pub fn hint(
    play: &Play,
    options: &Options,
    budget: &Budget,
) -> Result<Advice<Jump, Answer>, Error> {
    solve::admit_board(play.puzzle())?;
    let puzzle = play.remaining();
    let fewest = options.fewest || options.fewest_moves || puzzle.holes().count() <= ALWAYS_FEWEST;
    let options = &Options { fewest, ..options.clone() };
    let mut onward = solve(&puzzle, options, &budget.for_hint())?;
    let opener = onward.jumps.iter().flatten().next().map(|jump| jump[0]);
    if let (Some(true), Some(moves)) = (onward.optimal, onward.length)
        && opener != play.landed()
        && let Some(jumps) = running_on(play, moves, budget)?
    {
        onward.jumps = Some(jumps);
    }
    let next = onward.jumps.iter().flatten().next().copied();
    let mut answer = stated(onward, play);
    answer.play.hint = Some(next.as_ref().map(|step| play.write_move(step)));
    if let Some(proof) = &answer.proof {
        answer.play.totals = play.totals(proof).map_err(Error::malformed)?;
    }
    Ok(Advice::new(next, answer))
}

/// A solution of so many moves in which the peg that has just landed goes first. It saves a move,
/// since that peg's jumps continue the last one.
fn running_on(play: &Play, moves: usize, budget: &Budget) -> Result<Option<Vec<Jump>>, Error> {
    let options = Options { fewest: true, ..Options::default() };
    let budget = &budget.clone().with_proof_bytes(0);
    for jump in play.legal_moves().filter(|jump| Some(jump[0]) == play.landed()) {
        let mut after = play.clone();
        after.play(jump).map_err(Error::malformed)?;
        let Some(rest) = solve(&after.remaining(), &options, budget)?.jumps else { continue };
        let jumps = [&[jump], &rest[..]].concat();
        if route::moves(&jumps).count() == moves {
            return Ok(Some(jumps));
        }
        // The rest has the fewest moves from a standing start, and running on saves one at most.
        if route::moves(&rest).count() == moves
            && let Some(rest) = running_on(&after, moves, budget)?
        {
            return Ok(Some([&[jump], &rest[..]].concat()));
        }
    }
    Ok(None)
}

impl Apply {
    pub(crate) fn answer(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        let play = played(puzzle, &self.moves)?;
        let mut answer = apply(&play);
        if let Some(saved) = &self.proof {
            let proof = moves::proof(saved, |answer| match answer {
                gridproof_core::Answer::Pegs(answer) => answer.proof,
                _ => None,
            })?;
            answer.play.totals = play.totals(&proof).map_err(moves::foreign_proof)?;
        }
        Ok(answer)
    }
}

impl Hint {
    pub(crate) fn answer(&self, puzzle: &Puzzle, job: &Job) -> Result<Answer, Error> {
        let options = Options {
            fewest: self.fewest,
            full_proof: job.settings.full_proof,
            seed: job.seed(),
            ..Options::default()
        };
        Ok(hint(&played(puzzle, &self.moves)?, &options, &job.budget_for(self.fewest))?.answer)
    }
}

fn played(puzzle: &Puzzle, lists: &[String]) -> Result<Play, Error> {
    let mut play = Play::new(puzzle).map_err(Error::malformed)?;
    moves::play(&mut play, lists, run_of_jumps)?;
    Ok(play)
}

/// `d2-d4-f4`, as `solve` prints a move of several jumps.
fn run_of_jumps(item: &str) -> Option<Vec<String>> {
    let holes: Vec<&str> = item.split('-').collect();
    let is_run = holes.len() > 2 && !item.contains(char::is_whitespace);
    is_run.then(|| holes.windows(2).map(|ends| ends.join("-")).collect())
}
