//! The paper's four conjectures, held against a census.
//!
//! 1. In Seki, every seki is square.
//! 2. In Seki, the complete sekis of one size have bounded height.
//! 3. In Seki, a complete seki of height at most 2 is a direct sum of magic squares with sums above 1.
//! 4. In Seki-I, a complete seki is a direct sum of such squares of height 1, and of 2-cycles.

use crate::structure::{self, height};
use crate::types::{self, Type};
use crate::{Conjecture, Matrix, Range, Standing, Variant};

/// `kept` is in order of height. It holds every complete seki and, in Seki, every other seki that is
/// not square.
pub(super) fn standings(range: &Range, kept: &[(Type, Matrix)]) -> Vec<Conjecture> {
    let (is_seki, is_square) = (range.variant == Variant::Seki, range.rows == range.columns);
    let complete = || kept.iter().filter(|(t, _)| *t == types::COMPLETE).map(|(_, matrix)| matrix);
    let tested = |number, applies: bool, counterexample: Option<&Matrix>| {
        let matrix = counterexample.filter(|_| applies).cloned();
        let found = if matrix.is_some() { Standing::Fails } else { Standing::Holds };
        Conjecture { number, standing: if applies { found } else { Standing::NotTested }, matrix }
    };
    let seki = kept.iter().find(|(refined, _)| types::is_seki(*refined)).map(|(_, matrix)| matrix);
    let mut second = tested(2, is_seki && is_square, None);
    if is_seki && is_square {
        second.matrix = complete().next_back().cloned();
        if second.matrix.as_ref().is_none_or(|matrix| height(matrix) == range.height) {
            second.standing = Standing::Open;
        }
    }
    let fits_fourth = |part: &Matrix| is_magic(part) && (height(part) == 1 || is_two_cycle(part));
    vec![
        tested(1, is_seki && !is_square, seki),
        second,
        tested(3, is_seki, complete().find(|m| height(m) <= 2 && !is_sum_of(m, is_magic))),
        tested(4, !is_seki, complete().find(|matrix| !is_sum_of(matrix, fits_fourth))),
    ]
}

fn is_sum_of(matrix: &Matrix, fits: impl Fn(&Matrix) -> bool) -> bool {
    structure::summands(matrix).iter().all(|summand| fits(&structure::part(matrix, summand)))
}

fn is_magic(part: &Matrix) -> bool {
    structure::magic_sum(part).is_some_and(|sum| sum > 1)
}

/// A connected matrix with two 2s in every line is one cycle.
fn is_two_cycle(part: &Matrix) -> bool {
    let only_twos = part.iter().flatten().all(|&entry| entry == 0 || entry == 2);
    part.len() >= 3 && only_twos && structure::magic_sum(part) == Some(4)
}
