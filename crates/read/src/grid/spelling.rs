//! What is wrong or doubtful in how a board's cells are spelt, and the option that would settle it.

use gridproof_base::Error;

use super::cells::Cells;
use super::symbols::whole_number;
use super::{Reader, Spaces};
use crate::quoted;

impl Cells<'_, '_> {
    pub(super) fn not_a_cell(&self, token: &str) -> Error {
        let Reader { alphabet, spelling, .. } = self.reader;
        let shown = quoted(token);
        let error =
            |message: String, hint: String| self.reader.error(token, message).with_hint(hint);
        let has_gaps = !alphabet.missing.is_empty();
        if let Some(number) = whole_number(token).filter(|_| !spelling.has_symbols()) {
            let first = u128::from(spelling.first_state());
            let last = first + u128::from(alphabet.largest);
            let mut hint = alphabet.too_large.to_owned();
            if first == 0 && number == last + 1 && alphabet.largest < 100 && !self.has_digit[0] {
                hint += "; if the states are numbered from 1, add `--first-state 1`";
            }
            if token.len() > 1
                && token.bytes().all(|digit| u128::from(digit.wrapping_sub(b'0')) <= last)
            {
                hint += "; if each digit is a cell, add `--format digits`";
            } else if alphabet.largest == 1 && number > 2 {
                hint += "; for the numbers of the cells that are on, add `--format cells`, and for bit masks `--format masks`";
            } else if alphabet.spaces == Spaces::Holes {
                hint += &self.wall_hint(token);
            }
            return error(format!("{shown} is not a cell from {first} to {last}"), hint);
        }
        if token
            .strip_prefix('-')
            .is_some_and(|rest| rest.is_empty() || whole_number(rest).is_some())
            && !spelling.has_symbols()
        {
            let hint = match has_gaps && alphabet.largest == 1 {
                true => format!(
                    "if it stands for no cell, add `--symbols 0,1,{}`",
                    &token[..token.len().min(8)]
                ),
                false => alphabet.expected.to_owned(),
            };
            return error("a cell cannot be negative".into(), hint);
        }
        if token.parse::<f64>().is_ok_and(f64::is_finite) && !spelling.has_symbols() {
            return error(
                format!("{shown} is not a cell, since it is no whole number"),
                alphabet.expected.into(),
            );
        }
        // Beside ordinary cells of both states, a stray symbol is a slip and not another alphabet.
        let is_slip = self.spellings.iter().all(|seen| !seen.is_empty()) && !spelling.has_symbols();
        let mut hint = if is_slip || alphabet.one.is_empty() {
            alphabet.expected.to_owned()
        } else {
            self.reader.symbols_hint()
        };
        if token.contains(char::is_alphabetic) {
            hint += "; if this line is a name, end it with a colon";
        }
        error(format!("{shown} is not a cell"), hint)
    }

    /// Three numbers in a peg board stand for a hole, a peg and a wall. A corner is most likely a wall,
    /// and most holes hold a peg.
    fn wall_hint(&self, token: &str) -> String {
        let wall = self.grid.cells.first().map_or(token.to_owned(), u16::to_string);
        let mut symbols = ["0", "1", token];
        symbols.sort_by_key(|&symbol| {
            (symbol == wall, self.reader.text.as_str().matches(symbol).count())
        });
        format!(
            "; with walls, name an empty hole, a peg and a wall in that order, perhaps `--symbols {}`",
            symbols.join(",")
        )
    }

    /// Warns of a `_` that may be a cell that is off, or a rule, and of a `--first-state` with no digits.
    pub(super) fn doubt_gaps(&mut self) {
        let (reader, grid, [zeros, ones]) = (self.reader, &mut self.grid, &self.spellings);
        let is_drawn = self.has_digit == [false; 2] && grid.cells.iter().all(|&state| state <= 1);
        if is_drawn && reader.settings.first_state.is_some() && !reader.is_second {
            reader.text.warn("`--first-state` is not used by a board that has no numbers");
        }
        if grid.missing.is_empty()
            || reader.spelling.has_symbols()
            || reader.settings.empty.is_some()
            || reader.is_second
        {
            return;
        }
        let is_whole_row = |cells: &[usize]| {
            cells[0].is_multiple_of(grid.columns)
                && cells[cells.len() - 1] == cells[0] + grid.columns - 1
        };
        if let Some(row) =
            grid.missing.windows(grid.columns).find(|cells| grid.columns > 2 && is_whole_row(cells))
        {
            let place = grid.row_places[row[0] / grid.columns];
            grid.warnings.push(reader.text.warning_at(
                place,
                "this line is read as a row with no cells; if it is a rule, take it out",
            ));
        } else if let ([], [(on, at)], true) =
            (&zeros[..], &ones[..], is_drawn && reader.alphabet.spaces == Spaces::Doubtful)
        {
            grid.warnings.push(reader.text.warning_at(
                *at,
                format!("_ is read as no cell; if it is off, add `--symbols _{on}`"),
            ));
        }
    }

    /// Two symbols for one state usually mean that one of them stands for something else.
    pub(super) fn check_spellings(&mut self) -> Result<(), Error> {
        let reader = self.reader;
        if reader.spelling.has_symbols() {
            return Ok(());
        }
        let [zeros, ones] = &self.spellings;
        let other_meaning = match reader.alphabet.spaces {
            Spaces::Holes => {
                "if one is a wall, write _ for it, or name a hole, a peg and a wall with `--symbols`"
            }
            _ => "if one is no cell, write _",
        };
        let both =
            |used: &[(String, usize)]| format!("{} and {}", quoted(&used[0].0), quoted(&used[1].0));
        if let (Some((stray, at)), [_, _, ..]) =
            (zeros.iter().find(|(seen, _)| reader.spelling.is_partner(seen)), &zeros[..])
        {
            let error = reader.text.error_at(*at, format!("{} is not a cell", quoted(stray)));
            return Err(error.with_hint("give all the symbols in order with `--symbols`"));
        }
        // `o` and a black square mean 1 alone, but beside another such symbol they often mean 0.
        let is_often_off = |symbol: &str| ["o", "O", "⬛", "⚫"].contains(&symbol);
        let is_coloured = |symbol: &str| symbol.chars().any(|c| c > '\u{ffff}');
        if let ([(hole, _)], [(wall, _), (peg, at)], Spaces::Holes) =
            (&zeros[..], &ones[..], reader.alphabet.spaces)
            && !wall.eq_ignore_ascii_case(peg)
            && !is_often_off(wall)
            && !is_often_off(peg)
        {
            let message = format!(
                "{} are both read as pegs; if the first is a wall, add `--symbols {hole}{peg}{wall}`",
                both(ones)
            );
            self.grid.warnings.push(reader.text.warning_at(*at, message));
        } else if let [(first, _), (second, at), more @ ..] = &ones[..] {
            let is_one_letter = ones.iter().all(|(symbol, _)| symbol.eq_ignore_ascii_case(first));
            let on = if is_often_off(first) { second } else { first };
            if !is_one_letter
                && reader.settings.on.is_none()
                && ones.iter().any(|(symbol, _)| is_often_off(symbol) || is_coloured(symbol))
            {
                let hint = match more.is_empty() && reader.alphabet.largest == 1 {
                    true => format!(
                        "say which does, such as `--on {on}`, and the other is then off; {other_meaning}"
                    ),
                    false => {
                        "give the symbols in the order of their states with `--symbols`".into()
                    }
                };
                let message = format!("{} are both used, and either could mean on", both(ones));
                return Err(reader.text.error_at(*at, message).with_hint(hint));
            }
            let message = format!(
                "{} are both read as 1; if only one is, name it with `--on`, and {other_meaning}",
                both(ones)
            );
            self.grid.warnings.push(reader.text.warning_at(*at, message));
        }
        if let [_, (_, at), ..] = &zeros[..] {
            let message = format!("{} are both read as 0; {other_meaning}", both(zeros));
            self.grid.warnings.push(reader.text.warning_at(*at, message));
        }
        Ok(())
    }
}
