//! `apply` and `hint`: a tape in the course of play.

use gridproof_base::{Budget, Error, Job};
use gridproof_core::{Advice, Playable, Snapshot, Verdict};
use gridproof_read::moves;

use crate::{Answer, Apply, Hint, Move, Options, Play, Puzzle, onward, solve};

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

/// A move that starts a short way to the goal, or the proof that there is none. Every move can be
/// undone, so a game is lost only if it was lost from the start.
///
/// ```
/// # mod gridproof { pub use {gridproof_base::*, gridproof_core::{Playable, Verdict}, gridproof_tape as tape}; }
/// use gridproof::tape::{self, Move, Play, Puzzle};
/// use gridproof::{Budget, Playable};
///
/// let mut play = Play::new(&Puzzle::new([(-1, 1), (1, 1)], 6))?;
/// play.play(Move::Expand(0))?;
/// let advice = tape::hint(&play, &Default::default(), &Budget::default())?;
/// assert_eq!((advice.answer.length, advice.answer.optimal), (Some(17), Some(true)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The set is past the limits of [`Puzzle`].
pub fn hint(
    play: &Play,
    options: &Options,
    budget: &Budget,
) -> Result<Advice<Move, Answer>, Error> {
    // Past the start, the thorough search is for the way on, and any solution will guide it.
    let is_start = play.moves().is_empty();
    let guiding = Options { seed: options.seed, ..Options::default() };
    let mut onward = solve(play.puzzle(), if is_start { options } else { &guiding }, budget)?;
    let way = match onward.moves.take() {
        _ if play.is_won() => Ok((Vec::new(), 0)),
        Some(solution) if is_start => Ok((solution, onward.lower_bound.unwrap_or(0))),
        Some(solution) => {
            onward::way(play, &solution, options, budget).map_err(|stop| Some(stop.to_string()))
        }
        None => Err(onward.reason.take()),
    };
    match way {
        Ok((moves, bound)) => {
            let length = moves.len() as u64;
            onward = Answer::new(play.puzzle().clone(), Verdict::Solved);
            (onward.length, onward.lower_bound) = (Some(length), Some(bound));
            (onward.optimal, onward.moves) = (Some(length == bound), Some(moves));
        }
        Err(_) if onward.verdict == Verdict::Impossible => {}
        Err(reason) => {
            onward = Answer::new(play.puzzle().clone(), Verdict::Unknown);
            onward.reason = reason;
        }
    }
    let next = onward.moves.iter().flatten().next().copied();
    let mut answer = stated(onward, play);
    answer.play.hint = Some(next.as_ref().map(|step| play.write_move(step)));
    if let Some(proof) = &answer.proof {
        answer.play.totals = play.totals(proof).map_err(Error::malformed)?;
    }
    Ok(Advice::new(next, answer))
}

impl Apply {
    pub(crate) fn answer(&self, puzzle: &Puzzle) -> Result<Answer, Error> {
        let play = played(puzzle, &self.moves)?;
        let mut answer = apply(&play);
        if let Some(saved) = &self.proof {
            let proof = moves::proof(saved, |answer| match answer {
                gridproof_core::Answer::Tape(answer) => answer.proof,
                _ => None,
            })?;
            answer.play.totals = play.totals(&proof).map_err(moves::foreign_proof)?;
        }
        Ok(answer)
    }
}

impl Hint {
    pub(crate) fn answer(&self, puzzle: &Puzzle, job: &Job) -> Result<Answer, Error> {
        let options = Options { fewest: self.fewest, seed: job.seed(), shortest: false };
        Ok(hint(&played(puzzle, &self.moves)?, &options, &job.budget_for(self.fewest))?.answer)
    }
}

fn played(puzzle: &Puzzle, lists: &[String]) -> Result<Play, Error> {
    let mut play = Play::new(puzzle).map_err(Error::malformed)?;
    moves::play(&mut play, lists, |_| None)?;
    Ok(play)
}
