//! A position laid out for the search, in arrays of a fixed size `N`.
//!
//! The matrix is held twice, once with each player's lines as its rows. So one piece of code serves
//! both players, and its inner loops are vector instructions. `N` is a power of two.

use super::{Move, Player, Puzzle, Value, Variant};

/// The life of a line that is not there. No race is ever against it.
const ABSENT: i16 = i16::MAX;

/// An active move, for the player who makes it: one of their lines, and where in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct ActiveMove {
    line: u8,
    /// The opponent's line through the cell, or `None` for an eye.
    across: Option<u8>,
}

/// Every array is indexed first by the player.
pub(super) struct PaddedMatrix<const N: usize> {
    lines: [usize; 2],
    entries: [[[i16; N]; N]; 2],
    eyes: [[i16; N]; 2],
    /// Each line's entries and eyes together.
    lives: [[i16; N]; 2],
    variant: Variant,
    /// The bits that a key gives to an entry, and to a count of eyes.
    widths: [u32; 2],
}

impl<const N: usize> PaddedMatrix<N> {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        let width = |largest: Option<&u16>| largest.map_or(0, |n| u16::BITS - n.leading_zeros());
        let eyes = puzzle.row_eyes.iter().chain(&puzzle.column_eyes);
        Self {
            lines: Player::BOTH.map(|player| puzzle.lines(player)),
            entries: [[[0; N]; N]; 2],
            eyes: [[0; N]; 2],
            lives: [[ABSENT; N]; 2],
            variant: puzzle.variant,
            widths: [width(puzzle.matrix.iter().flatten().max()), width(eyes.max())],
        }
    }

    /// Sets up a position that can arise from the puzzle.
    pub(super) fn load(&mut self, position: &[u16]) {
        let [rows, columns] = self.lines;
        let (cells, eyes) = position.split_at(rows * columns);
        for (cell, &entry) in cells.iter().enumerate() {
            self.entries[0][cell / columns][cell % columns] = entry as i16;
            self.entries[1][cell % columns][cell / columns] = entry as i16;
        }
        for (side, eyes) in [&eyes[..rows], &eyes[rows..]].into_iter().enumerate() {
            for (line, &count) in eyes.iter().enumerate() {
                self.eyes[side][line] = count as i16;
                self.lives[side][line] =
                    count as i16 + self.entries[side][line].iter().sum::<i16>();
            }
        }
    }

    pub(super) fn lines(&self, side: usize) -> usize {
        self.lines[side].min(N)
    }

    /// A player's lines, the shortest-lived first.
    #[inline(always)]
    pub(super) fn by_life(&self, side: usize) -> [u8; N] {
        let (lives, mut order) = (&self.lives[side], [0; N]);
        for line in 0..self.lines(side) {
            let is_before = |rival: usize| lives[rival] - i16::from(rival < line) < lives[line];
            order[(0..N).map(|rival| usize::from(is_before(rival))).sum::<usize>() % N] =
                line as u8;
        }
        order
    }

    /// The step where two lines cross, or in the eye of a line with no entries left, if any.
    #[inline(always)]
    pub(super) fn step(&self, side: usize, line: u8, across: u8) -> Option<ActiveMove> {
        let (own, other) = (usize::from(line) % N, usize::from(across) % N);
        if self.entries[side][own][other] > 0 {
            return Some(ActiveMove { line, across: Some(across) });
        }
        let only_eyes = self.lives[side][own] == self.eyes[side][own];
        (only_eyes && across == 0).then_some(ActiveMove { line, across: None })
    }

    pub(super) fn as_move(&self, side: usize, step: ActiveMove) -> Move {
        let line = usize::from(step.line);
        match step.across.map(usize::from) {
            Some(across) if side == 0 => Move::Cell(line * self.lines[1] + across),
            Some(across) => Move::Cell(across * self.lines[1] + line),
            None => Move::Eye(line),
        }
    }

    /// Plays a step with a `change` of -1, or takes it back with 1.
    #[inline(always)]
    pub(super) fn change(&mut self, side: usize, step: ActiveMove, change: i16) {
        let line = usize::from(step.line) % N;
        self.lives[side][line] += change;
        match step.across.map(|across| usize::from(across) % N) {
            Some(across) => {
                self.entries[side][line][across] += change;
                self.entries[1 - side][across][line] += change;
                self.lives[1 - side][across] += change;
            }
            None => self.eyes[side][line] += change,
        }
    }

    /// What the player gets by this step, if it ends the game.
    #[inline(always)]
    pub(super) fn result(&self, side: usize, step: ActiveMove) -> Option<Value> {
        let across = step.across.map_or(ABSENT, |at| self.lives[1 - side][usize::from(at) % N]);
        match (self.lives[side][usize::from(step.line) % N], across) {
            (1, 1) if self.variant == Variant::SekiI => Some(Value::Draw),
            (1, _) => Some(Value::Win),
            (_, 1) => Some(Value::Loss),
            _ => None,
        }
    }

    /// [`Puzzle::lead`].
    #[inline(always)]
    pub(super) fn lead(&self, side: usize) -> i16 {
        self.race(side, 0)
    }

    /// Whether the paper's condition S holds for a player, who then wins whoever starts. It leans on
    /// the mover winning ties, so it is false in Seki-I and with eyes.
    #[inline(always)]
    pub(super) fn has_condition_s(&self, side: usize) -> bool {
        self.variant == Variant::Seki && self.widths[1] == 0 && self.race(side, 1) >= 0
    }

    /// The lead, with each entry of the attacked line counted as at least `floor`.
    #[inline(always)]
    fn race(&self, side: usize, floor: i16) -> i16 {
        // The inner loop runs over the player's own lines, so no vector is summed across.
        let mut defence = [ABSENT; N];
        for across in 0..self.lines(1 - side) {
            let (life, shared) = (self.lives[1 - side][across], &self.entries[1 - side][across]);
            for line in 0..N {
                defence[line] = defence[line].min(life - shared[line].max(floor));
            }
        }
        (0..N)
            .map(|line| defence[line].saturating_sub(self.lives[side][line]))
            .fold(i16::MIN, i16::max)
    }

    /// The number of words in a key whose lowest `spare` bits are left clear.
    pub(super) fn key_words(&self, spare: u32) -> usize {
        let [rows, columns] = self.lines.map(|count| count as u32);
        let bits = rows * columns * self.widths[0] + (rows + columns) * self.widths[1];
        (spare + bits).div_ceil(64) as usize
    }

    /// Writes the position into a zeroed key, with the lines in a standard order.
    ///
    /// The key is the whole matrix, so only equivalent positions share one. The order comes from
    /// what each line holds; it leaves a few highly regular positions with more than one key.
    #[inline(always)]
    pub(super) fn write_key(&self, spare: u32, key: &mut [u64]) {
        let rows = self.marks(0, &self.lives[1]);
        let columns = self.marks(1, &rows);
        let places = [self.places(0, self.marks(0, &columns)), self.places(1, columns)];
        if let [word] = key {
            let mut bits = 0;
            self.each_field(&places, |at, number| bits |= number << at);
            *word = bits << spare;
        } else {
            self.each_field(&places, |at, number| {
                let (word, bits) =
                    ((at + spare) as usize / 64, u128::from(number) << ((at + spare) % 64));
                key[word] |= bits as u64;
                key[(word + 1).min(key.len() - 1)] |= (bits >> 64) as u64;
            });
        }
    }

    /// A hash of each of a player's lines that no reordering changes, given one of the opponent's.
    #[inline(always)]
    fn marks(&self, side: usize, opposite: &[i16; N]) -> [i16; N] {
        let mut marks = self.eyes[side].map(|eyes| eyes.wrapping_mul(0x3c6f));
        for (across, theirs) in opposite[..self.lines(1 - side)].iter().enumerate() {
            let mixed = theirs.wrapping_mul(0x6d2b).rotate_left(7);
            for (mark, &entry) in marks.iter_mut().zip(&self.entries[1 - side][across]) {
                let term = entry.wrapping_mul(entry.wrapping_mul(0x4f1b).wrapping_add(mixed));
                *mark = mark.wrapping_add(term);
            }
        }
        marks
    }

    /// The place of each line in order of its mark. Counting needs no branches, as sorting would.
    #[inline(always)]
    fn places(&self, side: usize, marks: [i16; N]) -> [u16; N] {
        let distinct: [i16; N] =
            std::array::from_fn(|line| marks[line] & -(N as i16) | line as i16);
        let mut places = [0; N];
        for &rival in &distinct[..self.lines(side)] {
            places
                .iter_mut()
                .zip(distinct)
                .for_each(|(place, own)| *place += u16::from(rival < own));
        }
        places
    }

    /// Visits each entry and count of eyes, with the bit at which it starts in a key.
    #[inline(always)]
    fn each_field(&self, places: &[[u16; N]; 2], mut visit: impl FnMut(u32, u64)) {
        let ([rows, columns], [width, eye_width]) = (self.lines.map(|n| n as u32), self.widths);
        let across = places[1].map(|place| u32::from(place) * width);
        for (&place, entries) in places[0][..self.lines(0)].iter().zip(&self.entries[0]) {
            let start = u32::from(place) * columns * width;
            for (offset, &entry) in across[..self.lines(1)].iter().zip(entries) {
                visit(start + offset, entry as u64);
            }
        }
        for side in (0..2).filter(|_| eye_width > 0) {
            let start = rows * columns * width + side as u32 * rows * eye_width;
            for (&place, &eyes) in places[side][..self.lines(side)].iter().zip(&self.eyes[side]) {
                visit(start + u32::from(place) * eye_width, eyes as u64);
            }
        }
    }
}
