//! Finds the levels of a pack that repeat an earlier one.

use std::collections::HashMap;
use std::hash::Hash;

/// A cell as its row and column, and what is in it.
pub type Mark = ((i32, i32), u16);

/// A turn or a reflection of a lattice.
pub type Motion = fn((i32, i32)) -> (i32, i32);

/// A quarter turn.
pub const SQUARE_TURN: Motion = |(row, column)| (column, -row);
/// A sixth of a turn, where each row lies half a cell left of the one above.
pub const TRIANGULAR_TURN: Motion = |(row, column)| (column, column - row);

/// The first level that had each key.
#[derive(Debug)]
pub struct Repeats<K>(HashMap<K, usize>);

impl<K> Default for Repeats<K> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<K: Eq + Hash> Repeats<K> {
    /// The number of the earlier level with this key, if there is one.
    pub fn earlier(&mut self, key: K, number: usize) -> Option<usize> {
        Some(*self.0.entry(key).or_insert(number)).filter(|&first| first != number)
    }
}

/// A form that two figures share just when shifts, `turn` and `mirror` make one of the other.
pub fn canonical(marks: &[Mark], turn: Option<Motion>, mirror: Option<Motion>) -> Vec<Mark> {
    let moved = |marks: &[Mark], motion: Motion| {
        let mut image: Vec<Mark> =
            marks.iter().map(|&(cell, value)| (motion(cell), value)).collect();
        image.sort_unstable();
        let (top, left) = image.first().map_or((0, 0), |first| first.0);
        image
            .iter_mut()
            .for_each(|((row, column), _)| (*row, *column) = (*row - top, *column - left));
        image
    };
    let own = moved(marks, |cell| cell);
    let sides = mirror.map(|mirror| moved(&own, mirror)).into_iter().chain([own]);
    // No turn of a lattice has an order above 6.
    let turns = |side| {
        std::iter::successors(Some(side), |image: &Vec<Mark>| Some(moved(image, turn?))).take(6)
    };
    sides.flat_map(turns).min().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figure(picture: &str) -> Vec<Mark> {
        let rows = picture.split('/').zip(0..);
        let marks = |(text, row): (&str, i32)| {
            let cells = text.chars().zip(0..).filter(|&(c, _)| c != '_');
            cells.map(move |(c, column)| ((row, column), c as u16)).collect::<Vec<_>>()
        };
        rows.flat_map(marks).collect()
    }

    #[test]
    fn figures_agree_only_under_the_motions_given() {
        let mirror: Motion = |(row, column)| (row, -column);
        let agree = |one, other, turn, mirror| {
            canonical(&figure(one), turn, mirror) == canonical(&figure(other), turn, mirror)
        };
        assert!(agree("ab/c_", "___/_ab/_c_", None, None));
        assert!(agree("ab/c_", "ca/_b", Some(SQUARE_TURN), None));
        assert!(!agree("ab/c_", "ba/_c", Some(SQUARE_TURN), None));
        assert!(agree("ab/c_", "ba/_c", None, Some(mirror)));
        assert!(!agree("ab/c_", "ca/_b", None, Some(mirror)));
        assert!(agree("a/bc", "b/ca", Some(TRIANGULAR_TURN), None));
        assert!(!agree("a/bc", "a/cb", Some(TRIANGULAR_TURN), None));
    }
}
