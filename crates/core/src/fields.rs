//! Every field that an answer may have, so that the verifier cannot pass over one in silence.
//!
//! Each list takes its struct apart, so a new field does not compile until it is here. From then on
//! it is listed as unchecked, until some rule says that it has checked it.

use std::collections::BTreeMap;

use crate::seki::Findings;
use crate::{Answer, Snapshot, lights, pegs, seki, tape, tiling};

/// A field's name in JSON between backticks, and whether the answer has it.
pub(crate) type Field = (&'static str, bool);

trait Optional {
    fn is_given(&self) -> bool;
}

impl<T> Optional for Option<T> {
    fn is_given(&self) -> bool {
        self.is_some()
    }
}

impl<T> Optional for Vec<T> {
    fn is_given(&self) -> bool {
        !self.is_empty()
    }
}

impl<K, V> Optional for BTreeMap<K, V> {
    fn is_given(&self) -> bool {
        !self.is_empty()
    }
}

/// The fields before the `;`, which leaves those after it to the caller.
macro_rules! fields {
    ($kind:path = $value:expr => $($field:ident)* ; $($other:ident)*) => {{
        let $kind { $($field,)* $($other: _,)* } = $value;
        [$((concat!("`", stringify!($field), "`"), $field.is_given()),)*]
    }};
}

fn of_play<Position>(play: &Snapshot<Position>) -> [Field; 5] {
    fields!(Snapshot = play => played position legal hint totals;)
}

impl Answer {
    /// All the fields of this family's answers, but for those that make the claim.
    pub(crate) fn fields(&self) -> Vec<Field> {
        match self {
            Self::Lights(answer) => [
                &fields!(lights::Answer = answer =>
                    name reason note length optimal lower_bound presses proof board reaches_goal
                    leader distance count message game_id solvable_boards quiet_patterns quiet_basis
                    parity_checks easy doubly_easy worst_case worst_board by_length code min_distance
                    covering_radius bounds stated_par repeats warnings; verb puzzle verdict play)[..],
                &of_play(&answer.play),
            ]
            .concat(),
            Self::Pegs(answer) => [
                &fields!(pegs::Answer = answer =>
                    name jumps length optimal lower_bound count positions levels class last_holes
                    solutions undecided pairs smallest game_id proof reason fewest_pegs best_jumps
                    reaches_goal stated_par repeats warnings; puzzle verdict play)[..],
                &of_play(&answer.play),
            ]
            .concat(),
            Self::Tiling(answer) => [
                &fields!(tiling::Answer = answer =>
                    name placements count symmetries spare_cells undecided tilings proof reason length
                    optimal lower_bound reaches_goal stated_par repeats warnings; puzzle verdict play)[..],
                &of_play(&answer.play),
            ]
            .concat(),
            Self::Tape(answer) => [
                &fields!(tape::Answer = answer =>
                    name reason length optimal lower_bound moves least_shift analysis proof
                    reaches_goal warnings; puzzle verdict play)[..],
                &of_play(&answer.play),
            ]
            .concat(),
            Self::Seki(answer) => [
                &fields!(seki::Answer = answer =>
                    name reason outcome options lines structure go extensions proof first player winner
                    value length optimal reaches_goal warnings; puzzle verdict refined census play)[..],
                &[("`type`", answer.refined.is_given())],
                &fields!(Findings = &answer.census =>
                    classes by_type by_height list list_types conjectures greatest_height;),
                &of_play(&answer.play),
            ]
            .concat(),
        }
    }

    /// Those of some names that are no fields of this family's answers in JSON.
    #[doc(hidden)]
    pub fn unknown_among(&self, mut names: Vec<String>) -> Vec<String> {
        let verb = matches!(self, Self::Lights(_)).then_some("verb");
        let known: Vec<&str> = self
            .fields()
            .iter()
            .map(|(field, _)| &field[1..field.len() - 1])
            .chain(["puzzle", "verdict"])
            .chain(verb)
            .collect();
        names.retain(|name| !known.contains(&&**name));
        names
    }
}
