//! Sets and polynomials as they are written.

use super::Puzzle;

/// `{-1, 2*0, 1}`, which `--set` reads back.
pub(super) fn set(puzzle: &Puzzle) -> String {
    let elements = puzzle.set.iter().map(|element| match element.count {
        1 => element.offset.to_string(),
        count => format!("{count}*{}", element.offset),
    });
    format!("{{{}}}", elements.collect::<Vec<_>>().join(", "))
}

/// `T^-1 - 1 + T`, from coefficients that start at the power `lowest`.
pub(super) fn polynomial(lowest: i32, coefficients: impl IntoIterator<Item = i64>) -> String {
    let mut text = String::new();
    for (power, coefficient) in (lowest..).zip(coefficients).filter(|&(_, c)| c != 0) {
        text += match (text.is_empty(), coefficient < 0) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        if coefficient.unsigned_abs() != 1 || power == 0 {
            text += &coefficient.unsigned_abs().to_string();
        }
        match power {
            0 => {}
            1 => text += "T",
            _ => text += &format!("T^{power}"),
        }
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// The game's own polynomial.
pub(super) fn polynomial_of(puzzle: &Puzzle) -> String {
    polynomial(puzzle.extremes().0.min(0), puzzle.polynomial())
}
