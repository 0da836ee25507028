//! The cheapest word of a code with few parity checks, by meeting in the middle.
//!
//! A coset is known by its *syndrome*, the values of the checks. A breadth-first search from 0 lists
//! the syndromes within cost r. A word of cost up to 2r splits into two of those, so looking up the
//! target less each of them settles twice the radius. The work grows with the number of checks and
//! not with the size of the code.

use gridproof_algebra::{Sparse, modular};
use gridproof_base::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::word::Word;
use super::{Cost, Least};

/// Residues side by side in one integer. Above two states each has a spare bit for carries.
#[derive(Clone, Copy)]
struct Packing {
    modulus: u128,
    width: u32,
    lowest_bits: u128,
}

impl Packing {
    fn new(modulus: u32, fields: usize) -> Option<Self> {
        let width = if modulus == 2 { 1 } else { (modulus - 1).ilog2() + 2 };
        let lowest_bits = || (0..fields as u32).map(|field| 1 << (field * width)).sum();
        (fields <= 128 / width as usize).then(|| Self {
            modulus: modulus.into(),
            width,
            lowest_bits: lowest_bits(),
        })
    }

    fn pack(&self, residues: impl Iterator<Item = u16>) -> u128 {
        residues.fold(0, |packed, residue| packed << self.width | u128::from(residue))
    }

    /// Takes the modulus off each field that has reached it.
    fn reduce(&self, sum: u128) -> u128 {
        let spare = self.width - 1;
        let reached =
            (sum + self.lowest_bits * ((1 << spare) - self.modulus)) >> spare & self.lowest_bits;
        sum - reached * self.modulus
    }

    fn add(&self, one: u128, other: u128) -> u128 {
        if self.width == 1 { one ^ other } else { self.reduce(one + other) }
    }

    fn subtract(&self, one: u128, other: u128) -> u128 {
        if self.width == 1 {
            one ^ other
        } else {
            self.reduce(one + (self.lowest_bits * self.modulus - other))
        }
    }
}

/// A change of cost 1.
struct Step {
    syndrome: u128,
    position: usize,
    value: u16,
    /// How many changes have this syndrome.
    copies: u64,
}

#[derive(Clone, Copy)]
struct Reached {
    cost: u32,
    last_step: u32,
    /// The number of shortest paths to it. At its maximum, it has overflowed.
    paths: u128,
}

/// A cheapest word, and how many there are if that is known.
type Meeting = (Vec<u16>, Option<u128>);

pub(super) struct SyndromeSearch {
    packing: Packing,
    length: usize,
    cost: Cost,
    target: u128,
    steps: Vec<Step>,
    reached: FxHashMap<u128, Reached>,
    layers: Vec<Vec<u128>>,
    /// No word costs less.
    bound: usize,
}

const MOST_STEPS: usize = 1 << 24;

impl SyndromeSearch {
    pub(super) fn suits<W>(basis: &Basis<W>) -> bool {
        Packing::new(basis.modulus, basis.length - basis.free).is_some()
    }

    pub(super) fn around<W: Word>(
        basis: &Basis<W>,
        start: &W,
        cost: Cost,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut columns = Sparse::new(basis.rows.len());
        for position in 0..basis.length {
            columns.push((0..).zip(basis.rows.iter().map(|row| row.word.get(position))));
        }
        let dual = gridproof_algebra::dense(&columns, basis.modulus, budget)?;
        let checks: Vec<_> =
            (0..dual.kernel_orders().len()).map(|index| dual.kernel_vector(index)).collect();
        let start: Vec<u16> = (0..basis.length).map(|position| start.get(position)).collect();
        Ok(Self::new(&checks, &start, basis.modulus, cost))
    }

    fn new(checks: &[Vec<u16>], start: &[u16], modulus: u32, cost: Cost) -> Option<Self> {
        let packing = Packing::new(modulus, checks.len())?;
        let values = if cost == Cost::Lights { modulus - 1 } else { 1 };
        let mut steps: Vec<Step> = Vec::new();
        let mut index_of = FxHashMap::default();
        (start.len() * values as usize <= MOST_STEPS).then_some(())?;
        for position in 0..start.len() {
            let (unit, mut syndrome) =
                (packing.pack(checks.iter().map(|check| check[position])), 0);
            for value in 1..=values as u16 {
                syndrome = packing.add(syndrome, unit);
                let index = *index_of.entry(syndrome).or_insert(steps.len());
                steps.extend((index == steps.len()).then_some(Step {
                    syndrome,
                    position,
                    value,
                    copies: 0,
                }));
                steps[index].copies += 1;
            }
        }
        let target = packing.pack(checks.iter().map(|check| modular::dot(check, start, modulus)));
        let reached = [(0, Reached { cost: 0, last_step: 0, paths: 1 })].into_iter().collect();
        Some(Self {
            packing,
            length: start.len(),
            cost,
            target,
            steps,
            reached,
            layers: vec![vec![0]],
            bound: 0,
        })
    }

    pub(super) fn bound(&self) -> u64 {
        self.bound as u64
    }

    fn must_grow(&self) -> bool {
        self.bound.div_ceil(2) == self.layers.len()
    }

    /// Roughly the nanoseconds that the next step takes.
    pub(super) fn next_effort(&self) -> f64 {
        let outermost = self.layers.last().map_or(0, Vec::len);
        20.0 * outermost as f64 * if self.must_grow() { self.steps.len() as f64 } else { 1.0 }
    }

    /// Finds a word whose cost is the bound, or else raises the bound by 1.
    pub(super) fn step(&mut self, budget: &Budget) -> Result<Option<Meeting>, Stop> {
        if self.must_grow() {
            self.grow(budget)?;
        }
        // No word costs less than `bound`. So both parts of one that costs just that are cheapest
        // for their syndromes, and lie in exactly these two layers.
        let (near, far) = (self.bound / 2, self.bound.div_ceil(2));
        let mut halves = None;
        let mut paths = 0u128;
        for &one in &self.layers[near] {
            let other = self.packing.subtract(self.target, one);
            if let Some(rest) = self.reached.get(&other).filter(|rest| rest.cost as usize == far) {
                halves.get_or_insert([one, other]);
                paths = paths.saturating_add(rest.paths.saturating_mul(self.reached[&one].paths));
            }
        }
        let Some(halves) = halves else {
            self.bound += 1;
            return Ok(None);
        };
        // When each step changes another entry, a word is walked once in each order of its steps.
        let is_countable =
            (self.cost == Cost::Lights || self.packing.modulus == 2) && paths < u128::MAX;
        let count =
            is_countable.then(|| (1..=self.bound as u128).fold(paths, |paths, step| paths / step));
        Ok(Some((self.word(halves), count)))
    }

    fn word(&self, halves: [u128; 2]) -> Vec<u16> {
        let mut word = vec![0; self.length];
        for mut syndrome in halves {
            while syndrome != 0 {
                let step = &self.steps[self.reached[&syndrome].last_step as usize];
                word[step.position] =
                    modular::add(word[step.position], step.value, self.packing.modulus as u32);
                syndrome = self.packing.subtract(syndrome, step.syndrome);
            }
        }
        word
    }

    fn grow(&mut self, budget: &Budget) -> Result<(), Stop> {
        let cost = self.layers.len() as u32;
        let mut layer = Vec::new();
        // `reached` holds every syndrome that costs less than `cost`, so any new one costs just
        // that, and its paths are those of its predecessors in the last layer.
        for (index, &from) in self.layers[cost as usize - 1].iter().enumerate() {
            if index % (4096 / self.steps.len() + 1) == 0 {
                budget.check()?;
                // A table that grows holds its old and its new storage at once.
                budget.fits(4 * (self.reached.capacity() * size_of::<(u128, Reached)>()) as u64)?;
            }
            let paths = self.reached[&from].paths;
            for (step, last_step) in self.steps.iter().zip(0..) {
                let to = self.packing.add(from, step.syndrome);
                let reached = self.reached.entry(to).or_insert_with(|| {
                    layer.push(to);
                    Reached { cost, last_step, paths: 0 }
                });
                if reached.cost == cost {
                    reached.paths =
                        reached.paths.saturating_add(paths.saturating_mul(step.copies.into()));
                }
            }
        }
        self.layers.push(layer);
        Ok(())
    }
}

/// The word with the fewest entries that the `checks` cannot tell from `start`, for a code too long
/// to list generators of.
pub(crate) fn lightest_by_checks(
    checks: &[Vec<u16>],
    start: &[u16],
    modulus: u32,
    budget: &Budget,
) -> Result<Least, Stop> {
    // Elimination uses the first columns that suffice, so a shuffled order spreads them out.
    let mut order: Vec<usize> = (0..start.len()).collect();
    gridproof_base::Random::new(0).shuffle(&mut order);
    let syndrome: Vec<u16> =
        checks.iter().map(|check| modular::dot(check, start, modulus)).collect();
    let mut word = start.to_vec();
    for used in std::iter::successors(Some(4 * checks.len() + 1), |&used| {
        (used < start.len()).then_some(4 * used)
    }) {
        let mut columns = Sparse::new(checks.len());
        order
            .iter()
            .take(used)
            .for_each(|&at| columns.push((0..).zip(checks.iter().map(|check| check[at]))));
        if let Ok(values) = gridproof_algebra::dense(&columns, modulus, budget)?.solve(&syndrome) {
            word.fill(0);
            order.iter().zip(values).for_each(|(&at, value)| word[at] = value);
            break;
        }
    }
    let lit = |word: &[u16]| word.iter().filter(|&&entry| entry != 0).count() as u64;
    word = if lit(start) < lit(&word) { start.to_vec() } else { word };
    let (mut lower_bound, mut count) = (lit(&word).min(1), None);
    if let Some(mut by_syndromes) = SyndromeSearch::new(checks, start, modulus, Cost::Lights) {
        while let Ok(meeting) = by_syndromes.step(budget) {
            lower_bound = lower_bound.max(by_syndromes.bound());
            if let Some(meeting) = meeting {
                (word, count) = meeting;
                break;
            }
        }
    }
    Ok(Least { cost: lit(&word), word: word.into(), lower_bound, count: count.map(Into::into) })
}
