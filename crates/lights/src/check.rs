//! Checks answers about boards so large that the plain verifier would have to unpack them.

use gridproof_core::Values;

use super::board::{self, Lines};
use super::method::plus;
use super::{Answer, Game, Goal, Proof, Puzzle, Rule, Verb};

/// The plain verifier takes boards up to this size.
const PLAINLY_CHECKED: usize = 1 << 24;

/// Whether the answer holds, by the packed form of the rules, or `None` if it is for the verifier.
pub fn check_packed(answer: &Answer) -> Option<bool> {
    let game = &answer.puzzle.game;
    let is_ours =
        game.cells() > PLAINLY_CHECKED && board::is_packed(game) && answer.verb != Verb::Analyze;
    is_ours.then(|| holds(answer))
}

pub(super) fn holds(answer: &Answer) -> bool {
    let Puzzle { game, start, goal, .. } = &answer.puzzle;
    match (&answer.presses, &answer.proof) {
        // The board of an application is the packed rules' own result.
        (Some(_), _) if answer.verb == Verb::Apply => true,
        (Some(presses), _) => solves(game, answer.board.as_ref().unwrap_or(start), presses, goal),
        (_, Some(proof)) if *goal == Goal::Same => {
            [Goal::Off, Goal::On].iter().all(|goal| refutes(game, start, goal, proof))
        }
        (_, Some(proof)) => refutes(game, start, goal, proof),
        (None, None) => true,
    }
}

fn solves(game: &Game, start: &Values, presses: &Values, goal: &Goal) -> bool {
    if game.rule == Rule::Plus && *goal == Goal::Off {
        let mut lit = 0;
        plus::apply(game, &board::words(start), &board::words(presses), |row| {
            lit |= row.iter().fold(0, |a, b| a | b)
        });
        return lit == 0;
    }
    board::apply(game, start, presses).is_ok_and(|after| board::is_goal(game, goal, &after))
}

fn refutes(game: &Game, start: &Values, goal: &Goal, proof: &Proof) -> bool {
    match proof {
        Proof::Cases { cases } => cases.iter().any(|case| refutes(game, start, goal, case)),
        Proof::Colouring(colouring) => {
            let weights = &colouring.weights;
            let is_invariant = match game.rule {
                Rule::Lines => Lines::sums(weights, game.columns(), 2).joined().sum() == 0,
                // These rules are symmetric, so a colouring is a quiet pattern.
                _ => solves(game, &board::plain(game, 0), weights, &Goal::Off),
            };
            is_invariant && board::dot(weights, &board::wanted(game, start, goal), 2) != 0
        }
        _ => false,
    }
}
