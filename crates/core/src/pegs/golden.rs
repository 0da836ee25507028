//! Conway's weights for the solitaire army, in exact arithmetic.
//!
//! Let `s = 1/phi`, so that `s^2 + s = 1`, and give a cell `d` steps from the target the weight
//! `s^d`. A jump towards the target keeps the total and any other lowers it. A peg on the target
//! weighs 1, so pegs that weigh less than 1 in all can never put one there.

use num_bigint::BigInt;

use super::Army;

/// `a + b s`. On an army's board no distance passes 130, so neither part nears 2^127.
type Golden = [i128; 2];

fn times_s([a, b]: Golden) -> Golden {
    [b, a - b]
}

fn power(exponent: usize) -> Golden {
    (0..exponent).fold([1, 0], |number, _| times_s(number))
}

fn plus([a, b]: Golden, [c, d]: Golden) -> Golden {
    [a + c, b + d]
}

/// Twice the difference is `x + y sqrt(5)`, and squaring while keeping signs keeps the order.
fn is_less([a, b]: Golden, [c, d]: Golden) -> bool {
    let signed_square = |number: i128| BigInt::from(number) * number.abs();
    let (x, y) = (2 * (a - c) - (b - d), b - d);
    signed_square(x) + signed_square(y) * 5 < BigInt::ZERO
}

/// Whether the whole half-plane below the line weighs at most 1, so that a finite army weighs less.
/// It weighs `s^row (1 + s) / (1 - s)^2`, which falls as the row rises, and `(1 - s)^2 = s^4`.
pub(super) fn stops_every_army(army: Army) -> bool {
    let front = power(army.row.min(64));
    !is_less(power(4), plus(front, times_s(front)))
}

/// Whether these pegs weigh less than 1 for each target in the row. A target to one side of them
/// all is farther from each than one in line with the outermost, so those need no test.
pub(super) fn stops(army: Army, pegs: &[usize], columns: usize) -> bool {
    let across = || pegs.iter().map(|peg| peg % columns);
    let mut targets = across().min().unwrap_or(0)..=across().max().unwrap_or(0);
    targets.all(|target| {
        let steps = |peg: &usize| {
            (peg / columns + army.row.min(5)).abs_diff(army.line) + (peg % columns).abs_diff(target)
        };
        is_less(pegs.iter().map(steps).map(power).fold([0, 0], plus), [1, 0])
    })
}
