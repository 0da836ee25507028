//! Buttons for whole rows and columns. The first row and column of a board dictate the presses, and
//! any cell that then disagrees makes a colouring with three cells of those two lines.

use gridproof_algebra::{bits, modular};
use gridproof_core::Values;

use super::Method;
use crate::board::Lines;

pub(super) struct WholeLines {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) states: u32,
}

impl Method for WholeLines {
    fn solve(&self, wanted: &Values) -> Result<Values, Values> {
        let Self { rows, columns, states } = *self;
        let from_corner = |cell: usize| modular::reduce(wanted.get(cell) - wanted.get(0), states);
        let presses = Lines {
            rows: (0..rows).map(|row| from_corner(row * columns)).collect(),
            columns: (0..columns).map(|column| wanted.get(column) as u16).collect(),
        };
        let Some(cell) = presses.crossed(Some(wanted), states).first_outside(1) else {
            return Ok(presses.joined());
        };
        let corners = [0, cell, cell % columns, cell - cell % columns];
        if states == 2 {
            let mut weights = vec![0; wanted.len().div_ceil(64)];
            corners.into_iter().for_each(|corner| bits::flip(&mut weights, corner));
            return Err(Values::from_bits(wanted.len(), weights));
        }
        let mut weights = vec![0; wanted.len()];
        for (corner, sign) in corners.into_iter().zip([1, 1, -1, -1]) {
            weights[corner] = modular::reduce(sign, states);
        }
        Err(weights.into())
    }

    fn quiet_orders(&self) -> Vec<u32> {
        vec![self.states]
    }

    fn quiet_pattern(&self, _: usize) -> Values {
        Lines {
            rows: vec![1; self.rows],
            columns: vec![modular::negate(1, self.states); self.columns],
        }
        .joined()
    }
}
