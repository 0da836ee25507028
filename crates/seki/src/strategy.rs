//! Writes out a strategy: one move for the prover in each position, against every reply.
//!
//! It stops where a race is decided, as the verifier does. It knows no symmetry and no condition S,
//! so that the verifier need not.

use gridproof_base::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::search::Oracles;
use super::{Choice, Move, Player, Position, Puzzle, Step, Value};

/// The memory that a step takes, with its place in an index.
pub(super) fn step_bytes(puzzle: &Puzzle) -> u64 {
    192 + 4 * puzzle.start().len() as u64
}

/// The JSON of one step.
pub(super) fn json_bytes(puzzle: &Puzzle) -> u64 {
    60 + 2 * puzzle.start().len() as u64
}

/// Steps that settle the value of every first move, unless they are more than `most`.
pub(super) fn steps(
    puzzle: &Puzzle,
    choices: &[Vec<Choice>; 2],
    oracles: &mut Oracles,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Step>, Stop> {
    let mut claims = Claims { puzzle, made: FxHashMap::default(), open: Vec::new() };
    let (start, step_bytes) = (puzzle.start(), step_bytes(puzzle));
    for (player, choices) in Player::BOTH.into_iter().zip(choices) {
        for &Choice { play, value, .. } in choices {
            let next = puzzle.after(&start, player, play);
            if (play, value) != (Move::Pass, Value::Draw) {
                claims.claim(next.clone(), player.other(), value.opposite());
            }
            claims.answer_replies(&next, player, value);
        }
    }
    let mut steps = Vec::new();
    while let Some((position, player, goal)) = claims.open.pop() {
        if claims.made.len() > most {
            return Err(Stop::Limit("the proof is larger than was allowed"));
        }
        let play =
            oracles.of(player, goal).choose(&position, player)?.expect("only true claims are made");
        claims.answer_replies(&puzzle.after(&position, player, play), player, goal);
        steps.push(Step { position, player, goal, play });
        budget.fits(oracles.bytes() + claims.made.len() as u64 * step_bytes)?;
        budget.check()?;
    }
    Ok(steps)
}

struct Claims<'a> {
    puzzle: &'a Puzzle,
    made: FxHashMap<(Position, Player), Value>,
    /// Those that have no step yet.
    open: Vec<(Position, Player, Value)>,
}

impl Claims<'_> {
    /// Claims that a player on turn gets at least `goal`, unless that needs no step or has one.
    fn claim(&mut self, position: Position, player: Player, goal: Value) {
        if goal == Value::Loss || self.is_settled(&position, player, 0) {
            return;
        }
        let known = self.made.entry((position.clone(), player)).or_insert(Value::Loss);
        if *known < goal {
            *known = goal;
            self.open.push((position, player, goal));
        }
    }

    /// Claims `goal` after every reply to a move that led to `next`.
    fn answer_replies(&mut self, next: &[u16], player: Player, goal: Value) {
        if self.is_settled(next, player, 1) {
            return;
        }
        for reply in self.puzzle.moves(next, player.other()) {
            if reply != Move::Pass || goal == Value::Win {
                self.claim(self.puzzle.after(next, player.other(), reply), player, goal);
            }
        }
    }

    fn is_settled(&self, position: &[u16], player: Player, lead: i32) -> bool {
        self.puzzle.lead(position, player) >= lead || self.puzzle.result(position, player).is_some()
    }
}
