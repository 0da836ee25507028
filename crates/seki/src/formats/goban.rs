//! A Go board.

/// The letters of the columns. Go leaves out I.
const LETTERS: &str = "ABCDEFGHJKLMNOPQRSTUVWXYZ";

/// What is on a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Point {
    Empty,
    Black,
    White,
}

/// Points are numbered row by row from the top left.
#[derive(Clone, Debug)]
pub(crate) struct Goban {
    pub(crate) columns: usize,
    pub(crate) points: Vec<Point>,
}

impl Goban {
    /// The longest side, as in SGF.
    pub(super) const MAX_SIDE: usize = 52;

    pub(crate) fn rows(&self) -> usize {
        self.points.len() / self.columns
    }

    pub(crate) fn column_name(column: usize) -> String {
        let letter = |at: usize| &LETTERS[at % LETTERS.len()..][..1];
        let first = (column / LETTERS.len()).checked_sub(1).map_or("", letter);
        format!("{first}{}", letter(column))
    }

    /// The name that Go players give a point: `A1` is at the bottom left.
    pub(crate) fn name(&self, point: usize) -> String {
        format!("{}{}", Self::column_name(point % self.columns), self.rows() - point / self.columns)
    }

    /// The point so many rows and columns away, if it is on the board.
    pub(crate) fn offset(&self, point: usize, (down, right): (isize, isize)) -> Option<usize> {
        let row = (point / self.columns).checked_add_signed(down).filter(|&r| r < self.rows())?;
        let column =
            (point % self.columns).checked_add_signed(right).filter(|&c| c < self.columns)?;
        Some(row * self.columns + column)
    }

    pub(crate) fn neighbours(&self, point: usize) -> impl Iterator<Item = usize> {
        let steps = [(-1, 0), (0, -1), (0, 1), (1, 0)];
        steps.into_iter().filter_map(move |step| self.offset(point, step))
    }

    /// The points that are joined to this one through points like it.
    pub(crate) fn chain(&self, point: usize) -> Vec<usize> {
        let (mut chain, mut seen, mut index) = (vec![point], vec![false; self.points.len()], 0);
        seen[point] = true;
        while let Some(&member) = chain.get(index) {
            let alike = self.neighbours(member).filter(|&at| self.points[at] == self.points[point]);
            chain.extend(alike.filter(|&at| !std::mem::replace(&mut seen[at], true)));
            index += 1;
        }
        chain
    }

    /// Puts a stone on an empty point, and takes off what it captures.
    pub(super) fn play(&mut self, point: usize, stone: Point) {
        self.points[point] = stone;
        let is_enemy = |&at: &usize| ![stone, Point::Empty].contains(&self.points[at]);
        let at_risk: Vec<usize> = self.neighbours(point).filter(is_enemy).chain([point]).collect();
        for start in at_risk {
            let breathes = |at: usize| self.neighbours(at).any(|n| self.points[n] == Point::Empty);
            if self.points[start] != Point::Empty && !breathes(start) {
                let chain = self.chain(start);
                if !chain.iter().any(|&at| breathes(at)) {
                    chain.into_iter().for_each(|at| self.points[at] = Point::Empty);
                }
            }
        }
    }
}
