//! Layers: sorted sets of positions that all have the same number of pegs.
//!
//! Neighbours in a sorted layer share most of their pegs, so they share many successors too. A small
//! cache drops most of those repeats before they are sorted, and the sorted pieces are merged.

use std::hint::select_unpredictable;

use gridproof_base::{Budget, Stop};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::bitboard::{Bitboard, MOST_IMAGES};
use super::bits::Bits;
use super::pruning::Pruner;

pub(super) type Layer<const WORDS: usize> = Vec<Bits<WORDS>>;

/// So many positions are expanded in one piece. Smaller layers start no threads.
const PIECE: usize = 1 << 15;
/// So many positions are expanded before their successors go through the cache.
const BATCH: usize = 64;

/// The memory to allow for some layers. The allocator keeps about as much again from their making.
pub(super) fn bytes<const WORDS: usize>(layers: &[Layer<WORDS>]) -> u64 {
    layers.iter().map(|layer| 2 * size_of_val(&layer[..]) as u64).sum()
}

/// What is left of a budget beside so many bytes.
pub(super) fn beside(budget: &Budget, held: u64) -> Budget {
    budget.clone().with_memory(budget.memory().saturating_sub(held))
}

/// Maps some positions, on all threads if they are many.
pub(super) fn each<const WORDS: usize, T: Send>(
    positions: &[Bits<WORDS>],
    work: impl Fn(Bits<WORDS>) -> T + Sync,
) -> Vec<T> {
    match positions.len() {
        0..=PIECE => positions.iter().map(|&pegs| work(pegs)).collect(),
        _ => positions.par_iter().map(|&pegs| work(pegs)).collect(),
    }
}

/// The layer that stands for some positions.
pub(super) fn of<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    positions: &[Bits<WORDS>],
) -> Layer<WORDS> {
    let mut layer = each(positions, |pegs| game.least(pegs).0);
    sort(&mut layer, game.board.holes());
    layer.dedup();
    layer
}

/// How many positions a layer stands for.
pub(super) fn with_copies<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    layer: &[Bits<WORDS>],
) -> u64 {
    #[cfg_attr(
        not(debug_assertions),
        multiversion::multiversion(targets(
            "x86_64+avx512f+avx512bw+avx512vl+avx512dq+popcnt",
            "x86_64+avx2+popcnt"
        ))
    )]
    fn of_piece<const WORDS: usize>(game: &Bitboard<WORDS>, piece: &[Bits<WORDS>]) -> u64 {
        let mut copies = 0;
        for &pegs in piece {
            copies += game.copies(pegs);
        }
        copies
    }
    match layer.len() {
        0..=PIECE => of_piece(game, layer),
        _ => layer.par_chunks(PIECE).map(|piece| of_piece(game, piece)).sum(),
    }
}

/// The place of each position in a layer.
pub(super) fn places<const WORDS: usize>(layer: &[Bits<WORDS>]) -> FxHashMap<Bits<WORDS>, u32> {
    layer.iter().copied().zip(0..).collect()
}

pub(super) fn complements<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    layer: &[Bits<WORDS>],
) -> Layer<WORDS> {
    of(game, &each(layer, |pegs| game.complement(pegs)))
}

pub(super) fn common<const WORDS: usize>(
    mut few: Layer<WORDS>,
    many: &[Bits<WORDS>],
) -> Layer<WORDS> {
    debug_assert!(few.is_sorted() && many.is_sorted());
    let mut rest = many;
    few.retain(|pegs| {
        let mut reach = 4;
        while rest.get(reach).is_some_and(|other| other < pegs) {
            reach *= 4;
        }
        rest = &rest[rest[..reach.min(rest.len())].partition_point(|other| other < pegs)..];
        rest.first() == Some(pegs)
    });
    few.shrink_to_fit();
    few
}

/// The positions one jump later, less those that the pruner rules out.
pub(super) fn next<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    layer: &[Bits<WORDS>],
    pruner: Option<&Pruner>,
    budget: &Budget,
) -> Result<Layer<WORDS>, Stop> {
    budget.check()?;
    let pruner = pruner.filter(|pruner| !pruner.is_empty());
    if layer.len() <= PIECE {
        // Each arm is compiled three times over. Past 64 holes the searches that finish are beams,
        // which use no symmetry, so the arms in between are left out there.
        let piece = match game.group.len() {
            1 => piece::<WORDS, 1>(game, layer, pruner),
            2 if const { WORDS == 1 } => piece::<WORDS, 2>(game, layer, pruner),
            3..=8 if const { WORDS == 1 } => piece::<WORDS, 8>(game, layer, pruner),
            _ => piece::<WORDS, MOST_IMAGES>(game, layer, pruner),
        };
        return budget.fits(size_of_val(&piece[..]) as u64).map(|()| piece);
    }
    let (left, right) = layer.split_at(layer.len() / 2);
    let half = budget.clone().with_memory(budget.memory() / 8 * 5);
    let (left, right) =
        rayon::join(|| next(game, left, pruner, &half), || next(game, right, pruner, &half));
    let (left, right) = (left?, right?);
    budget.fits(3 * (size_of_val(&left[..]) + size_of_val(&right[..])) as u64)?;
    Ok(union(&left, &right))
}

/// The positions one jump earlier.
pub(super) fn previous<const WORDS: usize>(
    game: &Bitboard<WORDS>,
    layer: &[Bits<WORDS>],
    budget: &Budget,
) -> Result<Layer<WORDS>, Stop> {
    Ok(complements(game, &next(game, &complements(game, layer), None, budget)?))
}

#[cfg_attr(
    not(debug_assertions),
    multiversion::multiversion(targets(
        "x86_64+avx512f+avx512bw+avx512vl+avx512dq+bmi1+bmi2",
        "x86_64+avx2+bmi1+bmi2"
    ))
)]
fn piece<const WORDS: usize, const IMAGES: usize>(
    game: &Bitboard<WORDS>,
    layer: &[Bits<WORDS>],
    pruner: Option<&Pruner>,
) -> Layer<WORDS> {
    let slots = (8 * layer.len()).next_power_of_two().clamp(2, 1 << 16);
    let shift = 64 - slots.ilog2();
    // No successor is empty, so an empty slot matches none.
    let mut recent = vec![Bits::EMPTY; slots];
    let (mut found, mut children) =
        (Vec::new(), vec![Bits::EMPTY; BATCH * game.board.lines.len() + 1]);
    for batch in layer.chunks(BATCH) {
        let mut count = 0;
        for &pegs in batch {
            let images = game.images::<IMAGES>(pegs);
            let Some(pruner) = pruner else {
                game.each_jump(
                    pegs,
                    #[inline(always)]
                    |jump| {
                        children[count] = game.least_after(&images, jump);
                        count += 1;
                    },
                );
                continue;
            };
            let spare = pruner.spare(pegs);
            game.each_jump(
                pegs,
                #[inline(always)]
                |jump| {
                    children[count] = game.least_after(&images, jump);
                    count += usize::from(pruner.allows(&spare, jump));
                },
            );
        }
        // Repeats are too random to branch on. Blanking them first lets the look-ups overlap.
        for child in &mut children[..count] {
            let seen = std::mem::replace(&mut recent[(child.mixed(0) >> shift) as usize], *child);
            *child = select_unpredictable(seen == *child, Bits::EMPTY, *child);
        }
        let mut kept = 0;
        for at in 0..count {
            let child = children[at];
            children[kept] = child;
            kept += usize::from(child != Bits::EMPTY);
        }
        found.extend_from_slice(&children[..kept]);
    }
    sort(&mut found, game.board.holes());
    found.dedup();
    found.shrink_to_fit();
    found
}

/// On a small board, three or four passes of a radix sort beat comparing.
fn sort<const WORDS: usize>(positions: &mut Layer<WORDS>, holes: usize) {
    const DIGIT: usize = 11;
    if holes > 4 * DIGIT || positions.len() < 4 << DIGIT {
        return positions.sort_unstable();
    }
    let mut moved = vec![Bits::EMPTY; positions.len()];
    for shift in (0..holes).step_by(DIGIT) {
        let digit = |pegs: Bits<WORDS>| (pegs.lowest_word() >> shift) as usize % (1 << DIGIT);
        let (mut places, mut taken) = ([0; 1 << DIGIT], 0);
        positions.iter().for_each(|&pegs| places[digit(pegs)] += 1);
        for place in &mut places {
            taken += std::mem::replace(place, taken);
        }
        for &pegs in &*positions {
            moved[places[digit(pegs)]] = pegs;
            places[digit(pegs)] += 1;
        }
        std::mem::swap(positions, &mut moved);
    }
}

/// Kept out of line, where its counters stay in registers.
#[inline(never)]
fn union<const WORDS: usize>(left: &[Bits<WORDS>], right: &[Bits<WORDS>]) -> Layer<WORDS> {
    const RUN: usize = 16;
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let (mut i, mut j) = (0, 0);
    // Layers interleave in long runs, which are copied whole.
    while let (Some(&a), Some(&b)) = (left.get(i), right.get(j)) {
        if let Some(run) = left.get(i..i + RUN).filter(|run| run[RUN - 1] < b) {
            merged.extend_from_slice(run);
            i += RUN;
        } else if let Some(run) = right.get(j..j + RUN).filter(|run| run[RUN - 1] < a) {
            merged.extend_from_slice(run);
            j += RUN;
        } else {
            for _ in 0..RUN.min(left.len() - i).min(right.len() - j) {
                let (a, b) = (left[i], right[j]);
                merged.push(a.min(b));
                (i, j) = (i + usize::from(a <= b), j + usize::from(b <= a));
            }
        }
    }
    merged.extend(&left[i..]);
    merged.extend(&right[j..]);
    merged.shrink_to_fit();
    merged
}
