//! Checks a strategy against every reply.
//!
//! Each step is checked on the assumption that the steps for the positions it leads to are true.
//! Those positions have a smaller total, so by induction all the steps are true.

use std::collections::HashMap;

use super::{Move, Player, Puzzle, Step, Value};
use crate::check::require;
use crate::{Meter, Rejection};

/// The steps of a proof, all found true.
pub(super) struct Strategy<'a> {
    puzzle: &'a Puzzle,
    goals: HashMap<(&'a [u16], Player), Value>,
}

impl<'a> Strategy<'a> {
    pub(super) fn check(
        puzzle: &'a Puzzle,
        steps: &'a [Step],
        meter: &Meter,
    ) -> Result<Self, Rejection> {
        meter.hold(&[steps.len(), 64])?;
        let mut goals = HashMap::new();
        for step in steps {
            let goal = goals.entry((&step.position[..], step.player)).or_insert(step.goal);
            *goal = step.goal.max(*goal);
        }
        let (strategy, length) = (Self { puzzle, goals }, puzzle.start().len());
        for (number, Step { position, player, goal, play }) in (1..).zip(steps) {
            meter.spend(&[4, length, length])?;
            let is_live = position.len() == length && puzzle.result(position, *player).is_none();
            require!(is_live, "step-position", "step {number} is not an unfinished position");
            let is_legal = puzzle.moves(position, *player).contains(play);
            require!(is_legal, "step-move", "the move of step {number} is illegal");
            let holds = strategy.secures(position, *player, *play, *goal);
            require!(holds, "step-reply", "step {number} does not hold against every reply");
        }
        Ok(strategy)
    }

    /// The value of a legal move, if the steps settle it.
    pub(super) fn value(&self, position: &[u16], player: Player, play: Move) -> Option<Value> {
        let next = self.puzzle.after(position, player, play);
        let at_most = |value: Value| match play {
            // The opponent can pass too.
            Move::Pass if value == Value::Draw => true,
            _ => self.gets(&next, player.other(), value.opposite()),
        };
        let values = [Value::Loss, Value::Draw, Value::Win];
        self.puzzle.result(&next, player).or_else(|| {
            values.into_iter().find(|&v| at_most(v) && self.secures(position, player, play, v))
        })
    }

    /// Whether a player on turn in an unfinished position is known to get at least `goal`.
    fn gets(&self, position: &[u16], player: Player, goal: Value) -> bool {
        goal <= self.goals.get(&(position, player)).copied().unwrap_or(Value::Loss)
            || self.puzzle.lead(position, player) >= 0
    }

    /// Whether a legal move is known to get at least `goal`, whatever the reply.
    fn secures(&self, position: &[u16], player: Player, play: Move, goal: Value) -> bool {
        let (puzzle, other) = (self.puzzle, player.other());
        let next = puzzle.after(position, player, play);
        if let Some(value) = puzzle.result(&next, player) {
            return value >= goal;
        }
        if play == Move::Pass && goal == Value::Win {
            return false;
        }
        let survives = |reply: Move| {
            let then = puzzle.after(&next, other, reply);
            match puzzle.result(&then, other) {
                Some(value) => value.opposite() >= goal,
                // A pass in return draws.
                None if reply == Move::Pass && goal <= Value::Draw => true,
                None => self.gets(&then, player, goal),
            }
        };
        puzzle.lead(&next, player) >= 1 || puzzle.moves(&next, other).into_iter().all(survives)
    }
}
