//! Turns the rows of one board into numbers. Whatever could be read in two ways is an error that
//! names the option which settles it.

use gridproof_base::words::plural;
use gridproof_base::{Empty, Error, Format, Settings, limits};

use super::{Alphabet, Block, Grid, Symbol};
use crate::Text;

/// How the cells of a board's rows are told apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// Each character is a cell.
    Run,
    /// Each word is a cell.
    Spaced,
    /// Cells end at this character, and so many empty ones start every row.
    Delimited(char, usize),
    /// A cell's column on the line places it.
    Positional,
}

pub(super) struct Reader<'a> {
    text: &'a Text<'a>,
    alphabet: &'a Alphabet<'a>,
    settings: &'a Settings,
}

/// A board being read.
#[derive(Default)]
struct Board<'a> {
    grid: Grid<'a>,
    /// The first use of each symbol that means 1.
    ones: Vec<(char, &'a str)>,
}

impl Board<'_> {
    fn push_missing(&mut self) {
        self.grid.missing.push(self.grid.cells.len());
        self.grid.cells.push(0);
    }
}

fn unquoted(field: &str) -> &str {
    field.trim().trim_matches(['"', '\'']).trim()
}

/// The digits of a whole number that a spreadsheet may have written as `1.0` or `1,00`.
fn whole_number(field: &str) -> Option<&str> {
    let digits = match field.split_once(['.', ',']) {
        Some((digits, zeros)) if !zeros.is_empty() && zeros.bytes().all(|b| b == b'0') => digits,
        _ => field,
    };
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

/// Each character of a row as a slice of it.
fn characters(row: &str) -> impl Iterator<Item = &str> {
    row.char_indices().map(|(at, c)| &row[at..at + c.len_utf8()])
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a Text, alphabet: &'a Alphabet, settings: &'a Settings) -> Self {
        Self { text, alphabet, settings }
    }

    pub(super) fn read(
        &self,
        Block { name, mut rows, columns }: Block<'a>,
    ) -> Result<Grid<'a>, Error> {
        while rows.len() > 1 && rows.last().is_some_and(|row| Self::content(row).is_empty()) {
            rows.pop();
        }
        let mut board = Board::default();
        match self.layout(&rows)? {
            Layout::Positional => self.read_by_place(&rows, &mut board)?,
            layout => self.read_in_order(&rows, layout, columns, &mut board)?,
        }
        if board.grid.missing.len() == board.grid.cells.len() {
            let start = rows.first().copied().unwrap_or(self.text.as_str());
            return Err(self
                .text
                .error(start, "this board has no cells")
                .with_hint(self.alphabet.expected));
        }
        self.check_ones(&board)?;
        let name = name.map(str::to_owned);
        Ok(Grid { name, rows: rows.len(), row_texts: rows, ..board.grid })
    }

    fn content(row: &str) -> &str {
        row.trim_matches([' ', '\t', '\n', ',', ';', '"', '\''])
    }

    fn layout(&self, rows: &[&'a str]) -> Result<Layout, Error> {
        let keeps_empty = self.settings.empty.is_some();
        let inside = |c: char| {
            rows.iter().any(|row| if keeps_empty { row } else { Self::content(row) }.contains(c))
        };
        if self.settings.format == Some(Format::Digits) {
            return Ok(Layout::Run);
        }
        if let Some(delimiter) = [';', '\t', ','].into_iter().find(|&c| inside(c)) {
            let leading =
                |row: &&str| row.split(delimiter).take_while(|f| unquoted(f).is_empty()).count();
            let margin = if keeps_empty { 0 } else { rows.iter().map(leading).min().unwrap_or(0) };
            return Ok(Layout::Delimited(delimiter, margin));
        }
        let is_decimal =
            |row: &&str| row.contains('.') && whole_number(Self::content(row)).is_some();
        if self.alphabet.is_positional() {
            return Ok(Layout::Positional);
        }
        if inside(' ')
            || self.settings.format == Some(Format::Numbers)
            || rows.iter().all(is_decimal)
        {
            return Ok(Layout::Spaced);
        }
        let is_number = |row: &&str| {
            let row = Self::content(row);
            (row.len() == 1 || !row.starts_with('0'))
                && row.parse::<u16>().is_ok_and(|number| number <= self.alphabet.largest)
        };
        match rows.iter().find(|row| Self::content(row).len() > 1) {
            Some(row) if !self.alphabet.runs_are_digits && rows.iter().all(is_number) => Err(self
                .text
                .error(row, format!("`{}` could be one cell or several", Self::content(row)))
                .with_hint(
                    "add `--format numbers` for one cell, or `--format digits` for several",
                )),
            _ => Ok(Layout::Run),
        }
    }

    fn read_in_order(
        &self,
        rows: &[&'a str],
        layout: Layout,
        columns: Option<usize>,
        board: &mut Board<'a>,
    ) -> Result<(), Error> {
        board
            .grid
            .cells
            .reserve((rows.len() * rows.first().map_or(0, |row| row.len())).min(1 << 26));
        let mut widths = Vec::with_capacity(rows.len());
        for &row in rows {
            let before = board.grid.cells.len();
            self.check_size(before + row.len() / 8, row)?;
            match layout {
                Layout::Delimited(delimiter, margin) if row.contains(delimiter) => {
                    let kept = match self.settings.empty {
                        Some(_) => row,
                        None => row.trim_end_matches([delimiter, ' ', '"']),
                    };
                    kept.split(delimiter)
                        .skip(margin)
                        .try_for_each(|f| self.push(unquoted(f), board))?;
                }
                Layout::Run => self.push_run(Self::content(row), board)?,
                _ => {
                    let mut words = Self::content(row).split_ascii_whitespace();
                    words.try_for_each(|word| self.push(unquoted(word), board))?;
                }
            }
            widths.push(board.grid.cells.len() - before);
        }
        self.check_size(board.grid.cells.len(), rows.last().unwrap_or(&""))?;
        // The first row sets the width, unless the next two agree on another.
        board.grid.columns = columns.unwrap_or(match widths[..] {
            [_, second, third, ..] if second == third && !widths[3..].contains(&widths[0]) => {
                second
            }
            _ => widths.first().copied().unwrap_or(0),
        });
        self.check_widths(rows, &widths, board.grid.columns, layout)
    }

    fn check_size(&self, cells: usize, row: &str) -> Result<(), Error> {
        if cells <= limits::TEXT_CELLS {
            return Ok(());
        }
        let message = format!("a board in text may have {}", plural(limits::TEXT_CELLS, "cell"));
        Err(self.text.error(row, message).with_hint("larger two-state boards can be given as PBM"))
    }

    fn check_widths(
        &self,
        rows: &[&str],
        widths: &[usize],
        usual: usize,
        layout: Layout,
    ) -> Result<(), Error> {
        let Some(odd) = widths.iter().position(|&width| width != usual) else { return Ok(()) };
        let row = rows[odd].trim_end();
        let at = if widths[odd] < usual { &row[row.len()..] } else { row };
        let cells = plural(widths[odd], "cell");
        let hint = match layout {
            Layout::Delimited(..) => {
                "fill in the row, or say what empty cells mean: `--empty zero` or `--empty missing`"
            }
            _ if odd == 0 => {
                "make the rows equally long; if this line is a name, end it with a colon"
            }
            _ => "make the rows equally long; a blank line starts another board",
        };
        let message = format!("row {} has {cells}, but the others have {usual}", odd + 1);
        Err(self.text.error(at, message).with_hint(hint))
    }

    fn push_run(&self, row: &'a str, board: &mut Board<'a>) -> Result<(), Error> {
        let largest = self.alphabet.largest.min(9) as u8;
        if row.bytes().fold(0, |most, byte| byte.wrapping_sub(b'0').max(most)) <= largest {
            board.grid.cells.extend(row.bytes().map(|byte| u16::from(byte - b'0')));
            if let Some(at) = board.ones.is_empty().then(|| row.find('1')).flatten() {
                board.ones.push(('1', &row[at..]));
            }
            return Ok(());
        }
        let is_separator = |cell: &str| [" ", "\t", ",", ";", "\n"].contains(&cell);
        characters(row)
            .filter(|cell| !is_separator(cell))
            .try_for_each(|cell| self.push(cell, board))
    }

    /// Reads rows in which a space is a missing cell. Cells may be in every column or in every
    /// second one, and a triangle's rows may be staggered.
    fn read_by_place(&self, rows: &[&'a str], board: &mut Board<'a>) -> Result<(), Error> {
        let marks = || {
            rows.iter().enumerate().flat_map(|(row, text)| {
                let cells = characters(text.trim_end_matches([',', ';', '\t'])).enumerate();
                let cells = cells.filter(|(_, cell)| ![" ", "\t", "\""].contains(cell));
                cells.map(move |(place, cell)| (row, place, cell))
            })
        };
        let same_parity = |slant: usize| {
            let mut parities = marks().map(|(row, place, _)| (place + slant * row) % 2);
            parities.next().is_none_or(|first| parities.all(|parity| parity == first))
        };
        let (slant, pitch) = match (same_parity(0), same_parity(1)) {
            (true, _) => (0, 2),
            (_, true) => (1, 2),
            _ => (0, 1),
        };
        let column = |row: usize, place: usize| (place + slant * row) / pitch;
        let columns = || marks().map(|(row, place, _)| column(row, place));
        let left = columns().min().unwrap_or(0);
        let width = columns().max().map_or(0, |right| right + 1 - left);
        self.check_size(width.saturating_mul(rows.len()), rows.first().unwrap_or(&""))?;
        for (row, place, cell) in marks() {
            while board.grid.cells.len() < row * width + column(row, place) - left {
                board.push_missing();
            }
            self.push(cell, board)?;
        }
        while board.grid.cells.len() < rows.len() * width {
            board.push_missing();
        }
        (board.grid.columns, board.grid.triangular) = (width, slant == 1);
        Ok(())
    }

    /// Reads one cell.
    fn push(&self, field: &'a str, board: &mut Board<'a>) -> Result<(), Error> {
        let scientific = || {
            field
                .parse::<f64>()
                .ok()
                .filter(|_| field.contains(['e', 'E']) && field.contains(['+', '-']))
        };
        let is_cell = |number: &f64| {
            number.fract() == 0.0 && (0.0..=self.alphabet.largest.into()).contains(number)
        };
        let number = match whole_number(field) {
            Some(digits) => Some(self.number(digits)?),
            None if field.len() > 3 => scientific().filter(is_cell).map(|number| number as u16),
            None => None,
        };
        if let Some(number) = number {
            if number == 1 && board.ones.iter().all(|&(seen, _)| seen != '1') {
                board.ones.push(('1', field));
            }
            board.grid.cells.push(number);
            return Ok(());
        }
        let mut chars = field.chars().map(|c| c.to_ascii_lowercase());
        let on = self.settings.on.map(|c| c.to_ascii_lowercase());
        let symbol = match (chars.next(), chars.next(), self.settings.empty) {
            (None, _, Some(Empty::Zero)) => Some(Symbol::Zero),
            (None, _, Some(Empty::Missing)) if !self.alphabet.missing.is_empty() => {
                Some(Symbol::Missing)
            }
            (None, ..) => {
                return Err(self.text.error(field, "this cell is empty").with_hint(
                    "fill it in, or say what empty cells mean: `--empty zero` or `--empty missing`",
                ));
            }
            (Some(c), None, _) if on == Some(c) => Some(Symbol::One),
            (Some(c), None, _) => match self.alphabet.symbol(c) {
                Some(Symbol::One) if on.is_some() => Some(Symbol::Zero),
                Some(Symbol::One) if board.ones.iter().all(|&(seen, _)| seen != c) => {
                    board.ones.push((c, field));
                    Some(Symbol::One)
                }
                symbol => symbol,
            },
            _ if field.eq_ignore_ascii_case("true") => Some(Symbol::One),
            _ if field.eq_ignore_ascii_case("false") => Some(Symbol::Zero),
            _ => None,
        };
        match symbol.ok_or_else(|| self.not_a_cell(field))? {
            Symbol::Zero => board.grid.cells.push(0),
            Symbol::One => board.grid.cells.push(1),
            Symbol::Missing => board.push_missing(),
        }
        Ok(())
    }

    fn number(&self, digits: &str) -> Result<u16, Error> {
        let largest = self.alphabet.largest;
        // A leading zero, as in `01 00`, marks cells that were run together.
        let is_run = digits.len() > 1 && digits.starts_with('0') && largest < 10;
        digits.parse().ok().filter(|&number| number <= largest && !is_run).ok_or_else(|| {
            let shown = &digits[..digits.len().min(20)];
            let error =
                self.text.error(digits, format!("`{shown}` is not a cell from 0 to {largest}"));
            error.with_hint(match digits.len() {
                1 => self.alphabet.too_large.to_owned(),
                _ => format!(
                    "{}; if each digit is a cell, add `--format digits`",
                    self.alphabet.too_large
                ),
            })
        })
    }

    fn not_a_cell(&self, field: &str) -> Error {
        let shown: String = field.chars().take(20).collect();
        let is_negative = field.strip_prefix('-').and_then(whole_number).is_some();
        let message = match is_negative || field == "-" {
            true => "a cell cannot be negative".to_owned(),
            false => format!("`{shown}` is not a cell"),
        };
        let ending = match field.contains(char::is_alphabetic) {
            true => "; if this line is a name, end it with a colon",
            false => "",
        };
        self.text.error(field, message).with_hint(format!("{}{ending}", self.alphabet.expected))
    }

    /// `o` and a black square mean 1 alone, but beside another such symbol they often mean 0.
    fn check_ones(&self, board: &Board) -> Result<(), Error> {
        match board.ones[..] {
            [(first, _), .., (last, place)]
                if board.ones.iter().any(|(c, _)| "o⬛".contains(*c)) =>
            {
                let on = if "o⬛".contains(first) { last } else { first };
                Err(self
                    .text
                    .error(
                        place,
                        format!("`{first}` and `{last}` are both used, and either could mean on"),
                    )
                    .with_hint(format!(
                        "say which does, such as `--on {on}`; the other is then off"
                    )))
            }
            _ => Ok(()),
        }
    }
}
