//! Whole layers of a board of middling size, without sorting: a table has a bit for each position
//! that a layer could hold, successors are marked in it, and the marks are read off in order.
//!
//! The positions of a layer share a class and a number of pegs. Each such parity fixes one hole from
//! higher ones, and leaving those holes out gives a position a short *index*. Indices keep the order
//! of positions, and a jump changes one by an exclusive or, so all the work is done on them.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use gridproof_algebra::bits::ones;
use gridproof_algebra::lanes;
use gridproof_base::{Budget, Stop};
use rayon::prelude::*;

use super::bitboard::Bitboard;
use super::bits::Bits;
use super::layer::Layer;

/// The images of a position fill one vector register.
const IMAGES: usize = 8;
type Images = [u32; IMAGES];

/// The table pays when it has at most so many words for each position of a layer.
const WORDS_PER_POSITION: usize = 32;
/// So many positions are expanded, or so many words are read off, by one thread at a time.
const PIECE: usize = 1 << 13;
/// So many positions are expanded before their successors are looked up.
const BATCH: usize = 32;

pub(super) struct LayerBitmap<'a, const WORDS: usize> {
    game: &'a Bitboard<'a, WORDS>,
    /// The holes that make up an index.
    kept: Vec<usize>,
    /// For each byte of a position and each of its values, the indices of the images of those pegs.
    of_bytes: Vec<[Images; 256]>,
    of_lines: Vec<Images>,
    /// For each byte of an index and each of its values, those pegs and the ones that they fix.
    lifts: [[Bits<WORDS>; 256]; 4],
    /// Empty until a layer needs it, and all clear between layers.
    table: Vec<AtomicU64>,
}

impl<'a, const WORDS: usize> LayerBitmap<'a, WORDS> {
    /// `None` if an index or its images do not fit. No jump changes the parity under a colouring.
    pub(super) fn new(game: &'a Bitboard<'a, WORDS>, colourings: &[Bits<WORDS>]) -> Option<Self> {
        let holes = game.board.holes();
        let fixed = reduced(colourings.iter().copied().chain([Bits::of(0..holes)]));
        let kept: Vec<usize> =
            (0..holes).filter(|&hole| fixed.iter().all(|&(lowest, _)| lowest != hole)).collect();
        if kept.len() > 32 || game.group.len() > IMAGES {
            return None;
        }
        let indices = |pegs| game.images::<IMAGES>(pegs).map(|image| index(&kept, image));
        let in_byte = |byte: usize, value: usize| ones(value as u64).map(move |bit| 8 * byte + bit);
        let of_bytes = (0..holes.div_ceil(8)).map(|byte| {
            std::array::from_fn(|value| {
                indices(Bits::of(in_byte(byte, value).filter(|&h| h < holes)))
            })
        });
        let of_lines = game.board.lines.iter().map(|&line| indices(Bits::of(line)));
        let lift = |byte, value| {
            let pegs = Bits::of(in_byte(byte, value).filter_map(|bit| kept.get(bit).copied()));
            let odd = fixed.iter().filter(|&&(_, marks)| (marks & pegs).count() % 2 == 1);
            pegs | Bits::of(odd.map(|&(lowest, _)| lowest))
        };
        Some(Self {
            game,
            of_bytes: of_bytes.collect(),
            of_lines: of_lines.collect(),
            lifts: std::array::from_fn(|byte| std::array::from_fn(|value| lift(byte, value))),
            kept,
            table: Vec::new(),
        })
    }

    fn words(&self) -> usize {
        1 << self.kept.len().saturating_sub(6)
    }

    /// Whether this is the quicker way to expand a layer, and leaves most of the memory free.
    pub(super) fn suits(&self, layer: &[Bits<WORDS>], budget: &Budget) -> bool {
        layer.len() >= PIECE.max(self.words() / WORDS_PER_POSITION)
            && (!self.table.is_empty() || budget.fits(4 * 8 * self.words() as u64).is_ok())
    }

    pub(super) fn bytes(&self) -> u64 {
        size_of_val(&self.table[..]) as u64
    }

    /// The positions one jump later.
    pub(super) fn next(
        &mut self,
        layer: &[Bits<WORDS>],
        budget: &Budget,
    ) -> Result<Layer<WORDS>, Stop> {
        let (Some(&pegs), false) = (layer.first(), self.of_lines.is_empty()) else {
            return Ok(Vec::new());
        };
        self.table.resize_with(self.words(), AtomicU64::default);
        layer.par_chunks(PIECE).try_for_each(|piece| budget.check().map(|()| mark(self, piece)))?;

        let counts: Vec<usize> = self.table.par_chunks(PIECE).map(count).collect();
        let total: usize = counts.iter().sum();
        budget.fits((total * size_of::<Bits<WORDS>>()) as u64)?;
        let mut next: Layer<WORDS> = rayon::iter::repeat_n(Bits::EMPTY, total).collect();
        let mut rest = &mut next[..];
        let places = counts.iter().filter_map(|&count| rest.split_off_mut(..count));
        // Any line gives the parities of a successor, whether or not it can be jumped.
        let model = self.game.after(pegs, 0);
        let offset = model ^ self.lifted(index(&self.kept, model));
        let pieces: Vec<_> = places.enumerate().filter(|(_, places)| !places.is_empty()).collect();
        pieces.into_par_iter().for_each(|(piece, places)| self.read_off(piece, offset, places));
        Ok(next)
    }

    /// The position with this index whose parities are all even.
    fn lifted(&self, index: u32) -> Bits<WORDS> {
        let parts = self.lifts.iter().zip(index.to_le_bytes());
        parts.fold(Bits::EMPTY, |pegs, (lifts, byte)| pegs ^ lifts[usize::from(byte)])
    }

    /// Moves the marks of one piece of the table into `places`.
    fn read_off(&self, piece: usize, offset: Bits<WORDS>, places: &mut [Bits<WORDS>]) {
        let mut places = places.iter_mut();
        for (at, word) in self.table.iter().enumerate().skip(piece * PIECE).take(PIECE) {
            let marks = word.load(Relaxed);
            word.store(0, Relaxed);
            for (bit, place) in ones(marks).zip(&mut places) {
                *place = offset ^ self.lifted((64 * at + bit) as u32);
            }
        }
    }
}

fn index<const WORDS: usize>(kept: &[usize], pegs: Bits<WORDS>) -> u32 {
    kept.iter().rev().fold(0, |index, &hole| index << 1 | u32::from(pegs.has(hole)))
}

/// Sets of holes that span the same parities, each with its lowest hole, which is in no other.
fn reduced<const WORDS: usize>(
    sets: impl Iterator<Item = Bits<WORDS>>,
) -> Vec<(usize, Bits<WORDS>)> {
    let mut basis: Vec<(usize, Bits<WORDS>)> = Vec::new();
    for set in sets {
        let shared = basis.iter().filter(|&&(lowest, _)| set.has(lowest));
        let set = shared.fold(set, |set, &(_, other)| set ^ other);
        if let Some(lowest) = set.holes().next() {
            basis.iter_mut().filter(|old| old.1.has(lowest)).for_each(|old| old.1 = old.1 ^ set);
            basis.push((lowest, set));
        }
    }
    basis
}

#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets("x86_64+avx2+popcnt")))]
fn count(words: &[AtomicU64]) -> usize {
    words.iter().map(|word| word.load(Relaxed).count_ones() as usize).sum()
}

#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2")))]
fn mark<const WORDS: usize>(bitmap: &LayerBitmap<WORDS>, positions: &[Bits<WORDS>]) {
    let (table, mut children) = (&bitmap.table[..], vec![0; BATCH * bitmap.of_lines.len()]);
    let mut are_new = vec![false; children.len()];
    for batch in positions.chunks(BATCH) {
        let mut count = 0;
        for &pegs in batch {
            let mut images = [0; IMAGES];
            for (at, of_byte) in bitmap.of_bytes.iter().enumerate() {
                let part = &of_byte[pegs.byte(at)];
                images = lanes(|which| images[which] ^ part[which]);
            }
            bitmap.game.each_jump(
                pegs,
                #[inline(always)]
                |jump| {
                    let changes = &bitmap.of_lines[jump / 2];
                    let after: Images = lanes(|which| images[which] ^ changes[which]);
                    children[count] = after.into_iter().fold(u32::MAX, u32::min);
                    count += 1;
                },
            );
        }
        // Most are marked already. Finding out which in a pass of its own lets the look-ups overlap.
        for (is_new, &child) in are_new.iter_mut().zip(&children[..count]) {
            *is_new = table[child as usize / 64].load(Relaxed) >> (child % 64) & 1 == 0;
        }
        let mut new = 0;
        for at in 0..count {
            children[new] = children[at];
            new += usize::from(are_new[at]);
        }
        for &child in &children[..new] {
            table[child as usize / 64].fetch_or(1 << (child % 64), Relaxed);
        }
    }
}
