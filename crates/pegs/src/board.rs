//! The holes of a board, numbered from 0, with their lines of three and their symmetries.

use gridproof_algebra::weights::Moves;
use gridproof_core::Values;

use super::bits::Bits;
use super::{Jump, Puzzle};

type Point = [i32; 2];

pub(super) struct Board {
    /// The cell of each hole.
    pub(super) cells: Vec<usize>,
    rectangle: usize,
    /// Three holes in a line, in rising order. A jump can run either way along it.
    pub(super) lines: Vec<[usize; 3]>,
    /// Where each turn or flip of the board takes each hole. The identity comes first.
    pub(super) symmetries: Vec<Vec<usize>>,
    /// The jumps, as vectors over the holes.
    pub(super) moves: Moves,
}

impl Board {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        let cells: Vec<usize> = puzzle.holes().collect();
        let point =
            |cell: &usize| [cell / puzzle.columns, cell % puzzle.columns].map(|at| at as i32);
        let points: Vec<Point> = cells.iter().map(point).collect();
        let mut lines = Vec::new();
        for [down, across] in puzzle.lattice.steps().iter().map(|step| step.map(|by| by as i32)) {
            lines.extend(points.iter().enumerate().filter_map(|(first, &[row, column])| {
                let hole = |steps| {
                    points.binary_search(&[row + steps * down, column + steps * across]).ok()
                };
                Some([first, hole(1)?, hole(2)?])
            }));
        }
        let mut moves = Moves::new(cells.len(), 0);
        for &[a, over, b] in &lines {
            moves.push([(a, -1), (over, -1), (b, 1)]);
            moves.push([(b, -1), (over, -1), (a, 1)]);
        }
        let symmetries = symmetries(&points, puzzle.lattice.is_staggered());
        Self { cells, rectangle: puzzle.start.len(), lines, symmetries, moves }
    }

    pub(super) fn holes(&self) -> usize {
        self.cells.len()
    }

    /// Each jump as the holes that it leaves, passes over and lands in: along each line and back.
    pub(super) fn jumps(&self) -> impl Iterator<Item = [usize; 3]> {
        self.lines.iter().flat_map(|&[a, over, b]| [[a, over, b], [b, over, a]])
    }

    pub(super) fn bits<const WORDS: usize>(&self, pegs: &Values) -> Bits<WORDS> {
        Bits::of((0..self.holes()).filter(|&hole| pegs.get(self.cells[hole]) == 1))
    }

    /// The positions that count as the goal.
    pub(super) fn goals<const WORDS: usize>(&self, puzzle: &Puzzle) -> Vec<Bits<WORDS>> {
        let lasts =
            (0..self.holes()).filter(|&hole| puzzle.finish.is_none_or(|f| f == self.cells[hole]));
        match &puzzle.goal {
            Some(goal) => vec![self.bits(goal)],
            None => lasts.map(|hole| Bits::of([hole])).collect(),
        }
    }

    /// What the jumps from one position to another add up to.
    pub(super) fn change<const WORDS: usize>(
        &self,
        from: Bits<WORDS>,
        to: Bits<WORDS>,
    ) -> Vec<i64> {
        (0..self.holes()).map(|hole| i64::from(to.has(hole)) - i64::from(from.has(hole))).collect()
    }

    /// A number for each hole, laid out on the rectangle.
    pub(super) fn spread(&self, of_hole: impl Fn(usize) -> i64) -> Values {
        let mut values = vec![0; self.rectangle];
        self.cells.iter().enumerate().for_each(|(hole, &cell)| values[cell] = of_hole(hole));
        values.into()
    }

    /// The jumps between successive positions, each of which has one peg fewer.
    pub(super) fn jumps_along<const WORDS: usize>(&self, path: &[Bits<WORDS>]) -> Vec<Jump> {
        let jump = |pair: &[Bits<WORDS>]| {
            let changed = || (pair[0] ^ pair[1]).holes();
            let (first, last) = (changed().next()?, changed().last()?);
            let ends = if pair[0].has(first) { [first, last] } else { [last, first] };
            Some(ends.map(|hole| self.cells[hole]))
        };
        path.windows(2).filter_map(jump).collect()
    }
}

fn symmetries(points: &[Point], is_triangular: bool) -> Vec<Vec<usize>> {
    let turn = |&[row, column]: &Point| {
        if is_triangular { [column, column - row] } else { [column, -row] }
    };
    let (mut found, mut turned) = (Vec::new(), points.to_vec());
    for _ in 0..if is_triangular { 6 } else { 4 } {
        for images in [turned.clone(), turned.iter().map(|&[row, column]| [column, row]).collect()]
        {
            let least = images.iter().min().copied().unwrap_or_default();
            let moved =
                |image: &Point| [0, 1].map(|axis| image[axis] - least[axis] + points[0][axis]);
            let holes = images.iter().map(|image| points.binary_search(&moved(image)).ok());
            found.extend(
                holes.collect::<Option<Vec<usize>>>().filter(|holes| !found.contains(holes)),
            );
        }
        turned = turned.iter().map(turn).collect();
    }
    found
}
