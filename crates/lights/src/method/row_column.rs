//! The row-column rule in linear time, for any number of states.
//!
//! If the presses have row sums R, column sums C and total T, they add R_i + C_j - k_ij to a cell.
//! So the sums determine the presses, and adding up the lines of an m by n board gives all that the
//! sums must satisfy: (n-1) R_i + T = r_i, (m-1) C_j + T = c_j and (m+n-1) T = s, where r, c and s
//! are the sums of what is wanted. Each way in which these can fail is a colouring by lines.

use gridproof_algebra::modular::{divide, reduce};
use gridproof_core::Values;
use num_integer::Integer;

use super::Method;
use crate::board::Lines;

pub(super) struct RowColumn {
    rows: usize,
    columns: usize,
    states: u32,
    /// All row sums of a solvable board agree modulo the first, and all column sums the second.
    agree: [i64; 2],
    /// How many cells a press changes.
    reach: i64,
}

fn side(lines: &mut Lines, axis: usize) -> &mut Vec<u16> {
    if axis == 0 { &mut lines.rows } else { &mut lines.columns }
}

fn total(numbers: &[u16]) -> i64 {
    numbers.iter().map(|&number| i64::from(number)).sum()
}

impl RowColumn {
    pub(super) fn new(rows: usize, columns: usize, states: u32) -> Self {
        let agree = [columns, rows].map(|length| (length as i64 - 1).gcd(&states.into()));
        Self { rows, columns, states, agree, reach: (rows + columns - 1) as i64 }
    }

    /// The weights of the rows and columns in a colouring that these sums break, if there is one.
    fn refute(&self, sums: &mut Lines) -> Option<Lines> {
        let states = i64::from(self.states);
        let mut weights = Lines::zero(self.rows, self.columns);
        for axis in [0, 1] {
            let (sums, agree) = (side(sums, axis), self.agree[axis]);
            if let Some(odd) =
                sums.iter().position(|&sum| (i64::from(sum) - i64::from(sums[0])) % agree != 0)
            {
                let weights_here = side(&mut weights, axis);
                weights_here[0] = reduce(states / agree, self.states);
                weights_here[odd] = reduce(-states / agree, self.states);
                return Some(weights);
            }
        }
        for axis in [0, 1] {
            let sums = side(sums, axis);
            let modulus = (self.reach * self.agree[axis]).gcd(&states);
            if (total(sums) - self.reach * i64::from(sums[0])) % modulus != 0 {
                let weights_here = side(&mut weights, axis);
                weights_here.fill(reduce(states / modulus, self.states));
                weights_here[0] = reduce(states / modulus * (1 - self.reach), self.states);
                return Some(weights);
            }
        }
        None
    }

    /// The line sums of presses with this total, from the line sums of what they add.
    fn press_sums(&self, mut sums: Lines, presses: i64) -> Option<Lines> {
        for (axis, length) in [self.columns, self.rows].into_iter().enumerate() {
            let sums = side(&mut sums, axis);
            for sum in sums.iter_mut() {
                *sum = divide(i64::from(*sum) - presses, length as i64 - 1, self.states)?;
            }
            sums[0] = reduce(presses - total(&sums[1..]), self.states);
        }
        Some(sums)
    }

    /// The totals of quiet patterns are the multiples of `states / quiet_totals()`.
    fn quiet_totals(&self) -> i64 {
        self.reach.gcd(&(i64::from(self.states) / self.agree[0].lcm(&self.agree[1])))
    }

    /// How many pairs of rows, and of columns, are quiet generators.
    fn quiet_pairs(&self) -> [usize; 2] {
        [0, 1]
            .map(|axis| if self.agree[axis] > 1 { [self.rows, self.columns][axis] - 1 } else { 0 })
    }
}

impl Method for RowColumn {
    fn solve(&self, wanted: &Values) -> Result<Values, Values> {
        let states = i64::from(self.states);
        let mut sums = Lines::sums(wanted, self.columns, self.states);
        if let Some(weights) = self.refute(&mut sums) {
            return Err(weights.crossed(None, self.states));
        }
        let (of_all, firsts) = (total(&sums.rows), [sums.rows[0], sums.columns[0]].map(i64::from));
        let suits = |presses: &i64| {
            (presses - firsts[1]) % self.agree[1] == 0
                && (self.reach * presses - of_all) % states == 0
        };
        let presses =
            (firsts[0] % self.agree[0]..states).step_by(self.agree[0] as usize).find(suits);
        let sums = presses.and_then(|presses| self.press_sums(sums, presses));
        Ok(sums
            .expect("sums that no colouring refutes can be met")
            .crossed(Some(wanted), self.states))
    }

    fn quiet_orders(&self) -> Vec<u32> {
        let pairs = self.quiet_pairs().into_iter().zip(self.agree);
        let of_pairs = pairs.flat_map(|(count, order)| std::iter::repeat_n(order as u32, count));
        of_pairs.chain(Some(self.quiet_totals() as u32).filter(|&order| order > 1)).collect()
    }

    fn quiet_pattern(&self, index: usize) -> Values {
        let states = i64::from(self.states);
        let mut sums = Lines::zero(self.rows, self.columns);
        let [of_rows, of_columns] = self.quiet_pairs();
        if index < of_rows + of_columns {
            let (axis, line) = if index < of_rows { (0, index) } else { (1, index - of_rows) };
            let pair = [1, -1].map(|sign| reduce(sign * states / self.agree[axis], self.states));
            side(&mut sums, axis)[line..line + 2].copy_from_slice(&pair);
        } else {
            let presses = states / self.quiet_totals();
            sums = self.press_sums(sums, presses).expect("the total is a multiple of both gcds");
        }
        sums.crossed(None, self.states)
    }
}
