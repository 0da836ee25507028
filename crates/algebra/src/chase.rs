//! Chasing the lights, for vectors whose entries are all 1.
//!
//! Take the vectors in a sweep across the board. When one is the last to touch some position, that
//! position dictates how often it is taken. Only the other, *free* vectors are unknowns, and only
//! the positions that dictated nothing are *left* as equations. For a local stencil on a rectangle
//! each group is a few rows, and this small core goes to dense elimination.

use gridproof_base::{Budget, Stop};
use rayon::prelude::*;

use super::modular::{add, negate, subtract};
use super::vectors::Entry;
use super::{Factored, Vectors};

/// How many free vectors are chased side by side.
const LANES: usize = 128;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([u16; LANES]);

pub(super) struct Plan {
    /// The vectors in turn, each with the position that dictates it, or `NONE`.
    sweep: Vec<(u32, u32)>,
    free: usize,
    left: Vec<u32>,
}

impl Plan {
    /// The sweep with the fewest free vectors, or `None` if an entry is not 1.
    pub(super) fn best(vectors: &dyn Vectors, budget: &Budget) -> Result<Option<Self>, Stop> {
        let mut best: Option<Self> = None;
        for order in
            std::iter::once((0..vectors.count() as u32).collect()).chain(vectors.other_sweep())
        {
            let Some(plan) = Self::along(vectors, order, budget)? else { return Ok(None) };
            best = best.filter(|best| best.free <= plan.free).or(Some(plan));
        }
        Ok(best)
    }

    fn along(
        vectors: &dyn Vectors,
        order: Vec<u32>,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut scratch = Vec::new();
        let mut last_turn = vec![NONE; vectors.dimension()];
        for (&index, turn) in order.iter().zip(0..) {
            if turn % 1024 == 0 {
                budget.check()?;
            }
            for &(at, residue) in vectors.get(index as usize, &mut scratch) {
                if residue != 1 {
                    return Ok(None);
                }
                last_turn[at as usize] = turn;
            }
        }
        let mut sweep: Vec<(u32, u32)> = order.into_iter().map(|index| (index, NONE)).collect();
        let mut left = Vec::new();
        for (turn, position) in last_turn.into_iter().zip(0..) {
            match sweep.get_mut(turn as usize) {
                Some((_, dictator @ NONE)) => *dictator = position,
                _ => left.push(position),
            }
        }
        let free = sweep.iter().filter(|&&(_, dictator)| dictator == NONE).count();
        Ok(Some(Self { sweep, free, left }))
    }

    /// The numbers of unknowns and of equations that remain.
    pub(super) fn core_size(&self) -> (usize, usize) {
        (self.free, self.left.len())
    }

    pub(super) fn factor<V: Vectors>(
        self,
        vectors: V,
        modulus: u32,
        budget: &Budget,
    ) -> Result<Chase<V>, Stop> {
        let batches = self.free.div_ceil(LANES);
        budget.fits(
            (batches as u64 * self.left.len() as u64).saturating_mul(size_of::<Lanes>() as u64),
        )?;
        let effects = (0..batches)
            .into_par_iter()
            .map(|batch| chase_batch(&self, &vectors, modulus, batch * LANES, budget))
            .collect::<Result<_, _>>()?;
        let core = Core { free: self.free, left: self.left.len(), effects };
        let core = super::dense(&core, modulus, budget)?;
        Ok(Chase { plan: self, vectors, modulus, core })
    }
}

/// For each position that is left, what taking each of the free vectors from `first` on adds there
/// once the rest have been chased.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn chase_batch(
    plan: &Plan,
    vectors: &dyn Vectors,
    modulus: u32,
    first: usize,
    budget: &Budget,
) -> Result<Vec<Lanes>, Stop> {
    const ZERO: Lanes = Lanes([0; LANES]);
    // Only positions near the sweep hold a sum. Place 0 stays zero, for those not yet touched.
    let mut sums = vec![ZERO];
    let mut places = vec![0u32; vectors.dimension()];
    let mut unused: Vec<u32> = Vec::new();
    let mut scratch = Vec::new();
    let mut free_seen = 0usize;
    for (turn, &(index, dictator)) in plan.sweep.iter().enumerate() {
        if turn % 256 == 0 {
            budget.check()?;
            budget.fits((size_of_val(&sums[..]) * rayon::current_num_threads()) as u64)?;
        }
        let mut minus_times = ZERO;
        if dictator == NONE {
            free_seen += 1;
            let Some(lane) = minus_times.0.get_mut((free_seen - 1).wrapping_sub(first)) else {
                continue;
            };
            *lane = negate(1, modulus);
        } else {
            let place = places[dictator as usize];
            if place == 0 {
                continue;
            }
            minus_times = std::mem::replace(&mut sums[place as usize], ZERO);
            unused.push(place);
        }
        for &(at, _) in
            vectors.get(index as usize, &mut scratch).iter().filter(|(at, _)| *at != dictator)
        {
            let place = &mut places[at as usize];
            if *place == 0 {
                *place = unused.pop().unwrap_or_else(|| {
                    sums.push(ZERO);
                    sums.len() as u32 - 1
                });
            }
            for (sum, &minus) in sums[*place as usize].0.iter_mut().zip(&minus_times.0) {
                *sum = subtract(*sum, minus, modulus);
            }
        }
    }
    Ok(plan.left.iter().map(|&position| sums[places[position as usize] as usize]).collect())
}

/// The effect of each free vector on the positions that are left.
struct Core {
    free: usize,
    left: usize,
    effects: Vec<Vec<Lanes>>,
}

impl Vectors for Core {
    fn count(&self) -> usize {
        self.free
    }

    fn dimension(&self) -> usize {
        self.left
    }

    fn entries(&self) -> usize {
        self.free * self.left
    }

    fn get<'a>(&'a self, index: usize, scratch: &'a mut Vec<Entry>) -> &'a [Entry] {
        let effects = self.effects[index / LANES].iter().map(|lanes| lanes.0[index % LANES]);
        scratch.clear();
        scratch.extend((0..).zip(effects).filter(|&(_, residue)| residue != 0));
        scratch
    }
}

pub(super) struct Chase<V> {
    plan: Plan,
    vectors: V,
    modulus: u32,
    core: Box<dyn Factored>,
}

impl<V: Vectors> Chase<V> {
    /// Takes the free vectors as told and the others as dictated. Returns the combination, and what
    /// is still wanted at the positions that are left.
    fn chase(&self, mut wanted: Vec<u16>, free: &[u16]) -> (Vec<u16>, Vec<u16>) {
        let mut combination = vec![0; self.vectors.count()];
        let mut free = free.iter().copied();
        let mut scratch = Vec::new();
        for &(index, dictator) in &self.plan.sweep {
            let times =
                if dictator == NONE { free.next().unwrap_or(0) } else { wanted[dictator as usize] };
            if times != 0 {
                combination[index as usize] = times;
                for &(at, _) in self.vectors.get(index as usize, &mut scratch) {
                    wanted[at as usize] = subtract(wanted[at as usize], times, self.modulus);
                }
            }
        }
        (combination, self.plan.left.iter().map(|&position| wanted[position as usize]).collect())
    }

    /// Extends weights of the positions that are left, so that each dictated vector weighs 0 too.
    fn chase_back(&self, of_left: &[u16]) -> Vec<u16> {
        let mut weights = vec![0; self.vectors.dimension()];
        self.plan.left.iter().zip(of_left).for_each(|(&at, &weight)| weights[at as usize] = weight);
        let mut scratch = Vec::new();
        for &(index, dictator) in
            self.plan.sweep.iter().rev().filter(|(_, dictator)| *dictator != NONE)
        {
            let entries = self.vectors.get(index as usize, &mut scratch).iter();
            let others =
                entries.fold(0, |sum, &(at, _)| add(sum, weights[at as usize], self.modulus));
            weights[dictator as usize] = negate(others, self.modulus);
        }
        weights
    }
}

impl<V: Vectors> Factored for Chase<V> {
    fn solve(&self, target: &[u16]) -> Result<Vec<u16>, Vec<u16>> {
        match self.core.solve(&self.chase(target.to_vec(), &[]).1) {
            Ok(free) => Ok(self.chase(target.to_vec(), &free).0),
            Err(weights) => Err(self.chase_back(&weights)),
        }
    }

    fn kernel_orders(&self) -> Vec<u32> {
        self.core.kernel_orders()
    }

    fn kernel_vector(&self, index: usize) -> Vec<u16> {
        self.chase(vec![0; self.vectors.dimension()], &self.core.kernel_vector(index)).0
    }
}
