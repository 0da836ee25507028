//! The value of every position that lies below a given one, by backward induction.

use gridproof_core::seki::{Letter, Move, Player, Puzzle, Value, Variant};
use gridproof_core::{Meter, Rejection};

/// A position's number has its entries and eyes as digits, so each move leads to a lower number.
pub(super) struct Table {
    /// What one of each digit is worth.
    strides: Vec<usize>,
    /// For R and for C on turn: what they get, and what their best move other than a pass gets.
    values: Vec<[[Value; 2]; 2]>,
}

/// What a player gets by passing, given the best that the other can do by moving.
fn of_pass(reply: Value) -> Value {
    reply.opposite().min(Value::Draw)
}

impl Table {
    pub(super) fn new(top: &Puzzle, meter: &Meter) -> Result<Self, Rejection> {
        let (highest, [rows, columns]) =
            (top.start(), Player::BOTH.map(|player| top.lines(player)));
        let sides: Vec<usize> = highest.iter().map(|&digit| usize::from(digit) + 1).collect();
        meter
            .expect(sides.iter().map(|&side| side as f64).product::<f64>() * sides.len() as f64)?;
        let count = sides.iter().product();
        meter.hold(&[count, 4])?;
        let strides: Vec<usize> = sides
            .iter()
            .scan(1, |stride, side| Some(std::mem::replace(stride, *stride * side)))
            .collect();
        let (mut values, mut digits) =
            (Vec::<[[Value; 2]; 2]>::with_capacity(count), vec![0; sides.len()]);
        // The sum of the entries of each row, then of each column.
        let mut sums = vec![0; rows + columns];
        for number in 0..count {
            meter.spend(&[digits.len()])?;
            let (entries, eyes) = digits.split_at(rows * columns);
            sums.fill(0);
            for (row, entries) in entries.chunks(columns).enumerate() {
                sums[row] = entries.iter().sum();
                sums[rows..].iter_mut().zip(entries).for_each(|(sum, entry)| *sum += entry);
            }
            let lines = [0..rows, rows..rows + columns];
            let has_won =
                lines.clone().map(|own| own.into_iter().any(|line| sums[line] + eyes[line] == 0));
            let active = [0, 1].map(|own| match (has_won[own], has_won[1 - own]) {
                (true, true) if top.variant == Variant::SekiI => Value::Draw,
                // The other player has just moved.
                (_, true) => Value::Loss,
                (true, _) => Value::Win,
                _ => {
                    let filled = lines[own]
                        .clone()
                        .filter(|&line| sums[line] == 0)
                        .map(|line| entries.len() + line);
                    let lowered =
                        (0..entries.len()).chain(filled).filter(|&digit| digits[digit] > 0);
                    lowered
                        .map(|digit| values[number - strides[digit]][1 - own][0].opposite())
                        .max()
                        .unwrap_or(Value::Loss)
                }
            });
            let pass = |own: usize| {
                if has_won == [false; 2] { of_pass(active[1 - own]) } else { Value::Loss }
            };
            values.push([0, 1].map(|own| [active[own].max(pass(own)), active[own]]));
            for (digit, side) in digits.iter_mut().zip(&sides) {
                *digit += 1;
                if *digit < *side {
                    break;
                }
                *digit = 0;
            }
        }
        Ok(Self { strides, values })
    }

    fn at(&self, position: &[u16], player: Player) -> [Value; 2] {
        let number: usize = position
            .iter()
            .zip(&self.strides)
            .map(|(&digit, stride)| usize::from(digit) * stride)
            .sum();
        self.values[number][player as usize]
    }

    /// What the maker of a legal move gets, if it does not follow a pass.
    pub(super) fn value(
        &self,
        puzzle: &Puzzle,
        position: &[u16],
        player: Player,
        play: Move,
    ) -> Value {
        match play {
            Move::Pass => of_pass(self.at(position, player.other())[1]),
            _ => self.at(&puzzle.after(position, player, play), player.other())[0].opposite(),
        }
    }

    /// The refined type of a position. Eyes that are left out are 0.
    pub(super) fn refined(&self, position: &[u16]) -> [Letter; 2] {
        Player::BOTH.map(|player| self.at(position, player)[1].into())
    }
}
