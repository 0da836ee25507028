//! The one checker of colourings and pagodas.
//!
//! In lights, pegs and tiling a move adds a fixed vector to the state. Give each entry of the state
//! a weight. If no move changes the weighted total modulo some number, the weights are a
//! *colouring*, and a goal with another total is out of reach. If no move raises the total, they
//! are a *pagoda*, and a goal with a higher total is out of reach.

use serde::{Deserialize, Serialize};

use crate::check::require;
use crate::{Rejection, Values};

/// Weights whose total, modulo `modulus`, no move changes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Colouring {
    /// At least 2.
    pub modulus: u64,
    /// One weight for each entry of the state.
    pub weights: Values,
}

/// Weights whose total no move raises.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pagoda {
    /// One weight for each entry of the state.
    pub weights: Values,
}

/// The moves of a game, each a vector that is added to the state.
///
/// Totals are `i128`. A weight is below 2^63 in size, so they are exact as long as the absolute
/// entries of a move or a state sum to less than 2^63, which each family's limits ensure.
pub(crate) trait Moves {
    /// The number of entries in a state.
    fn dimension(&self) -> usize;

    /// The weight of each move, in order.
    fn weigh(&self, weights: &Values) -> impl Iterator<Item = i128>;

    /// How a rejection names the move at `index`.
    fn describe(&self, index: usize) -> String;
}

/// The weighted total of a state.
pub(crate) fn total(weights: &Values, state: &Values) -> i128 {
    if let (Some(weights), Some(state)) = (weights.as_bits(), state.as_bits()) {
        return weights.iter().zip(state).map(|(a, b)| i128::from((a & b).count_ones())).sum();
    }
    weights.iter().zip(state.iter()).map(|(w, entry)| i128::from(w) * i128::from(entry)).sum()
}

fn check_length(weights: &Values, moves: &impl Moves) -> Result<(), Rejection> {
    let (found, wanted) = (weights.len(), moves.dimension());
    require!(found == wanted, "weights-length", "there are {found} weights, not {wanted}");
    Ok(())
}

impl Colouring {
    /// Checks that no move changes the total.
    pub(crate) fn check_moves(&self, moves: &impl Moves) -> Result<(), Rejection> {
        let modulus = i128::from(self.modulus);
        require!(modulus >= 2, "modulus", "the modulus is {modulus}, and must be at least 2");
        check_length(&self.weights, moves)?;
        for (index, weight) in moves.weigh(&self.weights).enumerate() {
            require!(
                weight == 0 || weight % modulus == 0,
                "move-weight",
                "{} changes the total by {} mod {modulus}, not 0",
                moves.describe(index),
                weight.rem_euclid(modulus)
            );
        }
        Ok(())
    }

    /// Checks that no moves lead from `start` to `goal`.
    pub(crate) fn check(
        &self,
        moves: &impl Moves,
        start: &Values,
        goal: &Values,
    ) -> Result<(), Rejection> {
        self.check_moves(moves)?;
        let modulus = i128::from(self.modulus);
        let [from, to] = [start, goal].map(|state| total(&self.weights, state).rem_euclid(modulus));
        require!(from != to, "totals-differ", "start and goal both weigh {from} mod {modulus}");
        Ok(())
    }
}

impl Pagoda {
    /// Checks that no move raises the total.
    pub(crate) fn check_moves(&self, moves: &impl Moves) -> Result<(), Rejection> {
        check_length(&self.weights, moves)?;
        for (index, weight) in moves.weigh(&self.weights).enumerate() {
            require!(
                weight <= 0,
                "move-raises",
                "{} raises the total by {weight}",
                moves.describe(index)
            );
        }
        Ok(())
    }

    /// Checks that no moves lead from `start` to `goal`.
    pub(crate) fn check(
        &self,
        moves: &impl Moves,
        start: &Values,
        goal: &Values,
    ) -> Result<(), Rejection> {
        self.check_moves(moves)?;
        let [from, to] = [start, goal].map(|state| total(&self.weights, state));
        require!(
            to > from,
            "goal-outweighs",
            "the goal weighs {to}, no more than the start's {from}"
        );
        Ok(())
    }
}
