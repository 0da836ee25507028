//! Playing a puzzle move by move, in the same way in every family.
//!
//! Each family has a `Play`: a puzzle and the moves made so far, under the plain rules. An answer
//! of `apply` or `hint` holds the puzzle as it was given and a [`Snapshot`] of the play. The
//! verifier replays the snapshot's moves, and then checks the rest of the answer as that of `solve`
//! for the position which they reach.

use std::fmt::Debug;

use serde::{Deserialize, Deserializer, Serialize};

use crate::check::{rejection, require};
use crate::weights::{self, Colouring, Moves, Pagoda};
use crate::{Checked, Rejection, Values};

/// An answer leaves out the legal moves if they take more bytes than this to write.
const LONGEST_LEGAL: usize = 1 << 20;

pub(crate) mod sealed {
    /// Only this crate's families are playable, so that the trait can grow.
    pub trait Sealed {}
}

/// A puzzle being played.
///
/// ```
/// use gridproof_core::Playable;
/// use gridproof_core::pegs::{Play, Puzzle};
///
/// let mut play = Play::new(&Puzzle::new(1, 3, vec![1u16, 1, 0]))?;
/// assert!(play.legal_moves().eq([[0, 2]]));
/// play.play(play.read_move("a1-c1")?)?;
/// assert!(play.is_won());
/// # Ok::<(), gridproof_core::Rejection>(())
/// ```
pub trait Playable: sealed::Sealed {
    /// One press, jump, placement or turn.
    type Move: Clone + Debug + PartialEq;
    /// What the moves change.
    type Position: PartialEq;

    /// The position now.
    fn position(&self) -> Self::Position;

    /// The moves that can be made now, each once.
    fn legal_moves(&self) -> impl Iterator<Item = Self::Move>;

    /// Makes a move.
    ///
    /// # Errors
    /// Why the move is illegal. Nothing has changed then.
    fn play(&mut self, step: Self::Move) -> Result<(), Rejection>;

    /// The moves so far, in the notation.
    fn played(&self) -> &[String];

    /// Whether the goal is reached.
    fn is_won(&self) -> bool;

    /// The move that a text stands for now. It need not be legal.
    ///
    /// # Errors
    /// The text names no move on this board.
    fn read_move(&self, text: &str) -> Result<Self::Move, Rejection>;

    /// A move that could be made now, in the notation.
    fn write_move(&self, step: &Self::Move) -> String;
}

/// What `hint` finds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Advice<Move, Answer> {
    /// A good move. There is none if the position is won, lost or undecided, which the answer tells.
    pub next: Option<Move>,
    /// The evidence: a way to the goal that starts with that move, or the proof that there is none.
    pub answer: Answer,
}

impl<Move, Answer> Advice<Move, Answer> {
    #[doc(hidden)]
    pub fn new(next: Option<Move>, answer: Answer) -> Self {
        Self { next, answer }
    }
}

/// The state of play in an answer of `apply` or `hint`. In other answers it is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Snapshot<Position> {
    /// The moves that were made from the puzzle's start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub played: Option<Vec<String>>,
    /// The position that they reach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Position>,
    /// The moves that can be made there, unless they would take over a mebibyte.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub legal: Option<Vec<String>>,
    /// From `hint` alone: the move to make, or `Some(None)` if there is none to give.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub hint: Option<Option<String>>,
    /// What the position weighs under each colouring or pagoda of a proof.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub totals: Vec<Total>,
}

/// Tells a field that is `null` from one that is absent.
fn present<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(from).map(Some)
}

/// A position under one set of weights. With a modulus no later move changes the total, and with
/// none no later move raises it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Total {
    /// The weighted total of the position, reduced by the modulus.
    pub total: i64,
    /// That of the goal, if there is only one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal: Option<i64>,
    /// The modulus of a colouring.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<u64>,
    /// One weight for each entry of the position; on a tape, for each square from `first_square`.
    pub weights: Values,
    /// The square of a tape's first weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_square: Option<i64>,
}

impl Total {
    /// Checks that the weights are a colouring or a pagoda, and weighs a position and its goal.
    pub(crate) fn new(
        moves: &impl Moves,
        (weights, modulus): (&Values, Option<u64>),
        position: &Values,
        goal: Option<&Values>,
    ) -> Result<Self, Rejection> {
        match modulus {
            Some(modulus) => Colouring { modulus, weights: weights.clone() }.check_moves(moves)?,
            None => Pagoda { weights: weights.clone() }.check_moves(moves)?,
        }
        let weigh = |state| {
            let total = weights::total(weights, state);
            let total = modulus.map_or(total, |modulus| total.rem_euclid(modulus.into()));
            i64::try_from(total).map_err(|_| rejection!("total", "a total passes 63 bits"))
        };
        let (total, goal) = (weigh(position)?, goal.map(weigh).transpose()?);
        Ok(Self { total, goal, modulus, weights: weights.clone(), first_square: None })
    }
}

impl<Position: PartialEq> Snapshot<Position> {
    /// The state of a play, with no hint and no totals.
    #[doc(hidden)]
    pub fn of(play: &impl Playable<Position = Position>) -> Self {
        let mut room = LONGEST_LEGAL;
        let legal = play.legal_moves().map(|step| {
            let name = play.write_move(&step);
            room = room.checked_sub(name.len() + 1)?;
            Some(name)
        });
        Self {
            legal: legal.collect(),
            played: Some(play.played().to_vec()),
            position: Some(play.position()),
            hint: None,
            totals: Vec::new(),
        }
    }

    /// Makes the snapshot's moves.
    #[doc(hidden)]
    pub fn resume<P: Playable<Position = Position>>(&self, mut play: P) -> Result<P, Rejection> {
        for (text, number) in self.played.iter().flatten().zip(1..) {
            let made = play.read_move(text).and_then(|step| play.play(step));
            made.map_err(|fault| rejection!("played", "move {number}: {}", fault.detail))?;
        }
        Ok(play)
    }

    /// Replays the moves, and checks all that follows from them. `weigh` gives a total afresh.
    pub(crate) fn check<P: Playable<Position = Position>>(
        &self,
        start: P,
        reaches_goal: Option<bool>,
        weigh: impl Fn(&P, &Total) -> Result<Total, Rejection>,
    ) -> Result<P, Rejection> {
        require!(self.played.is_some(), "played", "the state of play lacks its moves");
        let play = self.resume(start)?;
        let fresh = Self::of(&play);
        require!(self.position == fresh.position, "position", "the moves give another position");
        require!(self.legal == fresh.legal, "legal", "those are not the legal moves");
        require!(reaches_goal == Some(play.is_won()), "result-goal", "`reaches_goal` is wrong");
        for total in &self.totals {
            require!(weigh(&play, total)? == *total, "total", "a weighted total is wrong");
        }
        Ok(play)
    }

    /// Checks that there is a hint exactly when one is due, and that it is a good move.
    pub(crate) fn check_hint<P: Playable>(
        &self,
        play: &P,
        is_due: bool,
        is_good: impl FnOnce(P::Move) -> bool,
    ) -> Result<(), Rejection> {
        let hint = self.hint.iter().flatten().next();
        require!(hint.is_some() == is_due, "hint-due", "a hint goes with a game still to be won");
        let holds = hint.is_none_or(|text| play.read_move(text).is_ok_and(is_good));
        require!(holds, "hint", "the hint does not start the way to the goal");
        Ok(())
    }

    /// What was checked about the position, with what was checked about the play.
    pub(crate) fn checked(&self, onward: Option<Checked>) -> Checked {
        const REPLAYED: &str = "the moves played, the position after them, and its legal moves (`played`, `position`, `legal`, `reaches_goal`)";
        onward
            .map_or(Checked::proved(REPLAYED), |onward| onward.and(REPLAYED))
            .and_if(self.hint.is_some(), "the hint (`hint`)")
            .and_if(!self.totals.is_empty(), "the weighted totals (`totals`)")
    }

    /// How many times, at most, checking this goes over the whole game.
    pub(crate) fn passes(&self) -> usize {
        4 + 2 * self.totals.len()
    }
}
