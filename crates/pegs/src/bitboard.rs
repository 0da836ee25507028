//! A board on bitboards: its jumps, and one position to stand for each set of symmetric ones.
//!
//! Lines whose holes are the same distances apart in the numbering form a *bundle*, and two shifts
//! find all the jumps of a bundle at once. That needs no rectangle, so any shape of board is as fast.
//!
//! Undoing a jump is making it with pegs and empty holes swapped. So searches run backwards from
//! the goal as searches forwards from its *complement*, and nothing here knows of a direction.

use super::bits::Bits;
use super::board::Board;

/// A hexagon has the most symmetries.
pub(super) const MOST_IMAGES: usize = 12;

/// Lines of which no two start at the same hole, such as those of one direction.
struct Direction<const WORDS: usize> {
    /// How far the second and third holes are from the first, and the first holes of that bundle.
    bundles: Vec<([usize; 2], Bits<WORDS>)>,
    /// The line that starts at each hole.
    lines: [u16; 256],
}

pub(super) struct Bitboard<'a, const WORDS: usize> {
    pub(super) board: &'a Board,
    directions: Vec<Direction<WORDS>>,
    /// The symmetries in use, starting with the identity.
    pub(super) group: Vec<&'a [usize]>,
    /// For each line, the images of its three holes.
    of_lines: Vec<[Bits<WORDS>; MOST_IMAGES]>,
    /// For each byte of a position and each of its values, the images of those pegs.
    of_bytes: Vec<[Bits<WORDS>; MOST_IMAGES]>,
    full: Bits<WORDS>,
}

pub(super) fn image<const WORDS: usize>(symmetry: &[usize], pegs: Bits<WORDS>) -> Bits<WORDS> {
    Bits::of(pegs.holes().map(|hole| symmetry[hole]))
}

impl<'a, const WORDS: usize> Bitboard<'a, WORDS> {
    /// Every position stands for itself.
    pub(super) fn plain(board: &'a Board) -> Self {
        Self::new(board, vec![&board.symmetries[0]])
    }

    /// With the symmetries that keep the start, and the goals as a set.
    pub(super) fn symmetric(board: &'a Board, start: Bits<WORDS>, goals: &[Bits<WORDS>]) -> Self {
        let keeps = |symmetry: &&[usize]| {
            image(symmetry, start) == start
                && goals.iter().all(|&goal| goals.contains(&image(symmetry, goal)))
        };
        Self::new(board, board.symmetries.iter().map(Vec::as_slice).filter(keeps).collect())
    }

    fn new(board: &'a Board, group: Vec<&'a [usize]>) -> Self {
        let (mut directions, mut numbers) = (Vec::new(), 0..);
        for lines in board.lines.chunk_by(|one, next| one[0] < next[0]) {
            let mut direction = Direction { bundles: Vec::new(), lines: [0; 256] };
            for (&[first, second, third], number) in lines.iter().zip(&mut numbers) {
                let offsets = [second - first, third - first];
                direction.lines[first] = number;
                match direction.bundles.iter_mut().find(|bundle| bundle.0 == offsets) {
                    Some((_, firsts)) => *firsts = *firsts | Bits::of([first]),
                    None => direction.bundles.push((offsets, Bits::of([first]))),
                }
            }
            directions.push(direction);
        }
        // Spare places repeat the identity, so that loops over images have a fixed length.
        let images =
            |pegs| std::array::from_fn(|at| image(group.get(at).unwrap_or(&group[0]), pegs));
        let of_lines = board.lines.iter().map(|&line| images(Bits::of(line))).collect();
        let bytes = if group.len() > 1 { board.holes().div_ceil(8) } else { 0 };
        let of_bytes = (0..256 * bytes).map(|entry| {
            let holes = (0..8).filter(|bit| entry >> bit & 1 == 1).map(|bit| entry / 256 * 8 + bit);
            images(Bits::of(holes.filter(|&hole| hole < board.holes())))
        });
        let (of_bytes, full) = (of_bytes.collect(), Bits::of(0..board.holes()));
        Self { board, directions, group, of_lines, of_bytes, full }
    }

    /// Calls `visit` with each jump that can be made, numbered as in [`Board::jumps`].
    #[inline(always)]
    pub(super) fn each_jump(&self, pegs: Bits<WORDS>, mut visit: impl FnMut(usize)) {
        for Direction { bundles, lines } in &self.directions {
            let mut movable = Bits::EMPTY;
            for &([second, third], firsts) in bundles {
                // A line has a jump if its middle has a peg and exactly one of its ends does.
                movable = movable | (firsts & pegs >> second & (pegs ^ pegs >> third));
            }
            for first in movable.holes() {
                visit(2 * usize::from(lines[first % 256]) + usize::from(!pegs.has(first)));
            }
        }
    }

    #[inline(always)]
    pub(super) fn after(&self, pegs: Bits<WORDS>, jump: usize) -> Bits<WORDS> {
        pegs ^ self.of_lines[jump / 2][0]
    }

    /// The first so many images of a position.
    #[inline(always)]
    pub(super) fn images<const COUNT: usize>(&self, pegs: Bits<WORDS>) -> [Bits<WORDS>; COUNT] {
        if COUNT == 1 || self.of_bytes.is_empty() {
            return [pegs; COUNT];
        }
        let mut images = [Bits::EMPTY; COUNT];
        for (at, table) in self.of_bytes.chunks_exact(256).enumerate() {
            let part = &table[pegs.byte(at)];
            for which in 0..COUNT {
                images[which] = images[which] | part[which];
            }
        }
        images
    }

    /// The least image of the position after a jump, from the images before it.
    #[inline(always)]
    pub(super) fn least_after<const COUNT: usize>(
        &self,
        images: &[Bits<WORDS>; COUNT],
        jump: usize,
    ) -> Bits<WORDS> {
        let changes = &self.of_lines[jump / 2];
        let mut least = images[0] ^ changes[0];
        for at in 1..COUNT {
            least = least.min(images[at] ^ changes[at]);
        }
        least
    }

    /// The position that stands for this one, and the symmetry that takes this one there.
    #[inline]
    pub(super) fn least(&self, pegs: Bits<WORDS>) -> (Bits<WORDS>, usize) {
        let images = self.images::<MOST_IMAGES>(pegs);
        let least = images.into_iter().fold(pegs, Bits::min);
        (least, images.iter().position(|&image| image == least).unwrap_or(0))
    }

    /// Calls `visit` with each jump, and the position that stands for its result.
    #[inline(always)]
    pub(super) fn each_successor(
        &self,
        pegs: Bits<WORDS>,
        mut visit: impl FnMut(usize, Bits<WORDS>),
    ) {
        if self.group.len() <= 8 {
            let images = self.images::<8>(pegs);
            self.each_jump(pegs, |jump| visit(jump, self.least_after(&images, jump)));
        } else {
            let images = self.images::<MOST_IMAGES>(pegs);
            self.each_jump(pegs, |jump| visit(jump, self.least_after(&images, jump)));
        }
    }

    /// How many positions this one stands for.
    #[inline(always)]
    pub(super) fn copies(&self, pegs: Bits<WORDS>) -> u64 {
        let mut fixing = 0;
        match self.group.len() {
            8 => {
                for image in self.images::<8>(pegs) {
                    fixing += usize::from(image == pegs);
                }
            }
            order => {
                fixing = self.images::<MOST_IMAGES>(pegs)[..order]
                    .iter()
                    .filter(|&&image| image == pegs)
                    .count()
            }
        }
        (if fixing == 1 { self.group.len() } else { self.group.len() / fixing }) as u64
    }

    pub(super) fn complement(&self, pegs: Bits<WORDS>) -> Bits<WORDS> {
        pegs ^ self.full
    }
}
